// A strategy's chart, on a grammar whose LR table has the last word.
//
// Precedence as in yacc and restrictions on what may follow take actions out of the table, and a lexer that
// needs context asks the parser. No schema knows of either. So the chart is built for the rules alone, over
// the tokens that the LR parser found, and an input needs both verdicts. Its derivations are those of the
// chart that the table allows, which are all that the LR parser has. Items and steps are the chart's.
#include <utility>

#include "engine.hpp"

namespace adjoin::detail {
namespace {

class FilteredEngine final : public Engine {
 public:
  FilteredEngine(std::unique_ptr<Engine> table, std::unique_ptr<Engine> chart)
      : table_(std::move(table)), chart_(std::move(chart)) {}

  Outcome recognize(TokenSource& source, Work work) override {
    return with_chart(table_->recognize(source, {work.budget}), source, work.budget);
  }

  Outcome parse(TokenSource& source, Work work, FirstTree& first) override {
    const Outcome outcome = with_chart(table_->parse(source, {work.budget}, first), source, work.budget);
    if (outcome != Outcome::accepted) first.reset(first.tree);
    return outcome;
  }

  std::optional<Frontier> advance_to(const Input& input, std::uint32_t position,
                                     std::span<const TokenId> candidates, Work work) override {
    return table_->advance_to(input, position, candidates, {work.budget});
  }

  void record(const Input& input, Findings& findings, Budget& budget) override {
    table_->record(input, findings, budget);
  }
  std::uint64_t count_items(const Input& input, Budget& budget, std::vector<ChartItem>* items) override {
    return chart_->count_items(input, budget, items);
  }
  std::uint64_t count_steps(const Input& input, Budget& budget) override {
    return chart_->count_steps(input, budget);
  }

 private:
  Outcome with_chart(Outcome of_table, TokenSource& source, Budget& budget) {
    source.drain();
    TokenSource found(source.input());
    const Outcome of_chart = chart_->recognize(found, {budget});
    return of_table == Outcome::accepted ? of_chart : of_table;
  }

  std::unique_ptr<Engine> table_;
  std::unique_ptr<Engine> chart_;
};

}  // namespace

std::unique_ptr<Engine> make_filtered_engine(std::unique_ptr<Engine> table, std::unique_ptr<Engine> chart) {
  return std::make_unique<FilteredEngine>(std::move(table), std::move(chart));
}

}  // namespace adjoin::detail
