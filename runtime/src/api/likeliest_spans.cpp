// The tree with the most expected correct spans, by Goodman's labelled recall algorithm.
//
// Each span gains what its labels' posteriors exceed the cost by, and CKY finds the spans that do not cross
// and gain most. Only the spans that have a label take part, so a long input with few of them stays cheap:
//
//     best(i, j) = gain(i, j) + the most that spans inside i..j can gain side by side
#include <adjoin/weights.hpp>

#include <algorithm>
#include <map>

#include "result_data.hpp"

namespace adjoin {
namespace {

struct Bracket {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<SpanPosterior> labels;
  double gain = 0;  // with that of `inner`
  std::vector<const Bracket*> inner;
};

/// A span takes its likeliest label, and any other that is more likely right than wrong.
std::vector<Bracket> brackets_of(std::vector<SpanPosterior> spans, double cost) {
  std::stable_sort(spans.begin(), spans.end(), [](const SpanPosterior& a, const SpanPosterior& b) {
    return std::tie(a.to, b.from, b.posterior) < std::tie(b.to, a.from, a.posterior);
  });
  std::vector<Bracket> brackets;
  for (SpanPosterior& span : spans) {
    if (span.from == span.to || span.posterior <= cost) continue;
    if (brackets.empty() || brackets.back().from != span.from || brackets.back().to != span.to) {
      brackets.push_back({span.from, span.to});
    } else if (span.posterior <= 0.5) {
      continue;
    }
    brackets.back().gain += std::min(span.posterior, 1.0) - cost;
    brackets.back().labels.push_back(std::move(span));
  }
  return brackets;
}

/// `earlier` are sorted by end, and hold all that lie within `outer`.
void fill(Bracket& outer, std::span<const Bracket> earlier) {
  struct Row {
    double gain = 0;
    const Bracket* last = nullptr;
  };
  std::map<std::size_t, Row> rows{{outer.from, {}}};  // the best row of brackets up to each end
  const auto best_up_to = [&](std::size_t end) { return std::prev(rows.upper_bound(end))->second; };
  const auto first = std::partition_point(earlier.begin(), earlier.end(),
                                          [&](const Bracket& one) { return one.to <= outer.from; });
  for (const Bracket& one : std::span(first, earlier.end())) {
    if (one.from < outer.from) continue;
    const double gain = best_up_to(one.from).gain + one.gain;
    if (gain > best_up_to(one.to).gain) rows[one.to] = {gain, &one};
  }
  outer.gain += best_up_to(outer.to).gain;
  for (const Bracket* one = best_up_to(outer.to).last; one != nullptr; one = best_up_to(one->from).last)
    outer.inner.push_back(one);
}

/// Orders the labels of one span as the best tree does. One that it lacks goes above a word's tag, and below
/// a phrase.
class ChainOrder {
 public:
  explicit ChainOrder(const Tree& best) {
    for (std::vector<Tree> open{best}; !open.empty();) {
      const Tree node = open.back();
      open.pop_back();
      if (node.is_token()) continue;
      depths_.try_emplace({node.from(), node.to(), std::string(node.label())}, depths_.size() + 1);
      for (const Tree& child : node) open.push_back(child);
    }
  }

  void sort(std::vector<SpanPosterior>& labels) const {
    const auto depth = [&](const SpanPosterior& span) {
      const auto found = depths_.find({span.from, span.to, span.label});
      return found != depths_.end() ? found->second : span.to == span.from + 1 ? 0 : depths_.size() + 1;
    };
    std::stable_sort(labels.begin(), labels.end(),
                     [&](const SpanPosterior& a, const SpanPosterior& b) { return depth(a) < depth(b); });
  }

 private:
  std::map<std::tuple<std::size_t, std::size_t, std::string>, std::size_t> depths_;
};

}  // namespace

std::vector<SpanPosterior> likeliest_spans(const Result& result, double cost) {
  if (!result.accepted()) return {};
  std::vector<Bracket> brackets = brackets_of(posteriors(result), cost);
  const ChainOrder order(result.tree());
  detail::ResultData& data = detail::data_of(result);
  const detail::Allowance::Turn turn(data.allowance);
  brackets.push_back({0, data.sentence->input.length});
  for (std::size_t i = 0; i < brackets.size(); ++i) {
    data.allowance.budget.poll();
    fill(brackets[i], std::span(brackets).first(i));
    order.sort(brackets[i].labels);
  }
  std::vector<SpanPosterior> spans;
  for (std::vector<const Bracket*> open{&brackets.back()}; !open.empty();) {
    const Bracket* bracket = open.back();
    open.pop_back();
    spans.insert(spans.end(), bracket->labels.begin(), bracket->labels.end());
    open.insert(open.end(), bracket->inner.begin(), bracket->inner.end());
  }
  return spans;
}

}  // namespace adjoin
