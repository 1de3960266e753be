// XMG and XTAG.
#include "tests/read/reading.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

std::string feature(const std::string& name, const std::string& value) {
  return "<f name='" + name + "'>" + (value[0] == '<' ? value : "<sym value='" + value + "'/>") + "</f>";
}

std::string node(const std::string& attributes, const std::string& features,
                 const std::string& children = "") {
  return "<node " + attributes + "><narg><fs>" + features + "</fs></narg>" + children + "</node>";
}

std::string entry(const std::string& name, const std::string& tree, const std::string& rest = "") {
  return "<entry name='" + name + "'><family>verb</family><tree>" + tree + "</tree>" + rest + "</entry>\n";
}

TEST_CASE("XMG, with its lexicon as XML or as text") {
  const std::string modes = "<vAlt coref='@M'><sym value='ind'/><sym value='imp'/></vAlt>";
  const std::string clause =
      node("name='XMGVAR_1'",
           feature("cat", "s") + feature("mode", modes) +
               feature("top", "<fs>" + feature("mode", "top") + "</fs>"),
           node("type='subst' name='Subject'", feature("cat", "s") + feature("num", "<sym varname='@N'/>")) +
               node("type='nadjanc'",
                    feature("cat", "v") +
                        feature("bot", "<fs>" + feature("mode", "<vAlt coref='@M'/>") + "</fs>")) +
               node("type='coanchor' name='Particle'", feature("cat", "p")) +
               node("type='lex'", feature("cat", "it")) + node("type='lex'", feature("phon", "e")));
  const Workspace folder;
  folder.write("g.xml",
               "<!DOCTYPE grammar SYSTEM 'missing.dtd'><grammar>" +
                   entry("clause", clause,
                         "<frame><fs/></frame><interface><fs>" + feature("n", "<sym varname='@N'/>") +
                             "</fs></interface>") +
                   entry("either", node("type='anchor'",
                                        feature("cat", "<vAlt><sym value='s'/><sym value='v'/></vAlt>"))) +
                   entry("hole", node("", feature("cat", "s"), node("type='nadj'", feature("cat", "s")))) +
                   entry("frame_only", "") + "</grammar>");
  folder.write(
      "lemmas.xml",
      "<mcgrammar><lemmas><lemma name='give' cat='v'><anchor tree_id='family[@name=verb]'><filter><fs>" +
          feature("n", "sg") + "</fs></filter><equation type='top' node_id='Subject'><fs>" +
          feature("case", "nom") +
          "</fs></equation><coanchor node_id='Particle'><lex>up</lex></coanchor></anchor>"
          "<anchor tree_id='family[@name=verb]'/></lemma></lemmas></mcgrammar>");
  folder.write("morphs.xml", "<mcgrammar><morphs><morph lex='gives'><lemmaref name='give' cat='v'><fs>" +
                                 feature("mode", modes) + "</fs></lemmaref></morph></morphs></mcgrammar>");
  folder.write(
      "lemmas.lex",
      "% verbs\n*ENTRY: give\n*CAT: v\n*SEM: x[y=z]\n*FAM: verb\n*FILTERS: [n=sg]\n*EQUATIONS:\n"
      "Subject -> top.case = nom\n*COANCHORS: Particle -> up/p\n\n*ENTRY: give\n*CAT: v\n*FAM: verb\n");
  folder.write("morphs.mph", "gives\tgive  [pos = v; mode = ind | imp;] % present\n");
  const auto with = [&](const std::string& lemmas, const std::string& morphs) {
    return reading_file(folder.path("g.xml"),
                        {.lemmas = folder.path(lemmas), .morphology = folder.path(morphs)});
  };

  const Reading result = with("lemmas.xml", "morphs.xml");
  CHECK(result.adj == R"(tag g;
start s;

initial clause [n=?n] =
  (s[mode=top][mode=?mode=imp|ind]
    s:Subject[num=?n]
    v<>@na[][mode=?mode]
    p:Particle<> "it");
initial either = s<>;
initial either_2 = v<>;

family verb = clause, either, either_2;
family verb.v = either_2;
lemma give.v[n=sg] = verb with Particle = "up", Subject[case=nom];
lemma give.v = verb.v;

word "gives" = give.v[mode=imp|ind];
)");
  CHECK(result.says("note: semantics and frames are skipped"));
  CHECK(result.says("`hole` is left out"));
  CHECK(with("lemmas.lex", "morphs.mph").adj == result.adj);
  check_refused(with("morphs.xml", "lemmas.xml"), "swapped");
  check_refused(reading_file(folder.path("g.xml")), "needs its lemmas and its morphology");
}

TEST_CASE("what cannot be honoured in XMG is refused by name") {
  check_refused(reading("<mcgrammar><mcset><entry/><entry/></mcset></mcgrammar>", "g.xml"),
                "multi-component");
  check_refused(reading("<grammar>" + entry("a", node("type='flex'", "")) + "</grammar>", "g.xml"),
                "the type `flex`");
  check_refused(reading("<grammar>\n<entry></grammar>", "g.xml"), "g.xml:2:");
  check_refused(reading("<html/>", "g.xml"), "expected XMG's `<grammar>`");
  check_refused(reading("cfg g; S -> ;", "g.adj", {.lemmas = "l.xml"}), "only an XMG grammar");
}

TEST_CASE("XTAG") {
  const Workspace folder;
  folder.write("g.gram", R"gram(;; a comment
#+DB
(defgrammar tiny
  (:default-pathname (setf here "") :start-feature "<mode> = ind/imp <wh> = <inv>")
  (:tree-files "single" (:default-pathname (concatenate 'string here ".") :type "trees"))
  (:family-files "TV_p") (:lexicon-files "syntax" (:type "db")) (:morphology-files "words")
  (:templates-files "templates") (:syntax-default "defaults")))gram");
  folder.write("single.trees",
               "(\"\x02N\" :COMMENTS \"a \\\" (\") (((( \"NP\" . \"\"))) ((((\"N\" . \"\")) :headp T)))");
  folder.write(
      "TVp.trees",
      "(\"\x03V\" :unification-equations \"\nS_r.b:<agr num> = NP:<num>\nX.t:<a> = b\nV.t:<mode> = ind\")\n"
      R"((((("S" . "r")) :constraints "NA") (((("NP" . "")) :substp T)) (((("PRO" . ""))))
                                 (((("V" . "")) :HEADP T)) (((("P" . "1")) :headp T)) (((("by" . ""))))))");
  folder.write("syntax.flat",
               "<<INDEX>>go<<ENTRY>>go<<POS>>V<<ENTRY>>on<<POS>>P<<FAMILY>>TVp<<FEATURES>>#nom #none\n");
  folder.write("defaults.dat", "<<INDEX>>%s<<ENTRY>>%s<<POS>>N<<TREES>>\x02N\n");
  folder.write("words.flat", "go \t\tgo\tV INF#go\tPropN ref\n");
  folder.write("syntax_morph.mapping", "N -> N PropN\n");
  folder.write(
      "templates.lex",
      "; a comment\n@sg <num> = sing!\n@ref <ref> = @sg !\n@IND <mode> = ind, @sg!\n@BASE <mode>=base!\n"
      "@SBJNCT <mode>=sbjnct!\n#nom NP.t:<case>=nom, Y.b:<a>=b! ; and another\n");

  const Reading result = reading_file(folder.path("g.gram"));
  CHECK(result.adj == R"(tag tiny;
start S[inv=?inv, mode=imp|ind, wh=?inv];

initial alphaN = (NP N<>);
initial betaV =
  (S:S_r@na[][agr=[num=?num]]
    NP[num=?num]
    V<>[mode=ind]
    P:P_1<> "by");

family TVp = betaV;
lemma go.V = TVp with P_1 = "on", NP[case=nom];
lemma default.N = alphaN;

word "go" = default.N[ref=[num=sing]]
    | go.V[mode=base]
    | go.V[mode=ind, num=sing]
    | go.V[mode=sbjnct];
word default = default.N;
)");
  CHECK(result.says("TVp.trees:3:1: warning: the tree `betaV` has no node `X`"));
  CHECK(result.says("there is no template `#none`"));
  std::filesystem::remove(folder.path("words.flat"));
  check_refused(reading_file(folder.path("g.gram")), "words.flat`: No such file");
}

}  // namespace
}  // namespace adjoin::test
