// Sets of a rule's variables.
#pragma once

#include <algorithm>
#include <set>

#include "compiler/plan/fact_store.hpp"

namespace adjoin::plan {

using Variables = std::set<schema::VariableId>;
using Terms = std::vector<schema::Term>;

inline constexpr schema::Term first_position{schema::Term::Kind::constant, 0};

inline void add_variables(Variables& variables, const Terms& terms) {
  for (const schema::Term term : terms) {
    if (term.is_variable()) variables.insert(term.value);
  }
}

inline bool is_known(schema::Term term, const Variables& bound) {
  return !term.is_variable() || bound.contains(term.value);
}

inline Columns known_columns(const Terms& terms, const Variables& bound) {
  Columns columns;
  for (std::uint32_t i = 0; i < terms.size(); ++i) {
    if (is_known(terms[i], bound)) columns.push_back(i);
  }
  return columns;
}

inline bool all_known(const Terms& terms, const Variables& bound) {
  return known_columns(terms, bound).size() == terms.size();
}

inline bool mentions(const Terms& terms, const Variables& variables) {
  return std::any_of(terms.begin(), terms.end(),
                     [&](schema::Term term) { return term.is_variable() && variables.contains(term.value); });
}

template <class Range, class Element>
bool contains(const Range& range, const Element& element) {
  return std::find(range.begin(), range.end(), element) != range.end();
}

inline Terms pick(const Terms& terms, const Columns& columns) {
  Terms picked;
  for (const std::uint32_t column : columns) picked.push_back(terms[column]);
  return picked;
}

/// How often the term stands in the rule.
inline std::size_t occurrences(const schema::Rule& rule, schema::Term term) {
  const auto in = [&](const Terms& terms) { return std::count(terms.begin(), terms.end(), term); };
  std::size_t count = in(rule.consequent.terms);
  for (const schema::Atom& atom : rule.antecedents) count += in(atom.terms);
  for (const schema::Condition& condition : rule.conditions) count += in(condition.terms);
  return count;
}

}  // namespace adjoin::plan
