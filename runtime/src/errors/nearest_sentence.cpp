// The nearest sentence
// --------------------
// The lattice of edits has a position (i, c) for "i tokens are behind, at a cost of c". Its edges are
//
//     (i, c) to (i + 1, c)       token i
//     (i, c) to (i, c + 1)       any terminal, added
//     (i, c) to (i + 1, c + 1)   any terminal, in place of token i
//
// and each of those after skipping some tokens, at a cost of 1 each. So the cost of a path is part of its
// end, and the best path is any path to (n, c) for the least c that has one. That takes no arithmetic, and
// works under every strategy.
#include "nearest_sentence.hpp"

#include <algorithm>
#include <tuple>

#include "../forest/derivations.hpp"
#include "../input/ties.hpp"

namespace adjoin::detail {
namespace {

constexpr std::size_t most_lattice_edges = 4'000'000;

class EditLattice {
 public:
  EditLattice(const Input& input, std::span<const TokenId> terminals, u32 cost) : input_(input), cost_(cost) {
    lattice_.length = place(input.length, cost);
    for (u32 behind = 0; behind <= input.length; ++behind) {
      for (u32 spent = 0; spent <= cost; ++spent) add_edges_from(behind, spent, terminals);
    }
    std::sort(moves_.begin(), moves_.end(), [](const Move& a, const Move& b) { return a.key() < b.key(); });
    const auto is_same = [](const Move& a, const Move& b) { return a.ends() == b.ends(); };
    moves_.erase(std::unique(moves_.begin(), moves_.end(), is_same), moves_.end());
    for (const Move& move : moves_) lattice_.edges.push_back(move.edge);
  }

  [[nodiscard]] const Input& lattice() const { return lattice_; }

  /// `path` holds the indices of some edges that make a path, in any order.
  [[nodiscard]] std::vector<Edit> edits_of(std::vector<u32> path) const {
    std::sort(path.begin(), path.end());
    std::vector<Edit> edits;
    u32 behind = 0;
    for (const u32 index : path) {
      const Move& move = moves_[index];
      if (move.position > behind) append_edit(edits, {behind, move.position - behind});
      behind = move.position + (move.kind == Kind::add ? 0 : 1);
      if (move.kind != Kind::keep)
        append_edit(edits, {move.position, behind - move.position, {move.edge.terminal}});
    }
    if (behind < input_.length) append_edit(edits, {behind, input_.length - behind});
    return edits;
  }

 private:
  enum class Kind : std::uint8_t { keep, add, replace };
  struct Move {
    InputEdge edge;
    Kind kind;
    u32 position;  // after what it skips first

    [[nodiscard]] std::tuple<u32, u32, u32> ends() const { return {edge.from, edge.to, edge.terminal}; }
    [[nodiscard]] std::tuple<u32, u32, u32, Kind, u32> key() const {
      return {edge.from, edge.to, edge.terminal, kind, position};
    }
  };

  [[nodiscard]] u32 place(u32 behind, u32 spent) const { return behind * (cost_ + 1) + spent; }

  void add_edges_from(u32 behind, u32 spent, std::span<const TokenId> terminals) {
    const u32 from = place(behind, spent);
    for (u32 at = behind; at <= input_.length && spent <= cost_; ++at, ++spent) {
      const auto keep = [&](u32 terminal) { add({{terminal, from}, Kind::keep, at}, at + 1, spent); };
      if (at < input_.length && input_.ties != nullptr) {
        for_each_terminal(*input_.ties, input_.tokens[at], keep);
      } else if (at < input_.length && input_.tokens[at] != Input::unknown) {
        keep(input_.tokens[at]);
      }
      for (const TokenId terminal : terminals.first(spent < cost_ ? terminals.size() : 0)) {
        add({{terminal, from}, Kind::add, at}, at, spent + 1);
        if (at < input_.length) add({{terminal, from}, Kind::replace, at}, at + 1, spent + 1);
      }
    }
  }

  /// Where skipping the rest would use up the cost, the edge leads to the end as well.
  void add(Move move, u32 behind, u32 spent) {
    move.edge.to = place(behind, spent);
    moves_.push_back(move);
    move.edge.to = lattice_.length;
    if (input_.length - behind == cost_ - spent) moves_.push_back(move);
  }

  const Input& input_;
  u32 cost_;
  std::vector<Move> moves_;
  Input lattice_;
};

/// The edges of the input that its first derivation reads.
std::vector<u32> first_path(const LanguageData& language, Engines& engines, const Input& lattice,
                            Budget& budget) {
  Findings findings;
  engines.last().record(lattice, findings, budget);
  const auto derivations = language.description->cyclic != 0 ? derivations_by_rank(findings.forest(), false)
                                                             : derivations_in_order(findings.forest());
  std::vector<u32> path;
  for (const Edge& edge : *derivations->next()) {
    if (edge.kind == Edge::Kind::word) path.push_back(edge.token);
  }
  return path;
}

std::vector<Edit> fewest_edits(const LanguageData& language, const Input& input, u32 most_edits,
                               const Budget& limits) {
  const std::span<const TokenId> terminals = terminal_classes(language).all();
  Engines engines(language, language.program->parts);
  for (u32 cost = 1; cost <= most_edits; ++cost) {
    Budget budget = limits;
    if (cost == input.length && engines.recognize(Input(), budget)) return {{0, cost}};
    const std::size_t edges = (input.length + std::size_t{1}) * (terminals.size() + 1) * cost * (cost + 1);
    if (edges > most_lattice_edges) break;
    budget.charge(edges * 3 * sizeof(InputEdge));
    const EditLattice edits(input, terminals, cost);
    if (engines.recognize(edits.lattice(), budget))
      return edits.edits_of(first_path(language, engines, edits.lattice(), budget));
  }
  return {};
}

}  // namespace

Input edited_input(const Input& input, std::span<const Edit> edits) {
  Input edited;
  edited.ties = input.ties;
  auto next = input.tokens.begin();
  for (const Edit& edit : edits) {
    edited.tokens.insert(edited.tokens.end(), next, input.tokens.begin() + edit.position);
    edited.tokens.insert(edited.tokens.end(), edit.added.begin(), edit.added.end());
    next = input.tokens.begin() + edit.end();
  }
  edited.tokens.insert(edited.tokens.end(), next, input.tokens.end());
  edited.length = static_cast<u32>(edited.tokens.size());
  return edited;
}

/// A mistake takes edits until the place at which it showed can be passed.
std::vector<Mistake> mistakes_by_chart(const Language& language, const Input& input, u32 most_edits,
                                       Budget& budget) {
  const std::vector<Edit> edits = fewest_edits(data_of(language), input, most_edits, budget);
  Prefixes prefixes(language, data_of(language).program->parts);
  std::vector<Mistake> mistakes;
  for (std::size_t made = 0; made < edits.size() || mistakes.empty(); ++made) {
    const Input partly = edited_input(input, std::span(edits).first(made));
    const u32 viable = prefixes.longest_viable(partly, budget);
    const u32 shown_at = input.length - std::min(input.length, partly.length - viable);
    if (mistakes.empty() || shown_at > std::max(mistakes.back().shown_at, edits[made - 1].end()))
      mistakes.push_back({shown_at, prefixes.outlook(partly, viable, budget)});
    if (made < edits.size()) mistakes.back().edits.push_back(edits[made]);
  }
  return mistakes;
}

}  // namespace adjoin::detail
