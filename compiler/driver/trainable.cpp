// Every pass keeps rules of different weights apart. So the grammar is compiled with the weight n + 2 on its
// nth rule, which also tells the rule of each action, and then gets its own weights back.
#include "compiler/driver/trainable.hpp"

#include <numeric>

#include <adjoin/detail/description.hpp>

#include "compiler/grammar/rule_automaton.hpp"
#include "compiler/grammar/weights.hpp"
#include "compiler/network/network.hpp"

namespace adjoin::driver {
namespace {

constexpr double first_mark = 2;

void check_trainable(const grammar::Grammar& marked) {
  if (marked.ordered) support::fail("an ordered grammar has no weights, so it cannot be trainable");
  support::Diagnostics overlaps;
  grammar::check_rule_automata(marked, overlaps);
  if (!overlaps.has_errors()) return;
  support::fail(
      "two alternatives of a symbol match the same children, so they cannot have weights of their own",
      "give them different labels", overlaps.all().front().location);
}

/// The lexicon multiplies the weights of trees, so their actions are told by their shapes.
void describe_rules(const grammar::Grammar& marked, detail::Description& description) {
  const network::Network trees = marked.trees.empty() ? network::Network() : network::build_network(marked);
  for (std::size_t action = 0; action < description.actions.size(); ++action) {
    const std::uint32_t shape = description.actions[action].shape;
    const bool is_tree = shape != detail::Description::none;
    const double mark = is_tree                       ? marked.trees[trees.shapes[shape].trees.front()].weight
                        : description.weights.empty() ? 1
                                                      : description.weights[action];
    description.action_rules.push_back(mark < first_mark ? detail::Description::none
                                                         : static_cast<std::uint32_t>(mark - first_mark));
    description.action_factors.push_back(is_tree ? trees.shapes[shape].weight : 1);
  }
}

}  // namespace

Compilation compile_trainable(const grammar::Grammar& grammar, const Options& options) {
  const std::vector<grammar::WeightedPart> parts = grammar::weighted_parts(grammar);
  std::vector<double> weights(parts.size());
  std::iota(weights.begin(), weights.end(), first_mark);
  const grammar::Grammar marked = grammar::with_weights(grammar, weights);
  check_trainable(marked);
  Compilation compilation = compile(marked, options);

  auto description = std::make_shared<detail::Description>(*compilation.description);
  describe_rules(marked, *description);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    description->rule_names.push_back(parts[i].name);
    weights[i] = parts[i].weight;
  }
  description->set_rule_weights(weights);
  compilation.description = std::move(description);
  return compilation;
}

}  // namespace adjoin::driver
