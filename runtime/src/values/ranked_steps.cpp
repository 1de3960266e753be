// The same order as the forest's
// ------------------------------
// Trees of equal weight come in the order that `derivations_by_rank` gives them on a forest. Whether two
// weights are equal can hang on the last bit, so scores here must be the forest's to that bit. Without cycles
// they are, since the kernel adds in the same order. On a cycle the forest keeps the first edge that is
// within a margin of the best, so its score may be a little below the kernel's. The kernel's values then
// serve as a guide: they single out the few candidates that are nearly equal, and those alone are scored by
// the forest's rule.
#include "ranked_steps.hpp"

#include <cmath>
#include <set>
#include <tuple>

namespace adjoin::detail {
namespace {

constexpr std::size_t most_depth = 2000;  // of the machine's stack

/// Far above what the margins on a cycle add up to.
double nearly(double score) { return score - 1e-9 - 1e-11 * std::abs(score); }

bool comes_first(const Candidate& a, const Candidate& b) {
  return std::tie(a.kind, a.index, a.left, a.right, a.token) <
         std::tie(b.kind, b.index, b.left, b.right, b.token);
}

bool scores_more(const Candidate& a, const Candidate& b) { return a.score > b.score; }

}  // namespace

RankedSteps::RankedSteps(const Sheet& sheet, const Node& root, Source source, Budget& budget)
    : reader_(sheet),
      plan_(sheet.plan()),
      source_(std::move(source)),
      meter_(budget),
      cyclic_(!plan_.loops.empty()) {
  intern(root);
}

NodeId RankedSteps::intern(const Node& item) {
  if (item == no_item) return no_node;
  const auto [entry, added] = ids_.try_emplace(item, static_cast<NodeId>(known_.size()));
  if (added) {
    meter_.hold_more(2 * sizeof(Known));
    known_.push_back({item});
  }
  return entry->second;
}

double RankedSteps::exact_score(const Node& item) {
  if (item == no_item) return 0;
  Known& known = known_[intern(item)];
  if (known.options.empty()) choose_best(known);
  return known.score;
}

void RankedSteps::refine(std::vector<Candidate>& equals) {
  std::sort(equals.begin(), equals.end(), comes_first);
  meter_.tick(equals.size());
  if (!cyclic_) return;
  for (Candidate& one : equals) one.score = one.weight + exact_score(one.left) + exact_score(one.right);
}

bool RankedSteps::is_on_cycle(const Node& item) const {
  std::set<Node> reached;
  std::vector<Node> agenda{item};
  while (!agenda.empty() && !reached.contains(item)) {
    const Node head = agenda.back();
    agenda.pop_back();
    for (const ValueTables::Way& way : plan_.ways_of(head.symbol)) {
      if (way.loops == 0) continue;
      reader_.for_each_step(
          head, way, [&](const auto& /*way*/, const Node& left, const Node& right, double /*score*/) {
            for (const Node& child : {left, right}) {
              if (child != no_item && child.yield() == item.yield() && reached.insert(child).second)
                agenda.push_back(child);
            }
          });
    }
  }
  return reached.contains(item);
}

void RankedSteps::choose_best(Known& known) {
  if (std::exchange(known.entered, true) || ++depth_ > most_depth) throw Undecided();
  known.ceiling = nearly(reader_.value(known.item));
  std::vector<Candidate> equals;
  known.best_unfetched = source_(known.item, known.ceiling, equals);
  const auto stays = [&](const Candidate& one) {
    const auto fills = [&](const Node& child) {
      return child != no_item && child.yield() == known.item.yield();
    };
    return one.loops && (fills(one.left) || fills(one.right));
  };
  if (equals.empty()) throw Undecided();
  refine(equals);
  const bool has_margin = cyclic_ && equals.size() > 1 && is_on_cycle(known.item);
  auto best = equals.begin();
  for (auto other = best; other != equals.end(); ++other) {
    if (other->score - (has_margin ? cycle_margin(other->score) : 0) > best->score) best = other;
  }
  // An edge within a cycle keeps its place in a tie only if the forest's walk met the nodes in the right
  // order. That matters once a tree has this node, and the highest score brings such a tree up in time.
  known.is_undecided = has_margin && stays(*best);
  if (known.is_undecided) best = std::min_element(equals.begin(), equals.end(), scores_more);
  known.score = best->score;
  std::rotate(equals.begin(), best, best + 1);
  add_options(known, equals);
  --depth_;
}

void RankedSteps::add_options(Known& known, std::span<const Candidate> equals) {
  meter_.hold_more(equals.size() * sizeof(Option));
  const auto before = static_cast<std::ptrdiff_t>(known.options.size());
  for (const Candidate& one : equals) {
    const Edge edge{one.kind, one.index, intern(one.left), intern(one.right), one.token};
    known.options.push_back({edge, one.score < known.score ? known.score - one.score : 0});
  }
  std::stable_sort(known.options.begin() + before, known.options.end(),
                   [](const Option& a, const Option& b) { return a.loss < b.loss; });
}

void RankedSteps::fetch(Known& known) {
  if (known.ceiling == log_zero) return;
  found_.clear();
  source_(known.item, log_zero, found_);
  meter_.tick(found_.size());
  std::erase_if(found_, [&](const Candidate& one) { return one.score >= known.ceiling; });
  const std::size_t wanted = 16 + known.options.size();
  known.ceiling = log_zero;
  if (found_.size() > wanted) {
    std::nth_element(found_.begin(), found_.begin() + static_cast<std::ptrdiff_t>(wanted), found_.end(),
                     scores_more);
    known.ceiling = nearly(found_[wanted].score);
  }
  known.best_unfetched = known.ceiling;
  std::copy_if(found_.begin(), found_.end(), std::back_inserter(known.waiting),
               [&](const Candidate& one) { return one.score >= known.ceiling; });
  std::sort(known.waiting.rbegin(), known.waiting.rend(), scores_more);
  meter_.hold_more(bytes_of(known.waiting));
}

std::optional<RankedEdges::Option> RankedSteps::option(NodeId node, u32 rank) {
  Known& known = known_[node];
  if (known.options.empty()) choose_best(known);
  if (known.is_undecided) throw Undecided();
  while (rank >= known.options.size()) {
    if (known.waiting.empty()) fetch(known);
    if (known.waiting.empty()) return std::nullopt;
    std::vector<Candidate> equals;
    const double floor = nearly(known.waiting.back().score);
    for (; !known.waiting.empty() && known.waiting.back().score >= floor; known.waiting.pop_back())
      equals.push_back(known.waiting.back());
    refine(equals);
    add_options(known, equals);
  }
  return known.options[rank];
}

std::optional<double> RankedSteps::least_loss(NodeId node, u32 rank) {
  const Known& known = known_[node];
  if (rank < known.options.size()) return known.options[rank].loss;
  const double next = known.waiting.empty() ? known.best_unfetched : known.waiting.back().score;
  if (next == log_zero) return std::nullopt;
  return std::max(nearly(known.score) - next, 0.0);
}

}  // namespace adjoin::detail
