#include "compiler/lr/names.hpp"

#include <fmt/core.h>

#include "compiler/grammar/write.hpp"

namespace adjoin::lr {
namespace {

constexpr std::size_t symbols_around_dot = 5;

class Speller {
 public:
  Speller(const Productions& productions, const grammar::Grammar& grammar, const Network& network) {
    for (const Network::Symbol& symbol : network.symbols) {
      if (symbol.kind == Network::Symbol::Kind::nonterminal)
        nonterminals_.push_back(grammar::write_name(symbol.name));
    }
    while (nonterminals_.size() < productions.nonterminals)
      nonterminals_.push_back(fmt::format("prefix.{}", nonterminals_.size()));
    for (const std::vector<grammar::TerminalId>& words : productions.classes) {
      std::string text = words.empty() ? "error" : grammar::write_string(grammar.terminals[words[0]].text);
      classes_.push_back(words.size() <= 1 ? text : fmt::format("({} | ...)", text));
    }
  }

  [[nodiscard]] std::string production(const Production& rule) const {
    return nonterminals_[rule.left] + " ->" + symbols(rule, 0, rule.right.size());
  }

  [[nodiscard]] std::string item(const Production& rule, std::size_t dot) const {
    const std::size_t first = dot - std::min(dot, symbols_around_dot);
    const std::size_t last = std::min(rule.right.size(), dot + symbols_around_dot);
    return fmt::format("{} ->{}{} .{}{}", nonterminals_[rule.left], first > 0 ? " ..." : "",
                       symbols(rule, first, dot), symbols(rule, dot, last),
                       last < rule.right.size() ? " ..." : "");
  }

 private:
  [[nodiscard]] std::string symbols(const Production& rule, std::size_t first, std::size_t last) const {
    std::string text;
    for (const grammar::Symbol child : std::span(rule.right).subspan(first, last - first))
      text.append(" ").append((child.terminal ? classes_ : nonterminals_)[child.id]);
    return text;
  }

  std::vector<std::string> nonterminals_;
  std::vector<std::string> classes_;
};

}  // namespace

Names names_of(const LalrTable& table, const grammar::Grammar& grammar, const Network& network) {
  const Speller speller(table.productions, grammar, network);
  Names names;
  for (const grammar::Terminal& terminal : grammar.terminals)
    names.columns.push_back(grammar::write_terminal(terminal));
  names.columns.insert(names.columns.end(), {"the end of the input", "an unknown word", "error"});
  for (const Production& rule : table.productions.all) names.productions.push_back(speller.production(rule));
  for (const LalrTable::State& state : table.states) {
    std::string text = names.states.empty() ? "the start" : state.accepts ? "a whole sentence" : "a dead end";
    if (!state.kernel.empty() && !state.accepts)
      text = speller.item(table.productions.all[state.kernel[0].production], state.kernel[0].dot);
    if (state.kernel.size() > 1) text += fmt::format(", and {} more", state.kernel.size() - 1);
    names.states.push_back(fmt::format("s{}: {}", names.states.size(), text));
  }
  return names;
}

}  // namespace adjoin::lr
