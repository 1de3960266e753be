// Unification. Graphs are copied in, unified in place, and copied out in canonical form.
#pragma once

#include <cstdint>
#include <vector>

#include <adjoin/detail/description.hpp>
#include <adjoin/detail/feature_encoding.hpp>

#include "tables.hpp"

namespace adjoin::detail::features {

/// A value in a Workspace: an atom or a cell.
using Ref = std::uint32_t;

/// How many words one graph may have.
inline constexpr std::size_t graph_size_limit = 1'000'000;

/// One of `Description::feature_lists`.
inline Words list_at(const Description& description, std::uint32_t place) {
  return Words(description.feature_lists).subspan(place + 1, description.feature_lists[place]);
}
inline Words graph_of(const Description& description, std::uint32_t graph) {
  return list_at(description, description.graphs[graph]);
}

/// Two values that do not unify. One without atoms is a structure.
struct Conflict {
  std::vector<std::uint32_t> path;  // the names of arcs
  std::vector<std::uint32_t> first;
  std::vector<std::uint32_t> second;
};
using Conflicts = std::vector<Conflict>;

class Workspace {
 public:
  explicit Workspace(const Description& description);

  void clear() { words_.clear(); }
  /// Appends the roots of a fresh copy of `graph` to `roots`, and variables to make at least `least`.
  void load(Words graph, std::vector<Ref>& roots, std::uint32_t least = 0);
  Ref variable();
  /// `arcs` are names and values in turn, by ascending name.
  Ref structure(Words arcs);
  void set_first_arc(Ref structure, Ref value) { words_[encoding::payload_of(structure) + 2] = value; }
  /// Whatever led to the cell leads to `value` from now on.
  void replace(Ref cell, Ref value) { words_[encoding::payload_of(cell)] = value; }

  /// After a failure the values mean nothing. With `conflicts`, it goes on and lists them all.
  bool unify(Ref first, Ref second, Conflicts* conflicts = nullptr);

  /// What `roots` lead to. Graphs that say the same have the same words: arcs to variables that nothing
  /// shares are left out, and so are such roots at the end. It lasts until the next call.
  Words extract(Words roots);

  /// What a value has been unified into. The functions below take only such values.
  Ref find(Ref value);
  /// An atom is its own header.
  [[nodiscard]] std::uint32_t header(Ref value) const {
    return encoding::tag_of(value) == encoding::atom ? value : words_[encoding::payload_of(value)];
  }
  /// Names and values in turn; none unless it is a structure.
  [[nodiscard]] Words arcs(Ref value) const;
  /// Sorted; none for a variable or a structure.
  [[nodiscard]] std::vector<std::uint32_t> atoms(Ref value) const;

  /// The payloads of cells are below this.
  [[nodiscard]] std::size_t size() const { return words_.size(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_of(words_, marks_, out_) + atom_sets_.bytes(); }

 private:
  struct Pair {
    Ref first = 0;
    Ref second = 0;
    std::uint32_t trail = none;
  };
  struct Trail {
    std::uint32_t name = 0;
    std::uint32_t before = none;
  };

  bool join(const Pair& pair, bool traced);
  bool join_atoms(Ref first, Ref second);
  void merge(const Pair& pair, bool traced);
  [[nodiscard]] Conflict conflict_at(const Pair& pair) const;
  void count_references();
  [[nodiscard]] bool says_nothing(Ref value) const;
  Ref copy_out(Ref value);

  std::vector<std::uint32_t> words_;  // a header that is a reference says where the cell has gone
  Interner atom_sets_;
  PairMap intersections_;
  std::vector<Pair> pending_;
  std::vector<Trail> trails_;
  std::vector<std::uint32_t> marks_;
  std::vector<Ref> stack_;
  std::vector<std::uint32_t> out_;
};

}  // namespace adjoin::detail::features
