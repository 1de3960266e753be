// Earley sets over the network of a `cfg`, kept on a stack.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <unordered_set>
#include <vector>

#include <adjoin/detail/meter.hpp>
#include <adjoin/token.hpp>

#include "../input/language_data.hpp"

namespace adjoin::detail {

/// The language must outlive it.
class EarleyStack {
 public:
  explicit EarleyStack(const LanguageData& language);

  /// Adds the set after a token that is any of `terminals`, unless that set is empty or the meter
  /// throws. The meter holds all the sets.
  bool push(std::span<const TokenId> terminals, Meter& meter);
  void keep(std::size_t tokens) { sets_.resize(tokens + 1); }

  [[nodiscard]] std::size_t tokens() const { return sets_.size() - 1; }
  [[nodiscard]] bool accepts() const { return sets_.back().accepts; }
  [[nodiscard]] std::vector<TokenId> next() const;

 private:
  using Id = std::uint32_t;
  struct Tables;

  struct Item {
    Id state = 0;
    std::uint32_t origin = 0;
    friend auto operator<=>(const Item&, const Item&) = default;
  };
  /// What an item becomes once `symbol` is read.
  struct Waiter {
    Id symbol = 0;
    Item then;
    friend auto operator<=>(const Waiter&, const Waiter&) = default;
  };
  /// Its waiters are sorted, and start where those of the set before it end.
  struct Set {
    std::size_t end = 0;
    bool accepts = false;
  };

  [[nodiscard]] std::span<const Waiter> waiters(std::size_t set) const;
  [[nodiscard]] std::span<const Waiter> waiters(std::size_t set, Id symbol) const;
  void begin_set();
  bool is_new(Id symbol, std::uint32_t origin);
  void add(Item item);
  void advance(Item item, Meter& meter);
  void finish_set(Meter& meter);
  void skip_chains();

  std::shared_ptr<const Tables> tables_;
  std::vector<Set> sets_;
  std::vector<Waiter> waiters_;

  // Of the set that is being made. Most symbols have one origin, which needs no hashing.
  struct Mark {
    std::uint64_t stamp = 0;
    std::uint32_t origin = 0;
  };
  std::uint64_t stamp_ = 0;
  std::vector<Mark> marks_;
  std::unordered_set<std::uint64_t> further_origins_;
  std::vector<Item> agenda_;
};

}  // namespace adjoin::detail
