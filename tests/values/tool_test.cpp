// Weighted input, training and treebanks, on the command line.
#include <doctest/doctest.h>

#include <sstream>
#include <vector>

#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

struct Tagged : Workspace {
  Tagged() { write("g.adj", R"(cfg g; S -> "N" "V" @0.6 | "V" "N" @0.3 | "N" @0.1;)"); }

  [[nodiscard]] Run parse(const std::string& format, std::string_view input) const {
    return run("adjoin parse g.adj --show tree,weight --input " + format, input);
  }
};

std::vector<double> likelihoods(const std::string& log) {
  std::vector<double> all;
  std::istringstream words(log);
  for (std::string word; words >> word;) {
    if (word == "likelihood") words >> all.emplace_back();
  }
  return all;
}

}  // namespace

TEST_CASE_FIXTURE(Tagged, "a lattice is read as JSON, and as OpenFst's text") {
  const std::string wanted = "(S N V)\nweight: 0.15\ntotal weight: 0.2\n";
  CHECK(
      parse(
          "json",
          R"({"edges": [{"from": 0, "to": 1, "token": "N", "weight": 0.5}, {"from": 1, "to": 2, "token": "V", "weight": 0.5},)"
          R"( {"from": 1, "to": 2, "token": null}]})")
          .out == wanted);
  CHECK(parse("fst", "7 3 N 0.6931471805599453\n3 5 V 0.6931471805599453\n3 9 V\n3\n5\n").out == wanted);
  CHECK(parse("fst", "0 1 x N 0.6931471805599453\n1 2 y V\n1 3 z <eps>\n2 0.6931471805599453\n3\n").out ==
        wanted);
  CHECK(parse("json", R"({"id": 1, "words": [{"text": "caf\u00e9", "log_tokens": {"N": -2000}}]})").out ==
        "(S café)\nweight: exp(-2002.30258509)\ntotal weight: exp(-2002.30258509)\n");
}

TEST_CASE_FIXTURE(Tagged, "a malformed lattice gets an error with its place") {
  const std::vector<std::array<std::string, 3>> cases{
      {"json", "\n{\"edges\": [{\"from\": 0, \"to\": 1, \"token\": \"N\", \"weight\": -1}]}",
       ":2:57: error: a weight is not negative"},
      {"json", R"({"words": [{"tokens": {"N": NaN}}]})", ":1:29: error: a weight is a finite number"},
      {"json", R"({"edges": [{"from": 1, "to": 1, "token": "N"}]})",
       ":1:12: error: the edge from 1 to 1 does not go forward"},
      {"json", R"({"edges": [{"from": 0, "token": "N"}]})", ":1:12: error: an edge needs"},
      {"json", R"({"words": [{"trees": {"noun": 1}}]})", ":1:23: error: no tree or family `noun`"},
      {"json", R"({"words": ["N)", ":1:12: error: this string does not end"},
      {"json", R"({"word": []})", ":1:2: error: `word` means nothing here"},
      {"fst", "0 1 N\n1 0 V\n1\n", "lies on a cycle"},
      {"fst", "0 1 N nan\n1\n", ":1:7: error: a cost is a number"},
      {"fst", "0 1 N\n", ":1:1: error: the lattice has no final state"},
      {"fst", "0 one N\n", ":1:3: error: a state is a whole number"}};
  for (const auto& one : cases) {
    const Run done = parse(one[0], one[1]);
    CHECK(done.status == 2);
    CHECK_MESSAGE(has(done.err, one[2]), done.err);
  }
}

TEST_CASE_FIXTURE(Workspace, "a lexicon has weights, and the input may choose trees") {
  write("g.adj", R"(tag g; initial s @0.5 = (S NP (V<>)); initial n = (NP (N<>)); family verb = s;
                    lemma bark @0.5 = verb; word "bark" = bark @0.5 | verb @0.1 | n @0.2; word "dogs" = n @0.3;)");
  for (const std::string strategy : {"auto", "earley"})
    CHECK(run("adjoin parse g.adj --text 'dogs bark' --show weight --strategy " + strategy).out ==
          "weight: 0.0375\ntotal weight: 0.0375\n");
  CHECK(
      run("adjoin transform g.adj --to adj > h.adj; adjoin parse h.adj --text 'bark bark' --show tree-weight")
          .out == "weight: 0.025\n");
  CHECK(
      run("adjoin parse g.adj --supertags --input json --show derivation,tree-weight",
          R"({"words": [{"text": "cats", "trees": {"n": 0.5, "verb": 0.5}}, {"text": "purr", "trees": {"verb": 0.2}}]})")
          .out == "(s[purr] (n[cats]@1))\nweight: 0.05\n");
}

TEST_CASE_FIXTURE(Workspace, "the posteriors of a tag are those of its initial trees") {
  write("g.adj",
        R"(tag g; initial one = (S "a"); initial two @3 = (S "a" "a"); auxiliary more = (S "a" S*);)");
  CHECK(run("adjoin parse g.adj --text 'a a' --show posteriors").out == "S 0..2 0.75\nS 1..2 0.25\n");
}

TEST_CASE_FIXTURE(Workspace, "the likeliest spans need not be those of the best tree") {
  write("g.adj", R"(cfg g; S -> L "c" @0.4 | x: "a" R @0.3 | y: "a" R @0.3; L -> "a" "b"; R -> "b" "c";)");
  CHECK(run("adjoin parse g.adj --text 'a b c' --show tree,likeliest").out ==
        "(S (L a b) c)\n(S a (R b c))\n");
  CHECK(run("adjoin parse g.adj --text 'a b c' --show likeliest --span-cost 0.7").out == "(S a b c)\n");
}

TEST_CASE_FIXTURE(Workspace, "training never lowers the likelihood, in each kind of grammar") {
  write("s.txt", "a a b\na b b a\nb a a a b\nc\na a\n");
  for (
      const std::string grammar :
      {R"(cfg g; S -> S S @3 | A | "a" @2; A -> S @0.1 | "b" | "a" "b";)",
       R"(tag g; initial a = (S "a"); initial b @2 = (S "b"); auxiliary l = (S "a" S*); auxiliary r = (S S* "b"); auxiliary w = (S "b" S* "a");)",
       R"(lig g; S[..] -> "a" S[.. x] | "b" S[..] | S[..] "a"; S[.. x] -> S[..] "b"; S[] -> "a" | "b";)"}) {
    write("g.adj", grammar);
    const Run done =
        run("adjoin train g.adj s.txt --iterations 6 -j 2 -o h.adj && adjoin parse h.adj --text 'a a b'");
    const std::vector<double> steps = likelihoods(done.err);
    REQUIRE_MESSAGE(steps.size() == 6, done.err);
    CHECK(std::is_sorted(steps.begin(), steps.end()));
    CHECK(steps.front() < steps.back());
    CHECK(has(done.err, "from 4 of 5 inputs"));
    CHECK(done.status == 0);
  }
}

TEST_CASE_FIXTURE(Workspace, "the counts of shards add up to one step, and fit only their grammar") {
  write("g.adj", R"(cfg g; S -> S S | "a" | "b" | "a" "b";)");
  const Run done = run(R"(echo 'a b b' > 1.txt; echo 'a a b' > 2.txt
    for i in 1 2; do adjoin train g.adj $i.txt --write-counts -o $i.counts -q; done
    adjoin train g.adj 1.counts 2.counts --sum-counts -o summed.adj -q
    adjoin train g.adj 1.txt 2.txt --iterations 1 -o whole.adj -q
    adjoin train summed.adj 1.counts --sum-counts; head -n 2 1.counts | adjoin train g.adj --sum-counts)");
  CHECK(read("summed.adj") == read("whole.adj"));
  CHECK(has(read("whole.adj"), "S S @0.3"));
  CHECK(has(done.err, "1.counts:1:15: error: these counts are for another grammar"));
  CHECK(has(done.err, "the counts are cut short"));
}

TEST_CASE_FIXTURE(Workspace, "an induced grammar gives its trees back, whatever its annotations") {
  const std::string tree =
      "(ROOT (S (NP (DT the) (JJ old) (JJ grey) (NN dog)) (PRN (-LRB- -LRB-) (NN \"it\") (-RRB- -RRB-)) (VP "
      "(VBD slept))))\n";
  write("t.mrg",
        "( (S (NP-SBJ (DT the) (JJ old) (JJ grey) (NN dog))\n (PRN (-LRB- -LRB-) (NN \"it\") (-RRB- -RRB-)) "
        "(VP (VBD slept) (NP (-NONE- *)))))");
  for (const std::string options : {"", "--parents 2", "--siblings 0", "--parents 1 --siblings 1"}) {
    const Run done =
        run("adjoin induce t.mrg --rare 0 -o g.adj " + options + " && adjoin parse g.adj --format ptb",
            "the old grey dog ( \"it\" ) slept\ndog\n");
    CHECK_MESSAGE(done.out == tree + "(())\n", options, done.err);
  }
  CHECK(has(run("adjoin induce", "(S (NP a)\n(S b)").err, "<stdin>:1:1: error: this `(` is never closed"));
  CHECK(has(run("adjoin induce", "").err, "there is no tree"));
}

TEST_CASE_FIXTURE(Workspace, "the first class that matches an unknown word stands for it") {
  write("g.adj", R"(cfg g; unknown "Name" = /\p{Lu}.*/; unknown "ing" = /.*ing/; unknown "other";
                    S -> W*; hidden W; W -> N | I | O | K; N -> "Name"; I -> "ing"; O -> "other"; K -> "King";)");
  const std::string wanted = "(S (N Égling) (I sing) (O sings) (K King))\n";
  CHECK(run("adjoin parse g.adj --text 'Égling sing sings King'").out == wanted);
  CHECK(run("adjoin transform g.adj --to adj > h.adj; adjoin parse h.adj --text 'Égling sing sings King'")
            .out == wanted);
  write("bad.adj", R"(cfg g; unknown "a"; unknown "b" = /b/; S -> "a" | "b";)");
  CHECK(has(run("adjoin check bad.adj").err,
            "bad.adj:1:21: error: this class comes after one that takes every word"));
}

}  // namespace adjoin::test
