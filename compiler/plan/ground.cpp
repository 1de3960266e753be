#include "compiler/plan/ground.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "compiler/schema/matching.hpp"
#include "compiler/support/implications.hpp"

namespace adjoin::plan {
namespace {

using detail::no_value;

class Grounder {
 public:
  Grounder(const schema::System& system, Items items) : system_(system), items_(items), matcher_(system) {
    for (schema::TableId table = 0; table < system.tables.size(); ++table) {
      first_weights_.push_back(ground_.weights);
      if (system.tables[table].weighted) ground_.weights += matcher_.rows(table).size();
    }
    const auto is_goal = [](const schema::Relation& one) { return one.role == schema::Relation::Role::goal; };
    const auto goal = std::find_if(system.relations.begin(), system.relations.end(), is_goal);
    name({static_cast<schema::RelationId>(goal - system.relations.begin())}, {});
  }

  bool add_rule(std::uint32_t id) {
    const schema::Rule& rule = system_.rules[id];
    if (system_.relations[rule.consequent.relation].role == schema::Relation::Role::cover) return true;
    const std::optional<SpanRule> spans = as_span_rule(system_, rule);
    const auto weighs = [&](const schema::Condition& one) { return system_.weighs(one); };
    if (!spans || std::count_if(rule.conditions.begin(), rule.conditions.end(), weighs) > 1) return false;

    const auto number = [&](auto found) { return static_cast<std::size_t>(found - rule.conditions.begin()); };
    const std::size_t first = number(std::find_if(rule.conditions.begin(), rule.conditions.end(), is_fact));
    const std::size_t heavy = number(std::find_if(rule.conditions.begin(), rule.conditions.end(), weighs));
    const std::uint32_t form = number_of(spans->form);
    matcher_.for_each_match(rule, symbols_of(*spans), [&](const schema::Matcher::Match& match) {
      const auto operand = [&](std::size_t i) {
        return i < spans->operands.size() ? name(spans->operands[i], match) : no_value;
      };
      const auto& rows = match.rows;
      const std::uint32_t weight =
          heavy < rows.size() ? first_weights_[rule.conditions[heavy].table] + rows[heavy] : 0;
      ground_.ways.push_back(
          {name(spans->head, match),
           {id, first < rows.size() ? rows[first] : 0, form, operand(0), operand(1), weight, 0}});
    });
    return true;
  }

  Ground take() { return std::move(ground_); }

 private:
  static bool is_fact(const schema::Condition& condition) {
    return condition.kind == schema::Condition::Kind::fact && !condition.negated;
  }

  static std::vector<schema::Term> symbols_of(const SpanRule& spans) {
    std::vector<schema::Term> symbols = spans.head.symbols;
    for (const Operand& one : spans.operands)
      symbols.insert(symbols.end(), one.symbols.begin(), one.symbols.end());
    return symbols;
  }

  std::uint32_t number_of(const Form& form) {
    ground_.forms.push_back(form);
    return ground_.forms.size() - 1;
  }

  NameId name(const Operand& operand, const schema::Matcher::Match& match) {
    std::vector<schema::Value> key{operand.relation};
    for (const schema::Term term : operand.symbols) key.push_back(match(term));
    const auto [entry, added] = ids_.try_emplace(key, ground_.names.size());
    if (added) {
      ground_.names.push_back({operand.relation,
                               {key.begin() + 1, key.end()},
                               operand.positions.size() == 4,
                               operand.relation >= token_relation(system_),
                               operand.relation == token_relation(system_),
                               items_ == Items::apart && operand.relation < token_relation(system_) &&
                                   system_.relations[operand.relation].shape});
    }
    return entry->second;
  }

  const schema::System& system_;
  Items items_;
  schema::Matcher matcher_;
  std::vector<std::uint32_t> first_weights_;  // by table
  std::map<std::vector<schema::Value>, NameId> ids_;
  Ground ground_;
};

/// An item that needs no premises is one axiom. False if that would take more than dropping ways.
bool drop_repeats(Ground& ground, const schema::System& system) {
  std::set<std::tuple<NameId, std::string_view, std::size_t, NameId, NameId, std::uint32_t>> seen;
  std::map<NameId, Form> axioms;
  bool possible = true;
  std::erase_if(ground.ways, [&](const Ground::Way& way) {
    const Form& form = ground.forms[way.body.form];
    const std::size_t first_alike =
        std::find(ground.forms.begin(), ground.forms.end(), form) - ground.forms.begin();
    if (way.body.left != no_value || way.body.weight != 0)
      return !seen.emplace(way.head, system.rules[way.body.rule].name, first_alike, way.body.left,
                           way.body.right, way.body.weight)
                  .second;
    const auto [axiom, added] = axioms.try_emplace(way.head, form);
    possible = possible && axiom->second == form;
    return !added;
  });
  return possible;
}

void drop_unproductive(Ground& ground) {
  std::vector<bool> given;
  for (const Ground::Name& name : ground.names) given.push_back(name.given);
  const std::vector<bool> derived = derivable(ground.ways, given, [](const Ground::Way&) { return true; });
  const auto lacks = [&](NameId name) { return name != no_value && !derived[name]; };
  std::erase_if(ground.ways,
                [&](const Ground::Way& way) { return lacks(way.body.left) || lacks(way.body.right); });
}

/// Numbers the names and forms as a search from the goal meets them, which leaves the ways in order of their
/// heads.
Ground keep_reachable(const Ground& all) {
  std::vector<std::vector<Ground::Way>> ways(all.names.size());
  for (const Ground::Way& way : all.ways) ways[way.head].push_back(way);
  Ground kept{.weights = all.weights};
  std::vector<NameId> numbers(all.names.size(), no_value);
  std::vector<NameId> origins;
  const auto renumber = [&](NameId& name) {
    if (name == no_value) return;
    if (numbers[name] == no_value) {
      numbers[name] = origins.size();
      origins.push_back(name);
    }
    name = numbers[name];
  };
  NameId goal = 0;
  renumber(goal);
  while (kept.names.size() < origins.size()) {
    const NameId origin = origins[kept.names.size()];
    kept.names.push_back(all.names[origin]);
    for (Ground::Way way : ways[origin]) {
      for (NameId* name : {&way.head, &way.body.left, &way.body.right}) renumber(*name);
      const Form& form = all.forms[way.body.form];
      way.body.form = std::find(kept.forms.begin(), kept.forms.end(), form) - kept.forms.begin();
      if (way.body.form == kept.forms.size()) kept.forms.push_back(form);
      kept.ways.push_back(way);
    }
  }
  return kept;
}

}  // namespace

std::optional<Ground> ground(const schema::System& system, Items items) {
  Grounder grounder(system, items);
  for (std::uint32_t rule = 0; rule < system.rules.size(); ++rule) {
    if (!grounder.add_rule(rule)) return std::nullopt;
  }
  Ground all = grounder.take();
  if (items == Items::apart && !drop_repeats(all, system)) return std::nullopt;
  drop_unproductive(all);
  return keep_reachable(all);
}

std::vector<bool> derivable(const std::vector<Ground::Way>& ways, const std::vector<bool>& known,
                            const std::function<bool(const Ground::Way&)>& usable) {
  static_assert(no_value == support::Implications::always);
  support::Implications implications(known.size());
  for (NameId name = 0; name < known.size(); ++name) {
    if (known[name]) implications.imply(name);
  }
  for (const Ground::Way& way : ways) {
    if (usable(way)) implications.imply(way.head, way.operands());
  }
  return implications.solve();
}

}  // namespace adjoin::plan
