#include "tests/automaton/simulator.hpp"

#include <algorithm>
#include <compare>
#include <random>
#include <set>

#include "compiler/read/automaton/automaton.hpp"

namespace adjoin::test {
namespace {

using namespace automaton;
using Flow = Transition::Flow;
using Form = Transition::Form;

struct Cell {
  Mark mark = Mark::new_in_write;
  SymbolId symbol = 0;
  std::vector<grammar::IndexId> indices;
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

struct State {
  Mode mode = Mode::write;
  std::size_t position = 0;
  std::vector<Cell> stack;
  friend auto operator<=>(const State&, const State&) = default;
};

State initial_state(const Automaton& automaton) {
  return {Mode::write, 0, {{Mark::new_in_write, automaton.initial, {}}}};
}

bool is_final(const Automaton& automaton, const State& state, const Sentence& sentence) {
  State wanted = initial_state(automaton);
  wanted.mode = automaton.type == Type::sd_lia ? Mode::erase : Mode::write;
  wanted.position = sentence.size();
  wanted.stack.push_back({Mark::new_in_write, automaton.final, {}});
  return state == wanted;
}

std::optional<State> step(const Automaton& automaton, const Transition& t, const State& old,
                          const Sentence& sentence) {
  const bool pop = t.form == Form::pop;
  if (old.mode != t.before || old.stack.back().symbol != (pop ? t.upper : t.from)) return std::nullopt;
  State state = old;
  state.mode = t.after;
  if (t.token) {
    if (state.position == sentence.size()) return std::nullopt;
    if (sentence[state.position++] != automaton.terminals[*t.token].text) return std::nullopt;
  }
  const Mark mark = automaton.type == Type::sd_lia ? mark_of(t) : Mark::new_in_write;
  std::vector<grammar::IndexId> flowing = std::move(state.stack.back().indices);
  state.stack.back().indices.clear();
  if (pop) {
    if (state.stack.size() < 2 || state.stack.back().mark != mark) return std::nullopt;
    state.stack.pop_back();
    Cell& lower = state.stack.back();
    if (t.flow == Flow::stay) std::swap(flowing, lower.indices);
    if (lower.symbol != t.from || !lower.indices.empty()) return std::nullopt;
  }
  if (t.flow == Flow::empty && !flowing.empty()) return std::nullopt;
  if (t.removed) {
    if (flowing.empty() || flowing.back() != *t.removed) return std::nullopt;
    flowing.pop_back();
  }
  if (t.added) flowing.push_back(*t.added);
  state.stack.back().symbol = t.to;
  if (t.form == Form::push) state.stack.push_back({mark, t.upper, {}});
  const bool stays_below = t.form == Form::push && t.flow == Flow::stay;
  state.stack[state.stack.size() - (stays_below ? 2 : 1)].indices = std::move(flowing);
  return state;
}

Transition random_transition(Type type, std::mt19937& random) {
  const auto below = [&](std::uint32_t bound) { return static_cast<std::uint32_t>(random() % bound); };
  const auto symbol = [&] { return below(25) == 0 ? 0 : 1 + below(4); };
  Transition t{.form = static_cast<Form>(below(3)), .from = symbol(), .upper = symbol(), .to = symbol()};
  const bool swap = t.form == Form::swap;
  if (t.form == Form::push) t.to = t.from;
  const bool liberal = type == Type::pda || type == Type::r_lia;
  if (swap ? below(4) != 0 : liberal && below(3) == 0) t.token = below(2);
  if (type == Type::pda) return t;

  const bool may_move =
      t.form == Form::push ? type != Type::r_lia : t.form == Form::pop && type != Type::l_lia;
  if (may_move && below(4) != 0) t.flow = Flow::move;
  if (swap && type != Type::r_lia && below(3) == 0) t.flow = Flow::empty;
  if ((t.flow == Flow::move || (type == Type::r_lia && t.form != Form::push)) && below(4) != 0) {
    (below(2) == 0 ? t.added : t.removed) = below(4) / 3;
  }
  if (type != Type::sd_lia) return t;

  const Mode any = static_cast<Mode>(below(2));
  t.before = t.form == Form::pop ? Mode::erase : t.flow == Flow::stay ? any : Mode::write;
  t.after = t.form == Form::push ? Mode::write : t.flow == Flow::stay ? any : Mode::erase;
  return t;
}

std::size_t count_short_sentences(const Automaton& automaton) {
  const std::vector<Sentence> all = reference::all_sentences(3);
  return std::count_if(all.begin(), all.end(),
                       [&](const Sentence& s) { return accepts_within(automaton, s, 4, 2); });
}

}  // namespace

bool accepts_by(const Automaton& automaton, const automaton::Run& run, const Sentence& sentence) {
  std::optional<State> state = initial_state(automaton);
  for (const TransitionId id : run) {
    if (state) state = step(automaton, automaton.transitions.at(id), *state, sentence);
  }
  return state && is_final(automaton, *state, sentence);
}

bool accepts_within(const Automaton& automaton, const Sentence& sentence, std::size_t height,
                    std::size_t indices) {
  std::set<State> seen;
  std::vector<const State*> open = {&*seen.insert(initial_state(automaton)).first};
  while (!open.empty()) {
    const State& state = *open.back();
    open.pop_back();
    if (is_final(automaton, state, sentence)) return true;
    for (const Transition& transition : automaton.transitions) {
      std::optional<State> next = step(automaton, transition, state, sentence);
      if (!next || next->stack.size() > height) continue;
      std::size_t held = 0;
      for (const Cell& cell : next->stack) held += cell.indices.size();
      if (held > indices) continue;
      const auto [entry, is_new] = seen.insert(std::move(*next));
      if (is_new) open.push_back(&*entry);
    }
  }
  return false;
}

Automaton random_automaton(Type type, std::uint32_t seed) {
  std::mt19937 random(seed);
  while (true) {
    Automaton automaton{.type = type,
                        .name = "random",
                        .terminals = {{"a", {}}, {"b", {}}},
                        .symbols = {"$0", "$f", "A", "B", "C"},
                        .indices = {"x", "y"},
                        .final = 1};
    automaton.transitions.push_back({.form = Form::push, .upper = 2});
    const std::size_t size = type == Type::pda ? 10 : type == Type::sd_lia ? 40 : 18;
    while (automaton.transitions.size() < size)
      automaton.transitions.push_back(random_transition(type, random));
    const std::size_t accepted = count_short_sentences(automaton);
    if (accepted < 2 || accepted > 12) continue;
    if (type == Type::pda) return automaton;

    Automaton blind = automaton;
    for (Transition& transition : blind.transitions) transition.added = transition.removed = std::nullopt;
    Automaton without = automaton;
    std::erase_if(without.transitions, [](const Transition& t) { return t.added || t.removed; });
    if (count_short_sentences(without) < accepted && accepted < count_short_sentences(blind))
      return automaton;
  }
}

detail::Input to_input(const std::vector<grammar::Terminal>& terminals, const Sentence& sentence) {
  detail::Input input{static_cast<std::uint32_t>(sentence.size()), {}};
  for (std::uint32_t at = 0; at < sentence.size(); ++at) {
    for (std::uint32_t id = 0; id < terminals.size(); ++id) {
      if (terminals[id].text == sentence[at]) input.edges.push_back({id, at, at + 1});
    }
  }
  return input;
}

Automaton example_automaton(const std::string& name) {
  support::Diagnostics diagnostics;
  return read::read_automaton_file(ADJOIN_SOURCE_DIR "/grammars/automata/" + name, {}, diagnostics);
}

}  // namespace adjoin::test
