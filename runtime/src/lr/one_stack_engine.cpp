// The LR parser of a table without conflicts, as an Engine. It needs no tabulation and no forest, so a
// program that asks only for the trees and errors of sequences links neither.
#include <stdexcept>

#include "bare_stack.hpp"
#include "one_pass.hpp"

namespace adjoin::detail {
namespace lr {
namespace {

class OneStackEngine final : public Engine {
 public:
  explicit OneStackEngine(const LanguageData& language) : program_(*language.program), one_pass_(language) {}

  Outcome parse(TokenSource& source, Work work, FirstTree& first) override {
    return one_pass_.run(source, work, first);
  }

  std::optional<Frontier> advance_to(const Input& input, u32 position, std::span<const TokenId> candidates,
                                     Work work) override {
    Meter meter(work.budget);
    std::vector<u32> states{0};
    states.insert(states.end(), input.prefix.states.begin(), input.prefix.states.end());
    Stack stack{.tokens = input.tokens.data(),
                .length = input.length,
                .position = input.prefix.position,
                .row = input.prefix.row,
                .height = states.size() - 1};
    if (stack.position < position) run_for_verdict(program_, stack, states, position, meter, 0);
    Frontier frontier{static_cast<u32>(stack.position)};
    if (frontier.position < position) return frontier;
    const LrTables& tables = program_.layout.lr;
    Pile<u32> pushed;
    const auto can_take = [&](u32 terminal) {
      meter.tick();
      return *stack_takes(tables, tables.for_verdicts(), {states.data(), stack.height + 1},
                          static_cast<u32>(stack.row), terminal, pushed);
    };
    frontier.complete = can_take(program_.layout.terminals);
    for (const TokenId terminal : candidates) {
      if (can_take(terminal)) frontier.next.push_back(terminal);
    }
    return frontier;
  }

  /// Whoever wants the forest of an input that has one tree tabulates it then.
  void record(const Input& /*input*/, Findings& /*findings*/, Budget& /*budget*/) override {}

  Outcome recognize(TokenSource& /*source*/, Work /*work*/) override { refuse(); }
  u64 count_items(const Input& /*input*/, Budget& /*budget*/, std::vector<ChartItem>* /*items*/) override {
    refuse();
  }
  u64 count_steps(const Input& /*input*/, Budget& /*budget*/) override { refuse(); }

 private:
  [[noreturn]] static void refuse() { throw std::logic_error("this needs the tabulating LR engine"); }

  const Program& program_;
  OnePass one_pass_;
};

}  // namespace
}  // namespace lr

std::unique_ptr<Engine> make_one_stack_engine(const LanguageData& language) {
  return std::make_unique<lr::OneStackEngine>(language);
}

}  // namespace adjoin::detail
