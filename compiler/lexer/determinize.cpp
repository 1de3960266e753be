// The subset construction, and minimisation. Both work on atoms, so a Unicode class costs no more than a
// letter.
#include <algorithm>
#include <map>
#include <utility>

#include <adjoin/detail/pattern_threads.hpp>

#include "compiler/lexer/dfa.hpp"
#include "compiler/lexer/matches.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/minimize.hpp"

namespace adjoin::lexer {
namespace {

using Ids = std::vector<std::uint32_t>;
using Threads = std::vector<detail::Thread>;

constexpr std::size_t max_steps = 600 * max_states;
/// A comment is written out once and may be called once, so one that holds no other stays in the automaton.
constexpr std::uint32_t calls_in_automaton = 1;

template <typename T>
std::uint32_t size_of(const T& values) {
  return static_cast<std::uint32_t>(values.size());
}

struct Alphabet {
  std::vector<Characters> atoms;
  std::vector<Ids> atoms_of_set;
};

/// Cuts the code points into pieces at the ends of all ranges. Each set then splits the groups of pieces.
Alphabet find_atoms(std::vector<Characters> sets) {
  sets.push_back({{0, detail::end_of_text}});
  std::map<char32_t, std::size_t> groups;  // by the start of each piece
  for (const Characters& set : sets) {
    for (const Range& range : set) groups[range.first] = groups[range.last + 1] = 0;
  }
  const auto for_each_piece = [&](const Characters& set, const auto& visit) {
    for (const Range& range : set) {
      for (auto piece = groups.find(range.first); piece->first <= range.last; ++piece) visit(piece->second);
    }
  };
  std::size_t last_group = 0;
  for (const Characters& set : sets) {
    std::map<std::size_t, std::size_t> inside;
    for_each_piece(
        set, [&](std::size_t& group) { group = inside.try_emplace(group, ++last_group).first->second; });
  }
  Alphabet alphabet;
  std::map<std::size_t, std::uint32_t> atoms;
  for (auto piece = groups.begin(); piece != groups.end(); ++piece) {
    if (piece->second == 0) continue;
    const std::uint32_t atom = atoms.try_emplace(piece->second, size_of(atoms)).first->second;
    alphabet.atoms.resize(atoms.size());
    alphabet.atoms[atom].push_back({piece->first, std::next(piece)->first - 1});
  }
  for (const Characters& set : sets) {
    Ids& members = alphabet.atoms_of_set.emplace_back();
    for_each_piece(set, [&](std::size_t group) { members.push_back(atoms.at(group)); });
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
  }
  return alphabet;
}

Ids rules_of(const Threads& threads) {
  Ids rules;
  for (const detail::Thread& thread : threads) {
    if (rules.empty() || rules.back() != thread.rule) rules.push_back(thread.rule);
  }
  return rules;
}

/// A state is the threads that its last character left, before they are closed: that may depend on the next.
class Subsets {
 public:
  Subsets(const Nfa& nfa, const Alphabet& alphabet, Matches& matches, std::size_t most_lazy_threads)
      : nfa_(nfa),
        alphabet_(alphabet),
        matches_(matches),
        most_lazy_threads_(most_lazy_threads),
        tables_(nfa.tables()),
        closure_(tables_, calls_in_automaton),
        moves_(alphabet.atoms.size()) {}

  /// Adds the next mode, and returns its start.
  std::uint32_t add_mode(const Threads& first) {
    ids_.clear();
    const std::uint32_t start = size_of(states);
    states.push_back({none, mode_});
    kernels_ = {&first};
    for (std::uint32_t done = 0; done < kernels_.size(); ++done)
      expand(start + done, *kernels_[done], done == 0);
    ++mode_;
    return start;
  }

  std::vector<CodePointDfa::State> states;  // without their arcs
  std::vector<support::LabelledArc> arcs;

 private:
  void expand(std::uint32_t state, const Threads& kernel, bool is_start) {
    support::check_limits();
    if (!is_start && is_crowded(kernel)) {
      states[state].match = matches_.beyond(rules_of(kernel));
      return;
    }
    for (Threads& move : moves_) move.clear();
    closure_.close(kernel, 0);
    const std::uint32_t match = closure_.looked_ahead ? move_by_each_atom(kernel, is_start) : move(is_start);
    states[state].match = closure_.too_deep ? matches_.beyond(rules_of(kernel)) : match;
    if (closure_.too_deep) return;
    std::uint32_t to = none;
    for (std::uint32_t atom = 0; atom < moves_.size(); ++atom) {
      if (moves_[atom].empty()) continue;
      if (atom == 0 || moves_[atom] != moves_[atom - 1]) to = state_of(moves_[atom]);
      arcs.push_back({state, atom, to});
    }
  }

  [[nodiscard]] bool is_crowded(const Threads& kernel) const {
    for (std::size_t last = most_lazy_threads_; last < kernel.size(); ++last) {
      const std::uint32_t rule = kernel[last].rule;
      if (kernel[last - most_lazy_threads_].rule == rule && nfa_.may_be_lazy(rule)) return true;
    }
    return false;
  }

  /// Adds the moves of the closure, on one atom or all. Returns its match.
  std::uint32_t move(bool is_start, std::uint32_t only = none) {
    for (detail::Thread thread : closure_.reading) {
      const detail::PatternNode& node = nfa_.nodes()[thread.node];
      thread.node = node.next;
      for (const std::uint32_t atom : alphabet_.atoms_of_set[node.other]) {
        if (only == none || atom == only) moves_[atom].push_back(thread);
      }
      steps_ += alphabet_.atoms_of_set[node.other].size();
    }
    return matches_.of_rules(rules_of(closure_.matched), is_start);
  }

  std::uint32_t move_by_each_atom(const Threads& kernel, bool is_start) {
    std::map<char32_t, std::uint32_t> matches;
    for (std::uint32_t atom = 0; atom < moves_.size(); ++atom) {
      closure_.close(kernel, alphabet_.atoms[atom].front().first);
      if (closure_.too_deep) return none;
      const std::uint32_t match = move(is_start, atom);
      for (const Range& range : alphabet_.atoms[atom]) matches[range.first] = match;
    }
    return matches_.by_next_character(matches);
  }

  std::uint32_t state_of(Threads kernel) {
    normalise(kernel);
    const auto [entry, added] = ids_.try_emplace(std::move(kernel), size_of(states));
    if (added) {
      kernels_.push_back(&entry->first);
      states.push_back({none, mode_});
    }
    if (states.size() > max_states || steps_ > max_steps) {
      const std::size_t rule = busiest(entry->first);
      throw TooLarge{rule, nfa_.may_be_lazy(rule)};
    }
    return entry->second;
  }

  /// The order of a rule's threads counts only if it may be lazy.
  void normalise(Threads& kernel) const {
    for (auto first = kernel.begin(), last = first; first != kernel.end(); first = last) {
      last =
          std::find_if(first, kernel.end(), [&](const auto& thread) { return thread.rule != first->rule; });
      if (!nfa_.may_be_lazy(first->rule)) std::sort(first, last);
    }
    kernel.erase(std::unique(kernel.begin(), kernel.end()), kernel.end());
  }

  [[nodiscard]] static std::size_t busiest(const Threads& kernel) {
    Ids counts(kernel.back().rule + 1);
    for (const detail::Thread& thread : kernel) ++counts[thread.rule];
    return static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
  }

  const Nfa& nfa_;
  const Alphabet& alphabet_;
  Matches& matches_;
  std::size_t most_lazy_threads_;
  detail::PatternTables tables_;
  detail::PatternThreads closure_;
  std::vector<Threads> moves_;  // by atom
  std::uint32_t mode_ = 0;
  std::map<Threads, std::uint32_t> ids_;
  std::vector<const Threads*> kernels_;
  std::size_t steps_ = 0;
};

void minimise(const Subsets& subsets, CodePointDfa& dfa) {
  Numbering<std::pair<std::uint32_t, std::uint32_t>> kinds;
  Ids colours;
  for (const CodePointDfa::State& state : subsets.states)
    colours.push_back(kinds.number({state.match, state.mode}));
  const Ids merged = support::equivalent_states(colours, subsets.arcs);
  Ids first_members;
  for (std::uint32_t state = 0; state < merged.size(); ++state) {
    if (merged[state] < dfa.states.size()) continue;
    dfa.states.push_back(subsets.states[state]);
    first_members.push_back(state);
  }
  for (const support::LabelledArc& arc : subsets.arcs) {
    if (first_members[merged[arc.from]] != arc.from) continue;
    dfa.states[merged[arc.from]].arcs.push_back({static_cast<std::uint32_t>(arc.label), merged[arc.to]});
  }
  for (std::uint32_t& start : dfa.starts) start = merged[start];
}

}  // namespace

CodePointDfa determinize(const Rules& rules, const grammar::LexerRules& lexer, Matches& matches,
                         std::size_t most_lazy_threads) {
  Nfa nfa(rules.named, lexer.bytes);
  std::vector<Threads> modes(lexer.modes.size());
  for (std::uint32_t rule = 0; rule < rules.all.size(); ++rule) {
    const std::uint32_t first = nfa.add(rules.all[rule].pattern, rule);
    for (const grammar::ModeId mode : rules.all[rule].written.modes) modes[mode].push_back({rule, first});
  }
  const Alphabet alphabet = find_atoms(nfa.sets());
  Subsets subsets(nfa, alphabet, matches, most_lazy_threads);
  CodePointDfa dfa{alphabet.atoms};
  for (const Threads& first : modes) dfa.starts.push_back(subsets.add_mode(first));
  minimise(subsets, dfa);
  return dfa;
}

}  // namespace adjoin::lexer
