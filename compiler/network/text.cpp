#include "compiler/network/text.hpp"

#include <fmt/format.h>

#include "compiler/grammar/write.hpp"

namespace adjoin::network {
namespace {

std::string spell(const Network& network, const grammar::Grammar& grammar, Network::Id id) {
  constexpr std::size_t shown_words = 4;
  const auto& symbol = network.symbols[id];
  if (symbol.kind != Network::Symbol::Kind::words) return fmt::format("{}#{}", symbol.name, id);
  std::string text;
  for (std::size_t word = 0; word < symbol.words.size(); ++word) {
    if (word == shown_words) return fmt::format("{}|{} more", text, symbol.words.size() - word);
    text += (word == 0 ? "" : "|") + grammar::write_string(grammar.terminals[symbol.words[word]].text);
  }
  return text;
}

std::string spell(const Network::Action& action, const grammar::Grammar& grammar) {
  using Kind = Network::Action::Kind;
  using Part = Network::Part::Kind;
  if (action.kind == Kind::pass) return "its child";
  if (action.kind != Kind::piece) return action.kind == Kind::left ? "left adjunction" : "right adjunction";
  std::string text = action.alternative.empty() ? "" : action.alternative + ":";
  for (const auto& part : action.parts) {
    if (part.kind != Part::close && !text.empty()) text += ' ';
    switch (part.kind) {
      case Part::child: text += '_'; break;
      case Part::all_children: text += "..."; break;
      case Part::foot: text += '*'; break;
      case Part::close: text += ')'; break;
      case Part::open: text += "(" + grammar.nonterminals[part.label].name; break;
    }
  }
  if (action.weight != 1) text += fmt::format(" @{}", action.weight);
  return text;
}

}  // namespace

std::string to_text(const Network& network, const grammar::Grammar& grammar) {
  const auto name = [&](Network::Id id) { return spell(network, grammar, id); };
  std::vector<std::string> bodies(network.symbols.size());
  for (const auto& step : network.transitions) {
    bodies[network.symbols[step.from].owner] +=
        fmt::format("  {} {} -> {}\n", step.from, name(step.symbol), step.to);
  }
  for (const auto& exit : network.exits) {
    const auto& action = network.actions[exit.action];
    std::string& body = bodies[exit.nonterminal];
    body += fmt::format("  {} builds {}", exit.state, spell(action, grammar));
    if (action.shape) {
      const auto& trees = network.shapes[*action.shape].trees;
      body += " as " + grammar.trees[trees.front()].name;
      if (trees.size() > 1) body += fmt::format(" and {} more", trees.size() - 1);
    }
    body += '\n';
  }
  for (const auto& wrap : network.wraps) {
    bodies[wrap.result] += fmt::format("  wrap {} around {}\n", name(wrap.outer), name(wrap.host));
  }
  std::string text = fmt::format("start {}\n", name(network.start));
  for (Network::Id id = 0; id < network.symbols.size(); ++id) {
    const auto& symbol = network.symbols[id];
    if (symbol.kind != Network::Symbol::Kind::nonterminal) continue;
    text += fmt::format("{}{}{}\n{}", name(id), symbol.gapped ? ", gapped" : "",
                        symbol.entry ? fmt::format(", from {}", *symbol.entry) : "", bodies[id]);
  }
  return text;
}

}  // namespace adjoin::network
