#include "compiler/describe/describe.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "compiler/describe/features.hpp"
#include "compiler/describe/word_classes.hpp"
#include "compiler/network/lexicon.hpp"
#include "compiler/network/lookahead.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::describe {
namespace {

using detail::Description;
using network::Network;
constexpr std::uint32_t none = Description::none;

template <typename T>
std::uint32_t size_of(const T& values) {
  return static_cast<std::uint32_t>(values.size());
}

std::u32string decompose(char32_t code_point) {
  std::array<utf8proc_int32_t, 8> parts{};  // a canonical decomposition has at most four
  int boundary = 0;
  const auto size = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code_point), parts.data(),
                                            parts.size(), UTF8PROC_DECOMPOSE, &boundary);
  return {parts.begin(), parts.begin() + std::max<utf8proc_ssize_t>(size, 0)};
}

/// Two words are equal in NFC just if they are in NFD. So the runtime need only decompose, and only
/// the code points that leave nothing but characters of the terminals.
void describe_normalisation(Description& description) {
  constexpr char32_t last_composite = 0x2FA1D;
  std::set<char32_t> characters;
  for (const std::string_view terminal : description.terminals) {
    for (const char32_t code_point : support::to_code_points(terminal)) {
      for (const char32_t part : decompose(code_point)) characters.insert(part);
    }
  }
  for (const char32_t character : characters) {
    const auto combining = utf8proc_get_property(static_cast<utf8proc_int32_t>(character))->combining_class;
    if (combining == 0) continue;
    description.marks.push_back(character);
    description.mark_classes.push_back(static_cast<std::uint32_t>(combining));
  }
  // Hangul syllables decompose by a formula, not by a table, and each starts with one of these jamo.
  const bool hangul = characters.lower_bound(0x1100) != characters.upper_bound(0x1112);
  for (char32_t code_point = 0x80; code_point <= last_composite; ++code_point) {
    const bool listed =
        utf8proc_get_property(static_cast<utf8proc_int32_t>(code_point))->decomp_seqindex != 0xFFFF;
    if (!listed && !(hangul && code_point >= 0xAC00 && code_point <= 0xD7A3)) continue;
    const auto parts = decompose(code_point);
    if (parts.empty() || parts.front() == code_point) continue;
    if (!std::all_of(parts.begin(), parts.end(), [&](char32_t part) { return characters.contains(part); }))
      continue;
    description.composites.push_back(code_point);
    std::string text;
    for (const char32_t part : parts) support::append_utf8(text, part);
    description.decompositions.push_back(text);
  }
}

void describe_symbols(Description& description, const Network& network) {
  using Kind = Network::Symbol::Kind;
  const auto first = [&](Kind kind) {
    const auto found = std::partition_point(network.symbols.begin(), network.symbols.end(),
                                            [&](const auto& symbol) { return symbol.kind < kind; });
    return static_cast<std::uint32_t>(found - network.symbols.begin());
  };
  description.first_foot = first(Kind::foot);
  description.first_nonterminal = first(Kind::nonterminal);
  description.start = network.start;
  description.cyclic = network::is_cyclic(network) ? 1 : 0;
  const Network::Id first_state = first(Kind::state);
  Network::Id state = first_state;
  for (Network::Id id = description.first_nonterminal; id <= first_state; ++id) {
    while (state < network.symbols.size() && network.symbols[state].owner < id) ++state;
    description.state_bounds.push_back(state);
  }
  for (Network::Id id = 0; id < network.symbols.size(); ++id) {
    if (network.symbols[id].gapped) description.gapped.push_back(id);
    for (const auto word : network.symbols[id].words) description.class_words.push_back({id, word});
  }
  for (const auto& step : network.transitions)
    description.transitions.push_back({step.from, step.symbol, step.to});
  for (const auto& exit : network.exits)
    description.exits.push_back({exit.state, exit.nonterminal, exit.action});
  for (const auto& wrap : network.wraps)
    description.wraps.push_back({wrap.result, wrap.outer, wrap.host, wrap.foot});
}

void describe_order(Description& description, const Network& network) {
  for (const auto& step : network.transitions) {
    const auto [rank, level, bound, lazy] = step.preference;
    description.preferences.push_back({rank, level, bound, lazy ? 1U : 0U});
  }
  for (const auto& exit : network.exits) description.exit_ranks.push_back(exit.rank);
}

void describe_names(Description& description, const grammar::Grammar& grammar, const Network& network) {
  std::map<std::string_view, std::string_view> names;
  for (const auto& nonterminal : grammar.nonterminals) {
    if (!nonterminal.description.empty()) names[nonterminal.name] = nonterminal.description;
  }
  if (names.empty()) return;
  const network::Outlooks outlooks = network::find_outlooks(network, grammar.terminals.size());
  for (Network::Id id = description.first_nonterminal; id < description.state_bounds.front(); ++id) {
    const auto name = names.find(network.symbols[id].name);
    if (name == names.end()) continue;
    const auto first = static_cast<std::uint32_t>(description.name_starts.size());
    for (grammar::TerminalId terminal = 0; terminal < grammar.terminals.size(); ++terminal) {
      const std::size_t bit =
          std::size_t{64} * outlooks.table.row_of[terminal] * outlooks.table.words + outlooks.of_symbol[id];
      if ((outlooks.table.bits[bit / 64] >> bit % 64 & 1) != 0) description.name_starts.push_back(terminal);
    }
    description.symbol_names.push_back({static_cast<std::uint32_t>(description.name_texts.size()), first,
                                        static_cast<std::uint32_t>(description.name_starts.size())});
    description.name_texts.push_back(name->second);
  }
}

void describe_shapes(Description& description, const grammar::Grammar& grammar, const Network& network) {
  const auto add_empty_tails = [&] {
    while (description.name_tails.size() < description.tree_names.size())
      description.name_tails.push_back({});
  };
  for (const auto& shape : network.shapes) {
    if (!grammar.trees[shape.trees.front()].foot)
      description.initial_shapes.push_back(size_of(description.shapes));
    description.shapes.push_back({size_of(description.tree_names), size_of(shape.trees), shape.anchor_leaf});
    if (shape.placement) {
      const auto [head, tail] = network::name_around_head(grammar, shape);
      description.tree_anchors.push_back(none);
      add_empty_tails();
      description.tree_names.push_back(head);
      description.name_tails.push_back(tail);
      continue;
    }
    for (std::size_t tree = 0; tree < shape.trees.size(); ++tree) {
      description.tree_anchors.push_back(shape.anchors.empty() ? none : shape.anchors[tree]);
      description.tree_names.push_back(grammar.trees[shape.trees[tree]].name);
    }
  }
  if (!description.name_tails.empty()) add_empty_tails();
}

// The runtime's enumerations repeat the compiler's.
static_assert(Description::lig == static_cast<std::uint32_t>(grammar::Kind::lig));
static_assert(Description::right == static_cast<std::uint32_t>(Network::Action::Kind::right));
static_assert(Description::open == static_cast<std::uint32_t>(Network::Part::Kind::open));
static_assert(Description::around_foot == static_cast<std::uint32_t>(Network::Form::gapped));

void describe_actions(Description& description, const Network& network,
                      const std::vector<std::uint32_t>& subjects) {
  std::map<std::string, std::uint32_t> alternatives{{"", none}};
  for (std::size_t index = 0; index < network.actions.size(); ++index) {
    const auto& action = network.actions[index];
    const auto [alternative, added] =
        alternatives.try_emplace(action.alternative, size_of(description.alternatives));
    if (added) description.alternatives.push_back(action.alternative);
    description.actions.push_back({static_cast<std::uint32_t>(action.kind), size_of(description.parts),
                                   alternative->second, action.shape.value_or(none), subjects[index]});
    for (const auto& part : action.parts)
      description.parts.push_back(static_cast<std::uint32_t>(part.kind) + part.label);
    description.weights.push_back(action.weight);
  }
  const auto& weights = description.weights;
  if (std::all_of(weights.begin(), weights.end(), [](double weight) { return weight == 1; }))
    description.weights = {};
}

/// What each action needs a witness for, and the table of witnesses.
struct Testimony {
  std::vector<std::uint32_t> subjects;
  std::set<std::array<std::uint32_t, 4>> records;
};

/// For `cfg` and `lig`, the subjects are the grammar's nonterminals.
Testimony testimony_on_nonterminals(const Network& network, const std::vector<strategy::Witness>& witnesses) {
  Testimony testimony;
  std::set<std::uint32_t> named;
  for (const auto& witness : witnesses) {
    named.insert(witness.subject);
    testimony.records.insert({witness.value, witness.subject, Description::plain, 0});
  }
  for (const auto& action : network.actions) {
    const bool opens = !action.parts.empty() && action.parts.front().kind == Network::Part::Kind::open;
    const auto label = opens ? action.parts.front().label : none;
    testimony.subjects.push_back(named.contains(label) ? label : none);
  }
  return testimony;
}

/// For `tag` and `tig`, the subjects are the actions, each of which may stand for nodes of many
/// trees. It is a subject only if all of those have witnesses. Witnesses speak of the lexicalized grammar.
Testimony testimony_on_nodes(const grammar::Grammar& grammar, const Network& network,
                             const std::vector<strategy::Witness>& witnesses) {
  std::map<grammar::TreeId, std::vector<const strategy::Witness*>> by_tree;
  for (const auto& witness : witnesses) {
    if (witness.tree) by_tree[*witness.tree].push_back(&witness);
  }
  Testimony testimony{std::vector(network.actions.size(), none)};
  std::vector<std::uint32_t> unnamed;
  for (const auto& shape : network::lexicalized_shapes(grammar, network)) {
    for (const auto tree : shape.trees) {
      auto remaining = shape.node_actions;
      for (const auto* witness : by_tree[tree]) {
        const auto action = shape.node_actions[witness->subject];
        if (!action) continue;
        remaining[witness->subject].reset();
        testimony.subjects[*action] = *action;
        testimony.records.insert({witness->value, *action,
                                  static_cast<std::uint32_t>(network.actions[*action].form),
                                  witness->includes_foot ? 1U : 0U});
      }
      for (const auto action : remaining) {
        if (action) unnamed.push_back(*action);
      }
    }
  }
  for (const auto action : unnamed) testimony.subjects[action] = none;
  return testimony;
}

void describe_labels(Description& description, const grammar::Grammar& grammar) {
  std::map<std::string_view, std::uint32_t> annotated;  // the first symbol that shows each label
  for (std::uint32_t id = 0; id < grammar.nonterminals.size(); ++id) {
    std::uint32_t symbol = grammar.nonterminals[id].origin.value_or(id);
    std::string_view label = grammar.nonterminals[symbol].name;
    if (!grammar.annotation_mark.empty() && !grammar.nonterminals[symbol].hidden) {
      label = label.substr(0, label.find(grammar.annotation_mark, 1));
      symbol = annotated.try_emplace(label, symbol).first->second;
    }
    description.label_symbols.push_back(symbol);
    description.labels.push_back(label);
  }
}

Description describe_grammar(const grammar::Grammar& grammar, const Network& network,
                             const Testimony& testimony) {
  Description description = describe_terminals(grammar.name, grammar.terminals);
  description.reads_characters = grammar.input == grammar::InputMode::chars ? 1 : 0;
  description.kind = static_cast<std::uint32_t>(grammar.kind);
  description.word_classes = build_word_classes(grammar.word_classes);
  describe_labels(description, grammar);
  description.starts.push_back(grammar.nonterminals[grammar.start].name);
  for (const grammar::NonterminalId other : grammar.other_starts)
    description.starts.push_back(grammar.nonterminals[other].name);
  describe_symbols(description, network);
  describe_names(description, grammar, network);
  if (network.ordered) describe_order(description, network);
  describe_actions(description, network, testimony.subjects);
  describe_shapes(description, grammar, network);
  describe_features(description, grammar, network);
  for (const auto& [value, subject, form, includes_foot] : testimony.records)
    description.witnesses.push_back({value, subject, form, includes_foot});
  return description;
}

}  // namespace

Description describe(const grammar::Grammar& grammar, const Network& network,
                     const std::vector<strategy::Witness>& witnesses) {
  const bool trees = grammar.kind == grammar::Kind::tag || grammar.kind == grammar::Kind::tig;
  return describe_grammar(grammar, network,
                          trees ? testimony_on_nodes(grammar, network, witnesses)
                                : testimony_on_nonterminals(network, witnesses));
}

Description describe_exact(const grammar::Grammar& grammar, const Network& network) {
  Description description = describe_grammar(grammar, network, {std::vector(network.actions.size(), none)});
  description.exact = 1;
  return description;
}

Description describe_terminals(std::string name, const std::vector<grammar::Terminal>& terminals) {
  Description description{.name = std::move(name)};
  for (const auto& terminal : terminals) {
    if (terminal.kind == grammar::Terminal::Kind::unknown_word)
      description.default_terminal = size_of(description.terminals);
    if (terminal.kind == grammar::Terminal::Kind::token ||
        terminal.kind == grammar::Terminal::Kind::character_class)
      description.named_terminals.push_back(size_of(description.terminals));
    description.terminals.push_back(terminal.text);
  }
  describe_normalisation(description);
  return description;
}

}  // namespace adjoin::describe
