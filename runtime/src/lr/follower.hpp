// Looking in on a tree while it is being built.
#pragma once

#include "plain_stack.hpp"

namespace adjoin::detail::lr {

class Follower {
 public:
  /// The stack has just read a token, or none yet. Returns the position, a later one, at which to look again.
  /// A conflict that is being tabulated there puts that off.
  virtual u32 look_in(PlainStack& stack, TreeArrays& tree) = 0;

 protected:
  ~Follower() = default;
};

}  // namespace adjoin::detail::lr
