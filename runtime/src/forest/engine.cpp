#include "engine.hpp"

#include <algorithm>
#include <tuple>

#include <adjoin/detail/program.hpp>

#include "values.hpp"

namespace adjoin::detail {

Engines::Engines(const LanguageData& language, const Parts& parts) {
  const Program& program = *language.program;
  const LrTables& table = program.layout.lr;
  has_one_stack_ = parts.one_stack != nullptr && program.build_tree != nullptr &&
                   fits_one_stack(program.layout, *language.description);
  if (table.states > 0) engines_.push_back((has_one_stack_ ? parts.one_stack : parts.lr)(language));
  if (has_one_stack_ || program.recognize == nullptr) return;
  const bool has_values = program.values && language.description->suits_values() && table.filters_chart == 0;
  engines_.push_back(has_values ? program.values->make_engine(language) : parts.chart(language));
  if (table.filters_chart == 0) return;
  engines_.front() = parts.filter(std::move(engines_.front()), std::move(engines_.back()));
  engines_.pop_back();
}

bool hides_weights(const LrTables& tables, const Description& description) {
  if (description.weights.empty() && description.rule_names.empty()) return false;
  for (u32 production = 0; production < tables.exits.size(); ++production) {
    const u32 exit = tables.exits[production];
    if (exit == LrTables::none || tables.kinds[production] != LrTables::none) continue;
    if (!description.rule_names.empty() || description.weights[description.exits[exit].action] != 1)
      return true;
  }
  return false;
}

bool fits_one_stack(const Layout& layout, const Description& description) {
  const LrTables& tables = layout.lr;
  const bool has_conflicts = tables.exact.lists.size() > LrTable::first_list;
  return !has_conflicts && tables.cyclic == 0 && tables.prefers_first == 0 && tables.filters_chart == 0 &&
         layout.ties.size() == 0 && !hides_weights(tables, description);
}

template <class Attempt>
bool Engines::settle(TokenSource& source, Budget& budget, const Attempt& attempt) {
  for (last_ = 0;; ++last_) {
    const bool may_give_up = last_ + 1 < engines_.size() && !source.needs_context();
    const Engine::Outcome outcome = attempt(last(), Engine::Work{budget, may_give_up, beam});
    source.drain();
    if (outcome != Engine::Outcome::gave_up) return outcome == Engine::Outcome::accepted;
  }
}

bool Engines::recognize(TokenSource& source, Budget& budget) {
  return settle(source, budget,
                [&](Engine& engine, Engine::Work work) { return engine.recognize(source, work); });
}

bool Engines::parse(TokenSource& source, Engine::Work asked, FirstTree& first) {
  Budget& budget = asked.budget;
  return settle(source, budget, [&](Engine& engine, Engine::Work work) {
    work.follower = asked.follower;
    work.may_give_up &= asked.may_give_up;
    return engine.parse(source, work, first);
  });
}

std::optional<Frontier> Engines::advance_to(const Input& input, std::uint32_t position,
                                            std::span<const TokenId> candidates, Budget& budget) {
  return engines_.front()->advance_to(input, position, candidates, {budget, engines_.size() > 1});
}

std::vector<ChartItem> Engines::items(const Input& input, Budget& budget) const {
  // One bit of a row becomes an item, its values, and most likely a line of text.
  constexpr std::size_t bytes_of_item = 128;
  budget.poll();
  Meter meter(budget);
  meter.hold(last().count_items(input, budget, nullptr) * bytes_of_item);
  std::vector<ChartItem> items;
  last().count_items(input, budget, &items);
  std::sort(items.begin(), items.end(), [&](const ChartItem& a, const ChartItem& b) {
    meter.tick();
    return std::tie(a.shape, a.values) < std::tie(b.shape, b.values);
  });
  return items;
}

}  // namespace adjoin::detail
