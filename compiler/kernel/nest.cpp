// One join, as a nest of loops and tests.
#include <algorithm>
#include <optional>
#include <utility>

#include <adjoin/detail/product.hpp>

#include "compiler/kernel/joins.hpp"
#include "compiler/plan/variables.hpp"

namespace adjoin::kernel {

using schema::Condition;
using schema::Term;
using Body = FunctionBuilder::Body;

/// Writes one join. Each operation opens its loop or test, and goes on with the next inside it.
class Joins::Nest {
 public:
  Nest(Joins& joins, Routine& f, const plan::Join& join)
      : joins_(joins),
        plan_(joins.context_.plan),
        f_(f),
        join_(join),
        rule_(plan_.system.rules[join.rule]),
        values_(rule_.variables.size()),
        rows_(rule_.antecedents.size()) {}

  void write(const Trigger& trigger) {
    f_.note(rule_.name + ": " + to_string(plan_.system, rule_));
    now_ = trigger.now;
    Matches matches;
    for (const Term term : join_.now) matches.emplace_back(term, trigger.now);
    if (join_.trigger) {
      const auto& clock = storage(*join_.trigger).clock;
      rows_[*join_.trigger] = trigger.row;
      match_key(matches, *join_.trigger, trigger.entry,
                clock && !join_.now.empty() ? plan::Columns{*clock} : plan::Columns{});
    }
    match(matches, [&] { operation(0); });
  }

 private:
  using Matches = std::vector<std::pair<Term, Expr>>;

  [[nodiscard]] const plan::Storage& storage(std::uint32_t antecedent) const {
    return plan_.storage[rule_.antecedents[antecedent].relation];
  }
  [[nodiscard]] bool is_known(Term term) const { return !term.is_variable() || !values_[term.value].empty(); }
  [[nodiscard]] Expr value(Term term) const {
    if (term.is_variable()) return values_[term.value];
    return term.kind == Term::Kind::constant ? Expr(term.value) : f_.chart["length"];
  }
  [[nodiscard]] std::vector<Expr> values(const plan::Terms& terms) const {
    std::vector<Expr> values;
    for (const Term term : terms) values.push_back(value(term));
    return values;
  }

  /// Gives each term its value, or checks the one that it has.
  void match(const Matches& matches, const Body& body) {
    const std::vector<Expr> outer = values_;
    Expr agree = truth(true);
    for (const auto& [term, found] : matches) {
      if (is_known(term)) {
        agree = both(agree, equal(found, value(term)));
      } else {
        const bool simple = found->op == Op::variable || found->op == Op::constant;
        values_[term.value] = simple ? found : f_.let(rule_.variables[term.value].name, found);
      }
    }
    f_.when(agree, body);
    values_ = outer;
  }

  void match_key(Matches& matches, std::uint32_t antecedent, const Expr& entry,
                 const plan::Columns& settled) const {
    const schema::Atom& atom = rule_.antecedents[antecedent];
    for (const auto& [column, field] : joins_.stores.all().at(atom.relation).fields) {
      if (!plan::contains(settled, column)) matches.emplace_back(atom.terms[column], entry[field]);
    }
  }

  void operation(std::size_t at) {
    if (at == join_.operations.size() && !in_product_) return derive();
    if (at == join_.operations.size()) {
      // The sum comes last, so that the conditions can spare it.
      const Expr work = in_product_->first;
      return f_.when(unequal(call(*joins_.context_.abi.sum_group, {work, in_product_->second}), 0), [&] {
        rows_[1 - *join_.trigger] = Rows::load(f_, work["sum"]);
        derive();
      });
    }
    const plan::Operation& current = join_.operations[at];
    const Body rest = [&] { operation(at + 1); };
    switch (current.kind) {
      case plan::Operation::Kind::probe: return probe(current, rest);
      case plan::Operation::Kind::row:
        if (in_product_) return rest();
        if (join_.product && join_.product->operation == at && !joins_.count_steps_) return product(at);
        return row(current.subject, rest);
      case plan::Operation::Kind::condition: return condition(current, rest);
    }
  }

  void probe(const plan::Operation& operation, const Body& rest) {
    const schema::Atom& atom = rule_.antecedents[operation.subject];
    const plan::Index& index = plan_.indexes[operation.index];
    plan::Columns settled = index.key;
    if (index.current) settled.push_back(*storage(operation.subject).clock);
    joins_.stores.for_each_match(
        f_, operation.index, values(plan::pick(atom.terms, index.key)), [&](const Expr& entry) {
          Matches matches;
          match_key(matches, operation.subject, entry, settled);
          match(matches, [&] {
            rows_[operation.subject] = Rows::load(f_, joins_.stores.row_of(atom.relation, entry));
            rest();
          });
        });
  }

  [[nodiscard]] Expr bit_number(const plan::Terms& row) const {
    if (row.empty()) return 0;
    return row.size() == 1 ? value(row[0]) : value(row[0]) << f_.chart["shift"] | value(row[1]);
  }

  void row(std::uint32_t antecedent, const Body& rest) {
    const plan::Terms terms = plan::pick(rule_.antecedents[antecedent].terms, storage(antecedent).row);
    if (std::all_of(terms.begin(), terms.end(), [&](Term term) { return is_known(term); })) {
      return f_.when(joins_.rows_.has(rows_[antecedent], bit_number(terms)), rest);
    }
    const Expr shift = f_.let("shift", f_.chart["shift"]);
    Rows::for_each(f_, rows_[antecedent], [&](const Expr& bit) {
      if (terms.size() == 1) return match({{terms[0], bit}}, rest);
      match({{terms[0], bit >> shift}, {terms[1], bit & ((Expr(1) << shift) - 1)}}, rest);
    });
  }

  /// Two values to a word, and 0 for each word that is left.
  static std::vector<Expr> pack(const std::vector<Expr>& values, std::size_t words) {
    std::vector<Expr> packed(words, 0);
    for (std::size_t i = 0; i < values.size(); ++i)
      packed[i / 2] = i % 2 == 0 ? values[i] : packed[i / 2] | values[i] << 32;
    return packed;
  }

  /// The loop over the trigger's bits. A product takes those that it can, if the row is dense.
  void product(std::size_t at) {
    const std::uint32_t trigger = *join_.trigger;
    const schema::Atom& other = rule_.antecedents[1 - trigger];
    const RowValue whole = rows_[trigger];
    const RowValue rest{f_.let("bits", whole.bits), f_.let("word", whole.word), f_.let("wide", whole.wide)};
    const Expr several = f_.let("several", unequal(whole.bits & (whole.bits - 1), 0));
    f_.when(not_null(whole.wide), [&] { f_.assign(several, truth(true)); });
    f_.when(both(less_equal(detail::least_product_length, f_.chart["length"]), several), [&] {
      const Expr matrix = pack(values(plan::pick(other.terms, join_.product->matrix)), 1)[0];
      const Expr work =
          f_.let("product", call(*joins_.context_.abi.begin_product,
                                 {f_.chart, joins_.products_++, matrix, storage(trigger).row.size() - 1, now_,
                                  whole.bits, whole.word, whole.wide}));
      f_.when(not_null(work), [&] {
        file_entries(at, work);
        sum_groups(at, work);
        f_.assign(rest.bits, work["open"]["bits"]);
        f_.assign(rest.word, work["open"]["word"]);
        f_.assign(rest.wide, work["open"]["wide"]);
      });
    });
    rows_[trigger] = rest;
    row(trigger, [&] { operation(at + 1); });
    rows_[trigger] = whole;
  }

  void file_entries(std::size_t at, const Expr& work) {
    const std::uint32_t trigger = *join_.trigger;
    const std::uint32_t other = 1 - trigger;
    const schema::Atom& atom = rule_.antecedents[other];
    const std::uint32_t index = join_.operations[at + 1].index;
    const auto file = [&](const Expr& entry) {
      std::vector<Expr> key;
      for (const std::uint32_t column : join_.product->group)
        key.push_back(entry[joins_.stores.all().at(atom.relation).fields.at(column)]);
      key = pack(key, 2);
      rows_[other] = Rows::load(f_, joins_.stores.row_of(atom.relation, entry));
      const RowValue filed = join_.carried == other ? rows_[other] : joins_.rows_.single(0);
      const Expr bit = bit_number(plan::pick(rule_.antecedents[trigger].terms, storage(trigger).row));
      const Body add = [&] {
        f_.evaluate(call(*joins_.context_.abi.file_entry, {work, cast(entry, u8.pointer()), key[0], key[1],
                                                           bit, filed.bits, filed.word, filed.wide}));
      };
      join_.product->tested ? row(other, add) : add();
    };
    rows_[trigger] = Rows::load(f_, work["unfiled"]);
    row(trigger, [&] {
      joins_.stores.for_each_match(f_, index, values(plan::pick(atom.terms, plan_.indexes[index].key)), file);
    });
  }

  void sum_groups(std::size_t at, const Expr& work) {
    const schema::Atom& atom = rule_.antecedents[1 - *join_.trigger];
    const Stores::Store& store = joins_.stores.all().at(atom.relation);
    f_.count("group", 0, work["groups"], [&](const Expr& group) {
      const Expr entry = f_.let(store.name, cast(work["members"].at(group), store.record->pointer()));
      Matches matches;
      for (const std::uint32_t column : join_.product->group)
        matches.emplace_back(atom.terms[column], entry[store.fields.at(column)]);
      in_product_ = {work, group};
      match(matches, [&] { operation(at + 2); });
      in_product_.reset();
    });
  }

  void condition(const plan::Operation& operation, const Body& rest) {
    const Condition& condition = rule_.conditions[operation.subject];
    const auto term = [&](std::size_t i) { return value(condition.terms[i]); };
    switch (condition.kind) {
      case Condition::Kind::fact: return fact(condition, operation.index, rest);
      case Condition::Kind::token: return token(condition.terms, rest);
      case Condition::Kind::ahead: return f_.when(test_bit(f_.chart["ahead"].at(term(0)), term(1)), rest);
      case Condition::Kind::next: return next(condition.terms[0], condition.terms[1], rest);
      case Condition::Kind::less_equal: return f_.when(less_equal(term(0), term(1)), rest);
      case Condition::Kind::less: return f_.when(less(term(0), term(1)), rest);
      case Condition::Kind::equal: return f_.when(equal(term(0), term(1)), rest);
      case Condition::Kind::unequal: return f_.when(unequal(term(0), term(1)), rest);
      case Condition::Kind::position:
        if (is_known(condition.terms[0])) return rest();
        return f_.count(rule_.variables[condition.terms[0].value].name, 0, f_.chart["length"] + 1,
                        [&](const Expr& position) {
                          match({{condition.terms[0], position}}, rest);
                        });
    }
  }

  void next(Term first, Term second, const Body& rest) {
    if (is_known(first))
      return f_.when(less(value(first), f_.chart["length"]), [&] {
        match({{second, value(first) + 1}}, rest);
      });
    if (is_known(second))
      return f_.when(less(0, value(second)), [&] { match({{first, value(second) - 1}}, rest); });
    f_.count(rule_.variables[first.value].name, 0, f_.chart["length"], [&](const Expr& position) {
      match({{first, position}, {second, position + 1}}, rest);
    });
  }

  void fact(const Condition& condition, std::uint32_t id, const Body& rest) {
    const plan::FactIndex& index = plan_.fact_indexes[id];
    const std::vector<Expr> key = values(plan::pick(condition.terms, index.key));
    if (index.kind == plan::FactIndex::Kind::bits) {
      const Expr holds = joins_.facts_.holds(f_, id, key);
      return f_.when(condition.negated ? equal(holds->operands[0], 0) : holds, rest);
    }
    const auto for_each_match = [&](const Body& body) {
      joins_.facts_.for_each_row(f_, id, key, [&](const std::map<std::uint32_t, Expr>& columns) {
        Matches matches;
        for (const auto& column : columns) matches.emplace_back(condition.terms[column.first], column.second);
        match(matches, body);
      });
    };
    if (!condition.negated) return for_each_match(rest);
    const Expr absent = f_.let("absent", truth(true));
    for_each_match([&] { f_.assign(absent, truth(false)); });
    f_.when(absent, rest);
  }

  void token(const plan::Terms& terms, const Body& rest) {
    const bool by_start = is_known(terms[1]);
    const bool by_end = !by_start && is_known(terms[2]);
    const Expr offsets = f_.chart[by_end ? "ends" : "starts"];
    const Expr first = by_start || by_end ? value(terms[by_end ? 2 : 1]) : Expr(0);
    const Expr last = by_start || by_end ? first : f_.chart["length"];
    f_.count("e", offsets.at(first), offsets.at(last + 1), [&](const Expr& number) {
      const Expr edge = f_.let("edge", f_.chart[by_end ? "by_end" : "by_start"].at(number));
      Matches matches{{terms[0], edge["terminal"]}};
      if (!by_start) matches.emplace_back(terms[1], edge["from"]);
      if (!by_end) matches.emplace_back(terms[2], edge["to"]);
      match(matches, rest);
    });
  }

  void derive() {
    const schema::Atom& atom = rule_.consequent;
    const plan::Storage& target = plan_.storage[atom.relation];
    const plan::Terms row = plan::pick(atom.terms, target.row);
    const auto single = [&] {
      return joins_.rows_.single(row.size() == 2 ? f_.let("span", bit_number(row)) : bit_number(row));
    };
    joins_.derive(f_, atom.relation, values(plan::pick(atom.terms, target.key)),
                  join_.carried ? rows_[*join_.carried] : single());
  }

  Joins& joins_;
  const plan::Plan& plan_;
  Routine& f_;
  const plan::Join& join_;
  const schema::Rule& rule_;
  std::vector<Expr> values_;    // by variable; empty while unknown
  std::vector<RowValue> rows_;  // by antecedent
  Expr now_;
  std::optional<std::pair<Expr, Expr>> in_product_;  // it and the group, inside the loop over its groups
};

void Joins::lower(Routine& f, const plan::Join& join, const Trigger& trigger) {
  Nest(*this, f, join).write(trigger);
}

}  // namespace adjoin::kernel
