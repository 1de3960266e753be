#include <fmt/core.h>

#include <adjoin/workbench/grammar.hpp>

#include "compiler/automaton/traversal.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/workbench/compiled.hpp"

namespace adjoin::workbench {

Grammar Grammar::from_file(const std::filesystem::path& path, LoadOptions options) {
  options.name = path.string();
  return Grammar(driver::read_model(std::nullopt, std::move(options)));
}

Grammar Grammar::from_text(std::string_view text, LoadOptions options) {
  return Grammar(driver::read_model(text, std::move(options)));
}

const std::string& Grammar::name() const {
  return std::visit([](const auto& model) -> const std::string& { return model.name; }, reading_->model);
}

std::string Grammar::kind() const {
  if (const auto* model = reading_->grammar()) return std::string(grammar::kind_name(model->kind));
  return std::string(type_name(std::get<automaton::Automaton>(reading_->model).type));
}

bool Grammar::reads_words() const {
  return reading_->grammar() == nullptr || reading_->grammar()->input == grammar::InputMode::words;
}

const std::vector<Diagnostic>& Grammar::warnings() const { return reading_->warnings; }

Loaded load_file(const std::filesystem::path& path, LoadOptions options) {
  options.name = path.string();
  const Compiled compiled = workbench::load_cached(options);
  return {compiled.language, compiled.input == grammar::InputMode::words};
}

std::vector<std::string> stage_names() { return driver::stage_names(); }

const std::shared_ptr<const driver::Reading>& reading_of(const Grammar& grammar) { return grammar.reading_; }

support::LoadScope scope_of(const Grammar& grammar) { return driver::scope_of(reading_of(grammar)->options); }

const grammar::Grammar& model_of(const Grammar& grammar) {
  const driver::Reading& reading = *reading_of(grammar);
  if (reading.grammar() != nullptr) return *reading.grammar();
  support::fail(fmt::format("`{}` holds an automaton, and this needs a grammar", reading.options.name),
                "`adjoin transform --to adj` makes one of it");
}

grammar::Grammar as_grammar(const Grammar& grammar) {
  const auto* given = std::get_if<automaton::Automaton>(&reading_of(grammar)->model);
  if (given == nullptr) return model_of(grammar);
  return to_grammar(*given, given->type == automaton::Type::pda ? grammar::Kind::cfg : grammar::Kind::lig);
}

}  // namespace adjoin::workbench
