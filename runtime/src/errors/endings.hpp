// The fewest tokens that take an LR stack to acceptance.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "../input/language_data.hpp"
#include "../lr/graph.hpp"

namespace adjoin::detail {

class Endings {
 public:
  explicit Endings(const LanguageData& language);

  /// The stack goes from the initial state up. Nothing if the ending has more than `most` tokens. The rules
  /// alone are asked, so a table that was pruned may not take it.
  std::optional<std::vector<TokenId>> shortest(std::span<const lr::Node> stack, std::size_t most);

 private:
  /// A nonterminal of the table, or this plus a word class.
  static constexpr u32 first_word = u32{1} << 31;
  static constexpr u64 endless = u64{1} << 40;

  struct Item {
    u32 next = 0;  // the symbol after the dot
    u32 production = 0;
    u32 dot = 0;
    friend auto operator<=>(const Item&, const Item&) = default;
  };
  /// A nonterminal that would be complete over an entry of the stack, and the item that completed it.
  struct Completed {
    u32 entry = 0;
    u32 nonterminal = 0;
    Item rest;
    u32 before = lr::none;
  };

  void read_productions();
  void find_shortest_yields();
  [[nodiscard]] Item item_at(u32 production, u32 dot) const;
  [[nodiscard]] u64 length_of_rest(const Item& item) const;
  [[nodiscard]] std::vector<Item> closure_of(std::vector<Item> kernel, std::vector<u32> wanted) const;
  [[nodiscard]] std::vector<Item> kernel_of(u32 below, u32 state) const;
  [[nodiscard]] std::vector<TokenId> spell(const std::vector<Completed>& found, u32 last) const;

  const LanguageData& language_;
  const LrTables& tables_;
  std::vector<u32> symbols_;  // by place in the table's prefixes
  Lists<u32> productions_of_;
  std::vector<TokenId> words_;                 // one terminal of each word class, or `unknown_token`
  std::vector<u64> lengths_;                   // by nonterminal, of its shortest yield
  std::vector<u32> shortest_;                  // the production that gives it
  std::map<u32, std::vector<Item>> closures_;  // by state, sorted
};

}  // namespace adjoin::detail
