// Schemata for their own sake, as `adjoin prove` uses them. Each function throws GrammarError for a mistake
// in what it reads, with the place.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <adjoin/proofs.hpp>
#include <adjoin/workbench/grammar.hpp>
#include <adjoin/workbench/printer.hpp>

namespace adjoin::workbench {

struct SchemaOptions {
  /// For a schema that names a family.
  std::optional<Grammar> grammar;
  /// Files of facts, beside those that the schema names.
  std::vector<std::string> facts;
  /// Whether results may come from a value kernel.
  bool values = true;
};

/// Compiles it with the JIT.
Schema load_schema(const std::filesystem::path& path, const SchemaOptions& options = {});
/// NAME.hpp and NAME.cpp, which give `NAME::schema()`. The default name is the schema's.
Generated generate_schema(const std::filesystem::path& path, const SchemaOptions& options = {},
                          const GenerateOptions& naming = {});

/// For a schema without input facts, the text is the words of one input. Otherwise each input is a line that
/// has `input` and its words, and then rows of facts.
std::vector<Hypotheses> read_hypotheses(const Schema& schema, const Input& text);

struct ProofOptions {
  /// Among `proof_field_names()`. The default is the proof.
  std::set<std::string> show;
  /// `text`, `json` or `svg`.
  std::string format = "text";
  std::size_t max_proofs = 1;
  /// For drawing. The prover has its own.
  Limits limits;
};

std::vector<std::string> proof_field_names();
/// The results of the prover's input. A limit is an outcome, and no exception.
Printed print_proofs(Prover& prover, const ProofOptions& options);

}  // namespace adjoin::workbench
