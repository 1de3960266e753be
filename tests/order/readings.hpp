// What the tests of hidden symbols, order and restrictions share.
#pragma once

#include <sstream>
#include <string>

#include <adjoin/adjoin.hpp>

#include "compiler/grammar/write.hpp"
#include "tests/support/jit_language.hpp"

namespace adjoin::test {

/// All the trees of `text`, one a line.
inline std::string trees_of(Parser& parser, const std::string& text) {
  std::ostringstream out;
  const Result result = parser.parse(text);
  for (const Tree& tree : result.trees()) out << (out.tellp() > 0 ? "\n" : "") << tree;
  return out.str();
}

/// The grammar is written out and read back first, so the writer is tested too.
inline Parser parser_of(const std::string& grammar, const std::string& strategy = "auto") {
  return Parser(jit_language(read::read_text(grammar::write_adj(read::read_text(grammar))), strategy));
}

/// The errors of a grammar, or nothing.
inline std::string errors_of(const std::string& grammar, const std::string& name = "test.adj") {
  try {
    support::Diagnostics diagnostics;
    read::read_text(grammar, name, {}, diagnostics);
  } catch (const GrammarError& error) {
    return error.what();
  }
  return "";
}

}  // namespace adjoin::test
