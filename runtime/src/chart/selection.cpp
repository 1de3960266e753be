#include "selection.hpp"

#include <algorithm>

namespace adjoin::detail {
Selection::Selection(const Layout& layout, View* views) : layout_(layout), views_(layout.views.size()) {
  if (views_.empty()) return;
  has_terminal_.resize(layout.terminals);
  considered_.resize(layout.required.size());
  for (std::size_t i = 0; i < views_.size(); ++i) {
    Links& links = views_[i];
    links.head.resize(layout.views[i].key_count);
    links.next.resize(layout.views[i].keys.size());
    links.linked.resize(links.next.size());
    views[i] = {links.head.data(), links.next.data()};
    link(i, static_cast<u32>(considered_.size()));
    links.added.clear();  // the rows of no owner stay for good
  }
}

void Selection::link(std::size_t view, u32 owner) {
  Links& links = views_[view];
  const ViewLayout& layout = layout_.views[view];
  for (const u32 row : layout.rows[owner]) {
    if (links.linked[row]) continue;
    links.added.push_back(row);
    links.linked[row] = true;
    links.next[row] = links.head[layout.keys[row]];
    links.head[layout.keys[row]] = row + 1;
  }
}

void Selection::consider_candidates(u32 terminal) {
  for (const u32 owner : layout_.candidates[terminal]) {
    if (considered_[owner] == input_number_) continue;
    considered_[owner] = input_number_;
    const auto required = layout_.required[owner];
    if (std::all_of(required.begin(), required.end(),
                    [&](u32 word) { return has_terminal_[word] == input_number_; })) {
      for (std::size_t view = 0; view < views_.size(); ++view) link(view, owner);
    }
  }
}

void Selection::select(const Input& input) {
  if (views_.empty()) return;
  for (std::size_t view = 0; view < views_.size(); ++view) {
    Links& links = views_[view];
    for (; !links.added.empty(); links.added.pop_back()) {
      const u32 row = links.added.back();
      links.linked[row] = false;
      links.head[layout_.views[view].keys[row]] = links.next[row];
    }
  }
  ++input_number_;
  terminals_.assign(1, layout_.terminals);
  for (const InputEdge& edge : input.edges) {
    if (has_terminal_[edge.terminal] != input_number_) terminals_.push_back(edge.terminal);
    has_terminal_[edge.terminal] = input_number_;
  }
  for (const u32 terminal : terminals_) consider_candidates(terminal);
}

}  // namespace adjoin::detail
