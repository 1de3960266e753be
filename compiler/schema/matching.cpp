#include "compiler/schema/matching.hpp"

#include <algorithm>

#include "compiler/support/load_scope.hpp"

namespace adjoin::schema {

/// Nested loops: over the facts in the order in which they are written, then over what they leave unbound.
class Matcher::Search {
 public:
  Search(Matcher& matcher, const Rule& rule, std::span<const Term> wanted,
         const std::function<void(const Match&)>& visit)
      : matcher_(matcher),
        rule_(rule),
        wanted_(wanted),
        visit_(visit),
        match_{std::vector<Value>(rule.variables.size()), std::vector<std::uint32_t>(rule.conditions.size())},
        bound_(rule.variables.size()) {}

  void join(std::size_t next) {
    support::check_limits();
    if (next == rule_.conditions.size()) return range(0);
    const Condition& condition = rule_.conditions[next];
    if (!is_of_facts(condition) || !condition.binds()) return join(next + 1);
    const std::vector<bool> before = bound_;
    const Rows& rows = matcher_.rows(condition.table);
    for (const std::uint32_t row : rows_of(condition)) {
      match_.rows[next] = row;
      if (bind(condition.terms, rows.cells.data() + row * condition.terms.size())) join(next + 1);
      bound_ = before;
    }
  }

 private:
  [[nodiscard]] bool is_of_facts(const Condition& condition) const {
    if (condition.kind == Condition::Kind::fact) {
      const auto& sorts = matcher_.system_.tables[condition.table].sorts;
      return std::find(sorts.begin(), sorts.end(), position_sort) == sorts.end();
    }
    return (condition.kind == Condition::Kind::equal || condition.kind == Condition::Kind::unequal) &&
           !rule_.is_position(condition.terms[0]) && !rule_.is_position(condition.terms[1]);
  }
  [[nodiscard]] bool is_known(Term term) const { return !term.is_variable() || bound_[term.value]; }

  std::span<const std::uint32_t> rows_of(const Condition& condition) {
    std::uint32_t columns = 0;
    std::vector<Value> key;
    for (std::size_t i = 0; i < condition.terms.size(); ++i) {
      if (!is_known(condition.terms[i])) continue;
      columns |= 1U << i;
      key.push_back(match_(condition.terms[i]));
    }
    const Index& index = matcher_.index(condition.table, columns);
    const auto found = index.find(key);
    return found == index.end() ? std::span<const std::uint32_t>() : std::span(found->second);
  }

  bool bind(const std::vector<Term>& terms, const Value* cells) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (is_known(terms[i]) && match_(terms[i]) != cells[i]) return false;
      if (!terms[i].is_variable()) continue;
      match_.values[terms[i].value] = cells[i];
      bound_[terms[i].value] = true;
    }
    return true;
  }

  void range(std::size_t next) {
    if (next == wanted_.size()) {
      if (std::all_of(rule_.conditions.begin(), rule_.conditions.end(),
                      [&](const Condition& one) { return passes(one); }))
        visit_(match_);
      return;
    }
    if (is_known(wanted_[next])) return range(next + 1);
    const VariableId id = wanted_[next].value;
    bound_[id] = true;
    for (Value value = 0; value < matcher_.system_.sorts[rule_.variables[id].sort].size; ++value) {
      support::check_limits();
      match_.values[id] = value;
      range(next + 1);
    }
    bound_[id] = false;
  }

  bool passes(const Condition& condition) {
    if (!is_of_facts(condition) || condition.binds()) return true;
    if (condition.negated) return rows_of(condition).empty();
    return (match_(condition.terms[0]) == match_(condition.terms[1])) ==
           (condition.kind == Condition::Kind::equal);
  }

  Matcher& matcher_;
  const Rule& rule_;
  std::span<const Term> wanted_;
  const std::function<void(const Match&)>& visit_;
  Match match_;
  std::vector<bool> bound_;
};

const Rows& Matcher::rows(TableId table) {
  const auto [entry, added] = rows_.try_emplace(table);
  if (added) system_.tables[table].fill(entry->second);
  return entry->second;
}

const Matcher::Index& Matcher::index(TableId table, std::uint32_t columns) {
  const auto [entry, added] = indexes_.try_emplace({table, columns});
  if (!added) return entry->second;
  const Rows& all = rows(table);
  const std::size_t width = system_.tables[table].sorts.size();
  for (std::uint32_t row = 0; row < all.size(); ++row) {
    std::vector<Value> key;
    for (std::size_t i = 0; i < width; ++i) {
      if ((columns >> i & 1) != 0) key.push_back(all.cells[row * width + i]);
    }
    entry->second[key].push_back(row);
  }
  return entry->second;
}

void Matcher::for_each_match(const Rule& rule, std::span<const Term> wanted,
                             const std::function<void(const Match&)>& visit) {
  Search(*this, rule, wanted, visit).join(0);
}

}  // namespace adjoin::schema
