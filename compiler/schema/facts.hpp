// Facts: the relations over a grammar or an automaton that a schema's side conditions consult.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "compiler/support/load_scope.hpp"

namespace adjoin::schema {

using Value = std::uint32_t;
using OwnerId = std::uint32_t;

/// The values 0 .. size-1 that a column may hold.
struct Sort {
  std::uint32_t size = 0;
  std::function<std::string(Value)> spell;  // for charts and dumps
};

/// A tree, or a shape of trees. An input selects it if it has one of `any_of` (or that is empty)
/// and all of `all_of`; both hold terminals.
struct Owner {
  std::vector<Value> any_of;
  std::vector<Value> all_of;
};

/// The rows of one fact. A row may be repeated, with several owners too. A parser may pass over
/// a row all of whose owners the input does not select.
struct Rows {
  std::vector<Value> cells;  // row by row
  std::vector<std::optional<OwnerId>> owners;

  void add(std::initializer_list<Value> row, std::optional<OwnerId> owner = std::nullopt) {
    support::check_limits();
    cells.insert(cells.end(), row);
    owners.push_back(owner);
  }
  [[nodiscard]] std::size_t size() const { return owners.size(); }
};

struct Fact {
  std::vector<std::string> sorts;
  /// Called only if the schema uses the fact, and then once.
  std::function<void(Rows&)> fill;
};

/// What dotted rules such as `A -> α • B β` range over. Its values are of the sort `symbol`.
struct Production {
  Value left = 0;
  std::vector<Value> right;
  std::optional<OwnerId> owner;
};

/// Sets of terminals for `ahead(i, set)`, stored by terminal: a row of bits over the sets.
struct Lookahead {
  std::uint32_t words = 0;            // in one row
  std::vector<std::uint32_t> row_of;  // for each terminal, then for the end of the input
  std::vector<std::uint64_t> bits;
  /// Symbols that may be right-recursive, each with a set of its own by which it ends.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> tails;
};

/// The functions in here own what they read: facts outlive the grammar that they came from.
struct Facts {
  std::map<std::string, Sort> sorts;
  std::map<std::string, Fact> relations;
  std::vector<Production> productions;
  std::vector<Owner> owners;
  /// Its sets are the values of the sort `outlook`.
  Lookahead lookahead;
  /// The sort of `a` in `token[a, i, j]`. Its first values are the grammar's terminals, in order.
  std::string token_sort = "symbol";
  /// The sort of `X` in `covers[X, i, j, p, q]`.
  std::string cover_sort = "symbol";
};

}  // namespace adjoin::schema
