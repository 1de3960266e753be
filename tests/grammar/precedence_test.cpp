#include "compiler/grammar/precedence.hpp"

#include <doctest/doctest.h>

#include <map>
#include <random>
#include <set>

#include "compiler/grammar/rule_automaton.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::grammar {
namespace {

using Trees = std::multiset<std::string>;

/// Every derivation of a string of one-letter words, with brackets round each step of several children. The
/// grammar has no empty rule and no cycle.
class Enumerator {
 public:
  explicit Enumerator(const std::string& text)
      : grammar_(apply_precedence(read::read_text("cfg g;" + text))),
        automata_(build_rule_automata(grammar_)) {}

  Trees operator()(const std::string& input) {
    known_.clear();
    return derive({false, grammar_.start}, input);
  }

 private:
  Trees derive(Symbol symbol, const std::string& input) {
    if (symbol.terminal) return grammar_.terminals[symbol.id].text == input ? Trees{input} : Trees();
    const auto [entry, added] = known_.try_emplace({symbol.id, input});
    if (added) {
      Trees trees;
      walk(automata_[symbol.id], 0, input, {}, trees);
      entry->second = trees;
    }
    return entry->second;
  }

  void walk(const RuleAutomaton& automaton, std::uint32_t state, const std::string& rest,
            const std::string& done, Trees& trees) {
    for (const auto& arc : automaton.states[state].arcs) {
      const auto& next = automaton.states[arc.to];
      for (std::size_t size = 1; size <= rest.size(); ++size) {
        if (size == rest.size() ? next.exits.empty() : next.arcs.empty()) continue;
        for (const std::string& child : derive(arc.symbol, rest.substr(0, size))) {
          if (size < rest.size()) {
            walk(automaton, arc.to, rest.substr(size), done + child, trees);
          } else {
            trees.insert(done.empty() ? child : '(' + (done + child) + ')');
          }
        }
      }
    }
  }

  Grammar grammar_;
  std::vector<RuleAutomaton> automata_;
  std::map<std::pair<NonterminalId, std::string>, Trees> known_;
};

/// `a` to `d` are infix, `p` and `q` prefix, and `y` and `z` postfix.
constexpr std::string_view operators = "abcdpqyz";

struct Table {
  std::map<char, std::size_t> levels;
  std::vector<std::string> associativities;
};

/// What an LR parser does when yacc's rules settle its conflicts: compare the waiting operator with the next.
Trees shift_and_reduce(const Table& table, const std::string& input) {
  std::vector<std::string> operands;
  std::string waiting;
  const auto reduce = [&] {
    std::string tree = waiting.back() + operands.back() + ')';
    operands.pop_back();
    if (waiting.back() < 'p') {
      tree.insert(0, operands.back());
      operands.pop_back();
    }
    operands.push_back('(' + tree);
    waiting.pop_back();
  };
  for (const char c : input) {
    while (c != 'n' && c != 'p' && c != 'q' && !waiting.empty()) {
      const std::size_t rule = table.levels.at(waiting.back());
      const std::size_t token = table.levels.at(c);
      if (rule == token && table.associativities[rule] == "nonassoc") return {};
      if (rule < token || (rule == token && table.associativities[rule] == "right")) break;
      reduce();
    }
    if (c == 'n') {
      operands.emplace_back("n");
    } else if (c >= 'y') {
      operands.back() = '(' + operands.back() + c + ')';
    } else {
      waiting += c;
    }
  }
  while (!waiting.empty()) reduce();
  return {operands[0]};
}

std::string random_operands(std::mt19937& random) {
  std::string input;
  for (auto count = 1 + random() % 4; count > 0; --count) {
    while (random() % 3 == 0) input += "pq"[random() % 2];
    input += 'n';
    while (random() % 4 == 0) input += "yz"[random() % 2];
    if (count > 1) input += "abcd"[random() % 4];
  }
  return input;
}

TEST_CASE("random operator tables leave the tree of a shift-reduce parser") {
  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    Table table;
    std::vector<std::string> lines;
    for (int level = 0; level < 4; ++level) {
      table.associativities.emplace_back(std::vector{"left", "right", "nonassoc"}[random() % 3]);
      lines.push_back(table.associativities.back() + " level" + std::to_string(level));
    }
    for (const char c : operators) lines[table.levels[c] = random() % 4] += std::string(" \"") + c + '"';
    std::string text;
    for (const std::string& line : lines) text += line + ';';
    text += round % 2 == 0
                ? R"(E -> E ("a" | "b" | "c") E | E "d" E | ("p" | "q") E | E "y" | E "z" | "n";)"
                : R"(E -> Infix | Prefix | Postfix | E "z" | "n"; Infix -> E ("a" | "b" | "c") Right | D;
                                D -> Left "d" E; Prefix -> ("p" | "q") Right; Postfix -> Left "y";
                                Left -> E; Right -> E;)";
    Enumerator trees(text);
    for (int sentence = 0; sentence < 15; ++sentence) {
      const std::string input = random_operands(random);
      INFO(text, " on ", input);
      CHECK(trees(input) == shift_and_reduce(table, input));
    }
  }
}

TEST_CASE("an alternative may name its own levels") {
  Enumerator minus(
      R"(left "-"; left "*"; right neg; E -> E "-" E | E "*" E | "-" E @neg | "[" E "]" | "n";)");
  CHECK(minus("-n*n-n") == Trees{"(((-n)*n)-n)"});
  CHECK(minus("n*[n-n]") == Trees{"(n*([(n-n)]))"});
  Enumerator sides(R"(left "?"; left "+"; left ":"; E -> E "?" E ":" E @"?" @":" | E "+" E | "n";)");
  CHECK(sides("n+n?n:n+n") == Trees{"(((n+n)?n:n)+n)"});
}

TEST_CASE("what the levels do not settle stays ambiguous") {
  CHECK(Enumerator(R"(left "+"; E -> E "+" E | E "*" E | "n";)")("n+n*n").size() == 2);
  CHECK(Enumerator(R"(precedence "+"; E -> E "+" E | "n";)")("n+n+n").size() == 2);
}

TEST_CASE("a level forbids nothing where the operators cannot change places") {
  CHECK(Enumerator(R"(left "*"; left "+"; E -> E "+" T | T; T -> T "*" T | "n";)")("n+n*n") ==
        Trees{"(n+(n*n))"});
  Enumerator assign(
      R"(right "="; left "+"; E -> E "+" E | Set | Place; Set -> Place "=" E; Place -> "n" | E "!";)");
  CHECK(assign("n+n=n") == Trees{"(n+(n=n))"});
}

TEST_CASE("hundreds of levels take a symbol each") {
  std::string levels;
  std::string rules = R"(E -> "n")";
  for (int level = 0; level < 330; ++level) {
    levels += "left \"o" + std::to_string(level) + "\";";
    rules += " | E \"o" + std::to_string(level) + "\" E";
  }
  CHECK(apply_precedence(read::read_text("cfg g;" + levels + rules + ";")).nonterminals.size() == 331);
}

TEST_CASE("an else goes with the nearest if, through any symbols") {
  for (const std::string rules : {R"(S -> "i" S ("e" S)? | "w" S | "x";)",
                                  R"(S -> If | While | "x"; If -> "i" S | "i" S "e" S; While -> "w" S;)"}) {
    Enumerator trees(R"(right "i" "e";)" + rules);
    CHECK(trees("iixex") == Trees{"(i(ixex))"});
    CHECK(trees("iwixex") == Trees{"(i(w(ixex)))"});
    CHECK(trees("iixeixex") == Trees{"(i(ixe(ixex)))"});
    CHECK(trees("iixexex") == Trees{"(i(ixex)ex)"});
  }
}

TEST_CASE("each level costs one symbol, which shows as the one written") {
  const Grammar grammar = apply_precedence(
      read::read_text(R"(cfg g; left "+"; left "*"; E -> add: E "+" E @0.5 | E "*" E | N; N -> "n";)"));
  REQUIRE(grammar.nonterminals.size() == 4);
  CHECK(grammar.levels.empty());
  CHECK(shown_symbol(grammar, 1) == 1);
  CHECK(shown_symbol(grammar, 2) == 0);
  CHECK(shown_symbol(grammar, 3) == 0);
  CHECK(grammar.rules[0].label == "add");
  CHECK(grammar.rules[0].weight == 0.5);
}

}  // namespace
}  // namespace adjoin::grammar
