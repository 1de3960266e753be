#include "compiler/grammar/features.hpp"

#include <algorithm>
#include <utility>

#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::grammar {

Grammar without_features(Grammar grammar) {
  grammar.feature_graphs.resize(1);
  grammar.feature_names.clear();
  grammar.atoms.clear();
  grammar.start_features = no_features;
  for (Rule& rule : grammar.rules) rule.features = no_features;
  for (ElementaryTree& tree : grammar.trees) tree.features = no_features;
  for (LexicalEntry& entry : grammar.lexicon.entries) {
    entry.features = no_features;
    entry.nodes.clear();
  }
  for (WordForm& form : grammar.lexicon.forms) form.features = no_features;
  support::sort_unique(grammar.lexicon.forms);
  return grammar;
}

ValueId FeatureBuilder::variable() {
  const auto id = static_cast<ValueId>(cells_.size());
  cells_.push_back({id});
  return id;
}

ValueId FeatureBuilder::one_of(std::vector<AtomId> atoms) {
  support::sort_unique(atoms);
  const ValueId id = variable();
  cells_[id].atoms = std::move(atoms);
  return id;
}

ValueId FeatureBuilder::root(Slot slot) {
  const auto [entry, added] = roots_.try_emplace(slot);
  if (added) {
    entry->second = variable();
    cells_.back().is_root = true;
  }
  return entry->second;
}

std::optional<ValueId> FeatureBuilder::at(ValueId value, FeatureId feature) {
  Cell& cell = cells_[find(value)];
  if (!cell.atoms.empty()) return std::nullopt;
  const auto [arc, added] = cell.arcs.try_emplace(feature, static_cast<ValueId>(cells_.size()));
  return added ? variable() : arc->second;
}

bool FeatureBuilder::set(ValueId structure, FeatureId feature, ValueId value) {
  const auto slot = at(structure, feature);
  return slot && unify(*slot, value);
}

ValueId FeatureBuilder::find(ValueId value) {
  while (cells_[value].parent != value) value = cells_[value].parent = cells_[cells_[value].parent].parent;
  return value;
}

bool FeatureBuilder::unify(ValueId first, ValueId second) {
  std::vector<std::pair<ValueId, ValueId>> pending = {{first, second}};
  while (!pending.empty()) {
    Cell& kept = cells_[find(pending.back().first)];
    Cell& gone = cells_[find(pending.back().second)];
    pending.pop_back();
    if (&kept == &gone) continue;
    if (!kept.atoms.empty() || !gone.atoms.empty()) {
      if (kept.is_root || gone.is_root || !kept.arcs.empty() || !gone.arcs.empty()) return false;
      std::vector<AtomId> common = kept.atoms.empty() ? gone.atoms : kept.atoms;
      if (!gone.atoms.empty()) {
        std::erase_if(common, [&](AtomId atom) {
          return !std::binary_search(gone.atoms.begin(), gone.atoms.end(), atom);
        });
      }
      if (common.empty()) return false;
      kept.atoms = std::move(common);
    }
    gone.parent = kept.parent;
    kept.is_root = kept.is_root || gone.is_root;
    kept.arcs.merge(gone.arcs);
    for (const auto& [feature, value] : gone.arcs) pending.emplace_back(kept.arcs[feature], value);
  }
  return true;
}

std::vector<std::uint32_t> FeatureBuilder::count_references() {
  std::vector<std::uint32_t> references(cells_.size());
  std::vector<ValueId> pending;
  for (const auto& [slot, value] : roots_) pending.push_back(value);
  while (!pending.empty()) {
    const ValueId id = find(pending.back());
    pending.pop_back();
    if (references[id]++ > 0) continue;
    for (const auto& [feature, value] : cells_[id].arcs) pending.push_back(value);
  }
  return references;
}

FeatureGraph FeatureBuilder::finish() {
  support::check_limits();
  const std::vector<std::uint32_t> references = count_references();
  // Values are numbered breadth first. Sharing a single atom means nothing, so all its uses share it.
  std::vector<ValueId> order;
  std::vector<std::optional<ValueId>> numbers(cells_.size());
  std::map<AtomId, std::optional<ValueId>> atom_numbers;
  const auto number = [&](ValueId value) {
    const ValueId id = find(value);
    auto& known = cells_[id].atoms.size() == 1 ? atom_numbers[cells_[id].atoms[0]] : numbers[id];
    if (!known) {
      known = static_cast<ValueId>(order.size());
      order.push_back(id);
    }
    return *known;
  };

  FeatureGraph graph;
  for (const auto& [slot, value] : roots_) {
    const ValueId id = find(value);
    if (references[id] > 1 || !cells_[id].arcs.empty()) graph.roots.push_back({slot, number(id)});
  }
  while (graph.values.size() < order.size()) {
    const Cell& cell = cells_[order[graph.values.size()]];
    FeatureGraph::Value value{cell.atoms, {}};
    for (const auto& [feature, target] : cell.arcs) value.arcs.push_back({feature, number(target)});
    graph.values.push_back(std::move(value));
  }
  return graph;
}

}  // namespace adjoin::grammar
