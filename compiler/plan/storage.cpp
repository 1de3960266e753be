#include "compiler/plan/storage.hpp"

#include "compiler/plan/variables.hpp"

namespace adjoin::plan {
namespace {

using schema::Atom;
using schema::Condition;
using schema::Relation;
using schema::Rule;
using schema::Term;
using Clocks = std::vector<std::optional<std::uint32_t>>;

bool is_stored(const Relation& relation) {
  return relation.role == Relation::Role::item || relation.role == Relation::Role::helper;
}

Columns position_columns(const Relation& relation) {
  Columns columns;
  for (std::uint32_t i = 0; i < relation.columns.size(); ++i) {
    if (relation.columns[i].sort == schema::position_sort) columns.push_back(i);
  }
  return columns;
}

// Sweeping
//
// Give each relation a clock: a column that no other position of its items exceeds. If in every
// rule the consequent's clock is at least each antecedent's, then all the items with clock j can be
// derived before any with j + 1. An index of the items being derived then holds one position only,
// and stays in the cache. The proof is by induction over derivations, and is checked rule by rule.
class SweepProof {
 public:
  SweepProof(const schema::System& system, const Rule& rule, const Clocks& clocks)
      : system_(system), rule_(rule) {
    for (const Atom& atom : rule.antecedents) {
      const auto& clock = clocks[atom.relation];
      if (!clock) continue;
      antecedent_clocks_.push_back(atom.terms[*clock]);
      for (const Term term : positions(atom)) order_.emplace_back(term, atom.terms[*clock]);
    }
    for (const Condition& condition : rule.conditions) {
      using Kind = Condition::Kind;
      const Terms& terms = condition.terms;
      if (condition.kind == Kind::token) order_.emplace_back(terms[1], terms[2]);
      if (condition.kind == Kind::next || condition.kind == Kind::less || condition.kind == Kind::less_equal)
        order_.emplace_back(terms[0], terms[1]);
    }
  }

  [[nodiscard]] bool allows(std::optional<std::uint32_t> column) const {
    const Term clock = column ? rule_.consequent.terms[*column] : first_position;
    if (clock.kind == Term::Kind::last_position) return true;
    Terms earlier{clock, first_position};
    for (std::size_t i = 0; i < earlier.size(); ++i) {
      for (const auto& [low, high] : order_) {
        if (high == earlier[i] && !contains(earlier, low)) earlier.push_back(low);
      }
    }
    const auto all_earlier = [&](const Terms& terms) {
      return std::all_of(terms.begin(), terms.end(), [&](Term term) { return contains(earlier, term); });
    };
    return all_earlier(antecedent_clocks_) && all_earlier(positions(rule_.consequent));
  }

 private:
  [[nodiscard]] Terms positions(const Atom& atom) const {
    return pick(atom.terms, position_columns(system_.relations[atom.relation]));
  }

  const schema::System& system_;
  const Rule& rule_;
  Terms antecedent_clocks_;
  std::vector<std::pair<Term, Term>> order_;  // first <= second
};

/// A declared shape's clock is its last position that is never absent. A relation that the planner
/// added has one rule, which comes before its uses; its clock is whichever column fits that rule.
std::optional<Clocks> find_clocks(const schema::System& system) {
  Clocks clocks(system.relations.size());
  for (std::size_t id = 0; id < clocks.size(); ++id) {
    for (const std::uint32_t column : position_columns(system.relations[id])) {
      if (!system.relations[id].columns[column].optional) clocks[id] = column;
    }
  }
  for (const Rule& rule : system.rules) {
    const Relation& relation = system.relations[rule.consequent.relation];
    if (!is_stored(relation)) continue;
    const SweepProof proof(system, rule, clocks);
    auto& clock = clocks[rule.consequent.relation];
    for (const std::uint32_t column : position_columns(relation)) {
      if (!relation.shape && !proof.allows(clock)) clock = column;
    }
    if (!proof.allows(clock)) return std::nullopt;
  }
  return clocks;
}

/// Whether some join knows one end of this relation's foot and not the other. Going through all
/// the bits of a row of feet to find those would cost a factor of n.
bool is_foot_ever_half_known(const schema::System& system, schema::RelationId id) {
  for (const Rule& rule : system.rules) {
    for (std::size_t i = 0; rule.antecedents.size() == 2 && i < 2; ++i) {
      if (rule.antecedents[i].relation != id) continue;
      Variables known;
      add_variables(known, rule.antecedents[1 - i].terms);
      if (known_columns(pick(rule.antecedents[i].terms, system.relations[id].foot), known).size() == 1)
        return true;
    }
  }
  return false;
}

/// The foot passes through most steps untouched, and so does the first position. With the foot as
/// the row, adjunction is a product of Boolean matrices whose rows and columns are spans.
Columns choose_row(const schema::System& system, schema::RelationId id, std::optional<std::uint32_t> clock) {
  const Relation& relation = system.relations[id];
  const bool clock_in_foot = clock && contains(relation.foot, *clock);
  if (!relation.foot.empty() && !clock_in_foot && !is_foot_ever_half_known(system, id)) return relation.foot;
  for (const std::uint32_t column : position_columns(relation)) {
    if (column != clock) return {column};
  }
  return {};
}

/// A helper that only rearranges single items, and keeps all their positions, repeats an item at
/// most a constant number of times if it never merges. That pays where its key has several symbols:
/// the primary index would be a hash table.
bool suits_log(const Plan& plan, schema::RelationId id) {
  const schema::System& system = plan.system;
  double keys = 1;
  double largest = 1;
  for (const schema::Column& column : system.relations[id].columns) {
    if (column.sort == schema::position_sort) continue;
    keys *= system.sorts[column.sort].size;
    largest = std::max<double>(largest, system.sorts[column.sort].size);
  }
  if (system.relations[id].role != Relation::Role::helper || keys <= 4 * largest) return false;
  return std::all_of(system.rules.begin(), system.rules.end(), [&](const Rule& rule) {
    const auto is_log = [&](const Atom& atom) {
      return atom.relation == id || plan.storage[atom.relation].log;
    };
    // A log runs its joins at once, so one must not feed another.
    if (is_log(rule.consequent) && std::any_of(rule.antecedents.begin(), rule.antecedents.end(), is_log))
      return false;
    if (rule.consequent.relation != id) return true;
    const auto reads_input = [](const Condition& c) { return c.binds() && c.kind != Condition::Kind::fact; };
    const auto is_dropped = [&](Term term) {
      return rule.is_position(term) && !contains(rule.consequent.terms, term);
    };
    return rule.antecedents.size() == 1 &&
           std::none_of(rule.conditions.begin(), rule.conditions.end(), reads_input) &&
           std::none_of(rule.antecedents[0].terms.begin(), rule.antecedents[0].terms.end(), is_dropped);
  });
}

}  // namespace

std::uint32_t find_index(Plan& plan, const Index& index) {
  for (std::uint32_t id = 0; id < plan.indexes.size(); ++id) {
    const Index& other = plan.indexes[id];
    if (other.relation == index.relation && other.key == index.key && other.current == index.current)
      return id;
  }
  plan.indexes.push_back(index);
  return plan.indexes.size() - 1;
}

void choose_storage(Plan& plan) {
  const schema::System& system = plan.system;
  const std::optional<Clocks> clocks = find_clocks(system);
  plan.sweeps = clocks.has_value();
  plan.storage.resize(system.relations.size());
  for (const Rule& rule : system.rules) plan.storage[rule.consequent.relation].derived = true;

  for (schema::RelationId id = 0; id < system.relations.size(); ++id) {
    Storage& storage = plan.storage[id];
    const bool stored = storage.derived && is_stored(system.relations[id]);
    if (clocks && stored) storage.clock = (*clocks)[id];
    storage.row = choose_row(system, id, storage.clock);
    Index primary{id, {}, storage.clock.has_value()};
    for (std::uint32_t column = 0; column < system.relations[id].columns.size(); ++column) {
      if (contains(storage.row, column)) continue;
      storage.key.push_back(column);
      if (column == storage.clock) continue;
      primary.key.push_back(column);
      const bool is_position = system.relations[id].columns[column].sort == schema::position_sort;
      if (is_position && storage.clock && storage.row.size() == 2 && !storage.start) storage.start = column;
    }
    storage.log = stored && suits_log(plan, id);
    if (stored && !storage.log) storage.primary = find_index(plan, primary);
  }
}

}  // namespace adjoin::plan
