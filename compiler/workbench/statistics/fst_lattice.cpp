// OpenFst's text format, as `fstprint` writes it with symbol tables:
//
//     0  1  the  0.5      an arc: from, to, a label or two, and perhaps a cost, which is minus a logarithm
//     1  0.25             a final state, and perhaps its cost
//
// The first line starts at the initial state. States become positions in a topological order, and the final
// states lead by empty edges to one last position.
#include <fmt/core.h>

#include <cmath>
#include <map>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/support/components.hpp"
#include "compiler/workbench/statistics/input_cursor.hpp"

namespace adjoin::workbench {
namespace {

using Fields = std::vector<std::string_view>;

class FstReader {
 public:
  FstReader(const Language& language, const Input& input) : language_(language), input_(input) {
    InputCursor cursor(input.text);
    for (Fields line; !(line = cursor.take_fields()).empty();) lines_.push_back(std::move(line));
  }

  WeightedLattice read() {
    const auto has_two_labels = [](const Fields& line) {
      return line.size() == 5 || (line.size() == 4 && !as_number<double>(line[3]));
    };
    const std::size_t label = std::any_of(lines_.begin(), lines_.end(), has_two_labels) ? 3 : 2;
    for (const Fields& line : lines_) add_line(line, label);
    if (std::none_of(lines_.begin(), lines_.end(), [](const Fields& line) { return line.size() <= 2; }))
      fail_at(input_, lines_.empty() ? std::string_view(input_.text) : lines_.back()[0],
              "the lattice has no final state", "name it on a line of its own");
    return in_order();
  }

 private:
  static constexpr std::uint32_t final_state = 0;
  static constexpr std::uint32_t initial_state = 1;

  std::uint32_t state(std::string_view text) {
    const auto number = as_number<std::uint64_t>(text);
    if (!number) fail_at(input_, text, "a state is a whole number");
    const auto [entry, added] = states_.try_emplace(*number, successors_.size());
    if (added) successors_.emplace_back();
    return entry->second;
  }

  [[nodiscard]] double log_weight(const Fields& line, std::size_t field) const {
    if (field >= line.size()) return 0;
    const std::optional<double> cost = as_number<double>(line[field]);
    if (!cost || std::isnan(*cost) || *cost == -HUGE_VAL)
      fail_at(input_, line[field], "a cost is a number, or `Infinity`");
    return -*cost;
  }

  void add_line(const Fields& line, std::size_t label) {
    if (line.size() > 5 || (line.size() == 3 && label == 3))
      fail_at(input_, line.back(),
              line.size() > 5 ? "a line has at most five fields"
                              : "other arcs have two labels, and this has one");
    WeightedLattice::Edge edge{empty_token, state(line[0]), final_state,
                               log_weight(line, line.size() <= 2 ? 1 : label + 1)};
    if (line.size() > 2) {
      edge.to = state(line[1]);
      if (line[label] != "<eps>" && line[label] != "<epsilon>")
        edge.token = language_.find_token(edge.text = line[label]);
    }
    successors_[edge.from].push_back(edge.to);
    edges_.push_back(std::move(edge));
  }

  /// Leaves out the states that no path from the initial state to a final one has.
  WeightedLattice in_order() {
    const support::Components order = support::strong_components(successors_);
    std::vector<bool> ends(successors_.size());
    std::vector<bool> useful(successors_.size());
    for (const std::uint32_t node : order.nodes) {
      if (order.cyclic[order.of[node]]) fail_on_cycle(node);
      ends[node] = node == final_state || std::any_of(successors_[node].begin(), successors_[node].end(),
                                                      [&](auto next) { return ends[next]; });
    }
    useful[initial_state] = useful[final_state] = true;
    std::vector<std::uint32_t> positions(successors_.size());
    std::uint32_t count = 0;
    for (auto node = order.nodes.rbegin(); node != order.nodes.rend(); ++node) {
      if (!useful[*node]) continue;
      positions[*node] = count++;
      for (const std::uint32_t next : successors_[*node]) useful[next] = ends[next];
    }
    WeightedLattice lattice{count - 1};
    for (WeightedLattice::Edge& edge : edges_) {
      if (useful[edge.from] && useful[edge.to])
        lattice.edges.push_back(
            {edge.token, positions[edge.from], positions[edge.to], edge.log_weight, std::move(edge.text)});
    }
    return lattice;
  }

  [[noreturn]] void fail_on_cycle(std::uint32_t node) const {
    const auto edge =
        std::find_if(edges_.begin(), edges_.end(), [&](const auto& one) { return one.from == node; });
    const std::string_view where = lines_[edge - edges_.begin()][0];
    fail_at(input_, where, fmt::format("the state {} lies on a cycle", where), "a lattice has no cycles");
  }

  const Language& language_;
  const Input& input_;
  std::vector<Fields> lines_;
  std::map<std::uint64_t, std::uint32_t> states_;
  std::vector<std::vector<std::uint32_t>> successors_ = std::vector<std::vector<std::uint32_t>>(1);
  std::vector<WeightedLattice::Edge> edges_;  // one for each line
};

}  // namespace

WeightedLattice read_fst_lattice(const Language& language, const Input& input) {
  return FstReader(language, input).read();
}

}  // namespace adjoin::workbench
