#include "compiler/analysis/speller.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <set>

#include "compiler/support/unicode.hpp"

namespace adjoin::analysis {
namespace {

using grammar::TerminalId;

/// Lower for bytes that are easier to read.
int oddness(unsigned char byte) {
  if ((byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9')) return 0;
  return byte >= ' ' && byte <= '~' ? 1 : byte >= 0x80 ? 2 : 3;
}

std::array<unsigned char, 256> plainest_first() {
  std::array<unsigned char, 256> bytes{};
  std::iota(bytes.begin(), bytes.end(), 0);
  std::rotate(bytes.data(), &bytes['a'], &bytes['z' + 1]);
  std::stable_sort(bytes.begin(), bytes.end(), [](auto a, auto b) { return oddness(a) < oddness(b); });
  return bytes;
}

}  // namespace

Speller::Speller(const grammar::Grammar& grammar) {
  if (grammar.input == grammar::InputMode::words) {
    add_words(grammar);
    separators_ = {" "};
  } else {
    lexer_ = lexer::build_lexer(grammar);
    add_matches();
    separators_.emplace_back();
  }
}

void Speller::add_letter(std::vector<TerminalId> terminals, std::string text) {
  for (const TerminalId terminal : terminals) letter_of_.emplace(terminal, letters_.size());
  letters_.push_back(std::move(terminals));
  texts_.push_back(std::move(text));
}

void Speller::add_words(const grammar::Grammar& grammar) {
  for (TerminalId id = 0; id < grammar.terminals.size(); ++id) {
    std::string text = grammar.terminals[id].text;
    if (grammar.terminals[id].kind == grammar::Terminal::Kind::unknown_word) {
      const auto has_text = [&](const grammar::Terminal& other) { return other.text == text; };
      for (text = "Xyzzy"; std::any_of(grammar.terminals.begin(), grammar.terminals.end(), has_text);)
        text += 'y';
    }
    const std::u32string letters = support::to_code_points(text);
    if (!letters.empty() && std::none_of(letters.begin(), letters.end(), support::is_white_space))
      add_letter({id}, text);
  }
}

void Speller::add_matches() {
  const lexer::Dfa& dfa = lexer_.dfa;
  const auto bytes = plainest_first();
  std::vector<bool> seen(dfa.matches.size());
  std::set<std::vector<TerminalId>> known;
  std::vector<std::pair<std::uint32_t, std::string>> queue{{0, ""}};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto [state, text] = queue[next];
    const std::uint32_t match = dfa.matches[state];
    const std::vector<TerminalId> terminals = lexer_.terminals_of(match);
    if ((!terminals.empty() || lexer_.only_skips(match)) && known.insert(terminals).second)
      terminals.empty() ? separators_.push_back(text) : add_letter(terminals, text);
    for (const unsigned char byte : bytes) {
      const std::uint32_t to = dfa.next(state, dfa.byte_class[byte]);
      if (to == lexer::none || seen[to]) continue;
      seen[to] = true;
      queue.emplace_back(to, text + static_cast<char>(byte));
    }
  }
  for (const unsigned char blank : {'\n', '\t', ' '}) {
    const std::uint32_t to = dfa.next(0, dfa.byte_class[blank]);
    if (to != lexer::none && lexer_.only_skips(dfa.matches[to])) separators_ = {{static_cast<char>(blank)}};
  }
}

const std::vector<std::uint32_t>& Speller::distances(TerminalId terminal) {
  std::vector<std::uint32_t>& distance = distances_[terminal];
  if (!distance.empty()) return distance;
  const lexer::Dfa& dfa = lexer_.dfa;
  distance.assign(dfa.matches.size(), none);
  std::vector<std::vector<std::uint32_t>> sources(distance.size());
  std::vector<std::uint32_t> queue;
  for (std::uint32_t state = 0; state < distance.size(); ++state) {
    for (std::uint32_t kind = 0; kind < dfa.classes; ++kind) {
      if (dfa.next(state, kind) != lexer::none) sources[dfa.next(state, kind)].push_back(state);
    }
    const std::vector<TerminalId> matched = lexer_.terminals_of(dfa.matches[state]);
    if (!std::binary_search(matched.begin(), matched.end(), terminal)) continue;
    distance[state] = 0;
    queue.push_back(state);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t source : sources[queue[next]]) {
      if (distance[source] != none) continue;
      distance[source] = distance[queue[next]] + 1;
      queue.push_back(source);
    }
  }
  return distance;
}

/// It wanders for a few bytes, and then takes a shortest way to a match.
std::string Speller::random_text(TerminalId terminal, Random& random) {
  const lexer::Dfa& dfa = lexer_.dfa;
  if (dfa.matches.empty()) return texts_[letter_of_.at(terminal)];
  const std::vector<std::uint32_t>& distance = distances(terminal);
  const std::size_t free_bytes = 1 + random.below(6);
  std::string text;
  for (std::uint32_t state = 0; text.size() < free_bytes || distance[state] > 0;) {
    const int tolerated = random.below(4) == 0 ? 1 : 0;
    std::map<int, std::vector<unsigned char>> choices;
    for (std::size_t byte = 0; byte < dfa.byte_class.size(); ++byte) {
      const std::uint32_t to = dfa.next(state, dfa.byte_class[byte]);
      if (to == lexer::none || distance[to] >= (text.size() < free_bytes ? none : distance[state])) continue;
      choices[std::max(oddness(byte), tolerated)].push_back(byte);
    }
    if (choices.empty()) break;
    const std::vector<unsigned char>& plainest = choices.begin()->second;
    const unsigned char byte = plainest[random.below(plainest.size())];
    text += static_cast<char>(byte);
    state = dfa.next(state, dfa.byte_class[byte]);
  }
  return text;
}

}  // namespace adjoin::analysis
