#include "tests/forest/unaided.hpp"

#include <limits>
#include <utility>

#include <adjoin/detail/program.hpp>

#include "compiler/describe/describe.hpp"
#include "compiler/read/read.hpp"
#include "runtime/src/forest/derivations.hpp"
#include "runtime/src/forest/derived_tree.hpp"
#include "runtime/src/forest/evidence_join.hpp"
#include "runtime/src/forest/measures.hpp"
#include "runtime/src/forest/refine.hpp"
#include "runtime/src/input/language_data.hpp"
#include "runtime/src/tree/tree_data.hpp"

namespace adjoin::test {

Language describe_only(std::string_view grammar) {
  const auto model = read::read_text(grammar);
  auto description = describe::describe(model, network::build_network(model), {});
  return detail::make_language(std::make_shared<const detail::Program>(),
                               std::make_shared<const detail::Description>(std::move(description)));
}

Unaided::Unaided(Language language, std::string_view text) : language_(std::move(language)) {
  const auto& network = detail::data_of(language_).network;
  sentence_->read(language_, text, true, budget_);
  const detail::Input& input = sentence_->input;
  input.spell_out(budget_);
  detail::Evidence no_spans;
  no_spans.reset(input.length, budget_);
  no_spans.seal();
  detail::refine(network, input, no_spans, evidence_, budget_);
  if (evidence_.find(network.start, 0, input.length) != detail::no_node) {
    forest_.emplace(network, input, detail::join_evidence(network, input, evidence_, budget_), budget_);
  }
}

std::string Unaided::count() { return forest_ ? detail::count_derivations(*forest_).to_string() : "0"; }

double Unaided::log_total_weight() {
  return forest_ ? detail::log_total_weight(*forest_) : -std::numeric_limits<double>::infinity();
}

std::vector<Tree> Unaided::trees(std::size_t most) {
  std::vector<Tree> trees;
  if (!forest_) return trees;
  const auto derivations = detail::derivations_of(*forest_, *detail::data_of(language_).description);
  while (trees.size() < most) {
    const auto* derivation = derivations->next();
    if (derivation == nullptr) break;
    trees.push_back(detail::build_tree(language_, sentence_, *derivation, budget_));
  }
  return trees;
}

std::vector<std::string> to_strings(const std::vector<Tree>& trees) {
  std::vector<std::string> texts;
  texts.reserve(trees.size());
  for (const Tree& tree : trees) texts.push_back(tree.to_string());
  return texts;
}

}  // namespace adjoin::test
