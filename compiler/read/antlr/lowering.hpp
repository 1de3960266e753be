// From a whole ANTLR grammar to the model: first its lexer, then its parser rules.
#pragma once

#include <map>
#include <string>

#include "compiler/read/antlr/syntax.hpp"
#include "compiler/read/builder.hpp"

namespace adjoin::read::antlr {

/// The terminals, as parser rules may call them.
struct Vocabulary {
  std::map<std::string, grammar::TerminalId> names;
  std::map<std::u32string, grammar::TerminalId> literals;
};

/// Each literal of a parser rule is in the result, or else has been reported.
Vocabulary lower_lexer(const File& file, Builder& builder);

/// Also settles the start symbol.
void lower_parser(const File& file, Vocabulary vocabulary, Builder& builder);

/// Calls `visit` on each element of the rules, outer ones first.
template <class Visit>
void for_each_element(const std::vector<Rule>& rules, const Visit& visit) {
  const auto descend = [&](const auto& self, const Element& element) -> void {
    visit(element);
    for (const Element& child : element.children) self(self, child);
  };
  for (const Rule& rule : rules) {
    for (const Alternative& alternative : rule.alternatives) descend(descend, alternative.items);
  }
}

}  // namespace adjoin::read::antlr
