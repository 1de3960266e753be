#include "compiler/driver/reading.hpp"

#include <utility>

#include <adjoin/detail/description.hpp>
#include <adjoin/exceptions.hpp>

#include "compiler/driver/automaton.hpp"
#include "compiler/driver/trainable.hpp"
#include "compiler/grammar/features.hpp"
#include "compiler/grammar/supertags.hpp"
#include "compiler/support/files.hpp"
#include "compiler/support/includes.hpp"

namespace adjoin {

std::string to_string(const Diagnostic& diagnostic, bool colour) {
  return support::render_published(diagnostic, colour);
}

namespace driver {
namespace {

read::Options reader_options(const LoadOptions& options) {
  read::Options result;
  result.start = options.start;
  result.other_starts = options.other_starts;
  result.lemmas = options.lemmas;
  result.morphology = options.morphology;
  result.with = options.with;
  result.bytes = options.bytes;
  result.resolve_conflicts = options.resolve_conflicts;
  return result;
}

std::vector<Diagnostic> hand_over_warnings(const support::Diagnostics& found, const LoadOptions& options) {
  std::vector<Diagnostic> warnings = found.warnings();
  if (options.on_warnings && !warnings.empty()) options.on_warnings(warnings);
  return warnings;
}

read::GrammarOrAutomaton read_either(std::optional<std::string_view> text, const LoadOptions& options,
                                     support::Diagnostics& found) try {
  return text ? read::read_any_text(*text, options.name, reader_options(options), found)
              : read::read_any_file(options.name, reader_options(options), found);
} catch (const GrammarError&) {
  hand_over_warnings(found, options);
  throw;
}

}  // namespace

std::vector<std::optional<std::string>> settings_of(const LoadOptions& options) {
  std::string flags;
  for (const bool flag :
       {options.ignore_features, options.bytes, options.resolve_conflicts, options.selection,
        options.trainable, options.supertags, options.values, options.includes})
    flags += flag ? '1' : '0';
  for (const std::string& symbol : options.other_starts) flags += '\n' + symbol;
  std::vector<std::optional<std::string>> settings{
      flags,          options.name,       options.start,  options.strategy,
      options.lemmas, options.morphology, options.schema, options.schema_text};
  settings.insert(settings.end(), options.with.begin(), options.with.end());
  return settings;
}

support::LoadScope scope_of(const LoadOptions& options) {
  return support::LoadScope(options.limits, {options.includes, options.resolver});
}

std::shared_ptr<const support::Source> read_user_schema(const LoadOptions& options) {
  if (!options.schema && !options.schema_text) return nullptr;
  if (options.strategy != "auto") support::fail("a strategy and a schema exclude each other");
  support::Diagnostics found;
  auto source = options.schema_text
                    ? support::make_source(*options.schema_text, options.schema.value_or("<schema>"), found)
                    : support::load_companion(*options.schema, found);
  hand_over_warnings(found, options);
  return source;
}

std::shared_ptr<const Reading> read_model(std::optional<std::string_view> text, LoadOptions options) {
  const support::LoadScope scope = scope_of(options);
  auto schema = read_user_schema(options);
  support::Diagnostics found;
  read::GrammarOrAutomaton model = read_either(text, options, found);
  std::vector<Diagnostic> warnings = hand_over_warnings(found, options);
  if (auto* grammar = std::get_if<grammar::Grammar>(&model); grammar != nullptr && options.ignore_features)
    *grammar = grammar::without_features(std::move(*grammar));
  if (auto* grammar = std::get_if<grammar::Grammar>(&model); grammar != nullptr && options.supertags)
    *grammar = grammar::with_supertags(std::move(*grammar));
  options.limits = scope.left();
  return std::make_shared<const Reading>(
      Reading{std::move(model), std::move(options), std::move(schema), std::move(warnings)});
}

Options pass_options(const Reading& reading) {
  Options result;
  result.strategy = reading.options.strategy;
  result.schema = reading.schema;
  result.selection = reading.options.selection;
  result.dump_stages = reading.options.dump;
  result.dump = reading.options.on_dump;
  return result;
}

Compilation compile(const Reading& reading) {
  const Options options = pass_options(reading);
  Compilation compilation =
      reading.options.trainable && reading.grammar() != nullptr
          ? compile_trainable(*reading.grammar(), options)
          : std::visit([&](const auto& model) { return compile(model, options); }, reading.model);
  if (!reading.options.values || reading.schema) {
    auto description = std::make_shared<detail::Description>(*compilation.description);
    description->wants_values = 0;
    description->has_own_schema = reading.schema ? 1 : 0;
    compilation.description = std::move(description);
  }
  return compilation;
}

std::vector<Compilation> compile_other_starts(const Reading& reading) {
  std::vector<Compilation> others;
  const grammar::Grammar* written = reading.grammar();
  for (std::size_t i = 0; written != nullptr && i < written->other_starts.size(); ++i) {
    grammar::Grammar grammar = *written;
    std::swap(grammar.start, grammar.other_starts[i]);
    grammar.start_features = grammar::no_features;
    others.push_back(compile(grammar, pass_options(reading)));
  }
  return others;
}

std::vector<std::string> files_of(const Reading& reading, const Compilation& compilation) {
  std::vector<std::string> files = std::visit([](const auto& model) { return model.files; }, reading.model);
  for (const std::string& file : compilation.schema_files) {
    if (!reading.options.schema_text || file != reading.schema->name) files.push_back(file);
  }
  return files;
}

}  // namespace driver
}  // namespace adjoin
