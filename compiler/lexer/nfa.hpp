// Thompson's construction, with calls where a named pattern recurs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include <adjoin/detail/lexer_tables.hpp>

#include "compiler/lexer/pattern.hpp"

namespace adjoin::lexer {

/// Of each automaton on the way, before it is minimised.
inline constexpr std::size_t max_states = 50'000;
inline constexpr std::uint32_t none = detail::no_match;

/// Thrown past the limit, with the rule that is most to blame.
struct TooLarge {
  std::size_t rule = 0;
  bool is_lazy = false;  // the states are too many, and that rule has lazy repetition
};

class Nfa {
 public:
  Nfa(const std::vector<Regex>& named, bool reads_bytes) : named_(named), reads_bytes_(reads_bytes) {}

  /// Returns the first node of a pattern of this rule. Only with `marks_group` does a thread note its group.
  std::uint32_t add(const Regex& pattern, std::size_t rule, bool marks_group = false);

  [[nodiscard]] detail::PatternTables tables() const;
  [[nodiscard]] const std::vector<detail::PatternNode>& nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<Characters>& sets() const { return sets_; }
  /// False if no thread of the rule can meet a lazy fork.
  [[nodiscard]] bool may_be_lazy(std::size_t rule) const { return lazy_rules_.contains(rule); }

 private:
  std::uint32_t add_node(std::uint32_t kind, std::uint32_t next = 0, std::uint32_t other = 0);
  std::uint32_t set_of(const Characters& set);
  std::uint32_t build(const Regex& regex, std::uint32_t next);
  std::uint32_t build_part(const Regex& regex, std::uint32_t next);
  std::uint32_t build_choice(const Regex& regex, std::uint32_t next);
  std::uint32_t build_repeat(const Regex& regex, std::uint32_t next);
  std::uint32_t build_named(std::uint32_t name, std::uint32_t next);
  detail::PatternNode fork(const Regex& repeat, std::uint32_t again, std::uint32_t done);

  const std::vector<Regex>& named_;
  bool reads_bytes_;
  std::vector<detail::PatternNode> nodes_;
  std::vector<Characters> sets_;
  std::map<Characters, std::uint32_t> set_ids_;
  std::vector<std::uint32_t> open_names_;
  std::map<std::uint32_t, std::uint32_t> entries_;  // of the names that are called
  std::size_t rule_ = 0;
  bool marks_group_ = false;
  std::set<std::size_t> lazy_rules_;
  std::size_t parts_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace adjoin::lexer
