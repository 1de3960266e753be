// The LR parser as an Engine: which of its passes answers which question.
#include <algorithm>

#include "island_pass.hpp"
#include "sweep.hpp"
#include "verdicts.hpp"

namespace adjoin::detail {
namespace lr {
namespace {

/// Tabulates the whole input, with every reduction.
template <class OnItem>
void trace_whole(const Layout& layout, Tabulation<true>& table, const Input& input, Meter& meter,
                 const OnItem& on_item) {
  TokenSource source(input);
  Sweep<true> sweep(layout, table, source, meter);
  const auto check_limits = [&] {
    meter.hold(table.bytes());
    meter.tick(Tabulation<true>::steps_between_checks);
    return true;
  };
  for (u32 position = 0; sweep.is_alive(); ++position)
    sweep.step(
        position, [&](const Item& item) { on_item(item, position); }, check_limits);
}

/// Most inputs need no forest of the whole, so it is tabulated only if one is asked for.
struct LrRecord final : Findings::Record {
  void make_forest(std::optional<Forest>& forest) override {
    input->spell_out(*budget);
    {
      Meter tracing(*budget);
      Meter reading(*budget);
      Tabulation<true> table(language->program->layout.lr);
      trace_whole(language->program->layout, table, *input, tracing, [](const Item&, u32) {});
      TraceReader(*language, table.trace, table.graph)
          .read_whole(table.accepting.cause, *input, stored, reading);
    }
    budget->charge(stored.bytes());
    forest.emplace(language->network, *input, stored, *budget);
  }

  const LanguageData* language = nullptr;
  const Input* input = nullptr;
  Budget* budget = nullptr;
  StoredForest stored;
};

class LrEngine final : public Engine {
 public:
  explicit LrEngine(const LanguageData& language)
      : language_(language),
        layout_(language.program->layout),
        has_kernel_(language.program->build_tree != nullptr &&
                    !hides_weights(layout_.lr, *language.description)),
        builds_trees_(has_kernel_ && layout_.lr.cyclic == 0) {}

  Outcome recognize(TokenSource& source, Work work) override {
    if (!source.needs_context() || !builds_trees_) return verdicts().recognize(source, work);
    // Only the kernel that builds trees can stop cheaply at each token.
    FirstTree unused;
    unused.reset(&unused_tree_);
    return parse(source, work, unused);
  }

  Outcome parse(TokenSource& source, Work work, FirstTree& first) override {
    if (!has_kernel_ || !source.input().is_sequence()) return verdicts().recognize(source, work);
    if (!one_pass_) one_pass_.emplace(language_);
    if (layout_.lr.prefers_first != 0 && (builds_trees_ || !source.needs_context())) {
      if (const auto outcome = one_pass_->run_first_choices(source, work, first)) return *outcome;
      if (work.follower != nullptr) return Outcome::rejected;  // what it was given cannot be taken back
    }
    return builds_trees_ ? one_pass_->run(source, work, first) : verdicts().recognize(source, work);
  }

  std::optional<Frontier> advance_to(const Input& input, u32 position, std::span<const TokenId> candidates,
                                     Work work) override {
    const auto skips = [](const InputEdge& edge) { return edge.to != edge.from + 1; };
    if (!input.is_sequence() && std::any_of(input.edges.begin(), input.edges.end(), skips))
      return std::nullopt;
    return verdicts().advance_to(input, position, candidates, work);
  }

  void record(const Input& input, Findings& findings, Budget& budget) override {
    findings.record<LrRecord>([&](LrRecord& record) {
      record.language = &language_;
      record.input = &input;
      record.budget = &budget;
    });
  }

  /// Items are [state below, i, state, j].
  u64 count_items(const Input& input, Budget& budget, std::vector<ChartItem>* items) override {
    Meter meter(budget);
    Tabulation<true> table(layout_.lr);
    u64 count = 0;
    trace_whole(layout_, table, input, meter, [&](const Item& item, u32 position) {
      ++count;
      const Node& below = table.graph.nodes[item.below];
      const u32 state = item.below == 0 ? ChartItem::absent : below.state;
      if (items != nullptr) items->push_back({lr_item_shape, {state, below.position, item.row, position}});
    });
    return count;
  }

  u64 count_steps(const Input& input, Budget& budget) override {
    if (!layout_.counts_steps) return 0;
    Meter meter(budget);
    Tabulation<true> table(layout_.lr);
    trace_whole(layout_, table, input, meter, [](const Item&, u32) {});
    return table.steps;
  }

 private:
  Verdicts& verdicts() { return verdicts_ ? *verdicts_ : verdicts_.emplace(*language_.program); }

  const LanguageData& language_;
  const Layout& layout_;
  bool has_kernel_;
  bool builds_trees_;  // also between tabulations
  std::optional<Verdicts> verdicts_;
  std::optional<IslandPass> one_pass_;
  TreeArrays unused_tree_;
};

}  // namespace
}  // namespace lr

std::unique_ptr<Engine> make_lr_engine(const LanguageData& language) {
  return std::make_unique<lr::LrEngine>(language);
}

}  // namespace adjoin::detail
