#include "compiler/automaton/traversal.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "compiler/automaton/linear.hpp"
#include "compiler/automaton/simplify.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::automaton {
namespace {

using grammar::IndexedRule;
using grammar::IndexId;
using grammar::Symbol;
using Flow = Transition::Flow;
using Form = Transition::Form;

/// A top symbol together with the mode.
using Top = std::uint32_t;
Top top_of(SymbolId symbol, Mode mode) { return 2 * symbol + (mode == Mode::erase ? 1 : 0); }

/// One move at one height: a swap, or a push, whatever happens above, and a pop.
struct Edge {
  Top from = 0;
  Top to = 0;
  TransitionId open = 0;
  std::optional<TransitionId> close;
};

// Traverse sets (González Mota, 2.4 to 2.6; Alonso, theorems 9.1 and 9.4)
//
// <B,C> derives what is read while B becomes C. With m for a move from C to G, which is a token or
// a traversal <F',F> between a push and a pop, the rules are
//
//     <B,B>[] ->        <B,G> -> <B,C> m        or, for an L-LIA,        <C,E> -> m <G,E>
//
// The stack of <B,C> is that of C in an R-LIA and that of B in an L-LIA. In an SD-LIA the two have
// one height, and it holds their pairs. The end that a rule leaves alone is its anchor. Only anchors
// that some call needs are followed, along the edges, so a compiled automaton gives a linear grammar.
class GrammarBuilder {
 public:
  explicit GrammarBuilder(const Automaton& automaton)
      : automaton_(automaton),
        backward_(automaton.type == Type::l_lia),
        edges_(2 * automaton.symbols.size()) {
    result_.grammar = {.kind = grammar::Kind::lig, .name = automaton.name, .terminals = automaton.terminals};
    result_.grammar.nonterminals.push_back({names_.take("Start"), {}});
    result_.ends.push_back({automaton.initial, automaton.final});
    for (TransitionId id = 0; id < automaton.transitions.size(); ++id) {
      if (automaton.transitions[id].form == Form::swap) add_edge(id, std::nullopt);
    }
    for (const Call& call : find_calls(automaton)) add_edge(call.push, call.pop);
  }

  Traversals run() && {
    const Top final = top_of(automaton_.final, automaton_.type == Type::sd_lia ? Mode::erase : Mode::write);
    for (TransitionId id = 0; id < automaton_.transitions.size(); ++id) {
      const Transition& push = automaton_.transitions[id];
      if (push.from != automaton_.initial || push.before != Mode::write) continue;
      add_rule({.left = 0, .right = {callee(top_of(push.upper, push.after), final)}}, {0, id, std::nullopt});
    }
    while (!pending_.empty()) {
      support::check_limits();
      const Top anchor = pending_.back();
      pending_.pop_back();
      follow(anchor);
    }
    return std::move(result_);
  }

 private:
  void add_edge(TransitionId open, std::optional<TransitionId> close) {
    const Transition& first = automaton_.transitions[open];
    const Transition& last = automaton_.transitions[close.value_or(open)];
    const Edge edge{top_of(first.from, first.before), top_of(last.to, last.after), open, close};
    edges_[backward_ ? edge.to : edge.from].push_back(edge);
  }

  void add_rule(IndexedRule rule, Traversals::Moves moves) {
    result_.grammar.indexed_rules.push_back(std::move(rule));
    result_.moves.push_back(moves);
  }

  [[nodiscard]] std::string spell(Top top) const {
    const char* mode = automaton_.type != Type::sd_lia ? "" : top % 2 == 0 ? ":w" : ":e";
    return automaton_.symbols[top / 2] + mode;
  }

  Symbol traversal(Top first, Top last) {
    const auto [entry, is_new] = nonterminals_.try_emplace({first, last}, result_.ends.size());
    if (is_new) {
      result_.grammar.nonterminals.push_back(
          {names_.take(fmt::format("<{},{}>", spell(first), spell(last))), {}});
      result_.ends.push_back({first / 2, last / 2});
    }
    return {false, entry->second};
  }

  Symbol callee(Top first, Top last) {
    const Top anchor = backward_ ? last : first;
    if (anchors_.insert(anchor).second) pending_.push_back(anchor);
    return traversal(first, last);
  }

  /// The grammar's index for what a push and a pop do to the same place of their stacks.
  std::optional<IndexId> index(std::optional<IndexId> calling, std::optional<IndexId> returning) {
    if (!calling && !returning) return std::nullopt;
    const auto [entry, is_new] = indices_.try_emplace({calling, returning}, result_.grammar.indices.size());
    if (is_new) {
      std::string name = calling ? automaton_.indices[*calling] : "";
      if (returning) name += (calling ? "." : "") + automaton_.indices[*returning];
      result_.grammar.indices.push_back(index_names_.take(name));
    }
    return entry->second;
  }

  void follow(Top anchor) {
    add_rule({.left = traversal(anchor, anchor).id}, {});
    std::set<Top> seen = {anchor};
    std::vector<Top> queue = {anchor};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      support::check_limits();
      for (const Edge& edge : edges_[queue[next]]) {
        extend(anchor, edge);
        const Top reached = backward_ ? edge.from : edge.to;
        if (seen.insert(reached).second) queue.push_back(reached);
      }
    }
  }

  void extend(Top anchor, const Edge& edge) {
    const Transition& open = automaton_.transitions[edge.open];
    const Transition& close = automaton_.transitions[edge.close.value_or(edge.open)];
    const Symbol rest = backward_ ? traversal(edge.to, anchor) : traversal(anchor, edge.from);
    IndexedRule rule{.left = (backward_ ? traversal(edge.from, anchor) : traversal(anchor, edge.to)).id};
    if (edge.close)
      rule.right.push_back(callee(top_of(open.upper, open.after), top_of(close.upper, close.before)));
    if (open.token) rule.right.push_back({true, *open.token});
    const std::uint32_t rest_at = backward_ ? rule.right.size() : 0;
    const std::uint32_t move_at = backward_ ? 0 : 1;
    rule.right.insert(rule.right.begin() + rest_at, rest);

    if (automaton_.type != Type::pda && open.flow != Flow::empty) {
      rule.heir = open.flow == Flow::move || close.flow == Flow::move ? move_at : rest_at;
      rule.pop = index(edge.close ? open.removed : std::nullopt, close.added);
      rule.push = index(edge.close ? open.added : std::nullopt, close.removed);
    }
    add_rule(std::move(rule), {move_at, edge.open, edge.close});
  }

  const Automaton& automaton_;
  bool backward_;
  std::vector<std::vector<Edge>> edges_;  // by their end that is nearer to an anchor
  Traversals result_;
  grammar::UniqueNames names_;
  grammar::UniqueNames index_names_;
  std::map<std::pair<Top, Top>, grammar::NonterminalId> nonterminals_;
  std::map<std::pair<std::optional<IndexId>, std::optional<IndexId>>, IndexId> indices_;
  std::set<Top> anchors_;
  std::vector<Top> pending_;
};

}  // namespace

Traversals find_traversals(const Automaton& simple) { return GrammarBuilder(simple).run(); }

grammar::Grammar to_grammar(const Automaton& automaton, grammar::Kind kind) {
  return useful_part(find_traversals(simplify(automaton).automaton).grammar, kind);
}

}  // namespace adjoin::automaton
