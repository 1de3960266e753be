// What XMG's DTD allows, though its compiler seldom writes it.
#include <doctest/doctest.h>

#include "tests/formats/verdicts.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

std::string feature(const std::string& name, const std::string& value) {
  return "<f name='" + name + "'>" + value + "</f>";
}
std::string sym(const std::string& value) { return "<sym value='" + value + "'/>"; }
std::string node(const std::string& type, const std::string& features, const std::string& children = "") {
  return "<node type='" + type + "'><narg><fs>" + features + "</fs></narg>" + children + "</node>";
}
std::string entry(const std::string& root, const std::string& rest = "") {
  return "<entry name='t'><family>f</family><trace/><tree id='t'>" + root + "</tree>" + rest + "</entry>";
}
std::string sentence(const std::string& children) { return node("std", feature("cat", sym("s")), children); }
std::string word(const std::string& value) { return node("lex", feature("lex", value)); }

struct Xmg {
  Language load(const std::string& entries) {
    options.on_warnings = [this](const std::vector<Diagnostic>& all) {
      for (const Diagnostic& each : all) said += each.message + '\n';
    };
    return load_as("g.xml", "<grammar>" + entries + "</grammar>", options);
  }

  jit::Options options;
  std::string said;
};

TEST_CASE_FIXTURE(Xmg, "entries may stand in subgrammars, and in sets of one") {
  const auto says = [](const char* text) { return entry(sentence(word(sym(text)))); };
  const Language language = load("<subgrammar id='1'>" + says("a") + says("b") +
                                 "</subgrammar><mcset id='2'>" + says("c") + "</mcset>");
  CHECK(counts(language, {"a", "b", "c"}) == "1 1 1");
  CHECK_THROWS_WITH(load("<mcset id='2'>" + says("a") + says("b") + "</mcset>"),
                    doctest::Contains("multi-component"));
}

TEST_CASE_FIXTURE(Xmg, "a word may be a disjunction, and two nodes may share it") {
  const std::string first = word("<vAlt coref='@A'>" + sym("very") + sym("so") + "</vAlt>");
  CHECK(counts(load(entry(sentence(first + word("<vAlt coref='@A'/>")))),
               {"very very", "so so", "so very"}) == "1 1 0");
}

TEST_CASE_FIXTURE(Xmg, "a word may be a variable, which a lemma fills through the interface") {
  const std::string variable = "<sym varname='@P'/>";
  const auto lemma = [](const std::string& name, const char* particle) {
    return "<lemma name='" + name + "' cat='v'><anchor tree_id='family[@name=f]'><filter><fs>" +
           feature("particle", sym(particle)) + "</fs></filter></anchor></lemma>";
  };
  const auto morph = [](const std::string& name) {
    return "<morph lex='" + name + "'><lemmaref name='" + name + "' cat='v'/></morph>";
  };
  options.lemmas = "lemmas";
  options.morphology = "morphs";
  options.resolver = [&](const std::string& path) {
    return path == "lemmas" ? "<lemmas>" + lemma("give", "up") + lemma("go", "on") + "</lemmas>"
                            : "<morphs>" + morph("give") + morph("go") + "</morphs>";
  };
  const Language language =
      load(entry(sentence(node("anchor", feature("cat", sym("v"))) + word(variable)),
                 "<interface><fs>" + feature("particle", variable) + "</fs></interface>"));
  CHECK(counts(language, {"give up", "go on", "give on"}) == "1 1 0");
}

TEST_CASE_FIXTURE(Xmg, "trees that nothing can use are left out, and frames get their note") {
  const Language language = load(entry(sentence(word("<sym varname='@X'/>"))) + entry(word(sym("a"))) +
                                 entry(sentence(word(sym("b"))), "<frame><fs/></frame>"));
  CHECK(counts(language, {"a", "b"}) == "0 1");
  CHECK(has(said, "nothing gives its `lex` node a word"));
  CHECK(has(said, "its root is a `lex` node"));
  CHECK(has(said, "more sentences may be accepted"));
}

}  // namespace
}  // namespace adjoin::test
