// The grammars of Lua and Python against those languages' own compilers, on real files.
#include <doctest/doctest.h>

#include <algorithm>
#include <iostream>
#include <random>
#include <sstream>

#include <adjoin/parser.hpp>

#include "compiler/support/files.hpp"
#include "tests/support/data.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

std::vector<std::string> ask_oracle(const std::string& question, const std::vector<std::string>& paths = {}) {
  std::string input;
  for (const std::string& path : paths) input += path + '\n';
  const Run run =
      Workspace().run("python3 '" ADJOIN_SOURCE_DIR "/tests/languages/oracle.py' " + question, input);
  REQUIRE_MESSAGE(run.status == 0, run.err);
  std::vector<std::string> lines;
  std::istringstream stream(run.out);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// Evenly spread, and all of them at a scale of 50.
std::vector<std::string> sample(const std::vector<std::string>& files) {
  const std::size_t count = std::min<std::size_t>(files.size(), reference::scaled(40));
  std::vector<std::string> chosen;
  for (std::size_t at = 0; at < count; ++at) chosen.push_back(files[at * files.size() / count]);
  return chosen;
}

std::vector<Tree> leaves_of(const Tree& root) {
  std::vector<Tree> leaves;
  for (std::vector<Tree> agenda{root}; !agenda.empty();) {
    const Tree node = agenda.back();
    agenda.pop_back();
    if (node.is_token()) leaves.push_back(node);
    for (std::size_t child = node.size(); child > 0; --child) agenda.push_back(node[child - 1]);
  }
  return leaves;
}

std::string text_of(const Tree& root, const std::vector<Tree>& leaves) {
  std::string text;
  for (std::size_t position = 0; position <= leaves.size(); ++position) {
    for (const Trivia& piece : root.trivia_before(position)) text += piece.text;
    if (position < leaves.size()) text += leaves[position].text();
  }
  return text;
}

/// Checks that the text has one tree, which gives it back. Returns it without one token, if it has any.
std::optional<std::string> check_and_damage(Parser& parser, std::string text, std::mt19937& random) {
  parser.keep_trivia(false);
  const Result quick = parser.parse(text);
  CHECK_MESSAGE(quick.count() == 1, (quick.accepted() ? "it is ambiguous" : quick.error().message()));
  if (!quick.accepted()) return std::nullopt;
  parser.keep_trivia(true);
  const Tree tree = parser.parse(text).tree();
  std::vector<Tree> leaves = leaves_of(tree);
  CHECK(tree.to() == quick.tree().to());
  CHECK((text_of(tree, leaves) == text));
  std::erase_if(leaves, [](const Tree& leaf) { return leaf.text().empty(); });
  if (leaves.empty()) return std::nullopt;
  const Token token = leaves[random() % leaves.size()].token();
  return text.erase(token.offset, token.text.size());
}

void check_corpus(const std::string& name) {
  const std::vector<std::string> files = sample(ask_oracle("files " + name));
  if (files.empty()) {
    std::cout << "skipped: this machine has no corpus of " << name << '\n';
    lacked_data = true;
    return;
  }
  Parser parser(jit_language(grammar_file(ADJOIN_SOURCE_DIR "/grammars/" + name + ".adj")));
  const std::vector<std::string> valid = ask_oracle("judge " + name, files);
  const Workspace folder;
  std::mt19937 random(1);
  std::vector<std::string> damaged;
  for (std::size_t at = 0; at < files.size(); ++at) {
    INFO(files[at]);
    const auto text =
        valid[at] == "1" ? check_and_damage(parser, support::read_bytes(files[at]), random) : std::nullopt;
    if (!text) continue;
    folder.write(std::to_string(at), *text);
    damaged.push_back(folder.path(std::to_string(at)).string());
  }
  const std::vector<std::string> verdicts = ask_oracle("judge " + name, damaged);
  std::size_t differences = 0;
  for (std::size_t at = 0; at < damaged.size(); ++at)
    differences += parser.recognize(support::read_bytes(damaged[at])) != (verdicts[at] == "1") ? 1 : 0;
  std::cout << name << ": " << std::count(valid.begin(), valid.end(), "1")
            << " valid files; with a token deleted, " << differences << " of " << damaged.size()
            << " verdicts differ\n";
  CHECK(damaged.size() > files.size() / 2);
  CHECK(differences <= std::max<std::size_t>(1, damaged.size() / 100));
}

}  // namespace

TEST_CASE("Lua's files have one tree, and damaged ones get the verdict of luac") { check_corpus("lua"); }

TEST_CASE("Python's files have one tree, and damaged ones get the verdict of ast.parse") {
  check_corpus("python");
}

}  // namespace adjoin::test
