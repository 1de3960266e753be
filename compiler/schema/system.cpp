#include "compiler/schema/system.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/support/implications.hpp"

namespace adjoin::schema {
namespace {

std::string to_string(const System& system, const Rule& rule, Term term, SortId sort) {
  if (term.is_variable()) return rule.variables[term.value].name;
  if (term.kind == Term::Kind::last_position) return "n";
  return sort == position_sort ? std::to_string(term.value) : system.sorts[sort].spell(term.value);
}

template <class Range, class Spell>
std::string join(const Range& range, const Spell& spell) {
  std::string text;
  for (std::size_t i = 0; i < range.size(); ++i) text += (i == 0 ? "" : ", ") + spell(i);
  return text;
}

}  // namespace

void drop_dead_rules(System& system) {
  support::Implications derivable(system.relations.size());
  for (const Rule& rule : system.rules) {
    std::vector<RelationId> antecedents;
    antecedents.reserve(rule.antecedents.size());
    for (const Atom& atom : rule.antecedents) antecedents.push_back(atom.relation);
    derivable.imply(rule.consequent.relation, antecedents);
  }
  const std::vector<bool> derived = derivable.solve();
  const auto fires = [&](const Rule& rule) {
    return std::all_of(rule.antecedents.begin(), rule.antecedents.end(),
                       [&](const Atom& atom) { return derived[atom.relation]; });
  };
  std::erase_if(system.rules, [&](const Rule& rule) { return !fires(rule); });

  for (bool shrunk = true; shrunk;) {
    std::vector<bool> used(system.relations.size());
    for (const Rule& rule : system.rules) {
      for (const Atom& atom : rule.antecedents) used[atom.relation] = true;
    }
    shrunk = std::erase_if(system.rules, [&](const Rule& rule) {
               const RelationId relation = rule.consequent.relation;
               return system.relations[relation].role == Relation::Role::helper && !used[relation];
             }) > 0;
  }
}

std::string to_string(const System& system, const Rule& rule, const Atom& atom) {
  const Relation& relation = system.relations[atom.relation];
  return fmt::format("{}[{}]", relation.name, join(atom.terms, [&](std::size_t i) {
                       return to_string(system, rule, atom.terms[i], relation.columns[i].sort);
                     }));
}

std::string to_string(const System& system, const Rule& rule, const Condition& condition) {
  using Kind = Condition::Kind;
  const auto term = [&](std::size_t i) {
    SortId sort = position_sort;
    if (condition.kind == Kind::fact) sort = system.tables[condition.table].sorts[i];
    if (condition.kind == Kind::equal || condition.kind == Kind::unequal) {
      const Term other = condition.terms[1 - i];
      if (other.is_variable()) sort = rule.variables[other.value].sort;
    }
    return to_string(system, rule, condition.terms[i], sort);
  };
  const auto call = [&](const std::string& name) {
    return fmt::format("{}{}({})", condition.negated ? "not " : "", name, join(condition.terms, term));
  };
  switch (condition.kind) {
    case Kind::fact: return call(system.tables[condition.table].name);
    case Kind::token: return fmt::format("token[{}]", join(condition.terms, term));
    case Kind::ahead: return call("ahead");
    case Kind::position: return call("position");
    case Kind::next: return term(1) + " after " + term(0);
    case Kind::less_equal: return term(0) + " <= " + term(1);
    case Kind::less: return term(0) + " < " + term(1);
    case Kind::equal: return term(0) + " = " + term(1);
    case Kind::unequal: return term(0) + " != " + term(1);
  }
  return {};
}

std::string to_string(const System& system, const Rule& rule) {
  std::string text =
      join(rule.antecedents, [&](std::size_t i) { return to_string(system, rule, rule.antecedents[i]); });
  text += (text.empty() ? "|- " : " |- ") + to_string(system, rule, rule.consequent);
  const char* separator = " if ";
  for (const Condition& condition : rule.conditions) {
    if (condition.kind == Condition::Kind::fact && system.tables[condition.table].is_pattern) continue;
    if (condition.kind == Condition::Kind::next) continue;  // the name of its variable tells
    text += std::exchange(separator, ", ") + to_string(system, rule, condition);
  }
  return text;
}

}  // namespace adjoin::schema
