#include "compiler/jit/loaded.hpp"

#include <utility>

#include "compiler/jit/cache.hpp"
#include "compiler/jit/load.hpp"

namespace adjoin::jit {
namespace {

using Notes = std::vector<std::string>;

/// The notes of an entry are its kind, its input mode, and then the fields of each warning.
constexpr std::size_t first_warning_note = 2;
constexpr std::size_t notes_for_a_warning = 8;

Effort effort_of(const LoadOptions& options) { return options.optimize ? Effort::full : Effort::quick; }

Notes notes_of(const driver::Reading& reading) {
  const auto number = [](auto value) { return std::to_string(static_cast<std::size_t>(value)); };
  const grammar::Grammar* grammar = reading.grammar();
  Notes notes{grammar != nullptr ? number(grammar->kind) : "",
              number(grammar != nullptr ? grammar->input : grammar::InputMode::words)};
  for (const auto& [severity, message, hint, file, line, column, excerpt, caret] : reading.warnings)
    notes.insert(notes.end(),
                 {number(severity), message, hint, file, number(line), number(column), excerpt, caret});
  return notes;
}

std::vector<Diagnostic> warnings_in(const Notes& notes) {
  std::vector<Diagnostic> warnings;
  for (std::size_t at = first_warning_note; at < notes.size(); at += notes_for_a_warning) {
    const std::string* field = &notes[at];
    warnings.push_back({static_cast<Diagnostic::Severity>(std::stoi(field[0])), field[1], field[2], field[3],
                        std::stoul(field[4]), std::stoul(field[5]), field[6], field[7]});
  }
  return warnings;
}

Loaded from_entry(CacheEntry::Found found, const LoadOptions& options) {
  const std::vector<Diagnostic> warnings = warnings_in(found.notes);
  if (options.on_warnings && !warnings.empty()) options.on_warnings(warnings);
  Loaded loaded{std::move(found.language)};
  if (!found.notes[0].empty()) loaded.kind = static_cast<grammar::Kind>(std::stoi(found.notes[0]));
  loaded.input = static_cast<grammar::InputMode>(std::stoi(found.notes[1]));
  return loaded;
}

Loaded compile_and_link(std::shared_ptr<const driver::Reading> reading, const CacheEntry* entry) {
  const support::LoadScope scope = driver::scope_of(reading->options);
  describe::Compilation compilation = driver::compile(*reading);
  Loaded loaded{entry != nullptr
                    ? entry->store(compilation, driver::files_of(*reading, compilation), notes_of(*reading))
                    : detail::make_language(compile_kernel(compilation.kernel, effort_of(reading->options)),
                                            compilation.description)};
  if (const grammar::Grammar* grammar = reading->grammar()) {
    loaded.kind = grammar->kind;
    loaded.input = grammar->input;
  }
  loaded.reading = std::move(reading);
  loaded.compilation = std::move(compilation);
  return loaded;
}

LoadOptions quietly(LoadOptions options) {
  options.on_warnings = nullptr;
  return options;
}

}  // namespace

Loaded load_reading(std::shared_ptr<const driver::Reading> reading) {
  return compile_and_link(std::move(reading), nullptr);
}

Loaded load_cached(const LoadOptions& options) {
  if (!options.cache || options.resolver || !options.dump.empty())
    return load_reading(driver::read_model(std::nullopt, options));
  const CacheEntry entry(*options.cache, driver::settings_of(options), effort_of(options));
  if (auto found = entry.find()) return from_entry(std::move(*found), options);
  return compile_and_link(driver::read_model(std::nullopt, options), &entry);
}

Language with_all_starts(const Loaded& loaded, const LoadOptions& options) {
  std::vector<Language> languages{loaded.language};
  if (!detail::lists_other_starts(loaded.language)) return loaded.language;
  const auto reading = loaded.reading ? loaded.reading : driver::read_model(std::nullopt, quietly(options));
  const support::LoadScope scope = driver::scope_of(reading->options);
  for (const describe::Compilation& other : driver::compile_other_starts(*reading))
    languages.push_back(
        detail::make_language(compile_kernel(other.kernel, effort_of(options)), other.description));
  return detail::join_starts(std::move(languages));
}

}  // namespace adjoin::jit
