#include "compiler/strategy/cfg_facts.hpp"

#include <map>
#include <memory>
#include <set>
#include <utility>

#include "compiler/grammar/plain_rules.hpp"
#include "compiler/support/implications.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::strategy {
namespace {

using schema::Production;
using schema::Rows;
using schema::Value;
using Graph = std::vector<std::vector<Value>>;

/// Productions over the sort `symbol`: the terminals, then the nonterminals.
struct Rules {
  Value terminals = 0;
  Value start = 0;
  std::vector<std::string> names;
  std::vector<Production> productions;

  [[nodiscard]] Value size() const { return static_cast<Value>(names.size()); }
};

Rules read_rules(const grammar::Grammar& grammar) {
  const grammar::PlainRules plain = grammar::plain_rules(grammar);
  Rules rules;
  rules.terminals = static_cast<Value>(grammar.terminals.size());
  rules.start = rules.terminals + grammar.start;
  for (const grammar::Terminal& terminal : grammar.terminals)
    rules.names.push_back('"' + terminal.text + '"');
  rules.names.insert(rules.names.end(), plain.nonterminals.begin(), plain.nonterminals.end());
  for (const grammar::Production& production : plain.productions) {
    Production& added = rules.productions.emplace_back();
    added.left = rules.terminals + production.left;
    for (const grammar::Symbol symbol : production.right) {
      added.right.push_back(symbol.terminal ? symbol.id : rules.terminals + symbol.id);
    }
  }
  return rules;
}

/// Calls `visit(from, to)` for the reflexive and transitive closure of `graph`, from each nonterminal.
template <class Visit>
void close(const Rules& rules, const Graph& graph, Visit visit) {
  std::vector<Value> seen_from(rules.size(), rules.size());
  for (Value from = rules.terminals; from < rules.size(); ++from) {
    std::vector<Value> found = {from};
    seen_from[from] = from;
    for (std::size_t next = 0; next < found.size(); ++next) {
      support::check_limits();
      visit(from, found[next]);
      for (const Value to : graph[found[next]]) {
        if (std::exchange(seen_from[to], from) != from) found.push_back(to);
      }
    }
  }
}

std::vector<bool> find_nullable(const Rules& rules) {
  support::Implications nullable(rules.size());
  for (const Production& production : rules.productions) nullable.imply(production.left, production.right);
  return nullable.solve();
}

/// From each left side to the symbols of its right sides that have only `skipped` ones before them.
Graph corner_graph(const Rules& rules, const std::vector<bool>& skipped) {
  Graph graph(rules.size());
  for (const Production& production : rules.productions) {
    for (const Value symbol : production.right) {
      graph[production.left].push_back(symbol);
      if (!skipped[symbol]) break;
    }
  }
  return graph;
}

void fill_first(const Rules& rules, Rows& rows) {
  close(rules, corner_graph(rules, find_nullable(rules)), [&](Value from, Value to) {
    if (to < rules.terminals) rows.add({from, to});
  });
}

void fill_nullable(const Rules& rules, Rows& rows) {
  const std::vector<bool> nullable = find_nullable(rules);
  for (Value symbol = 0; symbol < rules.size(); ++symbol) {
    if (nullable[symbol]) rows.add({symbol});
  }
}

/// Cuts right sides to two nonterminals. Equal prefixes share their new symbol.
class Binariser {
 public:
  explicit Binariser(Rules& rules) : rules_(rules) {}

  void run() {
    for (Production& production : std::exchange(rules_.productions, {})) {
      if (production.right.size() >= 2) {
        Value prefix = nonterminal(production.right.front());
        for (std::size_t at = 1; at + 1 < production.right.size(); ++at) {
          prefix = symbol_for({prefix, nonterminal(production.right[at])});
        }
        production.right = {prefix, nonterminal(production.right.back())};
      }
      rules_.productions.push_back(std::move(production));
    }
  }

 private:
  Value nonterminal(Value symbol) { return symbol < rules_.terminals ? symbol_for({symbol}) : symbol; }

  Value symbol_for(const std::vector<Value>& right) {
    const auto [place, is_new] = made_.emplace(right, rules_.size());
    if (is_new) {
      rules_.names.push_back("<" + std::to_string(made_.size()) + ">");
      rules_.productions.push_back({place->second, right, std::nullopt});
    }
    return place->second;
  }

  Rules& rules_;
  std::map<std::vector<Value>, Value> made_;
};

/// Gives each symbol the other rules of those that it reaches by unit rules.
void remove_unit_rules(Rules& rules) {
  Graph units(rules.size());
  std::vector<std::vector<std::vector<Value>>> others(rules.size());
  for (Production& production : rules.productions) {
    if (production.right.size() == 1 && production.right.front() >= rules.terminals) {
      units[production.left].push_back(production.right.front());
    } else {
      others[production.left].push_back(std::move(production.right));
    }
  }
  rules.productions.clear();
  std::set<std::vector<Value>> given;
  close(rules, units, [&](Value from, Value to) {
    if (from == to) given.clear();
    for (const std::vector<Value>& right : others[to]) {
      if (given.insert(right).second) rules.productions.push_back({from, right, std::nullopt});
    }
  });
}

class CfgFacts {
 public:
  CfgFacts(const grammar::Grammar& grammar, Rules rules)
      : rules_(std::make_shared<const Rules>(std::move(rules))) {
    result_.facts.sorts["symbol"] = {rules_->size(),
                                     [own = rules_](Value value) { return own->names[value]; }};
    result_.facts.productions = rules_->productions;
    for (grammar::NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) {
      result_.witnesses.push_back({rules_->terminals + id, std::nullopt, id});
    }
    add_labels(static_cast<Value>(grammar.nonterminals.size()));
    add_common();
  }

  /// A fact with a row for each production of this length: its left side, then its right side.
  void add_productions(const std::string& name, std::size_t length) {
    add(name, length + 1, [length](const Rules& rules, Rows& rows) {
      for (const auto& [left, right, owner] : rules.productions) {
        if (right.size() != length) continue;
        if (length == 0) rows.add({left});
        if (length == 1) rows.add({left, right[0]});
        if (length == 2) rows.add({left, right[0], right[1]});
      }
    });
  }

  Preparation finish() { return std::move(result_); }

 private:
  template <class Fill>
  void add(const std::string& name, std::size_t arity, Fill fill) {
    result_.facts.relations[name] = {std::vector<std::string>(arity, "symbol"),
                                     [own = rules_, fill](Rows& rows) { fill(*own, rows); }};
  }

  /// The grammar's own nonterminals, as against those made for groups and normal forms.
  void add_labels(Value count) {
    result_.facts.sorts["label"] = {count,
                                    [own = rules_](Value id) { return own->names[own->terminals + id]; }};
    result_.facts.relations["named"] = {{"symbol", "label"}, [first = rules_->terminals, count](Rows& rows) {
                                          for (Value id = 0; id < count; ++id) rows.add({first + id, id});
                                        }};
  }

  void add_common() {
    add("start", 1, [](const Rules& rules, Rows& rows) { rows.add({rules.start}); });
    add("terminal", 1, [](const Rules& rules, Rows& rows) {
      for (Value symbol = 0; symbol < rules.terminals; ++symbol) rows.add({symbol});
    });
    add("nonterminal", 1, [](const Rules& rules, Rows& rows) {
      for (Value symbol = rules.terminals; symbol < rules.size(); ++symbol) rows.add({symbol});
    });
    add("nullable", 1, fill_nullable);
    add("first", 2, fill_first);
    add("left_corner", 2, [](const Rules& rules, Rows& rows) {
      for (const Production& production : rules.productions) {
        if (!production.right.empty()) rows.add({production.left, production.right.front()});
      }
    });
    add("reaches", 2, [](const Rules& rules, Rows& rows) {
      close(rules, corner_graph(rules, std::vector<bool>(rules.size())), [&](Value from, Value to) {
        rows.add({from, to});
      });
    });
  }

  std::shared_ptr<const Rules> rules_;
  Preparation result_;
};

}  // namespace

Preparation prepare_cfg(const grammar::Grammar& grammar) {
  return CfgFacts(grammar, read_rules(grammar)).finish();
}

Preparation prepare_cfg_cnf(const grammar::Grammar& grammar) {
  Rules rules = read_rules(grammar);
  Binariser(rules).run();
  remove_unit_rules(rules);
  CfgFacts facts(grammar, std::move(rules));
  facts.add_productions("empty", 0);
  facts.add_productions("lexical", 1);
  facts.add_productions("binary", 2);
  return facts.finish();
}

}  // namespace adjoin::strategy
