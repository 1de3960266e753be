#include <adjoin/weights.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>

#include "../forest/measures.hpp"
#include "../input/language_data.hpp"
#include "result_data.hpp"

namespace adjoin {
namespace {

using detail::Description;
using detail::Edge;

const Description& trainable_description(const Language& language) {
  const Description& description = *detail::data_of(language).description;
  if (description.rule_names.empty())
    throw std::logic_error("the rules of this language are merged: compile it as trainable");
  return description;
}

/// The label of the node that counts as an action's span, or none.
std::uint32_t span_label(const Description& description, std::uint32_t action) {
  const Description::ActionRow row = description.actions[action];
  if (row.kind != Description::piece || description.parts[row.first_part] < Description::open)
    return Description::none;
  const bool has_trees = description.kind == Description::tag || description.kind == Description::tig;
  if (has_trees &&
      !std::binary_search(description.initial_shapes.begin(), description.initial_shapes.end(), row.shape))
    return Description::none;
  return description.label_symbols[description.parts[row.first_part] - Description::open];
}

/// Adds up the posteriors of the symbols that show one label.
class SpanSums {
 public:
  SpanSums(const Description& description, detail::Budget& budget)
      : description_(description), meter_(budget) {}

  void add(std::uint32_t exit, std::uint32_t from, std::uint32_t to, double posterior) {
    const std::uint32_t label = span_label(description_, description_.exits[exit].action);
    if (label == Description::none) return;
    sums_[{from, ~to, description_.labels[label]}] += posterior;
    meter_.hold(sums_.size() * 3 * sizeof(SpanPosterior));
    meter_.tick();
  }

  [[nodiscard]] std::vector<SpanPosterior> spans() const {
    std::vector<SpanPosterior> spans;
    for (const auto& [key, posterior] : sums_)
      spans.push_back({std::string(std::get<2>(key)), std::get<0>(key), ~std::get<1>(key), posterior});
    return spans;
  }

 private:
  const Description& description_;
  detail::Meter meter_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::string_view>, double> sums_;
};

}  // namespace

std::vector<SpanPosterior> posteriors(const Result& result) {
  detail::ResultData& data = detail::data_of(result);
  data.check_has_trees();
  if (!data.accepted) return {};
  const detail::LanguageData& language = detail::data_of(data.language);
  const detail::Allowance::Turn turn(data.allowance);
  SpanSums sums(*language.description, data.allowance.budget);
  // Only in a `cfg` do all the exits of a symbol make one kind of node.
  detail::Values* values = language.description->kind == Description::cfg ? data.findings.values() : nullptr;
  const auto add = [&](std::uint32_t symbol, std::uint32_t from, std::uint32_t to, double posterior) {
    sums.add(language.network.exits_of[symbol][0], from, to, posterior);
  };
  if (values != nullptr && values->visit_posteriors(add)) return sums.spans();
  detail::with_forest(result, [&](detail::Forest& forest) {
    visit_expected_edges(forest, [&](detail::NodeId node, const Edge& edge, double expected) {
      if (edge.kind == Edge::Kind::exit && expected > 0)
        sums.add(edge.index, forest.node(node).from, forest.node(node).to, expected);
    });
  });
  return sums.spans();
}

std::vector<double> expected_counts(const Result& result) {
  detail::ResultData& data = detail::data_of(result);
  const Description& description = trainable_description(data.language);
  std::vector<double> counts(description.rule_names.size());
  if (!data.accepted) return counts;
  const auto add = [&](std::uint32_t action, double expected) {
    if (description.action_rules[action] != Description::none)
      counts[description.action_rules[action]] += expected;
  };
  if (const auto by_action = data.ask_values(&detail::Values::expected_counts)) {
    for (std::uint32_t action = 0; action < by_action->size(); ++action) add(action, (*by_action)[action]);
    return counts;
  }
  detail::with_forest(result, [&](detail::Forest& forest) {
    visit_expected_edges(forest, [&](detail::NodeId /*node*/, const Edge& edge, double expected) {
      if (edge.kind == Edge::Kind::exit) add(description.exits[edge.index].action, expected);
    });
  });
  return counts;
}

std::vector<WeightedRule> rules_of(const Language& language) {
  const Description& description = trainable_description(language);
  std::vector<WeightedRule> rules;
  for (std::size_t i = 0; i < description.rule_names.size(); ++i)
    rules.push_back({std::string(description.rule_names[i]), description.rule_weights[i]});
  return rules;
}

Language with_weights(const Language& language, std::span<const double> weights) {
  auto description = std::make_shared<Description>(trainable_description(language));
  if (weights.size() != description->rule_names.size()) {
    throw std::invalid_argument("the language has " + std::to_string(description->rule_names.size()) +
                                " rules, but there are " + std::to_string(weights.size()) + " weights");
  }
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (!(weights[i] >= 0) || std::isinf(weights[i]))
      throw std::invalid_argument("the weight of `" + std::string(description->rule_names[i]) +
                                  "` is negative, infinite or not a number");
  }
  description->set_rule_weights({weights.begin(), weights.end()});
  return detail::make_language(detail::data_of(language).program, std::move(description));
}

}  // namespace adjoin
