// Going on past errors: a tree of a rejected input, and its mistakes.
#pragma once

#include <memory>
#include <vector>

#include <adjoin/parser.hpp>
#include <adjoin/result.hpp>

#include "../forest/engine.hpp"
#include "../lr/follower.hpp"

namespace adjoin::detail {

/// It is an interface so that a program which never recovers does not link the search.
class Recoverer : public lr::Follower {
 public:
  struct Task {
    Engines& engines;  // which have just rejected the input
    TokenSource& source;
    std::shared_ptr<const Sentence> sentence;
    std::shared_ptr<TreeData>& tree;  // what they have built of it
    Budget& budget;
  };

  virtual ~Recoverer() = default;

  /// For a new input. The follower that its parse should have, or null.
  virtual lr::Follower* start() = 0;
  /// Makes the tree, and returns the errors.
  virtual std::vector<Error> recover(const Task& task) = 0;
  /// Makes the tree of an input that only unification rejects, from its skeleton.
  virtual void take_skeleton(const Task& task) = 0;
};

std::unique_ptr<Recoverer> make_recoverer(const Language& language, const Recovery& options);

}  // namespace adjoin::detail
