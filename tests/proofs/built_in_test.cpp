// The built-in schemata, judged by their own proofs. No second parse stands between a schema and its count.
#include <doctest/doctest.h>

#include <cmath>
#include <map>
#include <set>

#include <adjoin/workbench/schemata.hpp>

#include "compiler/driver/schemata.hpp"
#include "compiler/read/read.hpp"
#include "compiler/workbench/compiled.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"

namespace adjoin::test {
namespace {

/// Groups that match the same symbols in two ways give two proofs of one derivation.
bool has_groups(const reference::Grammar& reference) {
  return reference.kind == reference::Kind::cfg &&
         reference::to_text(reference).find('(') != std::string::npos;
}

/// The others have spurious ambiguity, and so only at least as many proofs as there are derivations.
bool proves_each_once(reference::Kind kind, const std::string& name) {
  using reference::Kind;
  static const std::map<Kind, std::set<std::string>> names{
      {Kind::cfg, {"bottom-up-earley", "earley"}},
      {Kind::tag, {"cyk", "bottom-up-earley", "bottom-up-lc", "mixed-cyk", "mixed-bottom-up-earley"}},
      {Kind::tig, {"bottom-up-earley-k", "bottom-up-lc", "earley", "earley-simultaneous"}}};
  return names.at(kind).contains(name);
}

double number_in(const std::string& count) { return count == "infinite" ? HUGE_VAL : std::stod(count); }

void check_strategy(const reference::Grammar& reference, const grammar::Grammar& grammar,
                    const std::string& name) {
  const Schema schema = workbench::load_compiled(
      driver::compile_schema_on(grammar, driver::choose_strategy(grammar, name), false));
  Prover prover(schema);
  const bool exact = proves_each_once(reference.kind, name) && !has_groups(reference);
  // The normal form for CYK merges the derivations of unit and empty rules.
  const bool keeps_derivations = reference.kind != reference::Kind::cfg || name != "cyk";
  for (const reference::Sentence& sentence : reference::all_sentences(3)) {
    const std::string text = reference::to_text(sentence);
    CAPTURE(text);
    prover.assume(workbench::read_hypotheses(schema, {text}).at(0));
    const std::string proofs = prover.count().to_string();
    const std::string derivations = reference::parse(reference, sentence, 0).count;
    CHECK((proofs == "0") == (derivations == "0"));
    if (exact) CHECK(proofs == derivations);
    if (keeps_derivations) CHECK(number_in(proofs) >= number_in(derivations));
  }
}

void check_kind(reference::Kind kind, std::uint32_t grammars, bool only_without_groups = false) {
  for (std::uint32_t seed = 2000, left = reference::scaled(grammars); left > 0; ++seed) {
    const reference::Grammar reference = reference::random_grammar(kind, seed);
    if (only_without_groups && has_groups(reference)) continue;
    --left;
    const std::string source = reference::to_text(reference);
    CAPTURE(source);
    const grammar::Grammar grammar = read::read_text(source);
    for (const strategy::Strategy& strategy : strategy::schema_strategies(grammar)) {
      CAPTURE(strategy.name);
      check_strategy(reference, grammar, strategy.name);
    }
  }
}

}  // namespace

TEST_CASE("the schemata for CFG prove just the sentences") { check_kind(reference::Kind::cfg, 8); }
TEST_CASE("Earley's schemata prove each derivation once") { check_kind(reference::Kind::cfg, 8, true); }
TEST_CASE("the schemata for TAG have a proof for each derivation") { check_kind(reference::Kind::tag, 6); }
TEST_CASE("the schemata for TIG have a proof for each derivation") { check_kind(reference::Kind::tig, 6); }

}  // namespace adjoin::test
