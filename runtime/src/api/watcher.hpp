// Handing finished nodes to a caller while the parse goes on.
#pragma once

#include <functional>
#include <vector>

#include <adjoin/detail/network_index.hpp>
#include <adjoin/parser.hpp>

#include "../lr/follower.hpp"
#include "../tree/tree_data.hpp"

namespace adjoin::detail {

class Watcher final : public lr::Follower {
 public:
  using Take = std::function<Then(const Tree&)>;

  /// Throws std::invalid_argument if the language has no such symbol.
  void add(const Language& language, std::string_view symbol, Take take);

  /// For a new input. Both must last until `finish`.
  void start(const std::shared_ptr<TreeData>& tree, Sentence& sentence);
  u32 look_in(lr::PlainStack& stack, TreeArrays& tree) override;
  /// Hands over what the end of an accepted input has settled.
  void finish();
  /// For a tree that no stack has built, and from which nothing is dropped.
  void hand_over_all(const Tree& root) const;

  [[nodiscard]] bool has_followed() const { return has_followed_; }
  [[nodiscard]] bool has_dropped() const { return has_dropped_; }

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
  bool has_followed_ = false;
  bool has_dropped_ = false;
};

}  // namespace adjoin::detail
