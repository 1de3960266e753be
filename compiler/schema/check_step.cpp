#include "compiler/schema/check_step.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace adjoin::schema {
namespace {

constexpr std::size_t max_antecedents = 6;
constexpr std::size_t max_conditions = 24;
constexpr std::size_t max_pattern_parts = 12;

/// Lower-case Greek letters are U+03B1 to U+03C9.
bool names_sequence(const std::string& name) { return name.ends_with("...") || (name >= "α" && name < "ϊ"); }

class StepChecker {
 public:
  StepChecker(const Step& step, Scope& scope) : step_(step), scope_(scope) { checked_.name = step.name.text; }

  CheckedStep check() {
    if (step_.antecedents.size() > max_antecedents || step_.conditions.size() > max_conditions) {
      scope_.fail(step_.name.location, fmt::format("a step has at most {} antecedents and {} conditions",
                                                   max_antecedents, max_conditions));
    }
    for (const AtomSyntax& atom : step_.antecedents) {
      if (atom.name.text == "token") {
        add_condition(Condition::Kind::token, atom, {token_sort(atom), position_sort, position_sort});
      } else {
        checked_.antecedents.push_back(item(atom, scope_.shape(atom.name), false));
      }
    }
    checked_.consequent = consequent();
    for (const AtomSyntax& atom : step_.conditions) {
      if (!is_equation(atom)) condition(atom);
    }
    // These come last, since they take their sort from the other uses of their variables.
    for (const AtomSyntax& atom : step_.conditions) {
      if (is_equation(atom)) equation(atom);
    }
    for (const ProductionUse& use : productions_) add_production(use);
    check_bindings();
    if (step_.role == Step::Role::fact) check_static();
    if (step_.role == Step::Role::deduction) find_filters();
    return std::move(checked_);
  }

 private:
  struct Uses {
    support::Location first;
    std::uint32_t count = 0;  // outside dotted rules
    std::uint32_t productions = 0;
  };
  struct ProductionUse {
    std::vector<Name> symbols;  // the left side, then the right without its dots
    std::vector<std::vector<std::uint32_t>> dots;
    std::vector<Term> dotted;
  };

  static bool is_equation(const AtomSyntax& atom) { return atom.name.text == "=" || atom.name.text == "!="; }
  SortId token_sort(const AtomSyntax& atom) {
    return scope_.sort({scope_.facts.token_sort, atom.name.location});
  }

  void expect_sort(const Name& name, SortId found, SortId expected) {
    if (found == expected) return;
    const auto& sorts = scope_.system.sorts;
    scope_.fail(name.location, fmt::format("`{}` is of the sort `{}`, but this place takes `{}`", name.text,
                                           sorts[found].name, sorts[expected].name));
  }

  Term fresh_variable(const Name& name, SortId sort) {
    checked_.variables.push_back({name.text, sort});
    uses_.push_back({name.location});
    return {Term::Kind::variable, static_cast<VariableId>(uses_.size() - 1)};
  }

  Term variable(const Name& name, SortId sort) {
    if (name.text == "_") return fresh_variable(name, sort);
    if (!variables_.contains(name.text)) variables_[name.text] = fresh_variable(name, sort);
    const Term term = variables_[name.text];
    expect_sort(name, checked_.variables[term.value].sort, sort);
    return term;
  }

  Term named(const Name& name, SortId sort) {
    if (name.text == "0" || name.text == "n") {
      expect_sort(name, position_sort, sort);
      return {name.text == "0" ? Term::Kind::constant : Term::Kind::last_position, 0};
    }
    if (name.text[0] >= '0' && name.text[0] <= '9') {
      scope_.fail(name.location, "the only constant positions are `0` and `n`");
    }
    if (const Scope::Constant* constant = scope_.constant(name.text)) {
      expect_sort(name, constant->sort, sort);
      return {Term::Kind::constant, constant->value};
    }
    const Term term = variable(name, sort);
    ++uses_[term.value].count;
    return term;
  }

  Term dotted(const TermSyntax& syntax, SortId sort) {
    ProductionUse use{{syntax.name}};
    std::vector<std::uint32_t> dots;
    Name spelled{syntax.name.text + " ->", syntax.name.location};
    for (const Name& name : syntax.names) {
      spelled.text += " " + name.text;
      if (name.text == dot) {
        dots.push_back(use.symbols.size() - 1);
      } else {
        use.symbols.push_back(name);
      }
    }
    if (use.symbols.size() > max_pattern_parts) {
      scope_.fail(spelled.location, fmt::format("a dotted rule has at most {} names", max_pattern_parts));
    }
    expect_sort(spelled, scope_.dotted_sort(dots.size(), spelled.location), sort);
    if (variables_.contains(spelled.text)) return variables_[spelled.text];

    auto same = std::find_if(productions_.begin(), productions_.end(), [&](const ProductionUse& other) {
      return std::equal(use.symbols.begin(), use.symbols.end(), other.symbols.begin(), other.symbols.end(),
                        [](const Name& a, const Name& b) { return a.text == b.text; });
    });
    if (same == productions_.end()) same = productions_.insert(same, declare_symbols(std::move(use)));
    same->dots.push_back(dots);
    same->dotted.push_back(variable(spelled, sort));
    return same->dotted.back();
  }

  ProductionUse declare_symbols(ProductionUse use) {
    for (std::size_t k = 0; k < use.symbols.size(); ++k) {
      const Name& name = use.symbols[k];
      if (k == 0 || !names_sequence(name.text)) {
        ++uses_[variable(name, scope_.sort({"symbol", name.location})).value].productions;
      } else if (std::find(sequences_.begin(), sequences_.end(), name.text) != sequences_.end()) {
        scope_.fail(
            name.location, fmt::format("`{}` already stands in another production", name.text),
            "dotted rules of one production are spelled alike but for the dot; others need other names");
      } else {
        sequences_.push_back(name.text);
      }
    }
    return use;
  }

  void add_production(const ProductionUse& use) {
    Pattern pattern{{}, use.dots, {}};
    Condition condition{Condition::Kind::fact, 0, use.dotted};
    for (std::uint32_t k = 0; k < use.symbols.size(); ++k) {
      const std::string& name = use.symbols[k].text;
      const bool sequence = k > 0 && names_sequence(name);
      std::uint32_t first = name == "_" ? k : 0;
      while (use.symbols[first].text != name) ++first;
      if (k > 0) pattern.parts.push_back({sequence, first});
      if (sequence || first != k || name == "_") continue;
      const Term term = variables_.at(name);
      in_production_.push_back(term);
      if (uses_[term.value].count == 0 && uses_[term.value].productions == 1) continue;
      pattern.symbols.push_back(k);
      condition.terms.push_back(term);
    }
    condition.table = scope_.table(pattern, use.symbols[0].location);
    checked_.conditions.push_back(std::move(condition));
  }

  Term successor(const Name& name, SortId sort) {
    const Name sum{name.text + " + 1", name.location};
    expect_sort(sum, position_sort, sort);
    const Term base = named(name, sort);
    if (name.text != "_" && variables_.contains(sum.text)) return variables_[sum.text];
    const Term term = variables_[sum.text] = fresh_variable(sum, sort);
    checked_.conditions.push_back({Condition::Kind::next, 0, {base, term}});
    return term;
  }

  Term single(const TermSyntax& syntax, SortId sort) {
    if (syntax.kind == TermSyntax::Kind::string)
      return {Term::Kind::constant, scope_.value(sort, {syntax.name, true})};
    if (syntax.kind == TermSyntax::Kind::successor) return successor(syntax.name, sort);
    if (syntax.kind == TermSyntax::Kind::name) return named(syntax.name, sort);
    if (syntax.kind == TermSyntax::Kind::dotted) return dotted(syntax, sort);
    scope_.fail(syntax.name.location, syntax.kind == TermSyntax::Kind::absent
                                          ? "only a column in `( … )?` can be absent"
                                          : "`∪` belongs in a consequent");
  }

  void expect_arity(const AtomSyntax& atom, const std::vector<SortId>& sorts) {
    if (atom.terms.size() == sorts.size()) return;
    std::string columns;
    for (const SortId sort : sorts) columns += (columns.empty() ? "" : ", ") + scope_.system.sorts[sort].name;
    scope_.fail(atom.name.location,
                fmt::format("{} takes {} values, not {}",
                            atom.name.text.empty() ? "this item" : "`" + atom.name.text + "`", sorts.size(),
                            atom.terms.size()),
                "its columns are: " + columns);
  }

  CheckedItem item(const AtomSyntax& atom, std::uint32_t shape, bool is_consequent) {
    const std::vector<SortId> sorts = scope_.system.shapes[shape].sorts;
    const std::vector<ColumnSyntax>& columns = scope_.shapes[shape].columns;
    expect_arity(atom, sorts);
    CheckedItem item{shape, std::vector<std::vector<Term>>(sorts.size())};
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      const TermSyntax& term = atom.terms[i];
      const bool absent = term.kind == TermSyntax::Kind::absent;
      if (i > 0 && columns[i].group && columns[i].group == columns[i - 1].group &&
          absent != item.columns[i - 1].empty()) {
        scope_.fail(term.name.location, "the columns of one `( … )?` are absent or present together");
      }
      if (term.kind == TermSyntax::Kind::either && is_consequent) {
        for (const Name& name : term.names) item.columns[i].push_back(named(name, sorts[i]));
      } else if (!absent || !columns[i].group) {
        item.columns[i].push_back(single(term, sorts[i]));
      }
    }
    return item;
  }

  CheckedItem derived_fact(const AtomSyntax& atom) {
    const TableId id = scope_.table(atom.name);
    const Table table = scope_.system.tables[id];
    if (atom.negated || !scope_.own_rows.contains(id) || table.weighted || table.of_input)
      scope_.fail(
          atom.name.location,
          "a step can derive only a fact that the schema declares, without weights and not of the input");
    expect_arity(atom, table.sorts);
    CheckedItem fact{id};
    for (std::size_t i = 0; i < table.sorts.size(); ++i)
      fact.columns.push_back({single(atom.terms[i], table.sorts[i])});
    return fact;
  }

  void check_static() {
    const auto is_dynamic = [&](const Condition& one) {
      const bool compares = one.kind == Condition::Kind::equal || one.kind == Condition::Kind::unequal;
      return compares ? one.terms[0].kind != Term::Kind::variable && one.terms[1].kind != Term::Kind::variable
                      : one.kind != Condition::Kind::fact || scope_.system.is_given(one);
    };
    if (!step_.antecedents.empty() ||
        std::any_of(checked_.conditions.begin(), checked_.conditions.end(), is_dynamic))
      scope_.fail(step_.name.location, "a fact is derived at compile time, and so from facts alone",
                  "derive an item from items, positions and the input");
  }

  void find_filters() {
    const auto is_loose = [&](const std::vector<Term>& column) {
      if (column.empty() || !column[0].is_variable()) return false;
      const VariableId id = column[0].value;
      return checked_.variables[id].sort == position_sort && uses_[id].count == 1;
    };
    for (std::size_t i = 0; i < checked_.antecedents.size(); ++i) {
      const auto& columns = checked_.antecedents[i].columns;
      if (std::any_of(columns.begin(), columns.end(), is_loose)) checked_.filters |= 1U << i;
    }
  }

  CheckedItem consequent() {
    if (step_.role == Step::Role::fact) return derived_fact(step_.consequent);
    if (step_.role == Step::Role::goal) return {scope_.goal_shape, {}};
    AtomSyntax atom = step_.consequent;
    if ((atom.name.text == "covers") != (step_.role == Step::Role::show)) {
      scope_.fail(atom.name.location, "`covers[…]` is the consequent of every `show`, and of nothing else");
    }
    if (step_.role == Step::Role::deduction) return item(atom, scope_.shape(atom.name), true);
    if (atom.terms.size() == 3) atom.terms.resize(5, {TermSyntax::Kind::absent, atom.name, {}});
    return item(atom, scope_.cover_shape, true);
  }

  void add_condition(Condition::Kind kind, const AtomSyntax& atom, const std::vector<SortId>& sorts,
                     TableId table = 0) {
    expect_arity(atom, sorts);
    if (atom.negated && kind != Condition::Kind::fact) {
      scope_.fail(atom.name.location, "only facts about the grammar can be negated");
    }
    Condition condition{kind, table, {}, atom.negated};
    for (std::size_t i = 0; i < sorts.size(); ++i) condition.terms.push_back(single(atom.terms[i], sorts[i]));
    checked_.conditions.push_back(std::move(condition));
  }

  void condition(const AtomSyntax& atom) {
    using Kind = Condition::Kind;
    const std::string& name = atom.name.text;
    const bool is_fact = scope_.facts.relations.contains(name);
    if (name == "<=" || name == "<") {
      add_condition(name == "<" ? Kind::less : Kind::less_equal, atom, {position_sort, position_sort});
    } else if (name == "position" && !is_fact) {
      add_condition(Kind::position, atom, {position_sort});
    } else if (name == "ahead" && !is_fact && scope_.facts.sorts.contains("outlook")) {
      add_condition(Kind::ahead, atom, {position_sort, scope_.sort({"outlook", {}})});
    } else {
      const TableId table = scope_.table(atom.name);
      add_condition(Kind::fact, atom, std::vector(scope_.system.tables[table].sorts), table);
    }
  }

  void equation(const AtomSyntax& atom) {
    SortId sort = position_sort;
    for (const TermSyntax& term : atom.terms) {
      const auto found = variables_.find(term.name.text);
      if (term.kind != TermSyntax::Kind::string && found != variables_.end())
        sort = checked_.variables[found->second.value].sort;
    }
    add_condition(atom.name.text == "=" ? Condition::Kind::equal : Condition::Kind::unequal, atom,
                  {sort, sort});
  }

  void check_bindings() {
    std::vector<Term> bound = in_production_;
    for (const CheckedItem& item : checked_.antecedents) {
      for (const auto& column : item.columns) bound.insert(bound.end(), column.begin(), column.end());
    }
    for (const Condition& condition : checked_.conditions) {
      for (const Term term : condition.terms) {
        const bool any_value =
            condition.negated && term.is_variable() && checked_.variables[term.value].name == "_";
        if (condition.binds() || any_value) bound.push_back(term);
      }
    }
    for (VariableId id = 0; id < uses_.size(); ++id) {
      const Variable& variable = checked_.variables[id];
      const bool unused = uses_[id].count == 0;
      if (unused || std::count(bound.begin(), bound.end(), Term{Term::Kind::variable, id}) > 0) continue;
      if (variable.sort == position_sort) {
        scope_.fail(uses_[id].first, fmt::format("nothing bounds the position `{}`", variable.name),
                    fmt::format("use it in an antecedent, or let it range over the input: `if position({})`",
                                variable.name));
      }
      scope_.fail(uses_[id].first, fmt::format("the variable `{}` is unbound", variable.name),
                  "use it in an antecedent, or in a fact that is not negated");
    }
  }

  const Step& step_;
  Scope& scope_;
  CheckedStep checked_;
  std::map<std::string, Term> variables_;
  std::vector<Uses> uses_;  // by variable
  std::vector<ProductionUse> productions_;
  std::vector<std::string> sequences_;
  std::vector<Term> in_production_;
};

}  // namespace

CheckedStep check_step(const Step& step, Scope& scope) { return StepChecker(step, scope).check(); }

}  // namespace adjoin::schema
