#include "vocabulary.hpp"

#include <algorithm>
#include <optional>

#include "../support/unicode.hpp"

namespace adjoin::detail {
namespace {

std::optional<std::size_t> index_of(const Table<u32>& sorted, char32_t value) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), value);
  if (found == sorted.end() || *found != value) return std::nullopt;
  return static_cast<std::size_t>(found - sorted.begin());
}

/// Sorts each run of combining marks by class.
std::string order_marks(std::string_view text, const Description& description) {
  std::string ordered;
  std::vector<std::pair<std::uint32_t, std::string_view>> run;
  const auto end_run = [&] {
    std::stable_sort(run.begin(), run.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& mark : run) ordered += mark.second;
    run.clear();
  };
  while (!text.empty()) {
    const auto [value, size] = first_character(text);
    if (const auto mark = index_of(description.marks, value)) {
      run.emplace_back(description.mark_classes[*mark], text.substr(0, size));
    } else {
      end_run();
      ordered += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  end_run();
  return ordered;
}

}  // namespace

Vocabulary::Vocabulary(const Description& description)
    : description_(description), terminals_(description.terminals.size() + 1, description.default_terminal) {
  for (TokenId id = 0; id < description.terminals.size(); ++id) {
    if (id != description.default_terminal)
      terminals_[words_.intern(decompose(description.terminals[id]))] = id;
  }
}

/// A character that the tables lack is left as it is: no terminal has it, in any form.
std::string Vocabulary::decompose(std::string_view word) const {
  std::string text;
  while (!word.empty()) {
    const auto [value, size] = first_character(word);
    const auto composite = size == 1 ? std::nullopt : index_of(description_.composites, value);
    text += composite ? description_.decompositions[*composite] : word.substr(0, size);
    word.remove_prefix(size);
  }
  return description_.marks.size() < 2 ? text : order_marks(text, description_);
}

}  // namespace adjoin::detail
