// From a pruned table back to rules
//
// What a symbol may derive depends on the state in which it starts, which says what shifts are left, and on
// the terminal after it, which says what reductions are. So a new symbol is an old one in such a context.
// With `%left '+'` below `%left '*'`:
//
//   E[s0, before $end]  ->  E[s0, before +]  +  E[after "E +", before $end]
//   E[s0, before *]     has no rule with `+`, since that reduction was removed
//
// Terminals before which the same reductions were removed are one class. Where a nonterminal follows another
// that minds its class, the context of the second also fixes the class that it starts with. In the end,
// contexts with the same derivations are merged as the states of an automaton are.
#include "compiler/lr/table_grammar.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/grammar/reduce.hpp"
#include "compiler/lr/pruning.hpp"
#include "compiler/lr/yacc_automaton.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/minimize.hpp"

namespace adjoin::lr {
namespace {

using grammar::Grammar;
using grammar::NonterminalId;
using grammar::Symbol;

/// A rule of the grammar, between contexts.
struct Instance {
  std::uint32_t rule = 0;
  std::vector<Symbol> right;
};

class ContextGrammar {
 public:
  ContextGrammar(const Grammar& grammar, const Pruning& pruning)
      : grammar_(grammar), pruning_(pruning), rules_of_(grammar::rules_by_left(grammar)) {
    intern({0, grammar.start, none, pruning.class_of(grammar.terminals.size())});
    for (std::uint32_t id = 0; id < contexts_.size(); ++id) {
      instances_.emplace_back();
      for (const std::uint32_t rule : rules_of_[contexts_[id].symbol]) add_instances(id, rule);
    }
  }

  [[nodiscard]] Grammar write() const {
    const std::vector<std::uint32_t> classes = merge();
    Grammar result = grammar_;
    result.rules.clear();
    result.nonterminals.clear();
    result.start = 0;
    result.other_starts.clear();
    for (std::uint32_t id = 0; id < contexts_.size(); ++id) {
      if (classes[id] < result.nonterminals.size()) continue;
      result.nonterminals.push_back(grammar_.nonterminals[contexts_[id].symbol]);
      for (Instance instance : instances_[id]) {
        for (Symbol& child : instance.right) child.id = child.terminal ? child.id : classes[child.id];
        grammar::Rule& rule = result.rules.emplace_back(grammar_.rules[instance.rule]);
        rule.left = classes[id];
        rule.right = grammar::sequence_of(instance.right);
      }
    }
    return result;
  }

 private:
  struct Context {
    std::uint32_t state = 0;
    NonterminalId symbol = 0;
    // The classes of the terminals at its start and after its end; `none` where that does not matter.
    std::uint32_t first = none;
    std::uint32_t next = none;
    friend auto operator<=>(const Context&, const Context&) = default;
  };

  /// A rule from the right: the children so far, and the class of the terminal at their start.
  struct Suffix {
    std::vector<Symbol> reversed;
    std::uint32_t first = none;
  };

  std::uint32_t intern(Context context) {
    const bool shows_through = context.first != none && pruning_.is_nullable(context.symbol);
    if (!shows_through && !pruning_.minds_next(context.state, context.symbol)) context.next = none;
    const auto [entry, added] = ids_.try_emplace(context, contexts_.size());
    if (added) contexts_.push_back(context);
    return entry->second;
  }

  /// For each place in the rule, whether something before it minds the class of the terminal there.
  [[nodiscard]] std::vector<bool> find_minded(const Context& context, const std::vector<Symbol>& right,
                                              const std::vector<std::uint32_t>& states) const {
    std::vector<bool> minded{context.first != none};
    for (std::size_t i = 0; i < right.size(); ++i) {
      minded.push_back(!right[i].terminal && (pruning_.minds_next(states[i], right[i].id) ||
                                              (minded[i] && pruning_.is_nullable(right[i].id))));
    }
    return minded;
  }

  void extend(const Suffix& suffix, Symbol child, std::uint32_t state, bool is_minded,
              std::vector<Suffix>& longer) {
    const auto add = [&](Symbol symbol, std::uint32_t first) {
      support::check_limits();
      if (++work_ > 8 * table_grammar_limit) fail();
      longer.push_back({suffix.reversed, first});
      longer.back().reversed.push_back(symbol);
    };
    if (child.terminal) return add(child, pruning_.class_of(child.id));
    std::set<std::uint32_t> firsts = is_minded ? pruning_.first_classes(child.id) : std::set{none};
    if (is_minded && pruning_.is_nullable(child.id)) firsts.insert(suffix.first);
    for (const std::uint32_t first : firsts)
      add({false, intern({state, child.id, first, suffix.first})}, first);
  }

  void add_instances(std::uint32_t id, std::uint32_t rule) {
    const Context context = contexts_[id];
    const std::vector<Symbol> right = grammar::plain_symbols(grammar_.rules[rule].right).value();
    const std::vector<std::uint32_t> states = pruning_.walk(context.state, rule);
    if (states.empty() || !pruning_.may_reduce(states.back(), rule, context.next)) return;
    const std::vector<bool> minded = find_minded(context, right, states);
    std::vector<Suffix> suffixes{{{}, context.next}};
    for (std::size_t i = right.size(); i-- > 0;) {
      std::vector<Suffix> longer;
      for (const Suffix& suffix : suffixes) extend(suffix, right[i], states[i], minded[i], longer);
      suffixes = std::move(longer);
    }
    for (const Suffix& whole : suffixes) {
      if (context.first != none && whole.first != context.first) continue;
      instances_[id].push_back({rule, {whole.reversed.rbegin(), whole.reversed.rend()}});
      if (++instance_count_ > table_grammar_limit) fail();
    }
  }

  [[noreturn]] static void fail() {
    support::fail(
        fmt::format("this needs the grammar's precedence and restrictions as plain rules, which would be "
                    "more than {}",
                    table_grammar_limit),
        "`adjoin transform --to adj` keeps them as they are");
  }

  [[nodiscard]] std::vector<std::uint32_t> merge() const {
    support::Interner<std::uint32_t> palette;
    std::vector<std::uint32_t> colours;
    std::vector<support::LabelledArc> arcs;
    for (std::uint32_t id = 0; id < contexts_.size(); ++id) {
      std::vector<std::uint32_t> colour{contexts_[id].symbol};
      std::uint64_t place = 0;
      for (const Instance& instance : instances_[id]) {
        colour.push_back(instance.rule);
        for (const Symbol child : instance.right) {
          if (!child.terminal) arcs.push_back({id, place++, child.id});
        }
      }
      colours.push_back(palette.intern(colour));
    }
    return support::equivalent_states(colours, arcs);
  }

  const Grammar& grammar_;
  const Pruning& pruning_;
  std::vector<std::vector<std::uint32_t>> rules_of_;
  std::vector<Context> contexts_;
  std::map<Context, std::uint32_t> ids_;
  std::vector<std::vector<Instance>> instances_;  // by context
  std::size_t instance_count_ = 0;
  std::size_t work_ = 0;
};

/// The first symbol with a name keeps it, and is the origin of the others.
void name_apart(Grammar& grammar) {
  grammar::UniqueNames names;
  std::map<std::string, NonterminalId> firsts;
  for (NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) {
    if (firsts.try_emplace(grammar.nonterminals[id].name, id).second)
      names.take(grammar.nonterminals[id].name);
  }
  for (NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) {
    grammar::Nonterminal& symbol = grammar.nonterminals[id];
    if (firsts.at(symbol.name) == id) continue;
    symbol.origin = firsts.at(symbol.name);
    symbol.name = names.take(symbol.name);
  }
}

Grammar as_rules_alone(Grammar grammar) {
  grammar.lalr.reset();
  grammar.levels.clear();
  for (grammar::Rule& rule : grammar.rules) {
    rule.level = rule.left_level = std::nullopt;
    rule.not_before.clear();
    rule.dprec = 0;
  }
  return grammar;
}

}  // namespace

bool may_prune(const Grammar& grammar) {
  return grammar.lalr || std::any_of(grammar.rules.begin(), grammar.rules.end(),
                                     [](const grammar::Rule& rule) { return !rule.not_before.empty(); });
}

Grammar without_table(const Grammar& grammar) {
  if (!may_prune(grammar) || grammar.ordered) return grammar;
  const Grammar plain = write_out_groups(lower_levels(grammar));
  const Pruning pruning(plain);
  if (!pruning.removes_anything()) return as_rules_alone(grammar.lalr ? grammar : plain);
  Grammar result = grammar::reduce(as_rules_alone(ContextGrammar(plain, pruning).write()));
  name_apart(result);
  return result;
}

}  // namespace adjoin::lr
