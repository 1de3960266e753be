#include "prefixes.hpp"

#include <algorithm>
#include <utility>

namespace adjoin::detail {

void Prefixes::start_probe(const Input& input, std::uint32_t position) {
  findings_.clear();
  probe_.length = position;
  probe_.edges.clear();
  for (const InputEdge& edge : input.edges) {
    if (edge.from >= position) break;
    if (edge.to <= position) probe_.edges.push_back(edge);
  }
}

/// One more position, reached by any of the terminals.
void Prefixes::add_step(std::span<const TokenId> terminals) {
  for (const TokenId id : terminals) probe_.edges.push_back({id, probe_.length, probe_.length + 1});
  ++probe_.length;
}

void Prefixes::add_loop() {
  for (const TokenId id : classes_) probe_.edges.push_back({id, probe_.length, probe_.length});
}

bool Prefixes::run(const Budget& budget) {
  budget_ = budget;
  budget_.poll();
  return engines_.recognize(probe_, budget_);
}

/// An edge that jumps over `position` is cut short there, so that what holds of one position of a
/// lattice holds of those before it.
bool Prefixes::is_viable(const Input& input, std::uint32_t position, const Budget& budget) {
  start_probe({}, position);
  for (const InputEdge& edge : input.edges) {
    if (edge.from >= position) break;
    probe_.edges.push_back({edge.terminal, edge.from, std::min(edge.to, position)});
  }
  add_loop();
  return run(budget);
}

std::uint32_t Prefixes::longest_viable(const Input& input, const Budget& budget) {
  budget_ = budget;
  budget_.poll();
  if (const auto frontier = engines_.advance_to(input, input.length, {}, budget_)) return frontier->position;
  input.spell_out(budget_);
  // An unknown word, or the end of the input, is the likeliest place, and a bound.
  std::uint32_t high = 0;
  for (const InputEdge& edge : input.edges) {
    if (edge.from <= high) high = std::max(high, edge.to);
  }
  if (high == 0 || is_viable(input, high, budget)) return high;
  std::uint32_t low = 0;
  while (high - low > 1) {
    const std::uint32_t middle = low + (high - low) / 2;
    (is_viable(input, middle, budget) ? low : high) = middle;
  }
  return low;
}

/// The terminals that the last probe's derivations have at `position`. Only the nodes whose own
/// words include that one are walked.
std::vector<TokenId> Prefixes::words_in_forest(std::uint32_t position) {
  engines_.last().record(probe_, findings_, budget_);
  Forest& forest = findings_.forest();
  const auto covers = [&](std::uint32_t from, std::uint32_t to) { return from <= position && position < to; };
  std::vector<TokenId> used;
  std::vector<bool> seen(forest.size());
  std::vector<NodeId> agenda{forest.root()};
  std::vector<Edge> edges;
  while (!agenda.empty()) {
    const NodeId id = agenda.back();
    agenda.pop_back();
    const Node node = forest.node(id);
    if (!covers(node.from, node.to) || covers(node.gap_from, node.gap_to)) continue;
    edges.clear();
    forest.add_edges(id, edges);
    for (const Edge& edge : edges) {
      if (edge.kind == Edge::Kind::word && probe_.edges[edge.token].from == position) {
        used.push_back(probe_.edges[edge.token].terminal);
      }
      for (const NodeId child : {edge.left, edge.right}) {
        if (child == no_node || seen[child]) continue;
        seen[child] = true;
        agenda.push_back(child);
      }
    }
  }
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  findings_.clear();
  return used;
}

/// Without a forest, only verdicts tell: a range of terminals is halved while one of them fits.
std::vector<TokenId> Prefixes::words_by_halving(const Input& input, std::uint32_t position,
                                                const Budget& budget) {
  std::vector<TokenId> used;
  for (std::vector ranges{classes_}; !ranges.empty();) {
    const std::span<const TokenId> range = ranges.back();
    ranges.pop_back();
    start_probe(input, position);
    add_step(range);
    add_loop();
    if (!run(budget)) continue;
    if (range.size() == 1) {
      used.push_back(range.front());
    } else {
      ranges.insert(ranges.end(), {range.first(range.size() / 2), range.subspan(range.size() / 2)});
    }
  }
  return used;
}

std::vector<TokenId> Prefixes::words_by_probe(const Input& input, std::uint32_t position,
                                              const Budget& budget) {
  start_probe(input, position);
  add_step(classes_);
  add_loop();
  if (classes_.empty() || !run(budget)) return {};
  return language_.description->kind == Description::automaton ? words_by_halving(input, position, budget)
                                                               : words_in_forest(position);
}

Outlook Prefixes::outlook(const Input& input, std::uint32_t position, const Budget& budget) {
  findings_.clear();
  budget_ = budget;
  budget_.poll();
  if (auto frontier = engines_.advance_to(input, position, classes_, budget_))
    return {frontier->complete, std::move(frontier->next)};
  input.spell_out(budget_);
  start_probe(input, position);
  const bool complete = run(budget);
  Outlook outlook{complete, words_by_probe(input, position, budget)};
  std::sort(outlook.classes.begin(), outlook.classes.end());
  return outlook;
}

}  // namespace adjoin::detail
