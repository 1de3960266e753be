// Runs the fields and the format on each input.
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <new>
#include <set>
#include <stdexcept>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/workbench/explorer_state.hpp"
#include "compiler/workbench/show/formats.hpp"
#include "compiler/workbench/show/weight_fields.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {

struct PrintTask {
  Compiled compiled;
  Format format;
  Limits limits;
  std::size_t max_trees = 1;
  std::size_t max_tokens = SIZE_MAX;
  std::vector<Field> fields;
  PrintOptions options;
};

namespace {

bool suits_cache(const std::set<std::string>& names, const Format& format) {
  return (format.needs.empty() || format.name == "ptb") &&
         std::all_of(fields().begin(), fields().end(),
                     [&](const Field& field) { return field.suits_cache || !names.contains(field.name); });
}

void add_needs(const Format& format, std::set<std::string>& names) {
  if (format.needs.empty()) return;
  std::set<std::string> allowed(format.draws.begin(), format.draws.end());
  allowed.insert(format.needs.begin(), format.needs.end());
  for (const std::string& name : names) {
    if (!allowed.contains(name))
      support::fail(fmt::format("--format {} cannot show `{}`", format.name, name));
  }
  names.insert(format.needs.begin(), format.needs.end());
}

std::vector<Field> choose_fields(std::set<std::string> names, Compiled& compiled) {
  const Language& language = compiled.language;
  if (names.empty()) names = {language.has_trees() ? "tree" : "verdict", "error"};
  std::vector<Field> chosen;
  for (const Field& field : fields()) {
    if (!names.contains(field.name)) continue;
    if (field.needs == Field::Needs::forest && !language.has_trees()) {
      support::fail(fmt::format("--show {} needs a grammar: an automaton has no forest", field.name));
    }
    if (field.check != nullptr) field.check(compiled);
    if (field.prepare != nullptr) field.prepare(compiled);
    chosen.push_back(field);
  }
  return chosen;
}

const Format& format_of(const PrintOptions& options) {
  return formats()[find_choice(options.format, format_names())];
}

std::set<std::string> names_to_show(const PrintOptions& options) {
  std::set<std::string> names = options.show;
  for (const std::string& name : names) find_choice(name, field_names());
  add_needs(format_of(options), names);
  if (names.contains("weight")) names.erase("tree-weight");
  if (options.input != "text" && names.contains("fragments"))
    support::fail("--show fragments needs text as input");
  return names;
}

std::shared_ptr<const PrintTask> make_task(Compiled compiled, const PrintOptions& options) {
  // A page with 50 trees of a long input would be too large to open.
  constexpr std::size_t default_tokens = 10'000;
  const Format& format = format_of(options);
  auto task = std::make_shared<PrintTask>(PrintTask{std::move(compiled), format, options.limits,
                                                    options.max_trees.value_or(format.default_trees),
                                                    options.max_trees ? SIZE_MAX : default_tokens});
  task->fields = choose_fields(names_to_show(options), task->compiled);
  task->options = options;
  if (options.recovery && !task->compiled.language.has_trees())
    support::fail("--recover needs a grammar: an automaton has no trees");
  return task;
}

Printed print_within_limits(const PrintTask& task, Parser& parser, const Input& input) {
  const auto start = std::chrono::steady_clock::now();
  Subject subject{task.compiled,  parser,          task.limits,           input,
                  task.max_trees, task.max_tokens, task.options.span_cost};
  const auto needs_result = [](const Field& field) { return field.needs != Field::Needs::chart; };
  if (task.options.input != "text" || std::any_of(task.fields.begin(), task.fields.end(), needs_result))
    subject.result = parse_input(parser, input, task.options.input);
  subject.accepted = subject.result ? subject.result->accepted() : parser.recognize(input.text);
  subject.is_recovered =
      task.options.recovery && task.options.input == "text" && subject.result && !subject.accepted;
  std::vector<Shown> shown;
  shown.reserve(task.fields.size());
  for (const Field& field : task.fields) shown.emplace_back(field.compute(subject)).name = field.name;
  if (subject.listed_trees && !subject.result->exact()) shown.push_back(show_inexact());
  subject.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  Text text = task.format.result(subject, shown);
  return {subject.accepted ? Printed::Outcome::accepted : Printed::Outcome::rejected, std::move(text.out),
          std::move(text.errors)};
}

Printed print_limit(const PrintTask& task, const Input& input, const LimitError& error) {
  Text text = task.format.limit(input, error);
  return {Printed::Outcome::limit, std::move(text.out), std::move(text.errors)};
}

}  // namespace

std::vector<std::string> field_names() { return entry_names(fields()); }
std::vector<std::string> format_names() { return entry_names(formats()); }

Printer::Printer(const std::filesystem::path& grammar, LoadOptions load, const PrintOptions& options) {
  load.trainable = load.trainable || options.show.contains("expected");
  load.name = grammar.string();
  if (!suits_cache(names_to_show(options), format_of(options))) load.cache.reset();
  const support::LoadScope scope = driver::scope_of(load);
  task_ = make_task(workbench::load_cached(load), options);
}

Printer::Printer(const Explorer& explorer, const PrintOptions& options) {
  const std::lock_guard lock(explorer.state_->mutex);
  const support::LoadScope scope = driver::scope_of(explorer.state_->compiled.reading->options);
  task_ = make_task(explorer.state_->compiled, options);
}

Parser Printer::make_parser() const {
  Parser parser(task_->compiled.language, task_->limits);
  parser.set_beam(task_->options.beam);
  if (task_->options.recovery) parser.set_recovery(*task_->options.recovery);
  return parser;
}

bool Printer::reads_words() const { return task_->compiled.input == grammar::InputMode::words; }

bool Printer::makes_document() const { return task_->format.one_input; }

Printed Printer::print(Parser& parser, const Input& input) const {
  try {
    return print_within_limits(*task_, parser, input);
  } catch (const LimitError& error) {
    return print_limit(*task_, input, error);
  } catch (const std::domain_error& error) {  // its trees weigh ever more, so none is best
    return print_limit(*task_, input, LimitError(Limit::size, error.what()));
  } catch (const std::bad_alloc&) {
    parser = make_parser();  // gives back what it holds
    return print_limit(*task_, input, LimitError(Limit::memory, "out of memory"));
  }
}

}  // namespace adjoin::workbench
