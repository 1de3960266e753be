// `symbol` and the levels of precedence.
#include <fmt/core.h>

#include <utility>

#include "compiler/read/adj/lowering.hpp"

namespace adjoin::read {
namespace {

using namespace grammar;
using syntax::Declaration;
using SymbolKind = syntax::Symbol::Kind;

/// Returns false if the symbol has a level already.
bool add_to_level(Lowering& lowering, const syntax::Symbol& symbol, Level& level) {
  const auto id = static_cast<LevelId>(lowering.builder.grammar.levels.size());
  std::vector<TerminalId> terminals;
  if (symbol.kind == SymbolKind::string) {
    terminals = lowering.terminals(symbol.kind, symbol.word);
  } else if (const auto token = lowering.builder.find_token(symbol.word.text)) {
    terminals = {*token};
  } else {
    level.names.push_back(symbol.word.text);
    return lowering.named_levels.try_emplace(symbol.word.text, id).second;
  }
  if (terminals.size() > 1) {
    lowering.error(symbol.word, "with `input chars;`, only a single character has a level",
                   "give the level a name, and write `@name` after the alternative");
  }
  if (terminals.size() != 1) return true;
  level.terminals.push_back(terminals[0]);
  return lowering.terminal_levels.try_emplace(terminals[0], id).second;
}

void lower_level(Lowering& lowering, const Declaration& declaration, Level::Associativity associativity) {
  if (!lowering.require({Kind::cfg}, declaration.keyword, "levels of precedence")) return;
  Level level{associativity, {}, {}, lowering.at(declaration.keyword)};
  for (const syntax::Symbol& symbol : declaration.arguments) {
    if (add_to_level(lowering, symbol, level)) continue;
    lowering.error(
        symbol.word, fmt::format("`{}` already has a level", symbol.word.where),
        "for a second one, as of unary minus, declare a name and write `@name` after the alternative");
  }
  lowering.builder.grammar.levels.push_back(std::move(level));
}

void lower_symbols(Lowering& lowering, const Declaration& declaration) {
  for (const syntax::Symbol& symbol : declaration.arguments) {
    if (symbol.kind == SymbolKind::name) {
      lowering.define(symbol.word);
    } else {
      lowering.terminals(symbol.kind, symbol.word);
    }
  }
}

void lower_hidden(Lowering& lowering, const Declaration& declaration) {
  if (!lowering.require({Kind::cfg}, declaration.keyword, "hidden symbols")) return;
  for (const syntax::Symbol& symbol : declaration.arguments) {
    if (symbol.kind != SymbolKind::name || lowering.builder.find_token(symbol.word.text)) {
      lowering.error(symbol.word, "only a symbol with rules can be hidden", "a tree holds every token");
      continue;
    }
    const NonterminalId id = lowering.builder.use(symbol.word.text, lowering.at(symbol.word));
    lowering.builder.grammar.nonterminals[id].hidden = true;
  }
}

void lower_description(Lowering& lowering, const Declaration& declaration) {
  const Word& name = declaration.arguments.front().word;
  if (!lowering.require({Kind::cfg}, declaration.keyword, "names for messages")) return;
  if (lowering.builder.find_token(name.text))
    return lowering.error(name, "only a symbol with rules can be described",
                          "messages call a token by its name");
  const NonterminalId id = lowering.builder.use(name.text, lowering.at(name));
  lowering.builder.grammar.nonterminals[id].description = declaration.arguments.back().word.text;
}

void lower_word_class(Lowering& lowering, const Declaration& declaration) {
  Grammar& grammar = lowering.builder.grammar;
  if (grammar.input != InputMode::words)
    return lowering.error(declaration.keyword, "only word input has unknown words", "use a token");
  if (!grammar.word_classes.empty() && !grammar.word_classes.back().pattern) {
    return lowering.error(declaration.keyword, "this class comes after one that takes every word",
                          "the first class that matches a word wins, so put the one without a pattern last");
  }
  for (const TerminalId terminal : lowering.terminals(SymbolKind::string, declaration.arguments[0].word)) {
    grammar.word_classes.push_back({terminal});
    if (declaration.arguments.size() > 1)
      grammar.word_classes.back().pattern = lowering.pattern(declaration.arguments[1].word);
  }
}

void lower_annotation(Lowering& lowering, const Declaration& declaration) {
  const Word& mark = declaration.arguments[0].word;
  if (mark.text.empty()) lowering.error(mark, "the mark of an annotation is not empty");
  if (!std::exchange(lowering.builder.grammar.annotation_mark, mark.text).empty())
    lowering.error(declaration.keyword, "this is a second `annotation`");
}

}  // namespace

void lower_levels_and_symbols(Lowering& lowering, const Declaration& declaration) {
  const std::string& keyword = declaration.keyword.text;
  if (keyword == "symbol") lower_symbols(lowering, declaration);
  if (keyword == "unknown") lower_word_class(lowering, declaration);
  if (keyword == "annotation") lower_annotation(lowering, declaration);
  if (keyword == "hidden") lower_hidden(lowering, declaration);
  if (keyword == "describe") lower_description(lowering, declaration);
  if (keyword == "ordered")
    lowering.builder.grammar.ordered =
        lowering.require({Kind::cfg}, declaration.keyword, "ordered alternatives");
  if (keyword == "left") lower_level(lowering, declaration, Level::Associativity::left);
  if (keyword == "right") lower_level(lowering, declaration, Level::Associativity::right);
  if (keyword == "nonassoc") lower_level(lowering, declaration, Level::Associativity::none);
  if (keyword == "precedence") lower_level(lowering, declaration, Level::Associativity::any);
}

}  // namespace adjoin::read
