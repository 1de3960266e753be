// Random yacc grammars, with and without conflicts, against Bison itself.
#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include <adjoin/adjoin.hpp>
#include <adjoin/push_parser.hpp>

#include "compiler/analysis/conflicts.hpp"
#include "compiler/grammar/usefulness.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/lr/table_grammar.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/yacc/random_yacc.hpp"

namespace adjoin::test {
namespace {

std::vector<RandomYacc> random_grammars(unsigned seed, unsigned count) {
  std::mt19937 random(seed);
  std::vector<RandomYacc> grammars(std::min(reference::scaled(count), 1'000U));
  for (RandomYacc& grammar : grammars) grammar = random_yacc(random);
  return grammars;
}

grammar::Grammar read_yacc(const std::string& text, bool resolves) {
  support::Diagnostics diagnostics;
  read::Options options;
  options.resolve_conflicts = resolves;
  return read::read_text(text, "g.y", options, diagnostics);
}

std::vector<std::string> first_trees(const Result& result, std::size_t most = 40) {
  std::vector<std::string> trees;
  for (const Tree& tree : result.trees()) {
    trees.push_back(tree.to_string());
    if (trees.size() == most) break;
  }
  return trees;
}

/// Counts the inputs of each sort in `seen`.
void compare_with_bison(const RandomYacc& grammar, const std::string& text,
                        const std::vector<std::string>& trees, std::map<std::string, int>& seen) {
  INFO(text);
  Parser resolved(jit_language(read_yacc(text, true)));
  Parser kept(jit_language(read_yacc(text, false)));
  for (std::size_t i = 0; i < trees.size(); ++i) {
    const std::string input = as_words(grammar.inputs[i]);
    INFO(input, "is to Bison ", trees[i]);
    const bool accepted = trees[i] != "rejected" && trees[i] != "loops";
    const Result one = resolved.parse(input);
    const Result all = kept.parse(input);
    REQUIRE(first_trees(one) == (accepted ? std::vector{trees[i]} : std::vector<std::string>()));
    REQUIRE(one.count() == (accepted ? 1 : 0));
    REQUIRE(resolved.recognize(input) == accepted);
    REQUIRE(kept.recognize(input) == all.accepted());
    const std::vector<std::string> listed = first_trees(all);
    REQUIRE((listed.size() == 40 || all.count() == listed.size()));
    if (accepted) REQUIRE(listed.at(0) == trees[i]);
    ++seen[!accepted           ? (all.accepted() ? "lost to a conflict" : "rejected")
           : listed.size() > 1 ? "ambiguous"
                               : "plain"];
  }
}

TEST_CASE("random yacc grammars have Bison's conflicts, verdicts and trees") {
  const std::vector<RandomYacc> grammars = random_grammars(13, 120);
  const auto bison = ask_bison(grammars);
  if (!bison) return;
  std::map<std::string, int> seen;
  BisonAnswers own;
  for (std::size_t number = 0; number < grammars.size(); ++number) {
    compare_with_bison(grammars[number], grammars[number].text(), bison->trees[number], seen);
    const lr::YaccAutomaton automaton = lr::build_yacc_automaton(read_yacc(grammars[number].text(), false));
    own.shift_reduce += automaton.shift_reduce;
    own.reduce_reduce += automaton.reduce_reduce;
    if (automaton.table.conflicts == 0 && automaton.table.prunes) ++seen["grammars that precedence settles"];
  }
  CHECK(own.shift_reduce == bison->shift_reduce);
  CHECK(own.reduce_reduce == bison->reduce_reduce);
  for (const char* sort :
       {"plain", "ambiguous", "rejected", "lost to a conflict", "grammars that precedence settles"})
    CHECK_MESSAGE(seen[sort] > 10, std::string(sort));
}

TEST_CASE("with another `lr.type`, they have the trees of canonical LR(1)") {
  const std::string declaration = "%define lr.type canonical-lr\n";
  std::vector<RandomYacc> grammars;
  for (const RandomYacc& grammar : random_grammars(16, 700)) {
    // Once it has dropped useless rules, Bison 3.8 gives canonical LR(1) wrong lookaheads.
    if (!std::ranges::all_of(grammar::find_usefulness(read_yacc(grammar.text(), false)).nonterminals,
                             &grammar::Usefulness::Flags::useful))
      continue;
    const auto states = [](const std::string& text) {
      return lr::build_yacc_automaton(read_yacc(text, false)).table.size();
    };
    if (grammars.size() < 30 && states(declaration + grammar.text()) > states(grammar.text()))
      grammars.push_back(grammar);
  }
  const auto merged = ask_bison(grammars);
  if (!merged) return;
  std::map<std::string, int> seen;
  for (std::size_t number = 0; number < grammars.size(); ++number) {
    const std::vector<std::string> trees = ask_bison({grammars[number]}, declaration).value().trees[0];
    compare_with_bison(grammars[number], declaration + grammars[number].text(), trees, seen);
    if (trees != merged->trees[number]) ++seen["unlike LALR"];
  }
  CHECK(seen["unlike LALR"] > 0);
}

TEST_CASE("the push parser and errors heed the table") {
  int refused = 0;
  for (const RandomYacc& grammar : random_grammars(17, 20)) {
    INFO(grammar.text());
    const Language language = jit_language(read_yacc(grammar.text(), refused % 2 == 0));
    Parser parser(language);
    PushParser kept(language);
    for (const std::string& input : grammar.inputs) {
      INFO(input);
      kept.pop(kept.size());
      while (kept.size() < input.size() && kept.push(language.find_token(input.substr(kept.size(), 1))))
        continue;
      const PushParser pushed = kept;
      const Result result = parser.parse(as_words(input));
      REQUIRE(result.accepted() == (pushed.size() == input.size() && pushed.complete()));
      if (result.accepted()) continue;
      REQUIRE(result.error().token() == pushed.size());
      REQUIRE(result.error().expected().size() == pushed.next().size());
      ++refused;
    }
  }
  CHECK(refused > 30);
}

TEST_CASE("another strategy, the .adj form and the form without a table have the same trees") {
  int compared = 0;
  for (const RandomYacc& grammar : random_grammars(14, 24)) {
    INFO(grammar.text());
    const grammar::Grammar model = read_yacc(grammar.text(), compared % 3 == 0);
    Parser parser(jit_language(model));
    Parser earley(jit_language(read::read_text(grammar::write_adj(model)), "earley"));
    Parser plain(jit_language(lr::without_table(model), "pda/lr"));
    for (const std::string& input : grammar.inputs) {
      INFO(input);
      const Result result = parser.parse(as_words(input));
      const std::vector<std::string> trees = first_trees(result);
      REQUIRE(first_trees(earley.parse(as_words(input))) == trees);
      const Result other = plain.parse(as_words(input));
      REQUIRE(other.count() == result.count());
      const std::vector<std::string> others = first_trees(other);
      if (trees.size() < 40)
        REQUIRE(std::multiset(others.begin(), others.end()) == std::multiset(trees.begin(), trees.end()));
      ++compared;
    }
  }
  CHECK(compared > 200);
}

TEST_CASE("the sentence that shows a conflict to be an ambiguity has two derivations") {
  int shown = 0;
  for (const RandomYacc& grammar : random_grammars(15, 30)) {
    INFO(grammar.text());
    const grammar::Grammar model = read_yacc(grammar.text(), false);
    const lr::YaccAutomaton automaton = lr::build_yacc_automaton(model);
    Parser parser(jit_language(model));
    for (const analysis::Conflict& conflict : analysis::find_conflicts(automaton.table, 4'000)) {
      std::vector<TokenId> tokens;
      for (const lr::Step& step : conflict.ambiguity ? conflict.ambiguity->front() : lr::Steps()) {
        if (step.kind == lr::Step::Kind::terminal && step.id != model.terminals.size())
          tokens.push_back(step.id);
      }
      const auto is_error = [&](TokenId token) { return token > model.terminals.size(); };
      if (!conflict.ambiguity || std::any_of(tokens.begin(), tokens.end(), is_error)) continue;
      const Result result = parser.parse(tokens);
      REQUIRE(result.accepted());
      // A rule that is written twice is a conflict, and yet one derivation.
      const std::vector<lr::Production>& rules = automaton.table.productions.all;
      const auto is_repeated = [&](std::uint32_t rule) {
        return rule != conflict.reductions[0] && rules[rule].left == rules[conflict.reductions[0]].left &&
               rules[rule].right == rules[conflict.reductions[0]].right;
      };
      if (std::any_of(conflict.reductions.begin(), conflict.reductions.end(), is_repeated)) continue;
      REQUIRE(result.count() != 1);
      ++shown;
    }
  }
  CHECK(shown > 25);
}

}  // namespace
}  // namespace adjoin::test
