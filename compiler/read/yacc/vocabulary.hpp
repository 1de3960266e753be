// The tokens of a yacc or Bison file: which spellings are one token, and which word and number it has.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/read/yacc/syntax.hpp"

namespace adjoin::read::yacc {

class Vocabulary {
 public:
  struct Entry {
    enum class Role : std::uint8_t { word, end, error };
    Token first;  // where the file first has it
    Role role = Role::word;
    std::optional<std::uint32_t> number;  // what a lexer returns for it
    std::string word;
    /// Set if another token has the plain word, so that this one keeps its quotes.
    bool is_quoted = false;
    bool is_in_rule = false;
    std::optional<grammar::LevelId> level;
  };

  /// Throws SyntaxError.
  explicit Vocabulary(const File& file);

  /// Null for a nonterminal.
  Entry* find(const Token& symbol);
  std::vector<Entry>& entries() { return entries_; }

 private:
  Entry& add(const Token& symbol);
  void declare(const TokenDeclaration& declaration);
  void assign_numbers();
  void assign_words();

  std::vector<Entry> entries_;
  std::map<std::string, std::size_t> by_spelling_;
};

}  // namespace adjoin::read::yacc
