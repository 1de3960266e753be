#include "compiler/lexer/characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <map>
#include <utility>

namespace adjoin::lexer {
namespace {

constexpr Range surrogates{0xD800, 0xDFFF};

/// Each code point that has other cases, with all that differ from it only in case.
const std::map<char32_t, std::vector<char32_t>>& cases() {
  static const auto all = [] {
    constexpr utf8proc_int32_t end_of_cased = 0x20000;
    std::map<char32_t, std::vector<char32_t>> groups;
    for (utf8proc_int32_t code = 0; code < end_of_cased; ++code) {
      if (code == 0x130 || code == 0x131) continue;  // these are cases of `i` only in Turkic languages
      const utf8proc_int32_t lower = utf8proc_tolower(utf8proc_toupper(code));
      if (lower != code) groups[static_cast<char32_t>(lower)].push_back(static_cast<char32_t>(code));
    }
    std::map<char32_t, std::vector<char32_t>> by_member;
    for (auto& [lower, group] : groups) {
      group.push_back(lower);
      for (const char32_t code : group) by_member[code] = group;
    }
    return by_member;
  }();
  return all;
}

}  // namespace

Characters characters(std::vector<Range> ranges) {
  std::sort(ranges.begin(), ranges.end());
  Characters set;
  const auto add = [&](char32_t first, char32_t last) {
    if (first > last) return;
    if (set.empty() || first > set.back().last + 1) set.push_back({first, last});
    set.back().last = std::max(set.back().last, last);
  };
  for (const Range& range : ranges) add(range.first, std::min<char32_t>(range.last, surrogates.first - 1));
  for (const Range& range : ranges) add(std::max<char32_t>(range.first, surrogates.last + 1), range.last);
  return set;
}

Characters complement(const Characters& set) {
  std::vector<Range> gaps;
  char32_t next = 0;
  for (const Range& range : set) {
    if (next < range.first) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  gaps.push_back({next, last_code_point});
  return characters(std::move(gaps));
}

Characters intersection(const Characters& one, const Characters& other) {
  Characters common;
  for (auto a = one.begin(), b = other.begin(); a != one.end() && b != other.end();
       a->last < b->last ? ++a : ++b) {
    const Range both{std::max(a->first, b->first), std::min(a->last, b->last)};
    if (both.first <= both.last) common.push_back(both);
  }
  return common;
}

Characters in_any_case(Characters set) {
  std::vector<Range> added;
  for (const Range& range : set) {
    for (auto entry = cases().lower_bound(range.first); entry != cases().upper_bound(range.last); ++entry) {
      for (const char32_t code : entry->second) added.push_back({code, code});
    }
  }
  set.insert(set.end(), added.begin(), added.end());
  return characters(std::move(set));
}

}  // namespace adjoin::lexer
