#include "compiler/read/yacc/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace adjoin::read::yacc {
namespace {

using Kind = Token::Kind;
using Role = Vocabulary::Entry::Role;

/// Bison keeps the numbers up to this for characters, `error` and the undefined token.
constexpr std::uint32_t last_reserved_number = 257;

std::string key_of(const Token& symbol) {
  if (symbol.kind == Kind::character) return fmt::format("'{}", value_of_character(symbol));
  return std::string(symbol.text == "YYerror" ? "error" : symbol.text);
}

bool is_predefined(const Token& name) {
  return key_of(name) == "error" || name.text == "YYEOF" || name.text == "YYUNDEF";
}

/// `'+'` is the word `+`. What could not be seen in a word stays an escape, as in `\n`.
std::string plain_word(const Token& symbol) {
  if (symbol.kind == Kind::name) return std::string(symbol.text);
  if (symbol.kind == Kind::character) {
    const std::uint32_t value = value_of_character(symbol);
    if (value > ' ' && value <= '~') return {static_cast<char>(value)};
    if (value == '\t') return "\\t";
  }
  const std::string_view inside = symbol.inside_quotes();
  if (inside.empty()) throw SyntaxError{symbol.text, "a token cannot be empty", {}};
  std::string text;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    if (inside[i] == '\\' && std::string_view("\\'\"").find(inside[i + 1]) != std::string_view::npos) ++i;
    text += inside[i] == ' ' ? "\\x20" : inside.substr(i, 1);
  }
  return text;
}

}  // namespace

Vocabulary::Vocabulary(const File& file) {
  // Aliases come first, since a level may name one before it is declared.
  for (const TokenDeclaration& declaration : file.tokens) {
    if (declaration.symbol.kind != Kind::string) declare(declaration);
  }
  for (const TokenDeclaration& declaration : file.tokens) {
    if (declaration.symbol.kind == Kind::string) declare(declaration);
  }
  for (const Alternative& alternative : file.alternatives) {
    if (alternative.prec) add(*alternative.prec);
  }
  for (const Alternative& alternative : file.alternatives) {
    for (const Token& item : alternative.items) {
      if (item.is_symbol() && (item.kind != Kind::name || is_predefined(item) || find(item) != nullptr))
        add(item).is_in_rule = true;
    }
  }
  assign_numbers();
  assign_words();
}

Vocabulary::Entry* Vocabulary::find(const Token& symbol) {
  const auto found = by_spelling_.find(key_of(symbol));
  return found == by_spelling_.end() ? nullptr : &entries_[found->second];
}

Vocabulary::Entry& Vocabulary::add(const Token& symbol) {
  const auto [found, added] = by_spelling_.try_emplace(key_of(symbol), entries_.size());
  if (!added) return entries_[found->second];
  Entry& entry = entries_.emplace_back(Entry{symbol});
  if (symbol.kind == Kind::character) entry.number = value_of_character(symbol);
  if (symbol.text == "YYEOF") entry.number = 0;
  if (symbol.text == "YYUNDEF") entry.number = last_reserved_number;
  if (found->first == "error") entry.role = Role::error;
  return entry;
}

void Vocabulary::declare(const TokenDeclaration& declaration) {
  Entry& entry = add(declaration.symbol);
  if (declaration.number) entry.number = declaration.number;
  if (declaration.alias) by_spelling_.try_emplace(key_of(*declaration.alias), &entry - entries_.data());
}

void Vocabulary::assign_numbers() {
  std::uint32_t last = last_reserved_number;
  for (const Entry& entry : entries_) last = std::max(last, entry.number.value_or(0));
  for (Entry& entry : entries_) {
    if (entry.number == 0U) entry.role = Role::end;
    if (!entry.number && entry.role == Role::word) entry.number = ++last;
  }
}

/// To Bison, `x`, `'x'` and `"x"` are three tokens. They get the plain word in that order.
void Vocabulary::assign_words() {
  std::set<std::string> taken;
  for (const Kind kind : {Kind::name, Kind::character, Kind::string}) {
    for (const bool is_in_rule : {true, false}) {
      for (Entry& entry : entries_) {
        if (entry.first.kind != kind || entry.is_in_rule != is_in_rule) continue;
        entry.word = plain_word(entry.first);
        if (entry.role != Role::word || (!is_in_rule && kind == Kind::name)) continue;
        entry.is_quoted = !taken.insert(entry.word).second;
        if (entry.is_quoted) entry.word = entry.first.text[0] + entry.word + entry.first.text[0];
      }
    }
  }
}

}  // namespace adjoin::read::yacc
