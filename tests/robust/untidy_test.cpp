// Files as people and their editors save them give what the clean file gives.
#include <doctest/doctest.h>

#include <functional>
#include <string>
#include <vector>

#include "compiler/automaton/text.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "compiler/support/unicode.hpp"
#include "tests/read/reading.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

using Text = const std::string&;

std::string replaced(std::string text, Text from, Text to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

/// Each code point in `width` bytes. The samples have none past U+FFFF.
std::string in_units(Text text, std::size_t width, bool big_endian = false) {
  std::string bytes;
  for (const char32_t c : support::to_code_points(text)) {
    for (std::size_t i = 0; i < width; ++i)
      bytes += static_cast<char>(c >> 8 * (big_endian ? width - 1 - i : i));
  }
  return bytes;
}

/// Of the samples' letters, only œ is not in Latin-1.
std::string in_windows_1252(Text text) { return in_units(replaced(text, "œ", "\u009C"), 1); }

struct Form {
  std::string name;
  std::function<std::string(Text)> make;
  bool is_guessed = false;
};

std::vector<Form> untidy_forms() {
  const auto with = [](Text from, Text to) { return [=](Text text) { return replaced(text, from, to); }; };
  return {
      {"a byte order mark", [](Text text) { return "\uFEFF" + text; }},
      {"joined files with marks", with("\n", "\n\uFEFF")},
      {"UTF-16LE", [](Text text) { return in_units("\uFEFF" + text, 2); }},
      {"UTF-16BE", [](Text text) { return in_units("\uFEFF" + text, 2, true); }},
      {"UTF-16 with CRLF", [](Text text) { return in_units("\uFEFF" + replaced(text, "\n", "\r\n"), 2); }},
      {"UTF-32", [](Text text) { return in_units("\uFEFF" + text, 4); }},
      {"UTF-16LE without a mark", [](Text text) { return in_units(text, 2); }, true},
      {"UTF-16BE without a mark", [](Text text) { return in_units(text, 2, true); }, true},
      {"Windows-1252", in_windows_1252, true},
      {"Windows-1252 with CR", [](Text text) { return in_windows_1252(replaced(text, "\n", "\r")); }, true},
      {"lines of Latin-1 among UTF-8", with("é", "\xE9"), true},
      {"CRLF", with("\n", "\r\n")},
      {"CR", with("\n", "\r")},
      {"tabs", with(" ", "\t")},
      {"no-break spaces", with(" ", "\u00A0")},
      {"decomposed accents", with("é", "e\u0301")},
      {"blank lines", [](Text text) { return "\n" + replaced(text, "\n", " \n\n \t\n"); }},
      {"no final newline", [](Text text) { return text.substr(0, text.size() - 1); }},
      {"the end mark of DOS", [](Text text) { return text + "\x1A"; }},
  };
}

using Files = std::vector<std::pair<std::string, std::string>>;  // the grammar's own comes first

/// Each file has an é and an œ, on different lines.
std::vector<Files> clean_grammars() {
  const std::string trees = R"(<grammar>
<entry name="intransitivé"><family>verb</family><tree>
  <node><narg><fs><f name="cat"><sym value="s"/></f></fs></narg>
    <node type="lex"><narg><fs><f name="lex"><sym value="sœur"/></f></fs></narg></node>
    <node type="anchor"><narg><fs><f name="cat"><sym value="v"/></f></fs></narg></node>
  </node>
</tree></entry></grammar>
)";
  return {
      {{"g.adj", "# one\ncfg g;\ninclude \"more.adj\"; # two\nS -> Bébé \"é\"\n | \"œ\";\n"},
       {"more.adj", "Bébé -> \"a\" # three\n | \"œuf\";\n"}},
      {{"g.adj", "# é\npda g;\n$0 -\"é\"-> $0 A;\nA -\"œ\"-> $f;\n"}},
      {{"g.cfg", "# one\n% start S\nBébé -> 'é' | \\\n  'a'\nS -> \"œuf\" S | N\nN -> Bébé\n"}},
      {{"g.pcfg", "S -> 'é' S [0.25] | N [0.75]\nN -> 'œuf' [1.0]\n"}},
      {{"g.fcfg", "% start S\nS[m=?m] -> N[m=?m, t=passé] 'é'\nN[m=a] -> 'œuf'\n"}},
      {{"g.abnf", "s = \"é\" ; one\n  / t\nt = 2*3\"œ\"\n"}},
      {{"g.y", "%token A // one\n%%\ns : s 'é'\n  | A 'œ' ;\n"}},
      {{"g.g4",
        "parser grammar g; // one\noptions { tokenVocab = words; }\nbébé : A\n | œuf ;\nœuf : 'b' ;\n"},
       {"words.g4", "lexer grammar words;\nA : [a] ; // é\nB : 'b' ; /* œ */\n"}},
      {{"g.g4",
        "parser grammar g; // one\noptions { tokenVocab = words; }\nbébé : A\n | œuf ;\nœuf : 'b' ;\n"},
       {"words.g4", "lexer grammar words;\nA : [a] ; // é\nB : 'b' ; /* œ */\n"}},
      {{"g.xml", trees},
       {"lemmas",
        "<lemmas><lemma name=\"été\" cat=\"v\">\n<anchor tree_id=\"family[@name=verb]\"/></lemma>\n"
        "<!-- œ --></lemmas>\n"},
       {"morphs", "<morphs><morph lex=\"œuvre\">\n<lemmaref name=\"été\" cat=\"v\"/></morph></morphs>\n"}},
      {{"g.xml", trees},
       {"lemmas", "% œ\n*ENTRY: été\n*CAT: v\n*FAM: verb\n"},
       {"morphs", "% œ\nétait été [pos = v; n = sg;]\n"}},
  };
}

/// The grammar or automaton as `.adj`, and then a line for each diagnostic.
std::string understood(const Files& files, const std::function<std::string(Text)>& make) {
  const Workspace folder;
  for (const auto& file : files) folder.write(file.first, make(file.second));
  const read::Options options =
      files.size() == 3 ? read::Options{.lemmas = folder.path("lemmas"), .morphology = folder.path("morphs")}
                        : read::Options{};
  support::Diagnostics diagnostics;
  std::string text = std::visit([](const auto& either) { return write_adj(either); },
                                read::read_any_file(folder.path(files[0].first), options, diagnostics));
  for (const auto& each : diagnostics.all())
    text += each.severity == support::Severity::note && has(each.message, "UTF-8") ? "guess\n" : each.message;
  return text;
}

}  // namespace

TEST_CASE("untidy grammars give what the clean ones give, and one note for each file that is a guess") {
  for (const Files& files : clean_grammars()) {
    const std::string clean = understood(files, [](Text text) { return text; });
    INFO(clean);
    REQUIRE((has(clean, "é") && has(clean, "œ")));
    REQUIRE_FALSE(has(clean, "guess"));
    for (const Form& form : untidy_forms()) {
      INFO(files[0].first, " with ", form.name);
      // NLTK too ends a continued rule at a blank line.
      if (form.name == "blank lines" && has(files[0].second, "\\\n")) continue;
      std::string expected = clean;
      for (std::size_t i = 0; form.is_guessed && i < files.size(); ++i) expected += "guess\n";
      CHECK(understood(files, form.make) == expected);
    }
  }
}

TEST_CASE_FIXTURE(Workspace, "untidy sentence files give what the clean one gives") {
  write("g.adj", R"(cfg g; S -> S "a" | S "é" | "a" | "œ";)");
  const std::vector<Form> forms = untidy_forms();
  for (const bool whole : {false, true}) {
    const std::string clean = whole ? "œ a\né a\n" : "a é\nœ a a\n";
    const std::string trees = whole ? "(S (S (S (S œ) a) é) a)\n" : "(S (S a) é)\n(S (S (S œ) a) a)\n";
    std::string command = whole ? "adjoin parse g.adj --whole" : "adjoin parse g.adj";
    std::string expected;
    for (const Form& form : forms) {
      write(form.name, form.make(clean));
      command += " '" + form.name + "'";
      expected += trees;
    }
    const Run done = run(command);
    INFO(done.err);
    CHECK(done.out == expected);
    for (const Form& form : forms) {
      const std::size_t note = done.err.find("`" + form.name + "`");
      CHECK((note != std::string::npos) == form.is_guessed);
      CHECK(done.err.rfind("`" + form.name + "`") == note);
    }
  }
}

TEST_CASE_FIXTURE(Workspace, "a grammar or an automaton that comes through a pipe is decoded too") {
  write("g", in_units("\uFEFF# é\rpda g; $0 -\"é\"-> $0 $f;", 2));
  CHECK(run("adjoin parse <(cat g) --text é").out == "accepted\n");
}

TEST_CASE("XML is read in the encoding that it declares") {
  const auto declaring = [](Text encoding, Text word) {
    return reading("<?xml version='1.0' encoding='" + encoding +
                       "'?><grammar><entry name='t'><tree><node><narg><fs><f name='cat'><sym value='s'/></f>"
                       "</fs></narg><node type='lex'><narg><fs><f name='lex'><sym value='" +
                       word + "'/></f></fs></narg></node></node></tree></entry></grammar>",
                   "g.xml");
  };
  CHECK(declaring("ISO-8859-2", "\xB3").has("\"ł\""));
  CHECK(declaring("windows-1256", "\xDD\xED").has("\"في\""));
  CHECK(declaring("ISO-8859-1", "\xE9").messages.empty());
  // Editors convert a file and leave its declaration.
  CHECK(declaring("ISO-8859-1", "é").has("\"é\""));
  CHECK(declaring("ISO-8859-1", "é").says("declares ISO-8859-1, but is in UTF-8"));
  CHECK(declaring("UTF-8", "\xE9").says("reading it as Latin-1"));
  check_refused(declaring("Klingon", "\xE9"), "the encoding `Klingon`");
}

TEST_CASE_FIXTURE(Workspace, "curly quotes are named in every format") {
  const Files files = {{"g.adj", "cfg g; S -> “a”;"},
                       {"closing.adj", "cfg g; S -> \"a”;"},
                       {"automaton.adj", "pda g; $0 -“a”-> $f;"},
                       {"windows.adj",
                        "cfg g; S -> \x93"
                        "a\x94;"},
                       {"g.cfg", "S -> ‘a’"},
                       {"closing.cfg", "S -> 'a’"},
                       {"g.fcfg", "S[f=“a”] -> 'a'"},
                       {"g.abnf", "s = “a”"},
                       {"closing.abnf", "s = \"a”"},
                       {"g.y", "%%\ns : ‘a’ ;"},
                       {"g.xml", "<grammar><entry name=“a”/></grammar>"},
                       {"g.schema", "schema s for cfg; include “cfg/earley.schema”;"}};
  for (const auto& file : files) {
    write(file.first, file.second);
    const Run done = run("adjoin check " + file.first);
    INFO(done.err);
    CHECK(done.status == 2);
    CHECK(has(done.err, "curly quote"));
  }
}

TEST_CASE_FIXTURE(Workspace,
                  "in text and character mode the grammar decides, and bad UTF-8 is rejected in place") {
  write("chars.adj", R"(cfg g; input chars; S -> "\u{FEFF}"? /[a-z\r\n]/*;)");
  write("marked", "\uFEFFa\r\n");
  write("latin", "a\nb\xE9");
  const Run chars = run("adjoin parse chars.adj marked latin --show verdict,error");
  CHECK(chars.out == "accepted\nrejected\n");
  CHECK(chars.err.starts_with("latin:2:2: error: the byte "));
  const Run text = run("adjoin parse grammars/json.adj", "[\"a\xE9\"]");
  CHECK(text.status == 1);
  CHECK(text.err.starts_with("<stdin>:1:4: error: the byte "));
}

}  // namespace adjoin::test
