#include "compiler/workbench/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/support/diagnostics.hpp"

namespace adjoin::workbench {

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string weight_text(double weight, double logarithm) {
  return std::isnormal(weight) || std::isinf(logarithm) ? fmt::format("{:.12g}", weight)
                                                        : fmt::format("exp({:.12g})", logarithm);
}

std::size_t find_choice(std::string_view name, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), name);
  if (found != choices.end()) return found - choices.begin();
  support::fail(fmt::format("`{}` is not one of {}", name, join(choices, ", ")),
                support::suggest(name, choices));
}

Diagnostic error_at(const Input& input, std::size_t offset, std::size_t length, std::string message,
                    std::string hint) {
  // A diagnostic knows only line feeds, and raw text may end its lines otherwise.
  const auto source = std::make_shared<support::Source>(support::Source{input.origin});
  support::Location location{source, 0, static_cast<std::uint32_t>(length)};
  for (std::size_t at = 0; at < input.text.size(); ++at) {
    if (input.text[at] == '\r' && input.text[at + 1] == '\n') continue;
    source->text += input.text[at] == '\r' ? '\n' : input.text[at];
    if (at < offset) ++location.offset;
  }
  Diagnostic error =
      support::publish({support::Severity::error, location, std::move(message), std::move(hint)});
  error.line += input.line - 1;
  return error;
}

void add_diagnostics(const Input& input, const Error& error, std::vector<Diagnostic>& diagnostics) {
  // Each is given its line alone, since a long text may have many.
  const auto add = [&](std::size_t offset, std::size_t line, std::size_t length, const std::string& message) {
    const std::size_t first = std::string_view(input.text).substr(0, offset).find_last_of("\r\n") + 1;
    const std::string text = input.text.substr(first, input.text.find_first_of("\r\n", offset) - first);
    diagnostics.push_back(
        error_at({text, input.origin, input.line + line - 1}, offset - first, length, message));
  };
  add(error.offset(), error.line(), error.found().value_or("").size(), error.message());
  for (const ErrorNote& note : error.notes()) {
    add(note.offset, note.line, 1, note.message);
    diagnostics.back().severity = Diagnostic::Severity::note;
  }
}

}  // namespace adjoin::workbench
