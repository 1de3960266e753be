// Which transitions there are, and which of them each type of automaton allows.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/automaton/text.hpp"
#include "compiler/read/automaton/syntax.hpp"

namespace adjoin::read::automaton_syntax {
namespace {

using automaton::Mode;
using automaton::Transition;
using automaton::Type;
using Flow = Transition::Flow;
using Form = Transition::Form;

void require(bool holds, std::string_view where, std::string_view rule, std::string_view hint = {}) {
  if (!holds) throw SyntaxError{where, std::string(rule), std::string(hint)};
}

Mode take_mode(std::vector<Cell>& cells, std::size_t at, std::string_view where) {
  const Cell cell = cells[at];
  require(cells.size() > 1 && (cell.where == "w" || cell.where == "e"), where,
          "a transition of an SD-LIA has a mode, `w` or `e`, on each side of its arrow",
          "as in `C[..] w -> w F[..];`");
  cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(at));
  return cell.where == "w" ? Mode::write : Mode::erase;
}

/// The cell of a side that has `..`, if any.
const Cell* find_heir(const std::vector<Cell>& side, Type type) {
  const Cell* heir = nullptr;
  for (const Cell& cell : side) {
    require(type != Type::pda || !cell.brackets, cell.where, "the symbols of a `pda` have no index stacks",
            "an automaton with indices is an `r-lia`, an `l-lia` or an `sd-lia`");
    require(cell.inherits || !cell.index, cell.where, "an index can only stand on top of the inherited stack",
            "write it after `..`, as in `[.. x]`");
    require(!cell.inherits || heir == nullptr, cell.where,
            "an index stack cannot be shared: only one symbol on each side has `..`");
    if (cell.inherits) heir = &cell;
  }
  return heir;
}

void read_flow(const Move& move, Type type, const Vocabulary& vocabulary, Transition& transition) {
  const Cell* source = find_heir(move.left, type);
  const Cell* target = find_heir(move.right, type);
  if (type == Type::pda) return;
  if (source == nullptr && target == nullptr && transition.form == Form::swap) {
    transition.flow = Flow::empty;
    return;
  }
  require(source != nullptr && target != nullptr, move.where,
          "a transition hands on one index stack: one symbol on each side has `..`",
          "only a swap may have none, as in `C[] -> F[]`");
  require(!source->index || !target->index, move.where,
          "a transition may remove an index or add one, but not both", "split it in two");
  if (source != &move.left[0] || target != &move.right[0]) transition.flow = Flow::move;
  if (source->index) transition.removed = vocabulary.index(*source->index);
  if (target->index) transition.added = vocabulary.index(*target->index);
}

void check_marks(const Move& move, const Transition& transition) {
  for (const std::vector<Cell>* side : {&move.left, &move.right}) {
    require(!side->front().mark, side->front().where, "a mark stands only between two symbols");
    if (side->size() == 1) continue;
    const automaton::Mark mark = mark_of(transition);
    require(
        side->back().mark == mark, side->back().where,
        fmt::format("this {} must have the mark `{}`", side == &move.left ? "pop" : "push", mark_name(mark)),
        "a push marks a new stack with ⊨ and its mode, and else ↗ if it adds an index, ↘ if it removes one, "
        "and → otherwise; a pop does the opposite of its mark");
  }
}

constexpr std::string_view unoriented =
    "an automaton with both orientations and no modes (N-LIA) accepts more than TAG can, and has no "
    "tabulation; "
    "an `sd-lia` has both";

void check_right_oriented(const Transition& transition, std::string_view where) {
  require(orientation(transition) != Type::l_lia, where,
          "this push is left-oriented: in an R-LIA, a new symbol starts with an empty index stack",
          unoriented);
  require(transition.flow != Flow::empty, where,
          "in an R-LIA a swap keeps its index stack, as in `C[..] -> F[..]`",
          "only a pop, such as `C[..] F[] -> G[..]`, can demand an empty one");
}

void check_reading_and_indices(const Transition& transition, std::string_view type, std::string_view where) {
  require(!transition.token || transition.form == Form::swap, where,
          fmt::format("in an {} only a swap may read a token", type),
          R"(add a swap such as `F'[..] -"a"-> F[..]`)");
  require(transition.flow == Flow::move || (!transition.added && !transition.removed), where,
          fmt::format("in an {} an index stack changes only as it moves to another height", type),
          "as in `C[..] -> C[] F[.. x]`");
}

void check_modes(const Transition& transition, std::string_view where) {
  const bool writes = transition.before == Mode::write && transition.after == Mode::write;
  const bool erases = transition.before == Mode::erase && transition.after == Mode::erase;
  if (transition.flow == Flow::empty) {
    require(transition.before == Mode::write && transition.after == Mode::erase, where,
            "in an SD-LIA a swap of empty stacks turns from writing to erasing: `C[] w -> e F[]`");
  } else if (transition.form == Form::swap) {
    require(writes || erases, where, "in an SD-LIA a swap that keeps its index stack keeps the mode",
            "only `C[] w -> e F[]` changes it");
  } else if (transition.form == Form::push) {
    require(transition.after == Mode::write, where, "in an SD-LIA a push ends in writing mode, `w`");
    require(writes || transition.flow == Flow::stay, where,
            "in an SD-LIA only writing mode, `w`, can hand an index stack to a new symbol");
  } else {
    require(transition.before == Mode::erase, where, "in an SD-LIA a pop starts in erasing mode, `e`");
    require(erases || transition.flow == Flow::stay, where,
            "in an SD-LIA a pop that hands an index stack down stays in erasing mode, `e`");
  }
}

}  // namespace

Transition to_transition(Move move, Type type, const Vocabulary& vocabulary) {
  Transition transition{.label = move.label};
  if (type == Type::sd_lia) {
    transition.before = take_mode(move.left, move.left.size() - 1, move.where);
    transition.after = take_mode(move.right, 0, move.where);
  }
  require(move.left.size() + move.right.size() <= 3, move.where,
          "a transition is a swap `C -> F`, a push `C -> C F` or a pop `C F -> G`",
          "split it, with new symbols in between");
  transition.form = move.left.size() == 2 ? Form::pop : move.right.size() == 2 ? Form::push : Form::swap;
  transition.from = vocabulary.symbol(move.left[0].symbol);
  if (transition.form == Form::pop) transition.upper = vocabulary.symbol(move.left[1].symbol);
  transition.to = vocabulary.symbol(move.right[0].symbol);
  if (transition.form == Form::push) transition.upper = vocabulary.symbol(move.right[1].symbol);
  if (move.token) transition.token = vocabulary.terminal(*move.token);

  require(transition.form != Form::push || transition.from == transition.to, move.right[0].where,
          "a push leaves the symbol under the new one as it is: `C -> C F`", "swap it first");
  read_flow(move, type, vocabulary, transition);
  if (type == Type::sd_lia) {
    check_modes(transition, move.where);
    check_marks(move, transition);
  }
  return transition;
}

std::optional<Type> orientation(const Transition& transition) {
  if (transition.flow != Flow::move) return std::nullopt;
  return transition.form == Form::push ? Type::l_lia : Type::r_lia;
}

void check_allowed(const Transition& transition, Type type, std::string_view where) {
  if (type == Type::r_lia) {
    check_right_oriented(transition, where);
    require(transition.form != Form::push || (!transition.added && !transition.removed), where,
            "in an R-LIA a push leaves the indices alone: `C[..] -> C[..] F[]`",
            "change them in a swap before it");
  } else if (type == Type::l_lia) {
    require(orientation(transition) != Type::r_lia, where,
            "this pop is right-oriented: in an L-LIA, a symbol is popped with an empty index stack",
            unoriented);
    check_reading_and_indices(transition, "L-LIA", where);
  } else if (type == Type::sd_lia) {
    check_reading_and_indices(transition, "SD-LIA", where);
  }
}

}  // namespace adjoin::read::automaton_syntax
