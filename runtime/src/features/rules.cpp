// With a plural noun, `NP[num=?n] -> N[num=?n]` and `NP[num=pl] -> N[num=pl]` are one rule, and NLTK counts
// them once. A child's other features play no part in that, so the rule as written is loaded again and is
// given just the values of its variables.
#include "rules.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace adjoin::detail::features {
namespace {

using encoding::make;
using encoding::payload_of;
using encoding::tag_of;

struct LoadedRule {
  std::vector<Ref> slots;
  std::vector<std::uint32_t> stated;  // the slots of which the rule says something
  Ref variables = 0;                  // a structure, with an arc for each
};

/// A variable is a cell that children may fill: an open value under an arc, or any that is shared.
LoadedRule load_rule(Words graph, Workspace& workspace) {
  const std::uint32_t base = size_of(workspace);
  const std::uint32_t roots = payload_of(graph[0]);
  LoadedRule rule;
  workspace.load(graph, rule.slots, 1);
  std::vector<std::uint32_t> uses(graph.size());
  for (std::uint32_t at = 1; at < graph.size(); ++at) {
    if (tag_of(graph[at]) != encoding::cell) continue;
    const bool is_open = tag_of(graph[payload_of(graph[at])]) == encoding::choice;
    uses[payload_of(graph[at])] += at > roots && is_open ? 2 : 1;
  }
  for (std::uint32_t slot = 0; slot < roots; ++slot) {
    const std::uint32_t place = payload_of(graph[slot + 1]);
    if (uses[place] > 1 || graph[place] != encoding::unconstrained) rule.stated.push_back(slot);
  }
  std::vector<std::uint32_t> arcs;
  for (std::uint32_t place = 0; place < graph.size(); ++place) {
    if (uses[place] > 1)
      arcs.insert(arcs.end(), {make(encoding::atom, place), make(encoding::cell, base + place)});
  }
  rule.variables = workspace.structure(arcs);
  return rule;
}

/// Equal for rules that read alike. Whether two symbols share a structure or have equal ones does not show.
std::vector<std::uint32_t> spell_rule(const Description& description, Set member, Operations& operations) {
  Workspace& workspace = operations.workspace();
  workspace.clear();
  std::vector<Ref> kept;
  workspace.load(operations.graph(member), kept, 3);
  const LoadedRule rule = load_rule(graph_of(description, name_of_rule(operations, member)), workspace);
  workspace.unify(rule.variables, kept[2]);
  operations.terms().evaluate(workspace, rule.slots);

  std::vector<std::uint32_t> text;
  std::map<Ref, std::uint32_t> open_values;
  for (const std::uint32_t slot : rule.stated) {
    text.push_back(slot);
    std::map<Ref, std::uint32_t> structures;
    for (std::vector<Ref> pending{rule.slots[slot]}; !pending.empty();) {
      const Ref value = workspace.find(pending.back());
      pending.pop_back();
      text.push_back(workspace.header(value));
      if (tag_of(value) == encoding::atom) continue;
      auto& numbers = tag_of(text.back()) == encoding::structure ? structures : open_values;
      const auto [number, is_new] = numbers.try_emplace(value, size_of(numbers));
      text.push_back(number->second);
      const Words arcs = is_new ? workspace.arcs(value) : Words();
      for (std::size_t arc = 0; arc < arcs.size(); arc += 2) {
        text.push_back(arcs[arc]);
        pending.push_back(arcs[arc + 1]);
      }
    }
  }
  return text;
}

}  // namespace

Set start_rule(const Description& description, std::uint32_t name, bool has_rivals, Operations& operations) {
  Workspace& workspace = operations.workspace();
  workspace.clear();
  LoadedRule rule = load_rule(graph_of(description, name), workspace);
  const Ref mark = make(encoding::atom, name);
  rule.slots.insert(rule.slots.begin() + 1, {mark, has_rivals ? rule.variables : mark});
  return operations.single(workspace.extract(rule.slots));
}

std::vector<Set> distinct_rules(const Description& description, Set rules, Operations& operations) {
  std::vector<Set> members = operations.members(rules);
  if (members.size() == 1) return members;
  std::sort(members.begin(), members.end(),
            [&](Set a, Set b) { return name_of_rule(operations, a) < name_of_rule(operations, b); });
  std::set<std::vector<std::uint32_t>> seen;
  std::vector<Set> distinct;
  for (const Set member : members) {
    if (seen.insert(spell_rule(description, member, operations)).second) distinct.push_back(member);
  }
  return distinct;
}

}  // namespace adjoin::detail::features
