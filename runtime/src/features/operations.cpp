#include "operations.hpp"

namespace adjoin::detail::features {
namespace {

using encoding::payload_of;
using encoding::tag_of;

/// A root of the first operand, or one of the second.
enum Root : std::uint8_t { seen, top, bottom, next, other_seen, other_top, other_bottom };

struct Recipe {
  std::vector<std::pair<Root, Root>> equations;
  std::vector<Root> kept;
  bool keeps_later_children = false;
};

const Recipe& recipe_of(Operation operation) {
  static const std::vector<Recipe> recipes = {
      {{{next, other_seen}}, {seen, top, bottom}, true},
      {{}, {seen, top, bottom}, true},
      {{{next, bottom}, {bottom, other_seen}, {top, other_top}}, {seen, top, other_bottom}},
      {{{bottom, other_seen}, {next, other_top}}, {seen, top, other_bottom, next}},
      {{{next, bottom}, {top, bottom}}, {seen}},
      {{}, {seen}},
      {{{seen, other_seen}}, {}},
  };
  return recipes[static_cast<std::size_t>(operation)];
}

bool is_single(Set set) { return set % 2 == 1 || set == no_graphs; }

Words arcs_at(Words graph, std::uint32_t root) {
  if (root >= payload_of(graph[0]) || tag_of(graph[root + 1]) != encoding::cell) return {};
  const std::uint32_t place = payload_of(graph[root + 1]);
  if (tag_of(graph[place]) != encoding::structure) return {};
  return graph.subspan(place + 1, std::size_t{2} * payload_of(graph[place]));
}

bool atoms_differ(Words first, Words second) {
  for (std::size_t a = 0, b = 0; a < first.size() && b < second.size();) {
    const std::uint32_t name = first[a];
    const std::uint32_t other = second[b];
    if (name == other && first[a + 1] != second[b + 1] &&
        tag_of(first[a + 1] & second[b + 1]) == encoding::atom)
      return true;
    a += name <= other ? 2 : 0;
    b += other <= name ? 2 : 0;
  }
  return false;
}

}  // namespace

Set Operations::gather(std::vector<Set>& members) {
  std::erase(members, no_graphs);
  std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members.size() == 1 ? members.front() : 2 * sets_.intern(members);
}

std::vector<Set> Operations::members(Set set) const {
  if (is_single(set)) return {set};
  return {sets_[set / 2].begin(), sets_[set / 2].end()};
}

std::size_t Operations::bytes() const {
  std::size_t total = workspace_.bytes() + terms_.bytes() + graphs_.bytes() + sets_.bytes();
  for (const PairMap& results : results_) total += results.bytes();
  return total;
}

/// Most failures are between two atoms just below the roots, which shows without copying anything.
bool Operations::may_unify(Operation operation, Set first, Set second) const {
  const auto arcs = [&](Root root) {
    return root < other_seen ? arcs_at(graph(first), root) : arcs_at(graph(second), root - other_seen);
  };
  const auto& equations = recipe_of(operation).equations;
  return std::none_of(equations.begin(), equations.end(),
                      [&](auto roots) { return atoms_differ(arcs(roots.first), arcs(roots.second)); });
}

bool Operations::unify(Operation operation, Set first, Set second, Conflicts* conflicts) {
  workspace_.clear();
  first_roots_.clear();
  second_roots_.clear();
  workspace_.load(graph(first), first_roots_, other_seen);
  if (second != no_graphs) workspace_.load(graph(second), second_roots_, 3);
  const auto value = [&](Root root) {
    return root < other_seen ? first_roots_[root] : second_roots_[root - other_seen];
  };

  const Recipe& recipe = recipe_of(operation);
  for (const auto& [a, b] : recipe.equations) {
    if (!workspace_.unify(value(a), value(b), conflicts) && conflicts == nullptr) return false;
  }
  kept_.clear();
  for (const Root root : recipe.kept) kept_.push_back(value(root));
  if (recipe.keeps_later_children)
    kept_.insert(kept_.end(), first_roots_.begin() + next + 1, first_roots_.end());
  return true;
}

Conflicts Operations::conflicts(Operation operation, Set first, Set second) {
  Conflicts found;
  unify(operation, first, second, &found);
  return found;
}

Set Operations::unify_singles(Operation operation, Set first, Set second, Meter& meter) {
  if (recipe_of(operation).keeps_later_children && payload_of(graph(first)[0]) <= next) return first;
  const bool unifies = unify(operation, first, second, nullptr);
  meter.tick(workspace_.size() / 16);
  if (operation == Operation::finish) meter.tick(terms_.evaluate(workspace_, kept_));
  return unifies ? single(workspace_.extract(kept_)) : no_graphs;
}

Set Operations::compute(Operation operation, Set first, Set second, Meter& meter) {
  if (is_single(first) && is_single(second))
    return may_unify(operation, first, second) ? unify_singles(operation, first, second, meter) : no_graphs;
  PairMap& known = results_[static_cast<std::size_t>(operation)];
  const Words firsts = is_single(first) ? Words(&first, 1) : sets_[first / 2];
  const Words seconds = is_single(second) ? Words(&second, 1) : sets_[second / 2];
  std::vector<Set> results;
  for (const Set a : firsts) {
    for (const Set b : seconds) {
      if (may_unify(operation, a, b))
        results.push_back(known.memo(a, b, [&] { return unify_singles(operation, a, b, meter); }));
    }
    meter.tick(seconds.size());
    meter.hold(bytes());
  }
  return gather(results);
}

}  // namespace adjoin::detail::features
