// Repairs, side by side
// ---------------------
// A repair adds, skips or replaces tokens, at a cost of 1 each. As in Diekmann and Tratt's CPCT+, repairs
// are ranked by how far parsing then goes. Here all of them read the input together, a token at a time, and
// two that come to the same stacks are one from then on. On `f ( a b ) ;` the error shows at b:
//
//     before   a       the input so far, and: add "-", add "(", skip a, ...
//     before   b       add ",", add "+", add ")", skip b, replace a by "-", ...
//     before   )       add ",", add "+", skip b; `f ( a ) b` and `f ( ( a b` have ended
//     before   ;       one is left, since each of those has read a call; add "," ranks first
//
// So a wrong guess that shows only much later, such as a bracket that is never closed, costs one parser
// more for that stretch. An edit before the error which changes nothing meets the input's own stacks.
#include "repair_search.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace adjoin::detail {
namespace {

/// Edits that are this many tokens apart are two mistakes.
constexpr u32 shifts_between_mistakes = 3;
/// How far past the error one repair is followed, and how far several are.
constexpr u32 followed_alone = 100;
constexpr u32 followed_together = 4000;
/// The first token of a line often tells what statement it is, so replacing it counts as this much depth.
constexpr u32 strain_of_new_start = 4;

}  // namespace

/// Stacks that many repairs lead to are the likelier, and a shallower stack has left less open. A later edit
/// keeps more of what was read. Within a line, a repair with little strain has not joined two statements.
bool RepairSearch::is_better(const Candidate& a, const Candidate& b) {
  return std::tie(a.cost, b.votes, a.depth, b.first_line, a.strain, b.first_edit, a.damage) <
         std::tie(b.cost, a.votes, b.depth, a.first_line, b.strain, a.first_edit, b.damage);
}

bool RepairSearch::may_edit(const Candidate& candidate) const {
  return candidate.cost < most_edits_ && (candidate.cost == 0 || candidate.shifts < shifts_between_mistakes);
}

RepairSearch::Candidate RepairSearch::edited(Candidate from, StackSet set, const Step& step) {
  const bool adds = step.added != unknown_token;
  steps_.push_back(step);
  return {.set = set,
          .last_step = static_cast<u32>(steps_.size() - 1),
          .cost = from.cost + (!adds && from.may_replace ? 0 : 1),
          .damage = from.damage + 1,
          .first_edit = from.cost == 0 ? step.position : from.first_edit,
          .may_replace = adds,
          .strain = from.strain,
          .awaits_line = from.awaits_line,
          .first_line = from.cost == 0 ? line_ : from.first_line};
}

void RepairSearch::offer(std::vector<Candidate>& candidates, Candidate candidate) {
  if (!candidate.set.is_alive()) return;
  const StackSets::Shape shape = stacks_.shape_of(candidate.set);
  const u64 hash = shape.hash + (candidate.may_replace ? 1 : 0);
  candidate.depth = shape.depth;
  if (candidate.shifts > 0 && std::exchange(candidate.awaits_line, false)) candidate.strain += shape.depth;
  const auto [place, added] = places_.insert({static_cast<u32>(hash), static_cast<u32>(hash >> 32U)},
                                             static_cast<u32>(candidates.size()));
  if (added) return candidates.push_back(candidate);
  Candidate& known = candidates[*place];
  if (candidate.cost == known.cost) known.votes = candidate.votes += known.votes;
  if (is_better(candidate, known)) known = candidate;
}

/// What is added here may be added to again, since it joins the list.
void RepairSearch::add_insertions(u32 position) {
  for (std::size_t index = 0; index < live_.size() && stacks_.steps() < last_step_; ++index) {
    const Candidate from = live_[index];
    if (!may_edit(from)) continue;
    for (const TokenId terminal : terminals_) {
      const StackSet set = stacks_.after(from.set, terminal, position);
      if (set.is_alive()) offer(live_, edited(from, set, {from.last_step, position, terminal}));
    }
  }
}

void RepairSearch::read_token(u32 position) {
  const u32 token = source_.input().tokens[position];
  next_.clear();
  places_.clear();
  const bool starts_line = line_ <= error_line_ + 1 && sentence_.starts_line(position);
  for (Candidate candidate : live_) {
    candidate.awaits_line |= starts_line;
    if (candidate.may_replace || may_edit(candidate)) {
      Candidate skipping = edited(candidate, candidate.set, {candidate.last_step, position});
      if (starts_line && candidate.may_replace) skipping.strain += strain_of_new_start;
      offer(next_, skipping);
    }
    candidate.set = stacks_.after(candidate.set, token, position);
    candidate.may_replace = false;
    ++candidate.shifts;
    offer(next_, candidate);
  }
}

std::optional<Repair> RepairSearch::best_of(const std::vector<Candidate>& candidates, u32 reach) const {
  if (candidates.empty()) return std::nullopt;
  std::vector<Step> steps;
  for (u32 at = std::min_element(candidates.begin(), candidates.end(), is_better)->last_step; at != lr::none;
       at = steps_[at].before)
    steps.push_back(steps_[at]);
  Repair repair{{}, reach};
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    append_edit(repair.edits, step->added == unknown_token ? Edit{step->position, 1}
                                                           : Edit{step->position, 0, {step->added}});
  }
  return repair;
}

std::optional<Repair> RepairSearch::find(const Trail& trail, Bounds bounds) {
  const u32 error = trail.last();
  line_ = 0;
  most_edits_ = bounds.edits;
  last_step_ = stacks_.steps() + bounds.steps;
  steps_.clear();
  places_.clear();
  live_.clear();
  u32 position = error - std::min(bounds.back, error - trail.first);
  for (offer(live_, {trail.at(position)});; ++position, live_.swap(next_)) {
    const u32 followed = position > error ? position - error : 0;
    const bool is_spent = stacks_.steps() >= last_step_;
    if (followed > (live_.size() == 1 ? followed_alone : followed_together))
      return best_of(live_, Repair::far);
    if (is_spent && followed == 0 && position < error) return std::nullopt;
    if (is_spent && followed > shifts_between_mistakes) return best_of(live_, position);
    context_.sets.clear();
    for (const Candidate& candidate : live_) context_.sets.push_back(candidate.set);
    source_.reach(position, context_);
    if (line_ <= error_line_ + 1 || position <= error) line_ += sentence_.starts_line(position) ? 1 : 0;
    if (position <= error) error_line_ = line_;
    const std::size_t before_insertions = live_.size();
    add_insertions(position);
    if (position == source_.input().length) {
      next_.clear();
      std::copy_if(live_.begin(), live_.end(), std::back_inserter(next_),
                   [&](const Candidate& candidate) { return stacks_.accepts(candidate.set); });
      for (Candidate& accepted : next_) accepted.depth = accepted.votes = 0;
      if (!next_.empty()) return best_of(next_, Repair::far);
    } else if (read_token(position); !next_.empty()) {
      continue;
    }
    live_.resize(before_insertions);
    return followed == 0 ? std::nullopt : best_of(live_, position);
  }
}

}  // namespace adjoin::detail
