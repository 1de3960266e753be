#include "watcher.hpp"

#include <stdexcept>

#include <adjoin/fold.hpp>

#include "../input/language_data.hpp"
#include "../input/lexemes.hpp"
#include "../support/unicode.hpp"

namespace adjoin::detail {
namespace {

class NodeWatcher final : public Watcher {
 public:
  void add(const Language& language, std::string_view symbol, Take take) override;
  void start(const std::shared_ptr<TreeData>& tree, Sentence& sentence) override;
  u32 look_in(lr::PlainStack& stack, TreeArrays& tree) override;
  void finish() override;
  void hand_over_all(const Tree& root) const override;

 private:
  void hand_over();
  void check_nobody_holds_tree() const;

  std::vector<Take> takes_;  // by label
  const NetworkIndex* network_ = nullptr;

  const std::shared_ptr<TreeData>* tree_ = nullptr;
  Sentence* sentence_ = nullptr;
  TreeRef next_ = 0;  // the first node that was not looked at
  Forgetting forgetting_;
  bool must_forget_ = false;
};

void NodeWatcher::add(const Language& language, std::string_view symbol, Take take) {
  const Strings& labels = data_of(language).description->labels;
  std::size_t first = 0;
  while (first < labels.size() && labels[first] != symbol) ++first;
  if (first == labels.size()) throw std::invalid_argument("the language has no symbol " + quote(symbol));
  network_ = &data_of(language).network;
  takes_.resize(labels.size());
  takes_[first] = std::move(take);
  for (std::size_t label = first + 1; label < labels.size(); ++label) {
    if (labels[label] == symbol) takes_[label] = takes_[first];
  }
}

void NodeWatcher::start(const std::shared_ptr<TreeData>& tree, Sentence& sentence) {
  tree_ = &tree;
  sentence_ = &sentence;
  next_ = 1;
  forgetting_.until = forgetting_.kept = 0;
  must_forget_ = has_followed = has_dropped = false;
}

void NodeWatcher::hand_over() {
  TreeData& tree = **tree_;
  for (; next_ < tree.nodes.size(); ++next_) {
    if (tree.is_token(next_)) continue;
    const Take& take = takes_[network_->node_kinds[tree.nodes[next_].kind].label];
    if (!take) continue;
    tree.note_growth();
    if (take(Tree(*tree_, next_)) != Then::drop) continue;
    forgetting_.until = std::max(forgetting_.until, tree.nodes[next_].to);
    forgetting_.last_forgotten = next_;
    must_forget_ = has_dropped = true;
  }
}

void NodeWatcher::check_nobody_holds_tree() const {
  if (tree_->use_count() > 1)
    throw std::logic_error("a node was dropped while some Tree of this input is held");
}

u32 NodeWatcher::look_in(lr::PlainStack& stack, TreeArrays& tree) {
  constexpr u32 least_tokens_forgotten = 1024;
  has_followed = true;
  do {
    hand_over();
  } while (stack.reduce_without_lookahead(tree));
  if (must_forget_ && stack.is_all_plain()) {
    check_nobody_holds_tree();
    // The tokens of a text stay, as the text does. An error is found again from the stack that is left.
    const bool moves =
        !sentence_->origins.empty() && forgetting_.until >= least_tokens_forgotten + stack.height();
    forgetting_.shift = moves ? forgetting_.until - 1 : 0;  // the last token says where the input ends
    stack.forget(tree, forgetting_);
    if (moves) {
      forget_lexemes(*sentence_, forgetting_.shift);
      lr::Snapshot snapshot;
      stack.take_snapshot(tree, snapshot);
      sentence_->input.prefix = std::move(snapshot.prefix);
    }
    forgetting_.until -= forgetting_.shift;
    next_ = tree.nodes.size();
    (*tree_)->note_change();
    must_forget_ = false;
  }
  return stack.position() + 1;
}

void NodeWatcher::finish() {
  hand_over();
  TreeData& tree = **tree_;
  if (must_forget_) {
    check_nobody_holds_tree();
    forgetting_.shift = 0;
    forgetting_.kept = tree.root();
    forgetting_.apply(tree);
  }
  tree.note_change();
}

void NodeWatcher::hand_over_all(const Tree& root) const {
  fold<bool>(root, [&](const Tree& node, std::span<bool>) {
    const Take* take = node.is_token() ? nullptr : &takes_[symbol_number(node)];
    return take != nullptr && *take && (*take)(node) == Then::drop;
  });
}

}  // namespace

std::unique_ptr<Watcher> make_watcher() { return std::make_unique<NodeWatcher>(); }

}  // namespace adjoin::detail
