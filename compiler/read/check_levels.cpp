#include "compiler/read/check_levels.hpp"

#include <fmt/core.h>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/lr/yacc_automaton.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read {
namespace {

void warn_of_idle_levels(const grammar::Grammar& grammar, const std::vector<bool>& settles,
                         support::Diagnostics& diagnostics) {
  support::WarningGroup warnings(diagnostics, "levels settle nothing");
  for (grammar::LevelId level = 0; level < settles.size(); ++level) {
    if (settles[level]) continue;
    warnings.add(grammar.levels[level].location, "this level settles nothing",
                 grammar.lalr ? "no conflict of the automaton depends on it"
                              : "no alternative with this level competes with another for an operand; "
                                "after `lalr;`, levels act on any conflict, as in yacc");
  }
  warnings.close();
}

}  // namespace

void ask_to_resolve_conflicts(grammar::Grammar& grammar, support::Diagnostics& diagnostics) {
  if (grammar.kind != grammar::Kind::cfg)
    return diagnostics.error({}, "only a cfg has an LALR automaton, and so conflicts to resolve");
  if (grammar.ordered)
    return diagnostics.error(
        {}, "this grammar's order leaves one tree already, so it has no conflicts to resolve");
  if (!grammar.lalr) grammar.lalr.emplace();
  grammar.lalr->resolves = true;
}

void check_lalr(const grammar::Grammar& grammar, support::Diagnostics& diagnostics) {
  if (!grammar.lalr) return;
  if (grammar.ordered)
    diagnostics.error(grammar.lalr->location, "`lalr` and `ordered` are two ways to choose a tree",
                      "keep one");
  for (const grammar::Rule& rule : grammar.rules) {
    const std::string& name = grammar.nonterminals[rule.left].name;
    if (name == grammar::error_symbol)
      diagnostics.error(rule.location, "`$error` is a token that no input has, so it cannot have rules");
    if (name == grammar::end_symbol && grammar::plain_symbols(rule.right) != std::vector<grammar::Symbol>())
      diagnostics.error(rule.location, "`$end` is the end of the input, so its rule must be empty");
  }
}

void check_levels(const grammar::Grammar& grammar, support::Diagnostics& diagnostics) {
  if (!grammar.lalr) {
    if (!grammar.levels.empty()) warn_of_idle_levels(grammar, find_settling_levels(grammar), diagnostics);
    return;
  }
  const lr::YaccAutomaton automaton = lr::build_yacc_automaton(lr::write_out_groups(grammar));
  if (!is_from_yacc(grammar)) warn_of_idle_levels(grammar, automaton.settles, diagnostics);
  const grammar::Lalr& lalr = *grammar.lalr;
  if (lalr.expected_shift_reduce) {
    if (const auto surprise = lr::unexpected_conflicts(lalr, automaton))
      diagnostics.warning(lalr.location, *surprise, "`adjoin check --conflicts` shows them");
  } else if (automaton.table.conflicts > 0 && !lalr.resolves) {
    diagnostics.warning({}, fmt::format("`{}` has {}", grammar.name, lr::conflicts_in_words(automaton)),
                        "Bison's tree comes first; `--resolve-conflicts` drops the others, and "
                        "`adjoin check --conflicts` shows why there are any");
  }
}

}  // namespace adjoin::read
