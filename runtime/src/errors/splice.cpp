// One pass over the nodes, children first. A node that no edit touches only moves, in place. One that gets
// other children is written again at the end, and leaves a note of that for its parent.
#include "splice.hpp"

#include <algorithm>

#include "../input/ties.hpp"

namespace adjoin::detail {
namespace {

class Splice {
 public:
  Splice(TreeArrays& tree, const Input& input, std::span<const Edit> edits)
      : tree_(tree), input_(input), builder_(tree, orphans_) {
    std::uint32_t shift = 0;
    for (const Edit& edit : edits) {
      const auto added = static_cast<std::uint32_t>(edit.added.size());
      sites_.push_back({&edit, edit.position - shift, edit.position - shift + added, shift});
      shift += edit.skipped - added;
    }
    sites_.push_back({nullptr, ~std::uint32_t{0}, ~std::uint32_t{0}, shift});
  }

  std::vector<TreeRef> run() {
    root_ = tree_.nodes.size() - 1;
    auto site = sites_.begin();
    for (TreeRef id = 1; id < root_;) {
      const TreeNode& node = tree_.nodes[id];
      if (site->end < node.from || (site != sites_.begin() && site[-1].end >= node.from))
        site = site_at(node.from);
      if (node.to >= site->first) {
        rewrite(id++);
      } else {
        id = move_from(id, site == sites_.begin() ? 0 : site[-1].end + 1, *site);
      }
    }
    rewrite(root_);
    std::vector<TreeRef> parents;
    for (const Site& each : sites_) parents.push_back(each.parent);
    return parents;
  }

 private:
  /// An edit, among the positions of the repaired input.
  struct Site {
    const Edit* edit;
    std::uint32_t first;
    std::uint32_t end;
    std::uint32_t shift;  // what to add to a position before it, modulo 2^32
    bool has_error_node = false;
    TreeRef parent = 0;
  };
  using Sites = std::vector<Site>;

  /// In place of a kind: the node is now the one that `from` names.
  static constexpr std::uint32_t rewritten = TreeNode::missing_kind - 1;

  /// The first that ends at or after a position.
  Sites::iterator site_at(std::uint32_t position) {
    return std::partition_point(sites_.begin(), sites_.end(),
                                [&](const Site& site) { return site.end < position; });
  }

  /// Skipped tokens go with the first token that is added in their place, and otherwise with neither side.
  std::uint32_t original(std::uint32_t position, bool is_start) {
    const Site& site = *site_at(position);
    if (position < site.first) return position + site.shift;
    const bool is_after = position > site.first || (is_start && site.first == site.end);
    return is_after ? site.edit->end() : site.edit->position;
  }

  /// Moves the nodes from `first` on, while they lie between `start` and the site. Returns the next.
  TreeRef move_from(TreeRef first, std::uint32_t start, const Site& site) {
    const std::uint32_t end = site.first;
    const std::uint32_t shift = site.shift;
    TreeNode* const nodes = tree_.nodes.begin();
    TreeRef last = first;
    const auto lies_there = [&, root = root_](TreeRef id) {
      return id < root && nodes[id].from >= start && nodes[id].to < end;
    };
    if (shift == 0) {
      while (lies_there(last)) ++last;
      return last;
    }
    for (; lies_there(last); ++last) {
      nodes[last].from += shift;
      nodes[last].to += shift;
    }
    TreeRef* const children = tree_.children.begin();
    for (TreeRef& child :
         std::span(children + nodes[first - 1].end_of_children, children + nodes[last - 1].end_of_children))
      child += child >= token_ref ? shift : 0;
    return last;
  }

  void add_error_node(Site& site) {
    if (std::exchange(site.has_error_node, true)) return;
    const Edit& edit = *site.edit;
    if (edit.skipped == 0 && edit.added.front() != Input::yacc_error) return;
    const std::uint32_t first = builder_.mark();
    for (std::uint32_t position = edit.position; position < edit.end(); ++position)
      builder_.add_token(first_terminal(input_, position), position, position + 1,
                         first_terminal(input_, position) == input_.tokens[position]);
    builder_.add_node(TreeNode::error_kind, first, edit.position, edit.end());
    changed_ = true;
  }

  void add_missing(Site& site, std::uint32_t position) {
    if (position == site.first) added_here_.push_back(&site);
    add_error_node(site);
    const TokenId terminal = site.edit->added[position - site.first];
    changed_ = true;
    if (terminal == Input::yacc_error) return;
    const std::uint32_t first = builder_.mark();
    builder_.add_token(terminal, site.edit->end(), site.edit->end(), false);
    builder_.add_node(TreeNode::missing_kind, first, site.edit->end(), site.edit->end());
  }

  /// Adds the error nodes of the edits that only skip, and lie at or before `until` in the input.
  void add_skipped(Sites::iterator& next, Sites::iterator last, std::uint32_t until) {
    for (; next != last && next->edit->position < until; ++next) {
      if (next->first == next->end) add_error_node(*next);
    }
  }

  void rewrite(TreeRef id) {
    const TreeNode old = tree_.nodes[id];
    const bool is_root = id == root_;
    const std::uint32_t to = is_root ? input_.length : original(old.to, false);
    const std::uint32_t from = is_root ? 0 : old.from == old.to ? to : original(old.from, true);
    auto next = is_root ? sites_.begin() : site_at(old.from + 1);
    const auto last = is_root ? sites_.end() - 1 : std::max(next, site_at(old.to));
    const std::uint32_t first_child = tree_.nodes[id - 1].end_of_children;
    orphans_.clear();
    added_here_.clear();
    changed_ = is_root;
    for (std::uint32_t place = first_child; place < old.end_of_children; ++place) {
      TreeRef child = tree_.children[place];
      if (child < token_ref && tree_.nodes[child].kind == rewritten) child = tree_.nodes[child].from;
      const bool is_token = child >= token_ref;
      const std::uint32_t position = child - token_ref;
      const std::uint32_t start = is_token ? original(position, true) : tree_.nodes[child].from;
      add_skipped(next, last, start);
      if (Site& site = *site_at(position + 1); is_token && position >= site.first) {
        add_missing(site, position);
      } else {
        orphans_.push(tree_.children[place] = is_token ? token_ref | start : child);
      }
    }
    add_skipped(next, last, to);
    tree_.nodes[id] = {old.kind, from, to, old.end_of_children};
    if (!changed_) return;
    builder_.add_node(old.kind, 0, from, to);
    tree_.nodes[id] = {rewritten, orphans_.back(), 0, old.end_of_children};
    for (Site* site : added_here_) site->parent = orphans_.back();
  }

  TreeArrays& tree_;
  const Input& input_;
  Pile<TreeRef> orphans_;
  TreeBuilder builder_;
  Sites sites_;  // and one more, after everything
  TreeRef root_ = 0;
  // Of the node in hand.
  bool changed_ = false;
  std::vector<Site*> added_here_;
};

}  // namespace

std::vector<TreeRef> splice_edits(TreeArrays& tree, const Input& input, std::span<const Edit> edits) {
  return Splice(tree, input, edits).run();
}

void make_error_tree(TreeArrays& tree, const Input& input) {
  tree.clear();
  Pile<TreeRef> orphans;
  TreeBuilder builder(tree, orphans);
  for (std::uint32_t position = 0; position < input.length; ++position) {
    const TokenId terminal = first_terminal(input, position);
    builder.add_token(terminal, position, position + 1, terminal == input.tokens[position]);
  }
  builder.add_node(TreeNode::error_kind, 0, 0, input.length);
}

}  // namespace adjoin::detail
