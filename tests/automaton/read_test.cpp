// Automata as text: what is read, and what is refused with which rule.
#include <doctest/doctest.h>

#include <adjoin/exceptions.hpp>

#include "compiler/automaton/text.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "tests/automaton/simulator.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

std::vector<support::Diagnostic> diagnose(const std::string& text) {
  support::Diagnostics diagnostics;
  try {
    read::read_automaton_text(text, "test.adj", {}, diagnostics);
  } catch (const GrammarError&) {
    CHECK(diagnostics.has_errors());
  }
  return diagnostics.all();
}

void check_refused(const std::string& kind, const std::string& statement, const std::string& message) {
  INFO(kind, ": ", statement);
  const std::vector<support::Diagnostic> all = diagnose(kind + " test;\n" + statement);
  REQUIRE(all.size() == 1);
  INFO(all[0].message);
  CHECK(all[0].severity == support::Severity::error);
  CHECK(has(all[0].message, message));
  CHECK(all[0].location.line() == 2);
}

std::string language_of_text(const std::string& text) {
  const automaton::Automaton machine = read::read_automaton_text(text);
  std::string language;
  for (const Sentence& sentence : reference::all_sentences(4)) {
    if (accepts_within(machine, sentence, 8, 0)) language += '(' + reference::to_text(sentence) + ')';
  }
  return language;
}

}  // namespace

TEST_CASE("a transition that no automaton has is refused") {
  check_refused("pda", "A -> B C D;", "a swap `C -> F`, a push");
  check_refused("pda", "A B -> C D;", "a swap `C -> F`, a push");
  check_refused("pda", "A -> B C;", "leaves the symbol under the new one");
  check_refused("pda", "A[..] -> B[..];", "no index stacks");
  check_refused("pda", "A -> ;", "expected a stack symbol");
  check_refused("pda", "A → B;", "expected `->`");
  check_refused("pda", R"(A -""-> B;)", "cannot be empty");
  check_refused("r-lia", "A[..] -> A[..] B[..];", "cannot be shared");
  check_refused("r-lia", "A[..] -> B[];", "one symbol on each side");
  check_refused("r-lia", "A[x] -> B[..];", "on top of the inherited stack");
  check_refused("r-lia", "A[.. x] -> B[.. y];", "not both");
  check_refused("r-lia", "A[.. x y] -> B[..];", "expected `]`");
}

TEST_CASE("a transition that its type does not allow names the rule that it breaks") {
  check_refused("r-lia", "A[..] -> A[] B[..];", "left-oriented");
  check_refused("r-lia", "A[..] -> A[.. x] B[];", "a push leaves the indices alone");
  check_refused("r-lia", "A[] -> B[];", "a swap keeps its index stack");
  check_refused("l-lia", "A[] B[..] -> C[..];", "right-oriented");
  check_refused("l-lia", R"(A[..] -"a"-> A[..] B[];)", "only a swap may read");
  check_refused("l-lia", "A[..] -> B[.. x];", "changes only as it moves");
  check_refused("l-lia", "A[.. x] B[] -> C[..];", "changes only as it moves");
  check_refused("sd-lia", "A[..] -> B[..];", "has a mode");
  check_refused("sd-lia", "A[..] w -> e B[..];", "keeps the mode");
  check_refused("sd-lia", "A[] e -> w B[];", "from writing to erasing");
  check_refused("sd-lia", "A[..] w -> w B[.. x];", "changes only as it moves");
  check_refused("sd-lia", "A[..] w -> e A[..] ⊨w B[];", "a push ends in writing mode");
  check_refused("sd-lia", "A[..] e -> w A[] → B[..];", "only writing mode");
  check_refused("sd-lia", "A[..] ⊨w B[] w -> w C[..];", "a pop starts in erasing mode");
  check_refused("sd-lia", "A[] → B[..] e -> w C[..];", "stays in erasing mode");
  check_refused("sd-lia", "A[..] e -> w A[..] ⊨w B[];", "the mark `⊨e`");
  check_refused("sd-lia", "A[..] w -> w A[] B[.. x];", "the mark `↗`");
  check_refused("sd-lia", "A[] ↗ B[..] e -> e C[.. x];", "the mark `↘`");
  check_refused("sd-lia", "→ A[..] w -> w B[..];", "only between two symbols");
}

TEST_CASE("the N-LIA of example 9.2 is refused at the transition that mixes the orientations") {
  const std::string transitions = R"( counter;
    $0[..] -> $0[..] A1[];
    A1[..] -> A1[] A1[.. γ];
    A1[..] -> A2[..];
    A1[] A2[.. γ] -> A2[..];)";
  for (const auto& [kind, line] : {std::pair("n-lia", 5U), std::pair("l-lia", 5U), std::pair("r-lia", 3U)}) {
    const std::vector<support::Diagnostic> all = diagnose(kind + transitions);
    REQUIRE(all.size() == 1);
    CHECK(all[0].location.line() == line);
    CHECK(has(all[0].hint, "N-LIA"));
  }
}

TEST_CASE("mistakes in settings and programs") {
  check_refused("pda", "finel X;", "unknown statement");
  check_refused("pda", "final X; final Y;", "given twice");
  check_refused("pda", "final Done; $0 -> $0 Don;", "`Done` does not occur");
  check_refused("pda", "start A, B; A -> A $f;", "one stack symbol");
  check_refused("pda", "bottom Z; $0 -> $0 $f;", "belongs to a program");
  check_refused("pda", R"(include "absent.adj";)", "cannot read");
  check_refused("pda", R"(1] scan ("a", 1); A -> B;)", "not both");
  check_refused("pda", "1] scan (a, 1);", "a token, in double quotes");
  check_refused("pda", R"(1] write ("a", 1);)", "a stack symbol");
  check_refused("pda", "1] push (A, 1);", "`scan`, `write` or `read`");
  check_refused("pda", R"(1] scan ("a", 1); final 2;)", "the state `2`");
  check_refused("pda", R"(1] scan ("a", 1); final 1; accept by luck;)", "expected `by final state`");
  check_refused("r-lia", R"(1] scan ("a", 1);)", "only a `pda`");
  CHECK(has(diagnose(R"(pda p; 1] scan ("a", 1);)").at(0).message, "no final state"));
  CHECK(has(diagnose("pda; $0 -> $0 $f;").at(0).message, "expected"));
  CHECK(diagnose("pda p; A -> B C; A -> ; A[] -> B;").size() == 3);
  CHECK(diagnose("pda p; $0 -> $0 $f; Typo -> $f;").at(0).severity == support::Severity::warning);
}

TEST_CASE("no word is reserved, and marks may be written in ASCII") {
  CHECK(language_of_text(R"(pda p; start start; final final; start -> start w; w -"a"-> final;)") == "(a)");
  const automaton::Automaton machine = read::read_automaton_text(R"(sd-lia p;
    $0[..] w->w $0[..] |=w w[];  w[..] w -> w w[] / e[.. x];  e[.. x] w -> w e[] \ e[..];
    e[..] w -> w e[] = e[..];  e[..] |=e e e -> e $f[..];)");
  CHECK(
      write_adj(machine).ends_with("$0[..] w -> w $0[..] ⊨w w[];\nw[..] w -> w w[] ↗ e[.. x];\n"
                                   "e[.. x] w -> w e[] ↘ e[..];\ne[..] w -> w e[] → e[..];\n"
                                   "e[..] ⊨e e[] e -> e $f[..];\n"));
}

TEST_CASE("a program accepts by final state, by empty stack, or by both") {
  const std::string program =
      R"(pda p; 1] scan ("a", 2) ("b", 4); 2] write (A, 1); 3] scan ("b", 4); 4] read (A, 3);)";
  CHECK(language_of_text(program + "final 3;") == "(a b)(a a b b)");
  CHECK(language_of_text(program + "final 3; accept by final state;") == "(a b)(a a b)(a a a b)(a a b b)");
  CHECK(language_of_text(program + "accept by empty stack; bottom A;") == "(b)(b b)(a b b)(a b b b)");
  CHECK(language_of_text(program + "start 1, 3; final 3;") == "()(a b)(a a b b)");
}

}  // namespace adjoin::test
