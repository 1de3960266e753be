#include "terminal_classes.hpp"

#include <algorithm>
#include <numeric>

#include <adjoin/detail/program.hpp>

#include "language_data.hpp"

namespace adjoin::detail {
namespace {

/// By word class, the pairs of states that it joins. All states that do nothing but complete their symbol
/// count as one, since a lexicon with weights has such a state for each weight.
Lists<std::uint64_t> places_of_words(const LanguageData& language) {
  const NetworkIndex& network = language.network;
  std::vector<bool> goes_on(network.flags.size());
  for (const Description::Transition step : language.description->transitions) goes_on[step.from] = true;
  Lists<std::uint64_t> places;
  places.assign(network.first_foot, [&](auto add) {
    for (const Description::Transition step : language.description->transitions) {
      if (step.symbol >= network.first_foot) continue;
      add(step.symbol, std::uint64_t{step.from} << 32U | (goes_on[step.to] ? step.to : 0));
    }
  });
  return places;
}

/// For each terminal, the first that has the same places.
std::vector<TokenId> find_leaders(const LanguageData& language) {
  std::vector<TokenId> leaders(language.description->terminals.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  // An automaton has no network, and a pruned table may tell apart what its network does not.
  if (language.description->kind == Description::automaton || language.program->layout.lr.prunes != 0)
    return leaders;
  const Lists<std::uint64_t> places = places_of_words(language);
  Interner<std::uint32_t> signatures;
  std::vector<TokenId> first_with(leaders.size() + 1, unknown_token);
  for (TokenId& leader : leaders) {
    std::vector<std::uint64_t> own;
    for (const auto words : language.network.word_classes[leader])
      own.insert(own.end(), places[words].begin(), places[words].end());
    std::sort(own.begin(), own.end());
    std::vector<std::uint32_t> signature;
    for (const std::uint64_t place : own)
      signature.insert(signature.end(),
                       {static_cast<std::uint32_t>(place >> 32U), static_cast<std::uint32_t>(place)});
    TokenId& first = first_with[signatures.intern(signature)];
    leader = first = std::min(first, leader);
  }
  return leaders;
}

}  // namespace

TerminalClasses::TerminalClasses(const LanguageData& language)
    : language_(language), leaders_(find_leaders(language)) {
  for (TokenId id = 0; id < leaders_.size(); ++id) {
    by_text_.push_back(id);
    if (leaders_[id] == id) classes_.push_back(id);
  }
  const Strings& texts = language.description->terminals;
  std::sort(by_text_.begin(), by_text_.end(),
            [&](TokenId a, TokenId b) { return std::pair(texts[a], a) < std::pair(texts[b], b); });
  members_.assign(leaders_.size(), [&](auto add) {
    for (std::uint32_t place = 0; place < by_text_.size(); ++place) add(leaders_[by_text_[place]], place);
  });
}

std::size_t TerminalClasses::count_members(std::span<const TokenId> classes) const {
  std::size_t count = 0;
  for (const TokenId leader : classes) count += members_[leader].size();
  return count;
}

std::vector<TokenId> TerminalClasses::members(std::span<const TokenId> classes, std::size_t most) const {
  std::vector<std::uint32_t> found;
  for (const TokenId leader : classes) {
    const auto first = members_[leader].first(std::min(most, members_[leader].size()));
    found.insert(found.end(), first.begin(), first.end());
  }
  std::sort(found.begin(), found.end());
  found.resize(std::min(most, found.size()));
  for (std::uint32_t& place : found) place = by_text_[place];
  return found;
}

std::vector<std::string> TerminalClasses::texts(std::span<const TokenId> classes) const {
  std::vector<std::string> texts;
  for (const TokenId id : members(classes, by_text_.size())) {
    const std::string_view text = language_.description->terminals[id];
    if (texts.empty() || texts.back() != text) texts.emplace_back(text);
  }
  return texts;
}

const TerminalClasses& terminal_classes(const LanguageData& language) {
  const std::lock_guard lock(language.mutex);
  if (!language.classes) language.classes.emplace(language);
  return *language.classes;
}

}  // namespace adjoin::detail
