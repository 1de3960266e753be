// The sets on a cycle are equal. So each component is one union, of sets that are already final.
#include "compiler/support/inclusions.hpp"

#include <utility>

#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::support {
namespace {

void unite(Bits& sum, const Bits& part) {
  for (std::size_t word = 0; word < sum.size(); ++word) sum[word] |= part[word];
}

Digraph members_of(const std::vector<std::uint32_t>& components) {
  Digraph::Arcs arcs;
  for (std::uint32_t set = 0; set < components.size(); ++set) arcs.emplace_back(components[set], set);
  return {components.size(), arcs};
}

}  // namespace

bool Inclusions::solve(std::size_t most_words) {
  const Digraph bits(sets_, std::exchange(bits_, {}));
  const Digraph subsets(sets_, std::exchange(subsets_, {}));
  const Digraph members = members_of(find_components(subsets));
  const std::uint32_t empty = values_.intern(Bits(words_));
  value_of_.assign(sets_, empty);
  std::vector<std::uint32_t> parts;
  std::vector<std::uint32_t> own;
  for (std::uint32_t component = 0; component < members.size(); ++component) {
    check_limits();
    parts.clear();
    own.clear();
    for (const std::uint32_t set : members[component]) {
      own.insert(own.end(), bits[set].begin(), bits[set].end());
      for (const std::uint32_t subset : subsets[set]) {
        const std::uint32_t part = value_of_[subset];
        if (part != empty && (parts.empty() || parts.back() != part)) parts.push_back(part);
      }
    }
    sort_unique(parts);
    std::uint32_t value = parts.empty() ? empty : parts[0];
    if (parts.size() > 1 || !own.empty()) {
      Bits sum(words_);
      for (const std::uint32_t part : parts) unite(sum, values_[part]);
      for (const std::uint32_t bit : own) set_bit(sum, bit);
      value = values_.intern(sum);
      if (values_.size() * words_ > most_words) return false;
    }
    for (const std::uint32_t set : members[component]) value_of_[set] = value;
  }
  return true;
}

Bits Inclusions::union_of(std::size_t set, std::optional<std::size_t> other) const {
  Bits bits = (*this)[set];
  if (other) unite(bits, (*this)[*other]);
  return bits;
}

}  // namespace adjoin::support
