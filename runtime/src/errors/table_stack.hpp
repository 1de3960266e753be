// The stacks of an LR parser after each token so far, for a grammar whose table has the last word.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include <adjoin/detail/meter.hpp>
#include <adjoin/token.hpp>

#include "../input/language_data.hpp"
#include "../lr/tabulation.hpp"

namespace adjoin::detail {

/// Its interface is that of EarleyStack. The language must outlive it.
class TableStack {
 public:
  explicit TableStack(const LanguageData& language);
  TableStack(const TableStack& other);
  TableStack(TableStack&&) = default;

  bool push(std::span<const TokenId> terminals, Meter& meter);
  void keep(std::size_t tokens);

  [[nodiscard]] std::size_t tokens() const { return sets_.size() - 1; }
  [[nodiscard]] bool accepts() const { return can_take(language_.program->layout.terminals); }
  [[nodiscard]] std::vector<TokenId> next() const;

 private:
  using Table = lr::Tabulation<false>;
  struct Set {
    lr::Checkpoint graph;
    std::size_t first_item = 0;
  };

  /// A new table with just the graph of the sets.
  [[nodiscard]] std::unique_ptr<Table> copy_table() const;
  /// Cuts the table back to the last set, and puts that on its agenda.
  void rewind() const;
  [[nodiscard]] bool can_take(TokenId terminal) const;

  const LanguageData& language_;
  /// Past the last checkpoint, it is only room to work in.
  std::unique_ptr<Table> table_;
  std::vector<Set> sets_;
  std::vector<lr::Item> items_;
};

}  // namespace adjoin::detail
