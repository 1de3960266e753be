// The runtime's records and functions, as the kernel IR sees them.
#pragma once

#include "compiler/kernel/ir.hpp"

namespace adjoin::kernel {

/// Those of <adjoin/detail/chart.hpp> and <adjoin/detail/product.hpp>.
struct Abi {
  /// Declares them all in the module.
  explicit Abi(Module& module);

  Type edge, wide, row, entry, slot, store, index, view, chart;
  const Function* find_slot;
  const Function* refill;
  const Function* merge_row;
  const Function* copy_wide;
  const Function* take_unseen;
  const Function* wide_has;
  const Function* begin_product;
  const Function* file_entry;
  const Function* sum_group;
  const Function* schedule;
  const Function* take_scheduled;
  const Function* poll;
  const Function* show_starts;
  const Function* show_gaps;
};

/// Those of <adjoin/detail/scan.hpp>.
struct ScanAbi {
  explicit ScanAbi(Module& module);

  Type scan;
  const Function* was_visited;
  const Function* settle_match;
};

}  // namespace adjoin::kernel
