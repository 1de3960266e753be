// The network of a Description, indexed in both directions.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include <adjoin/detail/description.hpp>
#include <adjoin/detail/lists.hpp>

namespace adjoin::detail {

struct NetworkIndex {
  using Id = std::uint32_t;

  /// A transition, seen from one of its ends; `state` is the other.
  struct Arc {
    Id symbol = 0;
    Id state = 0;
    std::uint32_t transition = 0;
    friend auto operator<=>(const Arc&, const Arc&) = default;
  };
  using Exit = Description::Exit;
  using Wrap = Description::Wrap;
  using Shape = Description::Shape;
  struct Action {
    std::uint32_t kind = Description::piece;
    std::uint32_t first_part = 0;
    std::uint32_t last_part = 0;  // one past it
    std::uint32_t alternative = Description::none;
    std::uint32_t shape = Description::none;
    std::uint32_t subject = Description::none;
    double weight = 1;
    double log_weight = 0;
  };
  /// What a node of a tree shows, and the action that built it.
  struct NodeKind {
    std::uint32_t label = 0;
    std::uint32_t action = 0;
  };
  struct Witness {
    std::uint32_t subject = 0;
    std::uint32_t form = Description::plain;
    bool includes_foot = false;
  };
  struct Flags {
    bool gapped = false;
    bool entry = false;
    bool outer = false;  // of some wrap
  };

  explicit NetworkIndex(const Description& description);

  /// A nonterminal's states run from its entry up to `end_of_states`; there may be none.
  [[nodiscard]] Id entry(Id nonterminal) const { return state_bounds[nonterminal - first_nonterminal]; }
  [[nodiscard]] Id end_of_states(Id nonterminal) const { return entry(nonterminal + 1); }

  Id first_foot = 0;
  Id first_nonterminal = 0;
  Id first_state = 0;
  Id start = 0;
  Table<Id> state_bounds;
  std::vector<Flags> flags;
  Table<Exit> exits;
  Table<Wrap> wraps;
  std::vector<Action> actions;
  Table<Shape> shapes;
  std::vector<NodeKind> node_kinds;  // by part, for those that open a node

  Lists<Id> word_classes;         // by terminal, ascending
  Lists<Arc> incoming;            // by state, sorted
  Lists<std::uint32_t> exits_of;  // by state, and by nonterminal
  Lists<std::uint32_t> wraps_by_result;

  // Only where the evidence is not exact.
  Lists<Arc> outgoing;
  Lists<std::uint32_t> wraps_by_host;
  Lists<Witness> witnesses;  // by value
};

}  // namespace adjoin::detail
