#include "compiler/workbench/forest/ambiguities.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compiler/workbench/forest/rule_sources.hpp"

namespace adjoin::workbench {
namespace {

using Alternative = PackedForest::Alternative;
using Id = PackedForest::Id;
using Node = PackedForest::Node;
constexpr std::size_t most_readings = 8;
constexpr std::uint32_t none = ~std::uint32_t{0};

using Key = std::tuple<std::string, Span, std::vector<Span>>;
Key key_of(const Use& use) { return {use.name, use.span, use.parts}; }

/// In a tree grammar, like nodes of several trees have the same readings.
void drop_repeats(std::vector<Ambiguity>& all) {
  std::set<std::vector<Key>> seen;
  for (Ambiguity& ambiguity : std::exchange(all, {})) {
    std::vector<Key> keys{{ambiguity.label, ambiguity.span, {}}};
    for (const auto& reading : ambiguity.readings)
      std::transform(reading.begin(), reading.end(), std::back_inserter(keys), key_of);
    if (seen.insert(std::move(keys)).second) all.push_back(std::move(ambiguity));
  }
}

class Finder {
 public:
  Finder(const Compiled& compiled, const PackedForest& forest)
      : compiled_(compiled), nodes_(forest.nodes), parents_(nodes_.size()) {
    for (Id id = 0; id < nodes_.size(); ++id) {
      for (const Alternative& way : nodes_[id].alternatives) {
        for (const Id child : way.children) parents_[child].push_back(id);
      }
    }
  }

  [[nodiscard]] std::vector<Ambiguity> run() const {
    std::vector<Ambiguity> found;
    for (const Id id : smallest_choices()) {
      Ambiguity& ambiguity = found.emplace_back(Ambiguity{nodes_[id].label, nodes_[id].span, nodes_[id].gap});
      std::vector<Alternative> ways = readings(id);
      ambiguity.has_more = ways.size() > most_readings;
      ways.resize(std::min(ways.size(), most_readings));
      for (const Alternative& way : ways) ambiguity.readings.push_back(uses(id, way));
      if (!compiled_.grammar->trees.empty()) drop_common_uses(ambiguity.readings);
    }
    drop_repeats(found);
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& a, const auto& b) { return a.span < b.span; });
    return found;
  }

 private:
  [[nodiscard]] bool has_part(const Alternative& way) const {
    return !way.children.empty() && nodes_[way.children[0]].kind == Node::Kind::part;
  }

  [[nodiscard]] std::vector<Id> smallest_choices() const {
    std::vector<Id> choices;
    for (Id id = 0; id < nodes_.size(); ++id) {
      const auto& ways = nodes_[id].alternatives;
      if (nodes_[id].kind == Node::Kind::symbol && (ways.size() > 1 || has_part(ways[0])))
        choices.push_back(id);
    }
    std::stable_sort(choices.begin(), choices.end(),
                     [&](Id a, Id b) { return nodes_[a].words() < nodes_[b].words(); });
    std::vector<std::uint32_t> fewest_below(nodes_.size(), none);
    for (const Id choice : choices) {
      for (std::vector<Id> stack{choice}; !stack.empty();) {
        const Id id = stack.back();
        stack.pop_back();
        if (fewest_below[id] != none) continue;
        fewest_below[id] = nodes_[choice].words();
        stack.insert(stack.end(), parents_[id].begin(), parents_[id].end());
      }
    }
    std::erase_if(choices, [&](Id id) { return fewest_below[id] < nodes_[id].words(); });
    drop_enclosing(choices);
    return choices;
  }

  /// A span may hold a smaller one whose node is not below its own.
  void drop_enclosing(std::vector<Id>& choices) const {
    // For each position, the first end of a span that starts there or later.
    std::vector<std::uint32_t> first_end(nodes_.empty() ? 0 : nodes_[0].span.to + 2, none);
    for (const Id id : choices) {
      const Node& node = nodes_[id];
      if (!node.gap && node.words() > 0)
        first_end[node.span.from] = std::min(first_end[node.span.from], node.span.to);
    }
    for (std::size_t at = first_end.size(); at-- > 1;)
      first_end[at - 1] = std::min(first_end[at - 1], first_end[at]);
    std::erase_if(choices, [&](Id id) {
      const Span span = nodes_[id].span;
      return !nodes_[id].gap && (first_end[span.from] < span.to || first_end[span.from + 1] <= span.to);
    });
  }

  /// With the children of `start` in place of its first child.
  static Alternative spliced(Alternative way, const Alternative& start) {
    way.children.erase(way.children.begin());
    way.children.insert(way.children.begin(), start.children.begin(), start.children.end());
    return way;
  }

  [[nodiscard]] const Alternative& finite_way(Id id) const {
    return nodes_[id].alternatives[nodes_[id].finite];
  }

  [[nodiscard]] Alternative whole(Alternative way) const {
    while (has_part(way)) {
      const Alternative& start = finite_way(way.children[0]);
      way = spliced(std::move(way), start);
    }
    return way;
  }

  /// One more than are shown, if there are so many. None has a `part`.
  [[nodiscard]] std::vector<Alternative> readings(Id id) const {
    std::vector<Alternative> ways = nodes_[id].alternatives;
    for (std::size_t at = 0; at < std::min(ways.size(), most_readings); ++at) {
      while (has_part(ways[at])) {
        const Id part = ways[at].children[0];
        for (const Alternative& start : nodes_[part].alternatives) {
          if (&start != &finite_way(part) && ways.size() <= most_readings)
            ways.push_back(spliced(ways[at], start));
        }
        ways[at] = spliced(std::move(ways[at]), finite_way(part));
      }
    }
    return ways;
  }

  void place(Use& use, const support::Location& location) const {
    if (!location.source) return;
    use.file = location.source->name;
    // Finding a line reads the file from its start.
    const auto [line, added] = lines_.try_emplace({use.file, location.offset});
    if (added) line->second = location.line();
    use.line = line->second;
  }

  [[nodiscard]] Use rule_use(Id id, const Alternative& way) const {
    Use use{.span = nodes_[id].span};
    std::vector<const Node*> children;
    for (const Id child : way.children) {
      children.push_back(&nodes_[child]);
      use.parts.push_back(nodes_[child].span);
    }
    const auto [name, location] = compiled_.rule_sources->rule(nodes_[id], way, children);
    use.name = name;
    place(use, location);
    return use;
  }

  /// The rules at the top of a reading, or all its elementary trees.
  [[nodiscard]] std::vector<Use> uses(Id top, const Alternative& reading) const {
    struct Visit {
      Id id = 0;
      Alternative way;
      std::optional<Span> host;
    };
    std::vector<Use> found;
    std::set<Id> seen;  // only nodes without words come twice
    for (std::vector<Visit> stack{{top, reading}}; !stack.empty();) {
      const Visit visit = std::move(stack.back());
      stack.pop_back();
      const Alternative& way = visit.way;
      if (way.kind == Alternative::Kind::rule && compiled_.grammar->trees.empty()) {
        found.push_back(rule_use(visit.id, way));
        continue;
      }
      if (way.shape) {
        place(found.emplace_back(Use{.name = way.label, .span = nodes_[visit.id].span}),
              compiled_.rule_sources->tree(way.label));
        if (visit.host) found.back().parts = {*visit.host};
        found.back().adjoined = visit.host.has_value();
      }
      const std::size_t guest = way.kind == Alternative::Kind::right ? 1 : 0;
      for (std::size_t at = way.children.size(); at-- > 0;) {
        const Id child = way.children[at];
        if (nodes_[child].kind != Node::Kind::symbol) continue;
        if (nodes_[child].words() == 0 && !seen.insert(child).second) continue;
        stack.push_back({child, whole(finite_way(child))});
        if (way.kind >= Alternative::Kind::left && at == guest)
          stack.back().host = nodes_[way.children[1 - at]].span;
      }
    }
    return found;
  }

  static void drop_common_uses(std::vector<std::vector<Use>>& readings) {
    std::map<Key, std::set<const void*>> users;
    for (const auto& reading : readings) {
      for (const Use& use : reading) users[key_of(use)].insert(&reading);
    }
    for (auto& reading : readings) {
      std::vector<Use> own = reading;
      std::erase_if(own, [&](const Use& use) { return users[key_of(use)].size() == readings.size(); });
      if (!own.empty()) reading = std::move(own);
    }
  }

  const Compiled& compiled_;
  const std::vector<Node>& nodes_;
  std::vector<std::vector<Id>> parents_;
  mutable std::map<std::pair<std::string, std::uint32_t>, std::size_t> lines_;
};

}  // namespace

std::vector<Ambiguity> find_ambiguities(const Compiled& compiled, const PackedForest& forest) {
  return Finder(compiled, forest).run();
}

}  // namespace adjoin::workbench
