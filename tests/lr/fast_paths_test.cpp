// Paths that change no result, and so show only in what the kernels are asked to do.
#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>
#include <adjoin/detail/program.hpp>
#include <adjoin/detail/value_engine.hpp>

#include "compiler/describe/values.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::detail {
namespace {

EntryPoints real_kernel;
u64 work_seen = 0;

/// `spy` may put other entry points in place of those that `real_kernel` then has.
template <class Spy>
Parser spied_on(const std::string& grammar, const Spy& spy) {
  const describe::Compilation compiled = driver::compile(read::read_text(grammar));
  const auto program = std::make_shared<Program>(*jit::compile_kernel(compiled.kernel, jit::Effort::quick));
  real_kernel = *program;
  work_seen = 0;
  spy(*program);
  return Parser(make_language(program, compiled.description));
}

void count_tokens_of_verdicts(Program& program) {
  program.run_stack = [](Stack* stack) {
    const u64 before = stack->position;
    real_kernel.run_stack(stack);
    work_seen += stack->position - before;
  };
}

const std::string sums = R"g(cfg g; E -> E "+" T | T; T -> T "*" F | F; F -> P; P -> "x" | "(" E ")";)g";

TEST_CASE("the verdict of a short input comes from the kernel, and that of a long one from the memo") {
  Parser parser = spied_on(sums, count_tokens_of_verdicts);
  CHECK(parser.recognize("x + x * x"));
  CHECK(work_seen == 5);
  CHECK(parser.recognize(test::repeat("( x + x ) * ", 20'000) + "x"));
  CHECK(work_seen < 10'000);
}

TEST_CASE("a verdict skips chains of unit reductions") {
  spied_on(sums, [](const Program& program) { CHECK(program.layout.lr.fast.rows > 0); });
}

TEST_CASE("tokens that need no backing up are cut by the lexer's quick loop") {
  Parser parser = spied_on(R"(cfg g; token N = /\d+/; skip / +/; S -> (N ",")*;)", [](Program& program) {
    program.scan = [](Scan* scan) {
      work_seen += scan->careful;
      real_kernel.scan(scan);
    };
  });
  CHECK(parser.parse(test::repeat("12, ", 1000)).tree().size() == 2000);
  CHECK(work_seen < 5);
}

TEST_CASE("a value kernel drops the steps of rules whose words the input lacks") {
  static std::vector<ValueKernel::Function> real_steps;
  std::string grammar = R"(cfg g; S -> S S @0.5 | "a" @0.25)";
  for (int rule = 0; rule < 100; ++rule)
    grammar += " | S \"w" + std::to_string(rule) + "\" S @0.00" + std::to_string(101 + rule);
  Parser parser = spied_on(grammar + ";", [](Program& program) {
    const auto compile = [](const Description& description) {
      ValueKernel kernel =
          jit::compile_values(describe::plan_network_values(description), jit::Effort::quick);
      const auto pair = std::find_if(kernel.tables.forms.begin(), kernel.tables.forms.end(),
                                     [](const ValueForm& form) { return form.positions == 3; });
      ValueKernel::Function& best = kernel.functions[(pair - kernel.tables.forms.begin()) * pass_count];
      real_steps.assign(1, best);
      best = [](ValueChart* chart, u64 first, u64 last) {
        work_seen += last - first;
        real_steps[0](chart, first, last);
      };
      return kernel;
    };
    program.layout.lr.states = 0;
    program.values = make_value_engine(compile, ValueUse::always);
  });
  CHECK(parser.parse(test::repeat("a ", 40)).tree().to() == 40);
  CHECK(work_seen > 40);
  CHECK(work_seen < 40 * 200 / 4);
}

}  // namespace
}  // namespace adjoin::detail
