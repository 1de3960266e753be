// Automata over a node's children
// -------------------------------
// This is Thompson's construction, with each state's moves in the order in which a backtracking parser would
// try them. A hidden symbol leaves its children to its parent, so its rules are copied to where it is used.
// Where it is used within itself, the copy that is being made serves again:
//
//     S -> "(" L ")" ;  hidden L ;  L -> L "," x=X | x=X ;        "(" → [entry of L] → x=X → [exit of L] →
//     ")"
//                                                                                  x=X ← "," ↲
//
// That is exact for recursion at either end, and admits too much for recursion in the middle. That does no
// harm but to the names, since the children are known to fit.
#include "compiler/describe/node_types.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::describe {
namespace {

using detail::NodeTypes;
using grammar::Expression;
using grammar::NonterminalId;
using Move = NodeTypes::Move;
using RuleLists = std::vector<std::vector<std::uint32_t>>;
using FieldIds = std::map<std::string, std::uint32_t>;

/// Past this many states in one type, all the uses of a hidden symbol share a copy.
constexpr std::size_t most_unshared_states = 10'000;
/// A state takes over the moves that it reaches without reading, until it has this many.
constexpr std::size_t most_inherited_moves = 12;

class ChildAutomaton {
 public:
  ChildAutomaton(const grammar::Grammar& grammar, const RuleLists& rules_of, const FieldIds& fields)
      : grammar_(grammar), rules_of_(rules_of), fields_(fields), states_(1) {}

  void add_rule(const grammar::Rule& rule, std::uint32_t number) {
    const std::uint32_t start = build(rule.right, add_state({{Move::end, 0, number}}), {});
    states_[0].push_back(skip_to(start));
    for (; expanded_ < copies_.size(); ++expanded_) expand(expanded_);
  }

  [[nodiscard]] bool has_fields() const { return has_fields_; }

  /// Appends the states that can be reached, the entry first.
  void write(detail::Table<Move>& table) const {
    std::map<std::uint32_t, std::uint32_t> places{{0, 0}};
    std::vector<std::uint32_t> order{0};
    std::vector<Move> moves;
    for (std::size_t done = 0; done < order.size(); ++done) {
      places[order[done]] = static_cast<std::uint32_t>(table.size() + moves.size());
      for (const Move& move : flattened(order[done])) {
        if (move.reads != Move::end && places.try_emplace(move.next).second) order.push_back(move.next);
        moves.push_back(move);
      }
      moves.back().mark |= Move::last_of_state;
    }
    for (Move& move : moves) {
      if (move.reads != Move::end) move.next = places[move.next];
      table.push_back(move);
    }
  }

  /// Appends the type's rows of `NodeTypes::counted`.
  void write_counted(detail::Array<std::uint16_t>& table) const {
    Paths paths{{0, Fields{}}};
    for (std::uint32_t count = 0; count <= NodeTypes::most_counted; ++count) {
      follow_skips(paths);
      Paths longer;
      Paths ends;
      for (const auto& [state, fields] : paths) {
        for (const Move& move : states_[state]) {
          if (move.reads == Move::nothing || (move.reads != Move::end && count == NodeTypes::most_counted))
            continue;
          std::optional<Fields> next = fields;
          if (next && move.reads != Move::end) (*next)[count] = static_cast<std::uint16_t>(move.field());
          merge(move.reads == Move::end ? ends : longer, move.next, next);
        }
      }
      paths = std::move(longer);
      if (count == 0) continue;
      const bool tells = ends.size() == 1 &&
                         ends.begin()->first < std::numeric_limits<std::uint16_t>::max() &&
                         ends.begin()->second;
      table.push_back(tells ? ends.begin()->first + 1 : 0);
      for (const std::uint16_t field : tells ? *ends.begin()->second : Fields{}) table.push_back(field);
    }
  }

 private:
  using Fields = std::array<std::uint16_t, NodeTypes::most_counted>;
  /// By the state or rule that some children lead to: their fields, unless the paths there differ in that.
  using Paths = std::map<std::uint32_t, std::optional<Fields>>;

  /// Returns whether it changed anything.
  static bool merge(Paths& paths, std::uint32_t to, const std::optional<Fields>& fields) {
    const auto [known, added] = paths.try_emplace(to, fields);
    return added || (known->second != fields && std::exchange(known->second, std::nullopt));
  }

  void follow_skips(Paths& paths) const {
    std::vector<std::uint32_t> agenda;
    for (const auto& entry : paths) agenda.push_back(entry.first);
    while (!agenda.empty()) {
      const std::uint32_t state = agenda.back();
      agenda.pop_back();
      for (const Move& move : states_[state]) {
        if (move.reads == Move::nothing && merge(paths, move.next, paths[state])) agenda.push_back(move.next);
      }
    }
  }

  /// The rules of a hidden symbol, between two states.
  struct Copy {
    NonterminalId symbol = 0;
    std::uint32_t mark = 0;  // for children that have no field of their own
    std::optional<std::size_t> within;
    std::uint32_t entry = 0;
    std::uint32_t exit = 0;
  };

  static Move skip_to(std::uint32_t state) { return {Move::nothing, 0, state}; }

  std::uint32_t add_state(std::vector<Move> moves) {
    states_.push_back(std::move(moves));
    return static_cast<std::uint32_t>(states_.size() - 1);
  }

  static std::vector<Move> either(std::uint32_t inside, std::uint32_t after, bool lazy) {
    return {skip_to(lazy ? after : inside), skip_to(lazy ? inside : after)};
  }

  /// A state from which `expression` leads to `next`.
  std::uint32_t build(const Expression& expression, std::uint32_t next, std::optional<std::size_t> within) {
    const auto& parts = expression.children;
    std::vector<Move> moves;
    switch (expression.kind) {
      case Expression::Kind::symbol: return build_symbol(expression, next, within);
      case Expression::Kind::sequence:
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) next = build(*part, next, within);
        return next;
      case Expression::Kind::choice:
        for (const Expression& part : parts) moves.push_back(skip_to(build(part, next, within)));
        return add_state(std::move(moves));
      case Expression::Kind::optional:
        return add_state(either(build(parts[0], next, within), next, expression.lazy));
      case Expression::Kind::star:
      case Expression::Kind::plus: break;
    }
    const std::uint32_t loop = add_state({});
    const std::uint32_t body = build(parts[0], loop, within);
    states_[loop] = either(body, next, expression.lazy);
    return expression.kind == Expression::Kind::star ? loop : body;
  }

  std::uint32_t build_symbol(const Expression& leaf, std::uint32_t next, std::optional<std::size_t> within) {
    std::uint32_t mark = within ? copies_[*within].mark : 0;
    if (!leaf.field.empty())
      mark = fields_.at(leaf.field) * Move::one_field + (leaf.field_is_list ? Move::in_list : 0U);
    const auto [terminal, id] = leaf.symbol;
    if (terminal || !grammar_.nonterminals[id].hidden) {
      has_fields_ |= mark != 0;
      return add_state({{Move::reading(terminal, terminal ? id : shown_symbol(grammar_, id)), mark, next}});
    }
    const Copy copy = copy_of(id, mark, within);
    states_[copy.exit].push_back(skip_to(next));
    return copy.entry;
  }

  Copy copy_of(NonterminalId symbol, std::uint32_t mark, std::optional<std::size_t> within) {
    const auto [last, is_first] = last_copies_.try_emplace({symbol, mark});
    if (!is_first && states_.size() > most_unshared_states) return copies_[last->second];
    for (auto outer = within; outer && !is_first; outer = copies_[*outer].within) {
      if (copies_[*outer].symbol == symbol && copies_[*outer].mark == mark) return copies_[*outer];
    }
    last->second = copies_.size();
    return copies_.emplace_back(Copy{symbol, mark, within, add_state({}), add_state({})});
  }

  void expand(std::size_t copy) {
    support::check_limits();
    for (const std::uint32_t rule : rules_of_[copies_[copy].symbol]) {
      const std::uint32_t start = build(grammar_.rules[rule].right, copies_[copy].exit, copy);
      states_[copies_[copy].entry].push_back(skip_to(start));
    }
  }

  /// Its moves, with those of the states that it skips to in their place. There is at least one.
  [[nodiscard]] std::vector<Move> flattened(std::uint32_t state) const {
    support::check_limits();
    std::vector<Move> moves;
    std::set<std::uint32_t> seen;
    for (std::vector<Move> open{skip_to(state)}; !open.empty();) {
      const Move move = open.back();
      open.pop_back();
      if (move.reads != Move::nothing) {
        moves.push_back(move);
      } else if (seen.insert(move.next).second) {
        const std::vector<Move>& inner = states_[move.next];
        const bool fits = moves.size() + open.size() + inner.size() <= most_inherited_moves;
        if (fits || inner.size() <= 1 || move.next == state) {
          open.insert(open.end(), inner.rbegin(), inner.rend());
        } else {
          moves.push_back(move);
        }
      }
    }
    if (moves.empty()) moves.push_back({NodeTypes::none, 0, state});  // it reads what no child is
    return moves;
  }

  const grammar::Grammar& grammar_;
  const RuleLists& rules_of_;
  const FieldIds& fields_;
  std::vector<std::vector<Move>> states_;
  std::vector<Copy> copies_;
  std::size_t expanded_ = 0;
  std::map<std::pair<NonterminalId, std::uint32_t>, std::size_t> last_copies_;
  bool has_fields_ = false;
};

void collect_fields(const Expression& expression, FieldIds& fields) {
  if (!expression.field.empty()) fields.try_emplace(expression.field);
  for (const Expression& child : expression.children) collect_fields(child, fields);
}

FieldIds number_fields(const grammar::Grammar& grammar, detail::Strings& names) {
  FieldIds fields;
  for (const grammar::Rule& rule : grammar.rules) collect_fields(rule.right, fields);
  if (fields.size() > std::numeric_limits<std::uint16_t>::max())
    support::fail("a grammar may have 65,535 field names");
  for (auto& [name, id] : fields) {
    names.push_back(name);
    id = static_cast<std::uint32_t>(names.size());
  }
  return fields;
}

class TypeWriter {
 public:
  TypeWriter(const grammar::Grammar& grammar, NodeTypes& tables)
      : grammar_(grammar),
        tables_(tables),
        rules_of_(rules_by_left(grammar)),
        fields_(number_fields(grammar, tables.field_names)) {}

  void write_types() {
    RuleLists shown(rules_of_.size());
    for (std::uint32_t rule = 0; rule < grammar_.rules.size(); ++rule) {
      const NonterminalId left = grammar_.rules[rule].left;
      if (!grammar_.nonterminals[left].hidden) shown[shown_symbol(grammar_, left)].push_back(rule);
    }
    for (NonterminalId symbol = 0; symbol < shown.size(); ++symbol) write_symbol(symbol, shown[symbol]);
  }

  void write_kinds(const detail::Description& description) {
    using detail::Description;
    std::vector<std::uint32_t> kinds(description.parts.size(), NodeTypes::none);
    for (const Description::ActionRow action : description.actions) {
      if (action.first_part >= kinds.size() || description.parts[action.first_part] < Description::open)
        continue;
      const auto type = ids_.find(
          {description.label_symbols[description.parts[action.first_part] - Description::open],
           action.alternative == Description::none ? "" : description.alternatives[action.alternative]});
      if (type != ids_.end()) kinds[action.first_part] = type->second;
    }
    tables_.kind_types = kinds;
  }

 private:
  void write_symbol(NonterminalId symbol, const std::vector<std::uint32_t>& rules) {
    const auto first_rule = static_cast<std::uint32_t>(tables_.rule_types.size());
    const std::size_t first_type = ids_.size();
    tables_.rule_starts.push_back(first_rule);
    RuleLists places;  // in `rules`, by type
    for (std::uint32_t place = 0; place < rules.size(); ++place) {
      const auto [type, added] = ids_.try_emplace({symbol, grammar_.rules[rules[place]].label}, ids_.size());
      if (added) places.emplace_back();
      places[type->second - first_type].push_back(place);
      tables_.rule_types.push_back(type->second);
    }
    for (const std::vector<std::uint32_t>& own : places) {
      ChildAutomaton automaton(grammar_, rules_of_, fields_);
      for (const std::uint32_t place : own)
        automaton.add_rule(grammar_.rules[rules[place]], first_rule + place);
      const bool has_moves = own.size() > 1 || automaton.has_fields();
      tables_.types.push_back({symbol,
                               has_moves ? static_cast<std::uint32_t>(tables_.moves.size()) : NodeTypes::none,
                               first_rule + own[0]});
      tables_.labels.push_back(grammar_.rules[rules[own[0]]].label);
      if (has_moves) automaton.write(tables_.moves);
      if (!fields_.empty()) automaton.write_counted(tables_.counted);
    }
  }

  const grammar::Grammar& grammar_;
  NodeTypes& tables_;
  RuleLists rules_of_;
  FieldIds fields_;
  std::map<std::pair<NonterminalId, std::string_view>, std::uint32_t> ids_;  // of types, by symbol and label
};

}  // namespace

NodeTypes describe_node_types(const grammar::Grammar& written, const detail::Description& description) {
  NodeTypes tables;
  if (written.kind != grammar::Kind::cfg) return tables;
  TypeWriter writer(written, tables);
  writer.write_types();
  writer.write_kinds(description);
  return tables;
}

}  // namespace adjoin::describe
