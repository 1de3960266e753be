// The order is greedy: next comes whatever is expected to yield the fewest results, so tests run
// as soon as they can. Facts have real statistics; for items a few nominal sizes are enough.
#include "compiler/plan/order.hpp"

#include <limits>
#include <stdexcept>

#include "compiler/plan/storage.hpp"
#include "compiler/plan/variables.hpp"

namespace adjoin::plan {
namespace {

using schema::Condition;
using schema::Term;

constexpr double impossible = std::numeric_limits<double>::infinity();
constexpr double positions_in_row = 6;
constexpr double positions_in_key = 8;
constexpr double symbols_in_key = 12;
constexpr double all_positions = 64;
/// A loop whose values only the consequent needs goes innermost.
constexpr double deferred = 1e9;

constexpr double max_bits = 1 << 23;
constexpr double small_array = 1 << 12;

class Orderer {
 public:
  Orderer(Join& join, Plan& plan, FactStore& facts, bool selection)
      : join_(join), plan_(plan), facts_(facts), rule_(plan.system.rules[join.rule]), selection_(selection) {}

  void run() {
    add_variables(bound_, join_.now);
    for (std::uint32_t i = 0; i < rule_.conditions.size(); ++i)
      pending_.push_back({Operation::Kind::condition, i});
    for (std::uint32_t i = 0; i < rule_.antecedents.size(); ++i) {
      if (i == join_.trigger) {
        found_entry(i);
      } else {
        pending_.push_back({Operation::Kind::probe, i});
      }
    }
    while (!pending_.empty()) {
      const auto best =
          std::min_element(pending_.begin(), pending_.end(),
                           [&](const Operation& a, const Operation& b) { return cost(a) < cost(b); });
      if (cost(*best) == impossible)
        throw std::logic_error("the step " + rule_.name + " has an unbound variable");
      const Operation operation = *best;
      pending_.erase(best);
      apply(operation);
    }
  }

 private:
  [[nodiscard]] const Storage& storage(std::uint32_t antecedent) const {
    return plan_.storage[rule_.antecedents[antecedent].relation];
  }
  [[nodiscard]] Terms row_terms(std::uint32_t antecedent) const {
    return pick(rule_.antecedents[antecedent].terms, storage(antecedent).row);
  }
  [[nodiscard]] Terms terms_of(const Operation& operation) const {
    if (operation.kind == Operation::Kind::condition) return rule_.conditions[operation.subject].terms;
    if (operation.kind == Operation::Kind::row) return row_terms(operation.subject);
    return rule_.antecedents[operation.subject].terms;
  }

  void found_entry(std::uint32_t antecedent) {
    add_variables(bound_, pick(rule_.antecedents[antecedent].terms, storage(antecedent).key));
    const Terms row = row_terms(antecedent);
    const auto each_occurs = [&](std::size_t times) {
      return std::all_of(row.begin(), row.end(), [&](Term term) {
        return !is_known(term, bound_) && occurrences(rule_, term) == times;
      });
    };
    if (each_occurs(1)) return;  // a row is never empty
    const bool distinct = row.size() == 1 || row[0] != row[1];
    if (distinct && each_occurs(2) &&
        row == pick(rule_.consequent.terms, plan_.storage[rule_.consequent.relation].row)) {
      join_.carried = antecedent;
    } else {
      pending_.push_back({Operation::Kind::row, antecedent});
    }
  }

  double fan_out(const Condition& condition) {
    if (!condition.binds()) return impossible;
    if (condition.kind == Condition::Kind::fact) {
      return facts_.fan_out(condition.table, known_columns(condition.terms, bound_));
    }
    if (condition.kind == Condition::Kind::next && !known_columns(condition.terms, bound_).empty())
      return 0.9;
    const bool has_end = condition.kind == Condition::Kind::token &&
                         (is_known(condition.terms[1], bound_) || is_known(condition.terms[2], bound_));
    return has_end ? 0.9 : all_positions;
  }

  [[nodiscard]] double probe_fan_out(std::uint32_t antecedent) const {
    const schema::Atom& atom = rule_.antecedents[antecedent];
    double entries = 0.95;
    double symbols = 1;
    for (const std::uint32_t column : storage(antecedent).key) {
      if (is_known(atom.terms[column], bound_)) continue;
      if (rule_.is_position(atom.terms[column])) {
        entries *= positions_in_key;
      } else {
        symbols = symbols == 1 ? symbols_in_key : symbols * 2;  // the symbols of an item are correlated
      }
    }
    return entries * symbols;
  }

  double cost(const Operation& operation) {
    if (operation.kind == Operation::Kind::probe) return probe_fan_out(operation.subject);
    const Terms terms = terms_of(operation);
    if (all_known(terms, bound_)) return 0;
    const double results = operation.kind == Operation::Kind::row
                               ? positions_in_row
                               : fan_out(rule_.conditions[operation.subject]);
    Variables fresh;
    add_variables(fresh, terms);
    std::erase_if(fresh, [&](schema::VariableId id) { return bound_.contains(id); });
    const bool awaited = std::any_of(pending_.begin(), pending_.end(), [&](const Operation& other) {
      return &other != &operation && mentions(terms_of(other), fresh);
    });
    return awaited || results <= 1 ? results : results + deferred;
  }

  void apply(Operation operation) {
    if (operation.kind == Operation::Kind::probe) {
      operation.index = item_index(operation.subject);
      found_entry(operation.subject);
    } else {
      if (operation.kind == Operation::Kind::condition) {
        const Condition& condition = rule_.conditions[operation.subject];
        if (condition.kind == Condition::Kind::fact) operation.index = fact_index(condition);
      }
      add_variables(bound_, terms_of(operation));
    }
    join_.operations.push_back(operation);
  }

  std::uint32_t item_index(std::uint32_t antecedent) {
    const schema::Atom& atom = rule_.antecedents[antecedent];
    const auto& clock = storage(antecedent).clock;
    Index index{atom.relation, {}, clock && contains(join_.now, atom.terms[*clock])};
    for (const std::uint32_t column : storage(antecedent).key) {
      if (is_known(atom.terms[column], bound_) && !(index.current && column == clock))
        index.key.push_back(column);
    }
    return find_index(plan_, index);
  }

  /// The known columns, the most telling first, as far as an array over their keys stays small.
  FactIndex keyed_by(schema::TableId table, Columns known) {
    const auto size = [&](std::uint32_t column) {
      return plan_.system.sorts[plan_.system.tables[table].sorts[column]].size;
    };
    const FactRows& rows = facts_.rows(table);
    double product = 1;
    for (const std::uint32_t column : known) product *= size(column);
    if (known.size() == rows.width && product <= std::min(max_bits, 256 * (rows.size + small_array))) {
      return {FactIndex::Kind::bits, table, known, static_cast<std::uint64_t>(product)};
    }
    std::stable_sort(known.begin(), known.end(), [&](std::uint32_t a, std::uint32_t b) {
      return facts_.fan_out(table, {a}) < facts_.fan_out(table, {b});
    });
    FactIndex index{FactIndex::Kind::ranges, table};
    for (const std::uint32_t column : known) {
      if (!index.key.empty() &&
          static_cast<double>(index.key_count) * size(column) > 4 * rows.size + small_array)
        break;
      index.key.push_back(column);
      index.key_count *= size(column);
    }
    return index;
  }

  /// Whether the key leaves a choice between owners. If it never does, an earlier lookup chose.
  bool leaves_owners_open(const FactIndex& index) {
    const FactRows& rows = facts_.rows(index.table);
    if (rows.owners.empty()) return false;
    if (index.key.empty()) return true;
    const auto at = [&](std::uint32_t row, std::uint32_t column) { return rows.at(row, column); };
    const auto owners = [&](std::uint32_t row) {
      return std::vector(rows.owners.begin() + rows.owner_starts[row],
                         rows.owners.begin() + rows.owner_starts[row + 1]);
    };
    const auto order = sort_rows(rows.size, index.key, at);
    return std::adjacent_find(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
             const auto agree = [&](std::uint32_t column) { return at(a, column) == at(b, column); };
             return std::all_of(index.key.begin(), index.key.end(), agree) && owners(a) != owners(b);
           }) != order.end();
  }

  std::uint32_t fact_index(const Condition& condition) {
    FactIndex index = keyed_by(condition.table, known_columns(condition.terms, bound_));
    if (index.kind != FactIndex::Kind::bits) {
      if (selection_ && !condition.negated && leaves_owners_open(index)) {
        index.kind = FactIndex::Kind::selection;
      } else if (facts_.fan_out(index.table, index.key) == 1 && index.key.size() < condition.terms.size()) {
        index.kind = FactIndex::Kind::function;
      }
    }
    auto& indexes = plan_.fact_indexes;
    const auto same = std::find_if(indexes.begin(), indexes.end(), [&](const FactIndex& other) {
      return other.kind == index.kind && other.table == index.table && other.key == index.key;
    });
    if (same != indexes.end()) return same - indexes.begin();
    indexes.push_back(index);
    return indexes.size() - 1;
  }

  Join& join_;
  Plan& plan_;
  FactStore& facts_;
  const schema::Rule& rule_;
  bool selection_;
  Variables bound_;
  std::vector<Operation> pending_;
};

}  // namespace

void order_join(Join& join, Plan& plan, FactStore& facts, bool selection) {
  Orderer(join, plan, facts, selection).run();
}

}  // namespace adjoin::plan
