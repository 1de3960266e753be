#include "compiler/workbench/compare/measure.hpp"

#include <algorithm>
#include <chrono>
#include <new>

#include <adjoin/workbench/schemata.hpp>

#include "compiler/driver/lr.hpp"
#include "compiler/driver/schemata.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

using Seconds = std::chrono::duration<double>;

Language load_contender(const Contender& contender, const Grammar& grammar, bool count_steps) {
  const support::LoadScope scope = scope_of(grammar);
  driver::Options options = driver::pass_options(*reading_of(grammar));
  if (contender.is_schema) {
    options.schema = driver::read_user_schema({.schema = contender.name});
  } else {
    options.strategy = contender.name;
  }
  options.count_steps = count_steps;
  return load_language(driver::compile(model_of(grammar), options),
                       count_steps ? jit::Effort::quick : jit::Effort::full);
}

/// The least of a few runs, since the first also pays for memory that the parser then keeps.
Measurement time_one(Parser& parser, const std::string& text) {
  constexpr int most_runs = 5;
  constexpr Seconds enough(0.2);
  Measurement result;
  Seconds spent(0);
  for (int run = 0; run < most_runs && spent < enough; ++run) {
    const auto start = std::chrono::steady_clock::now();
    result.accepted = parser.recognize(text);
    const Seconds taken = std::chrono::steady_clock::now() - start;
    result.seconds = run == 0 ? taken.count() : std::min(result.seconds, taken.count());
    spent += taken;
  }
  result.items = parser.stats().items;
  return result;
}

/// Runs `work(parser, text, measurement)` on each input that has reached no limit so far.
template <class Work>
void for_each_input(const Language& language, const Limits& limits, const std::vector<std::string>& texts,
                    Series& series, Work work) {
  Parser parser(language, limits);
  for (std::size_t number = 0; number < texts.size(); ++number) {
    Measurement& measurement = series.inputs[number];
    if (measurement.limit) continue;
    try {
      work(parser, texts[number], measurement);
    } catch (const LimitError& error) {
      measurement = {.limit = error.limit()};
    } catch (const std::bad_alloc&) {
      measurement = {.limit = Limit::memory};
    }
    measurement.tokens = parser.stats().tokens;
  }
}

}  // namespace

std::vector<Contender> choose_contenders(const Grammar& grammar, const std::vector<std::string>& strategies,
                                         const std::vector<std::string>& schemata) {
  require_jit();
  const support::LoadScope scope = scope_of(grammar);
  const std::vector<std::string> known = entry_names(driver::list_strategies(model_of(grammar)));
  std::vector<Contender> contenders;
  for (const std::string& name : strategies.empty() ? known : strategies)
    contenders.push_back({known[find_choice(name, known)]});
  for (const std::string& path : schemata) {
    driver::compile(model_of(grammar), {.schema = driver::read_user_schema({.schema = path})});
    contenders.push_back({path, true});
  }
  return contenders;
}

/// Counting steps slows a kernel, so a second one does it, and has no time limit.
Series measure(const Contender& contender, const Grammar& grammar, Limits limits,
               const std::vector<std::string>& texts) {
  Series series{contender.name, std::vector<Measurement>(texts.size())};
  for_each_input(
      load_contender(contender, grammar, false), limits, texts, series,
      [](Parser& parser, const std::string& text, Measurement& out) { out = time_one(parser, text); });
  limits.time.reset();
  for_each_input(load_contender(contender, grammar, true), limits, texts, series,
                 [](Parser& parser, const std::string& text, Measurement& out) {
                   parser.recognize(text);
                   out.steps = parser.stats().steps;
                 });
  return series;
}

void count_proofs(const Contender& contender, const Grammar& grammar, const Limits& limits,
                  const std::vector<std::string>& texts, Series& series) {
  if (!grammar.reads_words()) support::fail("--proofs needs a grammar whose input is words");
  const grammar::Grammar& model = model_of(grammar);
  std::optional<Schema> schema;
  if (contender.is_schema || (contender.name != "auto" && contender.name != driver::lr_strategy)) {
    const driver::Choice choice =
        contender.is_schema
            ? driver::choose_schema(model, driver::read_user_schema({.schema = contender.name}))
            : driver::choose_strategy(model, contender.name);
    schema = load_compiled(driver::compile_schema_on(model, choice));
  }
  for_each_input(load_contender({"auto"}, grammar, false), limits, texts, series,
                 [&](Parser& parser, const std::string& text, Measurement& out) {
                   out.derivations = parser.parse(text).count().to_string();
                   if (!schema) return;
                   Prover prover(*schema, limits);
                   prover.assume(read_hypotheses(*schema, {text}).at(0));
                   out.proofs = prover.count().to_string();
                 });
}

}  // namespace adjoin::workbench
