// Reading an LR table in a kernel. The arrays are the runtime's own.
#pragma once

#include <string>

#include "compiler/kernel/builder.hpp"
#include "compiler/lr/names.hpp"

namespace adjoin::kernel {

class LrLookup {
 public:
  /// Adds the table's arrays to the module, under names that start with `prefix`.
  LrLookup(Module& module, const detail::LrTable& table, const lr::Names& names, const std::string& prefix);

  [[nodiscard]] const detail::LrTable& table() const { return table_; }

  /// What `find` needs to know of a terminal.
  [[nodiscard]] Expr column_of(const Expr& terminal) const;
  /// Two variables. A layer tells where the gotos of its reduction start, which spares a load that would
  /// have to wait for the cell; without layers, `gotos` is empty.
  struct Found {
    Expr cell;
    Expr gotos;
  };
  Found find(FunctionBuilder& f, const Expr& column, const Expr& row) const;
  /// Replaces a cell without just one action by the first of its list, or by an error.
  void take_first(FunctionBuilder& f, const Found& found) const;

  // The fields of a cell.
  [[nodiscard]] static Expr code(const Expr& cell);
  [[nodiscard]] Expr target(const Expr& cell) const;
  [[nodiscard]] Expr extra(const Expr& cell) const;
  /// Of the reduction in a cell; but not of an empty one, if the table names states.
  [[nodiscard]] Expr length(const Expr& cell, const Expr& production) const;

  /// The row after a reduction that has uncovered `state`.
  [[nodiscard]] Expr go(const Found& found, const Expr& production, const Expr& state) const;

 private:
  void share_cells(Module& module, const lr::Names& names);

  const detail::LrTable& table_;
  std::string prefix_;
  const Table* cells_ = nullptr;
  const Table* layers_ = nullptr;
  const Table* sets_ = nullptr;
  const Table* lists_ = nullptr;
  const Table* lengths_ = nullptr;
  const Table* goto_starts_ = nullptr;
  const Table* layer_gotos_ = nullptr;
  const Table* gotos_ = nullptr;
};

}  // namespace adjoin::kernel
