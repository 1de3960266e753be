#include "compiler/strategy/network_facts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/network/lookahead.hpp"

namespace adjoin::strategy {
namespace {

using network::Network;
using schema::Rows;
using schema::Value;
using SymbolKind = Network::Symbol::Kind;
using Owners = std::vector<schema::OwnerId>;

struct Source {
  std::shared_ptr<const Network> network;
  std::vector<std::string> terminals;
  network::Outlooks outlooks;
  std::vector<Owners> transition_owners;
  std::vector<Owners> wrap_owners;

  [[nodiscard]] const Network::Symbol& symbol(Value id) const { return network->symbols[id]; }
  [[nodiscard]] bool is_entry(Value state) const { return symbol(symbol(state).owner).entry == state; }

  [[nodiscard]] std::string spell(Value id) const {
    const Network::Symbol& own = symbol(id);
    if (own.kind == SymbolKind::state)
      return fmt::format("{}.{}", spell(own.owner), id - *symbol(own.owner).entry);
    if (own.kind != SymbolKind::words) return own.name;
    return fmt::format("\"{}\"{}", terminals[own.words.front()], own.words.size() > 1 ? "…" : "");
  }
};

void add_owned(Rows& rows, std::initializer_list<Value> row, const Owners& owners) {
  if (owners.empty()) rows.add(row);
  for (const schema::OwnerId owner : owners) rows.add(row, owner);
}

/// Those of entry states are keyed by their nonterminal, since such a state is never an item.
void fill_transitions(const Source& source, Rows& rows, bool from_entries) {
  for (std::size_t i = 0; i < source.network->transitions.size(); ++i) {
    const Network::Transition& move = source.network->transitions[i];
    if (source.is_entry(move.from) != from_entries) continue;
    add_owned(rows,
              {from_entries ? source.symbol(move.from).owner : move.from, move.symbol, move.to,
               source.outlooks.of_symbol[move.to], source.outlooks.of_transition[i]},
              source.transition_owners[i]);
  }
}

using Fill = void (*)(const Source&, Rows&);

struct Definition {
  std::string name;
  std::vector<std::string> sorts;
  Fill fill;
};

std::vector<Definition> automaton_definitions() {
  return {
      {"start", {"symbol"}, [](const Source& source, Rows& rows) { rows.add({source.network->start}); }},
      {"member",
       {"terminal", "symbol"},
       [](const Source& source, Rows& rows) {
         for (Value id = 0; id < source.network->symbols.size(); ++id) {
           for (const Value word : source.symbol(id).words) rows.add({word, id});
         }
       }},
      {"expands",
       {"symbol"},
       [](const Source& source, Rows& rows) {
         for (Value id = 0; id < source.network->symbols.size(); ++id) {
           if (source.symbol(id).kind == SymbolKind::foot ||
               source.symbol(id).kind == SymbolKind::nonterminal)
             rows.add({id});
         }
       }},
      {"nonterminal",
       {"symbol", "state"},
       [](const Source& source, Rows& rows) {
         for (Value id = 0; id < source.network->symbols.size(); ++id) {
           if (source.symbol(id).kind == SymbolKind::nonterminal) rows.add({id, id});
         }
       }},
      {"opens",
       {"symbol", "symbol", "state", "outlook", "outlook"},
       [](const Source& source, Rows& rows) { fill_transitions(source, rows, true); }},
      {"moves",
       {"state", "symbol", "state", "outlook", "outlook"},
       [](const Source& source, Rows& rows) { fill_transitions(source, rows, false); }},
      {"continues",
       {"state", "outlook"},
       [](const Source& source, Rows& rows) {
         for (const auto& move : source.network->transitions)
           rows.add({move.from, source.outlooks.after[move.from]});
       }},
      {"exit",
       {"state", "symbol", "outlook"},
       [](const Source& source, Rows& rows) {
         for (const auto& exit : source.network->exits) {
           rows.add({exit.state, exit.nonterminal, source.outlooks.after[exit.nonterminal]});
         }
       }},
      {"empty",
       {"symbol", "outlook"},
       [](const Source& source, Rows& rows) {
         for (const auto& exit : source.network->exits) {
           if (source.is_entry(exit.state))
             rows.add({exit.nonterminal, source.outlooks.after[exit.nonterminal]});
         }
       }},
  };
}

std::vector<Definition> wrap_definitions() {
  return {
      {"enters",
       {"symbol", "symbol", "outlook"},
       [](const Source& source, Rows& rows) {
         for (std::size_t i = 0; i < source.network->wraps.size(); ++i) {
           const Network::Wrap& wrap = source.network->wraps[i];
           add_owned(rows, {wrap.result, wrap.outer, source.outlooks.of_symbol[wrap.outer]},
                     source.wrap_owners[i]);
           add_owned(rows, {wrap.foot, wrap.host, source.outlooks.of_symbol[wrap.host]},
                     source.wrap_owners[i]);
         }
       }},
      {"hosts",
       {"symbol", "symbol"},
       [](const Source& source, Rows& rows) {
         for (std::size_t i = 0; i < source.network->wraps.size(); ++i) {
           add_owned(rows, {source.network->wraps[i].host, source.network->wraps[i].foot},
                     source.wrap_owners[i]);
         }
       }},
      {"wrap",
       {"symbol", "symbol", "symbol"},
       [](const Source& source, Rows& rows) {
         for (const auto& wrap : source.network->wraps) rows.add({wrap.host, wrap.outer, wrap.result});
       }},
      {"wraps",
       {"symbol"},
       [](const Source& source, Rows& rows) {
         for (const auto& wrap : source.network->wraps) rows.add({wrap.outer});
       }},
      {"foot",
       {"symbol", "symbol"},
       [](const Source& source, Rows& rows) {
         for (const auto& wrap : source.network->wraps) rows.add({wrap.outer, wrap.foot});
       }},
  };
}

}  // namespace

schema::Facts network_facts(const std::shared_ptr<const Network>& network,
                            const std::vector<grammar::Terminal>& terminals) {
  auto source =
      std::make_shared<Source>(Source{network, {}, network::find_outlooks(*network, terminals.size())});
  for (const grammar::Terminal& terminal : terminals) source->terminals.push_back(terminal.text);
  source->transition_owners.resize(network->transitions.size());
  source->wrap_owners.resize(network->wraps.size());

  schema::Facts facts;
  for (const Network::Shape& shape : network->shapes) {
    for (const std::uint32_t i : shape.transitions)
      source->transition_owners[i].push_back(facts.owners.size());
    for (const std::uint32_t i : shape.wraps) source->wrap_owners[i].push_back(facts.owners.size());
    facts.owners.push_back({shape.anchors, shape.fixed});
  }
  const auto symbols =
      std::count_if(network->symbols.begin(), network->symbols.end(),
                    [](const Network::Symbol& symbol) { return symbol.kind != SymbolKind::state; });
  const auto spell = [source](Value id) { return source->spell(id); };
  facts.sorts["terminal"] = {static_cast<Value>(terminals.size()),
                             [source](Value id) { return source->terminals[id]; }};
  facts.sorts["symbol"] = {static_cast<Value>(symbols), spell};
  facts.sorts["state"] = {static_cast<Value>(network->symbols.size()), spell};
  facts.sorts["outlook"] = {source->outlooks.count, {}};
  facts.token_sort = "terminal";
  facts.cover_sort = "state";
  facts.lookahead = std::move(source->outlooks.table);
  for (const auto& definitions : {automaton_definitions(), wrap_definitions()}) {
    for (const Definition& fact : definitions) {
      facts.relations[fact.name] = {fact.sorts,
                                    [source, fill = fact.fill](Rows& rows) { fill(*source, rows); }};
    }
  }
  return facts;
}

}  // namespace adjoin::strategy
