#include "compiler/emit/constants.hpp"

#include <fmt/core.h>

#include "compiler/emit/literals.hpp"

namespace adjoin::emit {
namespace {

/// A line for each row, with its name, if the rows have names.
std::string table_elements(const kernel::Table& table) {
  const auto element = [&](std::size_t i) { return integer_literal(table.at(i)) + ","; };
  if (table.row_names.empty()) return wrapped(table.size(), element);
  std::string text;
  for (std::size_t row = 0; row < table.row_names.size(); ++row) {
    const std::size_t first =
        table.row_starts.empty() ? row * table.size() / table.row_names.size() : table.row_starts[row];
    const std::size_t last = table.row_starts.empty() ? first + table.size() / table.row_names.size()
                             : row + 1 < table.row_starts.size() ? table.row_starts[row + 1]
                                                                 : table.size();
    std::string line = wrapped(last - first, [&](std::size_t i) { return element(first + i); });
    if (line.size() > 60) {
      text += comment(table.row_names[row], "    ") + line;
    } else if (!line.empty()) {
      line.pop_back();
      text += line + (table.row_names[row].empty() ? "\n" : comment(table.row_names[row], "  "));
    }
  }
  return text;
}

}  // namespace

Constants::Contents Constants::contents_of(const kernel::Table& table) {
  return {table.element.size(), {table.bytes.data(), table.bytes.data() + table.bytes.size()}};
}

void Constants::define(const kernel::Table& table) {
  for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
    end = table.note.find('\n', first);
    text_ += comment(std::string_view(table.note).substr(first, end - first));
  }
  const auto [first, added] = defined_.try_emplace(contents_of(table), table.name);
  if (!added) {
    text_ += fmt::format("[[maybe_unused]] constexpr auto& {} = {};\n", table.name, first->second);
    return;
  }
  // detail::Table reads a narrow number as four bytes.
  const std::size_t slack = detail::Bytes::slack / table.element.size();
  text_ += fmt::format("[[maybe_unused]] constexpr u{} {}[{}{}] = {{\n{}}};\n", 8 * table.element.size(),
                       table.name, table.size(), slack == 0 ? "" : fmt::format(" + {}", slack),
                       table_elements(table));
}

void Constants::qualify(const std::string& scope) {
  for (auto& [contents, name] : defined_) {
    if (!name.starts_with("::")) name.insert(0, scope);
  }
}

std::string Constants::share(kernel::Table table) {
  if (const auto found = defined_.find(contents_of(table)); found != defined_.end()) return found->second;
  table.name = names_.fresh(table.name);
  define(table);
  return table.name;
}

std::string Constants::define(const std::string& wish, std::string_view type, std::size_t count,
                              const std::function<std::string(std::size_t)>& element) {
  std::string name = names_.fresh(wish);
  text_ += fmt::format("constexpr {} {}[] = {{\n{}}};\n", type, name,
                       wrapped(count, [&](std::size_t i) { return element(i) + ","; }));
  return name;
}

std::string Constants::define(const std::string& wish, const detail::Strings& strings) {
  std::string name = names_.fresh(wish);
  std::string literals = wrapped(strings.size(), [&](std::size_t i) { return string_literal(strings[i]); });
  literals.pop_back();
  text_ += fmt::format("constexpr char {}[] =\n{};\n", name, literals);
  return name;
}

}  // namespace adjoin::emit
