#include "compiler/schema/fact_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "compiler/support/load_scope.hpp"

namespace adjoin::schema {
namespace {

constexpr std::string_view row_blanks = " \t\r\f\v";

class RowScanner {
 public:
  RowScanner(const std::shared_ptr<const support::Source>& source, std::string_view line)
      : source_(source), rest_(line) {}

  /// False after a mistake.
  bool scan(std::vector<Spelling>& fields, support::Diagnostics& diagnostics) {
    while (!(rest_ = rest_.substr(std::min(rest_.find_first_not_of(row_blanks), rest_.size()))).empty() &&
           rest_[0] != '#') {
      Spelling& field = fields.emplace_back();
      field.quoted = rest_[0] == '"';
      const std::size_t size =
          field.quoted ? quoted_size(field.text) : std::min(rest_.find_first_of(row_blanks), rest_.size());
      field.location = {source_, static_cast<std::uint32_t>(rest_.data() - source_->text.data()),
                        static_cast<std::uint32_t>(std::min(size, rest_.size()))};
      if (size > rest_.size()) {
        diagnostics.error(field.location, "this string does not end", "close it with `\"`");
        return false;
      }
      if (!field.quoted) field.text = rest_.substr(0, size);
      rest_.remove_prefix(size);
    }
    return true;
  }

 private:
  /// A backslash takes the next character as it is.
  std::size_t quoted_size(std::string& text) const {
    std::size_t at = 1;
    for (; at < rest_.size() && rest_[at] != '"'; ++at) {
      if (rest_[at] == '\\' && at + 1 < rest_.size()) ++at;
      text += rest_[at];
    }
    return at + 1;
  }

  const std::shared_ptr<const support::Source>& source_;
  std::string_view rest_;
};

}  // namespace

void for_each_row(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics,
                  const std::function<void(std::span<const Spelling>)>& visit) {
  std::vector<Spelling> fields;
  for (std::string_view rest = source->text; !rest.empty();) {
    support::check_limits();
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    fields.clear();
    if (RowScanner(source, line).scan(fields, diagnostics) && !fields.empty()) visit(fields);
  }
}

std::optional<double> weight_of_row(std::span<const Spelling> row, std::size_t columns, bool weighted,
                                    support::Diagnostics& diagnostics) {
  const std::size_t values = row.size() - 1;
  if (values == columns) return 1;
  if (!weighted || values != columns + 1) {
    diagnostics.error(row[values > columns ? row.size() - 1 : 0].location,
                      fmt::format("`{}` takes {} values{}, and this row has {}", row[0].text, columns,
                                  weighted ? " and a weight" : "", values),
                      values == columns + 1 ? "to give it weights, declare a `weighted fact`" : "");
    return std::nullopt;
  }
  const std::string& text = row.back().text;
  double weight = -1;
  const char* const end = std::from_chars(text.data(), text.data() + text.size(), weight).ptr;
  if (end == text.data() + text.size() && weight >= 0 && std::isfinite(weight)) return weight;
  diagnostics.error(row.back().location, "a weight is a finite number that is not negative");
  return std::nullopt;
}

}  // namespace adjoin::schema
