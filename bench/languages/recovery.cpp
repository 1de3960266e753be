// usage: PROGRAM PATHS. Makes five mistakes far apart in each file, and tells how well the generated parser
// `subject` and the tree-sitter parser LANGUAGE get past them.
#include <tree_sitter/api.h>

#include <adjoin/adjoin.hpp>
#include <algorithm>
#include <iostream>
#include <optional>
#include <random>
#include <set>
#include <vector>

#include "bench/languages/files.hpp"
#include "subject.hpp"

extern "C" const TSLanguage* LANGUAGE();

namespace {

constexpr std::size_t mistakes = 5;
constexpr std::size_t lines_apart = 10;

/// It keeps the lines as they are.
struct Edit {
  adjoin::Token token;
  std::string replacement;
  std::size_t shows = 0;  // the line of the error, if this is the only mistake
};

struct Lines {
  std::size_t first = 0;
  std::size_t last = 0;
  [[nodiscard]] bool is_near(std::size_t line, std::size_t by) const {
    return first <= line + by && line <= last + by;
  }
  friend auto operator<=>(const Lines&, const Lines&) = default;
};

struct Reading {
  std::vector<Lines> errors;
  std::set<std::pair<Lines, std::string>> statements;
};

void gather(const adjoin::Tree& node, std::vector<adjoin::Token>& tokens, Reading& reading) {
  const std::size_t first = tokens.size();
  if (node.is_token() && !node.text().empty()) tokens.push_back(node.token());
  for (const adjoin::Tree& child : node) gather(child, tokens, reading);
  const bool is_statement = node.label() == "Stat" || node.label() == "Simple" || node.label() == "Compound";
  if (is_statement && !node.is_token() && first < tokens.size())
    reading.statements.insert({{tokens[first].line, tokens.back().line}, node.to_string()});
}

Reading read(adjoin::Parser& parser, const std::string& text) {
  const adjoin::Result result = parser.parse(text);
  Reading reading;
  std::vector<adjoin::Token> tokens;
  gather(result.tree(), tokens, reading);
  for (const adjoin::Error& error : result.errors()) reading.errors.push_back({error.line(), error.line()});
  return reading;
}

/// An error is an outermost ERROR node, with all its lines, or a MISSING one.
void gather(TSTreeCursor& cursor, bool in_error, Reading& reading) {
  const TSNode node = ts_tree_cursor_current_node(&cursor);
  const Lines lines{ts_node_start_point(node).row + 1, ts_node_end_point(node).row + 1};
  const std::string type = ts_node_type(node);
  const bool is_error = type == "ERROR" || ts_node_is_missing(node);
  if (is_error && !in_error) reading.errors.push_back(lines);
  if (!ts_node_has_error(node) &&
      (type.ends_with("statement") || type.ends_with("declaration") || type.ends_with("definition")))
    reading.statements.insert(
        {lines, type + std::to_string(ts_node_end_byte(node) - ts_node_start_byte(node))});
  if (!ts_tree_cursor_goto_first_child(&cursor)) return;
  do {
    gather(cursor, in_error || is_error, reading);
  } while (ts_tree_cursor_goto_next_sibling(&cursor));
  ts_tree_cursor_goto_parent(&cursor);
}

Reading read(TSParser* parser, const std::string& text) {
  TSTree* tree =
      ts_parser_parse_string(parser, nullptr, text.data(), static_cast<std::uint32_t>(text.size()));
  TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
  Reading reading;
  gather(cursor, false, reading);
  ts_tree_cursor_delete(&cursor);
  ts_tree_delete(tree);
  return reading;
}

std::string edited(std::string text, const std::vector<Edit>& edits) {
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit)
    text.replace(edit->token.offset, edit->token.text.size(), edit->replacement);
  return text;
}

/// One in each fifth of the tokens: a token is deleted, replaced, or gets another before it. Each alone is an
/// error.
std::vector<Edit> choose_edits(const adjoin::Tree& tree, const std::string& text, std::mt19937& random) {
  std::vector<adjoin::Token> tokens;
  Reading unused;
  gather(tree, tokens, unused);
  std::erase_if(tokens,
                [](const adjoin::Token& token) { return token.text.find('\n') != std::string_view::npos; });
  const std::size_t stretch = tokens.size() / mistakes;
  adjoin::Parser judge(subject::language());
  std::vector<Edit> edits;
  for (int tries = 0; tries < 60 && stretch > 0 && edits.size() < mistakes; ++tries) {
    Edit edit{tokens[edits.size() * stretch + random() % stretch]};
    if (!edits.empty() && edit.token.line < edits.back().token.line + lines_apart) continue;
    const auto kind = random() % 3;
    if (kind > 0) edit.replacement = std::string(tokens[random() % tokens.size()].text) + ' ';
    if (kind > 1) edit.replacement += edit.token.text;
    if (kind > 0 && edit.token.offset > 0 && text[edit.token.offset - 1] > ' ')
      edit.replacement.insert(0, " ");
    const adjoin::Result result = judge.parse(edited(text, {edit}));
    if (result.accepted()) continue;
    edit.shows = result.error().line();
    edits.push_back(edit);
  }
  return edits;
}

struct Score {
  std::size_t files = 0, five = 0, placed = 0, whole = 0, statements = 0, kept = 0;

  void add(const Reading& before, const Reading& after, const std::vector<Edit>& edits) {
    const auto is_found = [&](const Edit& edit) {
      return std::any_of(after.errors.begin(), after.errors.end(), [&](Lines error) {
        return error.is_near(edit.token.line, 1) || error.is_near(edit.shows, 1);
      });
    };
    std::size_t lost = 0;
    for (const auto& statement : before.statements) {
      const auto touches = [&](const Edit& edit) { return statement.first.is_near(edit.token.line, 0); };
      if (std::any_of(edits.begin(), edits.end(), touches)) continue;
      ++statements;
      ++(after.statements.contains(statement) ? kept : lost);
    }
    const bool is_placed =
        after.errors.size() == mistakes && std::all_of(edits.begin(), edits.end(), is_found);
    ++files;
    five += after.errors.size() == mistakes ? 1 : 0;
    placed += is_placed ? 1 : 0;
    whole += is_placed && lost == 0 ? 1 : 0;
  }

  void print(const char* name) const {
    std::cout << name << ": of " << files << " files, " << five << " have five errors, " << placed
              << " also in place, " << whole << " also keep all other statements; " << kept << " of "
              << statements << " statements are kept\n";
  }
};

}  // namespace

int main(int argc, char** argv) {
  TSParser* peer = ts_parser_new();
  if (argc != 2 || !ts_parser_set_language(peer, LANGUAGE())) return 2;
  adjoin::Parser parser(subject::language());
  parser.set_recovery({.max_errors = 50});
  std::mt19937 random(1);
  Score ours;
  Score theirs;
  for (const auto& entry : adjoin::bench::read_files(argv[1])) {
    const std::string& text = entry.second;
    const adjoin::Tree tree = parser.parse(text).tree();
    const std::vector<Edit> edits = choose_edits(tree, text, random);
    const Reading clean = read(peer, text);
    if (edits.size() < mistakes || !clean.errors.empty()) continue;
    ours.add(read(parser, text), read(parser, edited(text, edits)), edits);
    theirs.add(clean, read(peer, edited(text, edits)), edits);
  }
  ours.print("Adjoin");
  theirs.print("tree-sitter");
  ts_parser_delete(peer);
}
