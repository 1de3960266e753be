// Rules are made binary with shared prefixes, and indexed by their left child. The chart is one flat array,
// with a number for each span and symbol, and a left child without a value is passed over.
#include "bench/plain_cky.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <sstream>
#include <unordered_map>

#include "compiler/grammar/expression.hpp"

namespace adjoin::bench {
namespace {

template <bool Total>
class Cky {
 public:
  explicit Cky(const grammar::Grammar& grammar)
      : start_(grammar.start), by_left_(grammar.nonterminals.size()) {
    for (const grammar::Rule& rule : grammar.rules) {
      const std::vector<grammar::Symbol> right = grammar::plain_symbols(rule.right).value();
      const double weight = Total ? rule.weight : std::log(rule.weight);
      if (right.at(0).terminal) {
        lexicon_[grammar.terminals[right[0].id].text].push_back({rule.left, 0, weight});
      } else if (right.size() == 1) {
        unary_.push_back({rule.left, right[0].id, weight});
      } else {
        std::uint32_t left = right[0].id;
        for (std::size_t i = 1; i + 1 < right.size(); ++i) left = prefix(left, right[i].id);
        by_left_[left].push_back({rule.left, right.back().id, weight});
      }
    }
    base_.resize(grammar.nonterminals.size());
  }

  double operator()(const std::string& sentence) {
    std::istringstream stream(sentence);
    const std::vector<std::string> words{std::istream_iterator<std::string>(stream), {}};
    const std::size_t n = words.size();
    chart_.assign(n * (n + 1) / 2 * by_left_.size(), zero);
    for (std::size_t j = 1; j <= n; ++j) {
      for (const Rule& rule : lexicon_[words[j - 1]])
        cell(j - 1, j)[rule.head] = Total ? rule.weight * scale : rule.weight;
      close(cell(j - 1, j));
      for (std::size_t i = j - 1; i-- > 0;) {
        for (std::size_t k = i + 1; k < j; ++k) combine(cell(i, k), cell(k, j), cell(i, j));
        close(cell(i, j));
      }
    }
    const double value = cell(0, n)[start_];
    return Total ? std::log(value) - static_cast<double>(n) * std::log(scale) : value;
  }

 private:
  struct Rule {
    std::uint32_t head, child;
    double weight;
  };
  static constexpr double zero = Total ? 0 : -HUGE_VAL;
  static constexpr double scale = 512;  // for each word, against underflow

  static double times(double a, double b) { return Total ? a * b : a + b; }
  static double plus(double a, double b) { return Total ? a + b : std::max(a, b); }

  std::uint32_t prefix(std::uint32_t left, std::uint32_t right) {
    const auto [entry, added] = prefixes_.try_emplace({left, right}, by_left_.size());
    if (!added) return entry->second;
    by_left_[left].push_back({entry->second, right, Total ? 1.0 : 0.0});
    by_left_.emplace_back();
    return entry->second;
  }

  double* cell(std::size_t i, std::size_t j) {
    return chart_.data() + (j * (j - 1) / 2 + i) * by_left_.size();
  }

  void combine(const double* left, const double* right, double* out) const {
    for (std::size_t symbol = 0; symbol < by_left_.size(); ++symbol) {
      const double first = left[symbol];
      if (first == zero) continue;
      for (const Rule& rule : by_left_[symbol])
        out[rule.head] = plus(out[rule.head], times(times(first, right[rule.child]), rule.weight));
    }
  }

  void close(double* values) {
    std::copy_n(values, base_.size(), base_.begin());
    for (bool changed = true; changed;) {
      next_ = base_;
      for (const Rule& rule : unary_)
        next_[rule.head] = plus(next_[rule.head], times(values[rule.child], rule.weight));
      changed = !std::equal(next_.begin(), next_.end(), values);
      std::copy(next_.begin(), next_.end(), values);
    }
  }

  std::uint32_t start_;
  std::vector<std::vector<Rule>> by_left_;
  std::vector<Rule> unary_;
  std::unordered_map<std::string, std::vector<Rule>> lexicon_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> prefixes_;
  std::vector<double> chart_, base_, next_;
};

}  // namespace

std::function<double(const std::string& sentence)> plain_cky(const grammar::Grammar& grammar, bool total) {
  if (total) return Cky<true>(grammar);
  return Cky<false>(grammar);
}

}  // namespace adjoin::bench
