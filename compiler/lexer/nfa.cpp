#include "compiler/lexer/nfa.hpp"

#include <algorithm>
#include <utility>

namespace adjoin::lexer {
namespace {

using detail::PatternNode;

// Few states can still be large ones, so the work is bounded too.
constexpr std::size_t max_parts = 10 * max_states;
constexpr std::size_t max_nesting = 5 * std::size_t{max_pattern_depth};

}  // namespace

std::uint32_t Nfa::add(const Regex& pattern, std::size_t rule, bool marks_group) {
  rule_ = rule;
  marks_group_ = marks_group;
  return build(pattern, add_node(PatternNode::accept));
}

detail::PatternTables Nfa::tables() const {
  detail::PatternTables tables{nodes_};
  for (const Characters& set : sets_) {
    std::vector<std::uint32_t> bounds;
    for (const Range& range : set) bounds.insert(bounds.end(), {range.first, range.last + 1});
    tables.sets.push_back(bounds);
  }
  return tables;
}

std::uint32_t Nfa::add_node(std::uint32_t kind, std::uint32_t next, std::uint32_t other) {
  nodes_.push_back({kind, next, other});
  return static_cast<std::uint32_t>(nodes_.size() - 1);
}

std::uint32_t Nfa::set_of(const Characters& set) {
  const auto [entry, added] = set_ids_.try_emplace(set, static_cast<std::uint32_t>(sets_.size()));
  const Characters bytes{{0, last_byte}, {detail::end_of_text, detail::end_of_text}};
  if (added) sets_.push_back(reads_bytes_ ? intersection(set, bytes) : set);
  return entry->second;
}

/// The node from which `regex` leads to `next`.
std::uint32_t Nfa::build(const Regex& regex, std::uint32_t next) {
  if (++parts_ > max_parts || ++depth_ > max_nesting) throw TooLarge{rule_};
  const std::uint32_t first = build_part(regex, next);
  --depth_;
  return first;
}

std::uint32_t Nfa::build_part(const Regex& regex, std::uint32_t next) {
  using Kind = Regex::Kind;
  switch (regex.kind) {
    case Kind::one_of: return add_node(PatternNode::read, next, set_of(regex.set));
    case Kind::ahead: return add_node(PatternNode::look, next, set_of(regex.set));
    case Kind::end:
      return add_node(PatternNode::end, next, set_of({{detail::end_of_text, detail::end_of_text}}));
    case Kind::same_text: return add_node(PatternNode::same_text, next);
    case Kind::choice: return build_choice(regex, next);
    case Kind::repeat: return build_repeat(regex, next);
    case Kind::named: return build_named(regex.name, next);
    default: break;
  }
  const bool marks = regex.kind == Kind::group && marks_group_ && open_names_.empty();
  if (marks) next = add_node(PatternNode::close_group, next);
  for (auto part = regex.parts.rbegin(); part != regex.parts.rend(); ++part) next = build(*part, next);
  return marks ? add_node(PatternNode::open_group, next) : next;
}

std::uint32_t Nfa::build_choice(const Regex& regex, std::uint32_t next) {
  std::uint32_t first = none;
  for (const Regex& part : regex.parts) {
    const std::uint32_t branch = build(part, next);
    first = first == none ? branch : add_node(PatternNode::fork, first, branch);
  }
  return first;
}

PatternNode Nfa::fork(const Regex& repeat, std::uint32_t again, std::uint32_t done) {
  if (repeat.lazy) lazy_rules_.insert(rule_);
  return repeat.lazy ? PatternNode{PatternNode::lazy_fork, done, again}
                     : PatternNode{PatternNode::fork, again, done};
}

std::uint32_t Nfa::build_repeat(const Regex& regex, std::uint32_t next) {
  std::uint32_t first = next;
  std::uint32_t copies = regex.least;
  if (regex.most == Regex::endless) {
    const std::uint32_t loop = add_node(PatternNode::fork);
    const std::uint32_t body = build(regex.parts[0], loop);
    nodes_[loop] = fork(regex, body, next);
    first = copies == 0 ? loop : body;
    copies -= copies == 0 ? 0 : 1;
  } else {
    for (auto count = regex.least; count < regex.most; ++count) {
      const PatternNode node = fork(regex, build(regex.parts[0], first), next);
      first = add_node(node.kind, node.next, node.other);
    }
  }
  for (; copies > 0; --copies) first = build(regex.parts[0], first);
  return first;
}

/// A name is written out in place, but within itself it is called.
std::uint32_t Nfa::build_named(std::uint32_t name, std::uint32_t next) {
  if (std::find(open_names_.begin(), open_names_.end(), name) == open_names_.end()) {
    open_names_.push_back(name);
    const std::uint32_t first = build(named_[name], next);
    open_names_.pop_back();
    return first;
  }
  const auto [entry, added] = entries_.try_emplace(name);
  if (added) {
    entry->second = add_node(PatternNode::fork);
    const std::uint32_t body = build(named_[name], add_node(PatternNode::leave));
    nodes_[entry->second] = {PatternNode::fork, body, body};
  }
  return add_node(PatternNode::call, next, entry->second);
}

}  // namespace adjoin::lexer
