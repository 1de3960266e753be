// What the tools need of a grammar: its model, and its compilation. Only this file's source sees the JIT.
#pragma once

#include <memory>
#include <optional>

#include <adjoin/language.hpp>
#include <adjoin/proofs.hpp>
#include <adjoin/workbench/grammar.hpp>

#include "compiler/describe/deduction.hpp"
#include "compiler/jit/load.hpp"
#include "compiler/jit/loaded.hpp"

namespace adjoin::workbench {

const std::shared_ptr<const driver::Reading>& reading_of(const Grammar& grammar);

/// Throws GrammarError for an automaton.
const grammar::Grammar& model_of(const Grammar& grammar);
/// An automaton is made a grammar: a PDA a `cfg`, and the others a `lig`.
grammar::Grammar as_grammar(const Grammar& grammar);

/// Hold it while working on the grammar.
support::LoadScope scope_of(const Grammar& grammar);

struct Runner;      // show/run_field.hpp
class RuleSources;  // forest/rule_sources.hpp

struct Compiled : jit::Loaded {
  explicit Compiled(jit::Loaded loaded);

  /// Null for an automaton, and from the cache.
  std::shared_ptr<const grammar::Grammar> grammar;
  /// Each is made by the `prepare` of the field that needs it.
  std::shared_ptr<const Runner> runner;
  std::optional<Language> fragment_language;
  std::shared_ptr<const RuleSources> rule_sources;
};

/// All these throw GrammarError if this program was built without the JIT.
void require_jit();
Compiled load_cached(const LoadOptions& options);
Compiled load_reading(std::shared_ptr<const driver::Reading> reading);
Language load_language(const describe::Compilation& compilation, jit::Effort effort);
Schema load_compiled(describe::CompiledSchema compiled);

}  // namespace adjoin::workbench
