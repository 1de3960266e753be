// The readers and the schema language. Bad text must end in a GrammarError, and what is read must be
// written as `.adj` that reads back the same.
#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <stdexcept>
#include <variant>
#include <vector>

#include <adjoin/exceptions.hpp>

#include <adjoin/proofs.hpp>

#include "compiler/automaton/text.hpp"
#include "compiler/driver/automaton.hpp"
#include "compiler/driver/schemata.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/lexer/lexer.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "compiler/support/files.hpp"
#include "tests/support/process.hpp"

namespace adjoin::fuzz {
namespace {

/// One input holds all the files of a grammar, with this between them.
constexpr std::string_view next_file = "\n=====\n";

/// The whole compiler takes far longer than a reader, so few inputs go through it. Their mutants must
/// not inherit that, or the fuzzer would soon try nothing else.
bool goes_all_the_way(std::string_view text) { return std::hash<std::string_view>()(text) % 32 == 0; }

/// A mutated path could name any file of the machine.
bool stays_in_its_folder(const std::string& name, std::string_view bytes) {
  support::Diagnostics ignored;
  const std::string text = support::decode(std::string(bytes), name, ignored);
  if (name.ends_with(".g4"))
    return !test::has(text, "'/") && !test::has(text, "\"/") && !test::has(text, "../");
  if (name.ends_with(".gram")) return !test::has(text, "/") && !test::has(text, "..");
  return !test::has(text, "include") ||
         !(test::has(text, "\"/") || test::has(text, "../") || test::has(text, "\\u"));
}

/// Writes each part of `bytes` to the file of that name, and gives `work` their paths.
template <class Work>
void with_files(std::string_view bytes, const std::vector<std::string>& names, const Work& work) {
  static const test::Workspace folder;
  support::Diagnostics diagnostics;
  try {
    std::vector<std::string> paths;
    for (const std::string& name : names) {
      const std::string_view part = bytes.substr(0, bytes.find(next_file));
      bytes.remove_prefix(std::min(bytes.size(), part.size() + next_file.size()));
      if (!stays_in_its_folder(name, part)) return;
      folder.write(name, part);
      paths.push_back(folder.path(name));
    }
    work(paths, diagnostics);
  } catch (const GrammarError& error) {
    require(*error.what() != '\0', "an error has a message");
  }
  if (!diagnostics.all().empty()) support::render(diagnostics.all().back());
}

template <class Read>
void check_reads_back(const std::string& text, const Read& read_and_write) {
  try {
    if (read_and_write() == text) return;
  } catch (const GrammarError& error) {
    throw std::logic_error(std::string("what was written is refused: ") + error.what());
  }
  throw std::logic_error("what was written reads back otherwise:\n" + text + "\n" + read_and_write());
}

void follow(const grammar::Grammar& grammar) {
  const std::string text = grammar::write_adj(grammar);
  check_reads_back(text, [&] { return grammar::write_adj(read::read_text(text)); });
  if (goes_all_the_way(text)) {
    driver::compile(grammar);
    return;
  }
  if (grammar.input != grammar::InputMode::words) lexer::build_lexer(grammar);
  if (!grammar.levels.empty()) grammar::apply_precedence(grammar);
}

void follow(const automaton::Automaton& automaton) {
  const std::string text = automaton::write_adj(automaton);
  check_reads_back(text, [&] { return automaton::write_adj(read::read_automaton_text(text)); });
  if (goes_all_the_way(text)) driver::compile(automaton);
}

/// The first name is the grammar's own file.
void read_files(std::string_view bytes, const std::vector<std::string>& names) {
  with_files(bytes, names, [](const auto& paths, support::Diagnostics& diagnostics) {
    const read::Options options = paths[0].ends_with(".xml")
                                      ? read::Options{.lemmas = paths[1], .morphology = paths[2]}
                                      : read::Options{};
    std::visit([](const auto& either) { follow(either); },
               read::read_any_file(paths[0], options, diagnostics));
  });
}

void read_own_format(std::string_view bytes) { read_files(bytes, {"g.adj", "more.adj"}); }

void read_xtag_files(std::string_view bytes) {
  read_files(bytes, {"g.gram", "single.trees", "TVp.trees", "syntax.flat", "defaults.dat", "words.flat",
                     "syntax_morph.mapping", "templates.lex"});
}

void compile_schema(std::string_view bytes) {
  static const std::vector<grammar::Grammar> grammars = {
      read::read_text(R"(cfg g; S -> S "a" | ;)"),
      read::read_text(R"(tag g; initial a = (S); auxiliary b = (S "a" S* S);)"),
      read::read_text(R"(tig g; initial a = (S); auxiliary b = (S "a" S*);)")};
  with_files(bytes, {"g.schema", "more.schema"}, [&](const auto& paths, support::Diagnostics& diagnostics) {
    const auto source = support::load_source(paths[0], diagnostics);
    driver::explain_schema(source);
    const std::size_t kind = test::has(bytes, "for tag") ? 1 : test::has(bytes, "for tig") ? 2 : 0;
    driver::compile(grammars[kind], {.schema = source});
  });
}

/// The bytes are the rows of a fixed schema.
void read_facts(std::string_view bytes) {
  schema::Schema steps = schema::read_schema(std::make_shared<support::Source>(support::Source{"g.schema", R"(
      schema g; sort state; sort side = in | out; fact first(state); fact flag(); weighted fact moves(state, terminal, state, side);
      item [state, position];
      step Start: |- [q, 0] if first(q), not flag();
      step Move: [q, i], token[w, i, j] |- [r, j] if moves(q, w, r, _);
      goal [_, n];)"}));
  try {
    support::Diagnostics diagnostics;
    steps.fact_files.push_back(support::make_source(std::string(bytes), "g.facts", diagnostics));
    const Schema schema(detail::make_schema_data(driver::compile_schema_alone(steps, false).tables, {}));
    Prover prover(schema);
    prover.assume(Hypotheses(schema, std::vector<std::string>{"a", "b"}));
    require(prover.accepted() == !prover.best().empty(), "an accepted input has a proof");
  } catch (const GrammarError& error) {
    require(test::has(error.what(), "g.facts"), "an error in facts names their file");
  }
}

}  // namespace

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(std::string("this does not hold: ") + what);
}

const std::map<std::string, Target>& targets() {
  // The first two differ in their seeds.
  static const std::map<std::string, Target> all = {
      {"adj", read_own_format},
      {"automaton", read_own_format},
      {"nltk", [](std::string_view bytes) { read_files(bytes, {"g.pcfg"}); }},
      {"fcfg", [](std::string_view bytes) { read_files(bytes, {"g.fcfg"}); }},
      {"abnf", [](std::string_view bytes) { read_files(bytes, {"g.abnf"}); }},
      {"yacc", [](std::string_view bytes) { read_files(bytes, {"g.y"}); }},
      {"antlr",
       [](std::string_view bytes) {
         read_files(bytes, {"g.g4", "words.g4"});
       }},
      {"xmg",
       [](std::string_view bytes) {
         read_files(bytes, {"g.xml", "lemmas", "morphs"});
       }},
      {"xtag", read_xtag_files},
      {"schema", compile_schema},
      {"facts", read_facts},
      {"json-lattice", read_json_lattice},
      {"fst-lattice", read_fst_lattice},
      {"treebank", read_treebank},
      {"counts", read_counts},
      {"parse", parse_input}};
  return all;
}

}  // namespace adjoin::fuzz
