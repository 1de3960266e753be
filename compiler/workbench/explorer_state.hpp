// What the copies of an Explorer share.
#pragma once

#include <mutex>

#include <adjoin/workbench/explorer.hpp>

#include "compiler/workbench/compiled.hpp"

namespace adjoin::workbench {

struct Explorer::State {
  explicit State(Compiled source) : compiled(std::move(source)) {}

  Compiled compiled;
  /// Held while what is made on demand is added to `compiled`, or that is copied.
  std::mutex mutex;
};

}  // namespace adjoin::workbench
