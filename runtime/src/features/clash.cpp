// Which clash to name
// -------------------
// Most unifications fail even in a good sentence, since they belong to analyses that nobody meant. Those
// that matter leave their node with no result at all. Of them the one over the most words is taken, as
// its parts were the largest that could be built, and then the one with the fewest clashing values.
#include "clash.hpp"

#include <optional>
#include <tuple>

#include "../input/language_data.hpp"
#include "../support/unicode.hpp"
#include "pieces.hpp"
#include "unify_forest.hpp"

namespace adjoin::detail::features {
namespace {

/// How many attempts of one rank are looked into.
constexpr std::size_t most_candidates = 2000;

struct Candidate {
  Attempt attempt;
  bool survived = false;
  std::uint32_t words = 0;

  [[nodiscard]] auto rank() const { return std::tuple(survived, !attempt.failed, ~words); }
};

std::vector<Candidate> rank_attempts(Forest& skeleton, const Description& description, Contexts& contexts) {
  std::vector<Candidate> candidates;
  PairMap successes;
  Meter meter(skeleton.budget());
  trace_attempts(skeleton, description, contexts, [&](const Attempt& attempt) {
    if (attempt.operation >= Operation::first && attempt.shape == none) return;
    if (!attempt.failed) successes.insert(attempt.node, static_cast<std::uint32_t>(attempt.operation), 0);
    // A tree's own readings clash whatever it spans.
    candidates.push_back({attempt, false, attempt.shape == none ? skeleton.node(attempt.node).yield() : 0});
    meter.hold(bytes_of(candidates) + successes.bytes());
  });
  for (Candidate& each : candidates)
    each.survived =
        successes.find(each.attempt.node, static_cast<std::uint32_t>(each.attempt.operation)) != none;
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const auto& a, const auto& b) { return a.rank() < b.rank(); });
  return candidates;
}

/// One list for each way of choosing among the graphs.
std::vector<Conflicts> conflicts_of(const Attempt& attempt, const Description& description,
                                    Operations& operations) {
  std::vector<Conflicts> all;
  if (attempt.shape == none) {
    for (const Set first : operations.members(attempt.first)) {
      for (const Set second : operations.members(attempt.second))
        all.push_back(operations.conflicts(attempt.operation, first, second));
    }
    return all;
  }
  const SourceTree tree(description, attempt.shape, attempt.word);
  for (const Reading& reading : tree.readings()) {
    std::vector<Ref> slots;
    operations.workspace().clear();
    tree.load(operations.workspace(), reading, slots, &all.emplace_back());
  }
  return all;
}

/// Pieces of different readings were never meant to meet.
bool is_telling(const Conflicts& conflicts) {
  return !conflicts.empty() && std::none_of(conflicts.begin(), conflicts.end(), [](const Conflict& conflict) {
    return !conflict.path.empty() && conflict.path.front() == reading_arc;
  });
}

std::pair<Attempt, Conflict> choose(Forest& skeleton, const Description& description, Contexts& contexts) {
  const std::vector<Candidate> candidates = rank_attempts(skeleton, description, contexts);
  const Candidate* best = nullptr;
  Conflicts fewest;
  std::size_t tried = 0;
  for (const Candidate& candidate : candidates) {
    if (best != nullptr && (candidate.rank() != best->rank() || ++tried == most_candidates)) break;
    skeleton.budget().poll();
    for (Conflicts& conflicts : conflicts_of(candidate.attempt, description, contexts.operations())) {
      if (!is_telling(conflicts) || (best != nullptr && conflicts.size() >= fewest.size())) continue;
      best = &candidate;
      fewest = std::move(conflicts);
    }
  }
  // Some reading of some derivation fails somewhere, unless the evidence holds no derivation at all.
  if (best == nullptr) throw_faulty_schema();
  return {best->attempt, fewest.back()};
}

/// Some of the input's tokens, in order.
using Tokens = std::vector<InputEdge>;

Tokens tokens_of(const Forest& skeleton, NodeId id) {
  Tokens tokens;
  if (id == no_node) return tokens;
  const Node node = skeleton.node(id);
  for (const InputEdge& token : skeleton.input().edges) {
    const bool in_gap = node.gapped() && token.to > node.gap_from && token.from < node.gap_to;
    if (token.from >= (tokens.empty() ? node.from : tokens.back().to) && token.to <= node.to && !in_gap)
      tokens.push_back(token);
  }
  return tokens;
}

/// What a tree asks of its children comes from its anchor, which may not have been reached yet.
Tokens first_side(const Forest& skeleton, const Attempt& attempt) {
  if (attempt.shape != none && attempt.word == none) return tokens_of(skeleton, attempt.node);
  Tokens tokens = tokens_of(skeleton, attempt.first_node);
  const auto is_anchor = [&](const InputEdge& token) { return token.terminal == attempt.word; };
  const Tokens all = tokens_of(skeleton, attempt.node);
  const auto within = std::find_if(all.begin(), all.end(), is_anchor);
  if (within != all.end()) return attempt.shape == none ? tokens : Tokens{*within};
  for (const InputEdge& token : skeleton.input().edges) {
    if (is_anchor(token) && token.from >= skeleton.node(attempt.node).to) return {token};
  }
  return tokens;
}

std::string spell(const Language& language, const Sentence& sentence, const Tokens& tokens) {
  constexpr std::size_t at_each_end = 6;
  std::string text;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const bool skips = index == at_each_end && tokens.size() > 2 * at_each_end;
    if (skips) index = tokens.size() - at_each_end;
    if (index > 0) text += skips || tokens[index - 1].to != tokens[index].from ? " … " : " ";
    text += sentence.token(language, tokens[index].terminal, tokens[index].from).text;
  }
  return text;
}

std::string joined(const std::vector<std::string>& parts, const char* separator, const char* if_empty) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return parts.empty() ? if_empty : text;
}

std::string message_of(const Clash& clash) {
  const std::string feature = joined(clash.path, ".", "the whole structure");
  const auto value = [&](std::size_t side) { return joined(clash.values[side], "|", "a structure"); };
  if (!clash.words[1].empty()) {
    return "features clash: " + feature + " is " + value(0) + " for " + quote(clash.words[0]) + " but " +
           value(1) + " for " + quote(clash.words[1]);
  }
  return "features clash in " + (clash.words[0].empty() ? "an empty constituent" : quote(clash.words[0])) +
         ": " + feature + " is " + value(0) + " but must be " + value(1);
}

}  // namespace

Explanation explain_clash(const Language& language, const Sentence& sentence, Forest& skeleton) {
  const Description& description = *data_of(language).description;
  Contexts contexts(description);
  auto [attempt, conflict] = choose(skeleton, description, contexts);
  Tokens first = first_side(skeleton, attempt);
  Tokens second = tokens_of(skeleton, attempt.second_node);
  // The words come in their order, and a value that words have comes before one that is asked of them.
  const bool reversed = !second.empty() && (first.empty() || second.front().from < first.front().from);
  if (reversed) first.swap(second);
  if (reversed || attempt.operation == Operation::close || attempt.shape != none)
    conflict.first.swap(conflict.second);

  Explanation result;
  for (const std::uint32_t name : conflict.path) {
    const std::uint32_t feature = feature_of_arc(description, name);
    if (feature != none) result.clash.path.emplace_back(description.feature_names[feature]);
  }
  for (const std::uint32_t atom : conflict.first)
    result.clash.values[0].push_back(contexts.operations().terms().show_atom(atom));
  for (const std::uint32_t atom : conflict.second)
    result.clash.values[1].push_back(contexts.operations().terms().show_atom(atom));
  for (auto& values : result.clash.values) std::sort(values.begin(), values.end());
  result.clash.words = {spell(language, sentence, first), spell(language, sentence, second)};
  const Tokens& later = second.empty() ? first : second;
  result.position = later.empty() ? skeleton.node(attempt.node).from : later.front().from;
  result.message = message_of(result.clash);
  return result;
}

}  // namespace adjoin::detail::features
