// Handing finished nodes to a caller while the parse goes on.
#pragma once

#include <functional>
#include <vector>

#include <adjoin/detail/network_index.hpp>
#include <adjoin/parser.hpp>

#include "../lr/follower.hpp"
#include "../tree/tree_data.hpp"

namespace adjoin::detail {

/// It is an interface so that a program which never watches does not link the rest.
class Watcher : public lr::Follower {
 public:
  using Take = std::function<Then(const Tree&)>;

  virtual ~Watcher() = default;

  /// Throws std::invalid_argument if the language has no such symbol.
  virtual void add(const Language& language, std::string_view symbol, Take take) = 0;

  /// For a new input. Both must last until `finish`.
  virtual void start(const std::shared_ptr<TreeData>& tree, Sentence& sentence) = 0;
  /// Hands over what the end of an accepted input has settled.
  virtual void finish() = 0;
  /// For a tree that no stack has built, and from which nothing is dropped.
  virtual void hand_over_all(const Tree& root) const = 0;

  bool has_followed = false;
  bool has_dropped = false;
};

std::unique_ptr<Watcher> make_watcher();

}  // namespace adjoin::detail
