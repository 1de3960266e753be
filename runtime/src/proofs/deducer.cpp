// Items take turns. At its turn an item becomes visible, and goes into each step that has an antecedent like
// it; the rest of the step is joined from what is visible, always next by the atom of which most is known.
#include "deducer.hpp"

#include <algorithm>
#include <bit>

namespace adjoin::detail {

class Deducer::Join {
 public:
  using Kind = DeductionTables::Atom::Kind;
  using Term = DeductionTables::Term;

  Join(Deducer& deducer, u32 rule)
      : deducer_(deducer),
        number_(rule),
        rule_(deducer.schema_.rules[rule]),
        values_(rule_.variables, no_value),
        rows_(rule_.body.size()) {}

  void run() { go_on(0); }
  void run_from(std::size_t atom, Claim claim) {
    rows_[atom] = claim.row;
    with(rule_.body[atom], deducer_.values(claim), u64{1} << atom);
  }

 private:
  [[nodiscard]] u32 value(Term term) const {
    return term.kind == Term::variable   ? values_[term.value]
           : term.kind == Term::constant ? term.value
                                         : deducer_.length_;
  }

  [[nodiscard]] u32 known_columns(const SchemaData::Atom& atom) const {
    u32 columns = 0;
    for (std::size_t i = 0; i < atom.terms.size(); ++i)
      columns |= value(atom.terms[i]) != no_value ? 1U << i : 0;
    return columns;
  }

  /// Tests come as soon as they can, and last if they cannot: a negated fact may have variables that stay
  /// free.
  [[nodiscard]] int urgency(const SchemaData::Atom& atom) const {
    const int known = std::popcount(known_columns(atom));
    if (static_cast<std::size_t>(known) == atom.terms.size()) return 100;
    if (atom.kind == Kind::holds || atom.kind == Kind::filter) return 2 + known;
    if (atom.kind == Kind::next) return known == 1 ? 99 : 1;
    return atom.kind == Kind::position ? 1 : 0;
  }

  void go_on(u64 done) {
    deducer_.meter_.tick();
    std::optional<std::size_t> next;
    for (std::size_t i = 0; i < rule_.body.size(); ++i) {
      if ((done >> i & 1) == 0 && (!next || urgency(rule_.body[i]) > urgency(rule_.body[*next]))) next = i;
    }
    if (!next) return conclude();
    const SchemaData::Atom& atom = rule_.body[*next];
    done |= u64{1} << *next;
    if (atom.kind <= Kind::lacks) return look_up(*next, done);
    if (atom.kind <= Kind::next) return count_positions(atom, done);
    const u32 a = value(atom.terms[0]);
    const u32 b = value(atom.terms[1]);
    if (atom.kind == Kind::less_equal ? a <= b
        : atom.kind == Kind::less     ? a < b
                                      : (a == b) == (atom.kind == Kind::equal))
      go_on(done);
  }

  /// Goes on if the values fit the atom.
  void with(const SchemaData::Atom& atom, Tuple found, u64 done) {
    u32 bound = 0;
    bool fits = true;
    for (std::size_t i = 0; fits && i < found.size(); ++i) {
      if (value(atom.terms[i]) == no_value) {
        values_[atom.terms[i].value] = found[i];
        bound |= 1U << i;
      }
      fits = value(atom.terms[i]) == found[i];
    }
    if (fits) go_on(done);
    for (; bound != 0; bound &= bound - 1) values_[atom.terms[std::countr_zero(bound)].value] = no_value;
  }

  void look_up(std::size_t number, u64 done) {
    const SchemaData::Atom& atom = rule_.body[number];
    Key key;
    for (const Term term : atom.terms) {
      if (value(term) != no_value) key.push_back(value(term));
    }
    const std::span<const u32> rows = deducer_.rows_like(atom.relation, known_columns(atom), key);
    if (atom.kind == Kind::lacks) return rows.empty() ? go_on(done) : void();
    for (const u32 row : rows) {
      rows_[number] = row;
      with(atom, deducer_.values({atom.relation, row}), done);
    }
  }

  void count_positions(const SchemaData::Atom& atom, u64 done) {
    const u32 width = atom.kind == Kind::next ? 1 : 0;
    u32 first = 0;
    u32 end = deducer_.length_ + 1 - width;
    for (u32 i = 0; i <= width; ++i) {
      if (const u32 known = value(atom.terms[i]); known != no_value) {
        first = std::max(known, i) - i;
        end = std::min(end, known + 1 - i);
      }
    }
    for (u32 at = first; at < end; ++at)
      with(atom, std::span<const u32>(std::array{at, at + 1}).first(width + 1), done);
  }

  void conclude() {
    Use use{{rule_.head.relation}, number_};
    for (std::size_t i = 0; i < rule_.body.size(); ++i) {
      const SchemaData::Atom& atom = rule_.body[i];
      const SchemaData::Relation& relation = deducer_.schema_.relations[atom.relation];
      if (atom.kind == Kind::filter) use.filters.push_back({atom.relation, rows_[i]});
      if (atom.kind == Kind::holds &&
          (relation.kind != DeductionTables::Relation::fact || relation.weighted != 0))
        use.premises.push_back({atom.relation, rows_[i]});
    }
    Key head;
    for (const Term term : rule_.head.terms) head.push_back(value(term));
    deducer_.add_use(std::move(use), head);
  }

  Deducer& deducer_;
  u32 number_;
  const SchemaData::Rule& rule_;
  std::vector<u32> values_;  // by variable
  std::vector<u32> rows_;    // by atom
};

Deducer::Deducer(const GivenRows& input, Budget& budget)
    : schema_(*input.schema), length_(input.length), meter_(budget), stores_(schema_.relations.size()) {
  for (u32 id = 0; id < stores_.size(); ++id) {
    const SchemaData::Relation& relation = schema_.relations[id];
    for (u32 row = 0; row < relation.rows; ++row)
      add_row(id, relation.row(row),
              relation.weighted != 0 ? schema_.log_weights[relation.first_weight + row] : 0);
    const GivenRows::Rows& given = input.rows[id];
    for (std::size_t row = 0; row < given.log_weights.size(); ++row)
      add_row(id, std::span(given.cells).subspan(row * relation.sorts.size(), relation.sorts.size()),
              given.log_weights[row]);
    stores_[id].visible = stores_[id].rows.size();
  }
  std::vector<std::vector<std::pair<u32, std::size_t>>> triggers(stores_.size());
  for (u32 rule = 0; rule < schema_.rules.size(); ++rule) {
    const auto& body = schema_.rules[rule].body;
    std::size_t atom = 0;  // the items come first
    for (; atom < body.size() && body[atom].kind <= Join::Kind::filter && is_item({body[atom].relation});
         ++atom)
      triggers[body[atom].relation].emplace_back(rule, atom);
    if (atom == 0) Join(*this, rule).run();
  }
  for (; !agenda_.empty(); agenda_.pop_front()) {
    const Claim claim = agenda_.front();
    ++stores_[claim.relation].visible;
    for (const auto& [rule, atom] : triggers[claim.relation]) Join(*this, rule).run_from(atom, claim);
  }
}

u32 Deducer::add_row(u32 relation, Tuple values, double log_weight) {
  constexpr std::size_t bytes_of_row = 256;  // with its places in indexes
  Store& store = stores_[relation];
  const auto [entry, added] =
      store.numbers.try_emplace(Key(values.begin(), values.end()), static_cast<u32>(store.rows.size()));
  if (added) {
    meter_.hold_more(bytes_of_row);
    meter_.tick();
    store.rows.push_back(&entry->first);
    store.log_weights.emplace_back();
    if (is_item({relation})) agenda_.push_back({relation, entry->second});
  }
  store.log_weights[entry->second] = log_weight;
  return entry->second;
}

/// What is visible changes only between joins, so the result lasts through one.
std::span<const u32> Deducer::rows_like(u32 relation, u32 columns, const Key& key) {
  Store& store = stores_[relation];
  Index& index = store.indexes[columns];
  for (; index.filed < store.visible; ++index.filed) {
    Key own;
    for (u32 rest = columns; rest != 0; rest &= rest - 1)
      own.push_back((*store.rows[index.filed])[std::countr_zero(rest)]);
    index.rows[own].push_back(static_cast<u32>(index.filed));
  }
  const auto found = index.rows.find(key);
  return found == index.rows.end() ? std::span<const u32>() : std::span(found->second);
}

/// An item that needs no premises is one axiom, however many steps give it.
void Deducer::add_use(Use use, Tuple head) {
  use.head.row = add_row(use.head.relation, head, 0);
  if (!distinct_
           .emplace(use.head, use.premises.empty() ? "" : schema_.tables.rule_names[use.rule], use.premises)
           .second)
    return;
  meter_.hold_more(4 * sizeof(Use));
  uses_.push_back(std::move(use));
}

}  // namespace adjoin::detail
