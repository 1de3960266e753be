// The loops of one form
// ---------------------
// For `0..2 from 0..1 and 1..2`, the rule of CKY, the pass `best` is:
//
//     for each step, and each shape of its head at this level:
//       for each place of position 1 that the lengths of both operands allow:
//         note the two rows, unless one is all zeros
//       for each 8 starts:
//         head = max(head, weight + max over the noted pairs of (left + right))
//
// Positions count from the head's first, so one set of loops serves all starts. A row gets its place when it
// first has a value, so memory goes only to the rows that the input fills. The pass `outside` has the same
// loops, and sends the head's outside weight to both operands and to the step's count.
#include "compiler/kernel/lower_values.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "compiler/kernel/builder.hpp"
#include "compiler/plan/forms.hpp"

namespace adjoin::kernel {
namespace {

using detail::Pass;
using detail::value_lanes;
using plan::Form;

Type declare_value_chart(Module& module) {
  const auto declare = [&](std::string name, std::initializer_list<const char*> fields,
                           Type type) -> Record& {
    Record& record = module.records.emplace_back(Record{std::move(name), {}, true});
    for (const char* field : fields) record.add(field, type);
    return record;
  };
  const Record& slot = declare("ValueSlot", {"rows", "least0", "most0", "least1", "most1"}, u32);
  const Record& step = declare("ValueStep", {"head", "left", "right", "weight"}, u32);
  Record& chart = declare("ValueChart", {"length", "level", "cursor"}, u64);
  chart.add("inside", f64.pointer()).add("outside", f64.pointer()).add("rows", u32.pointer());
  chart.add("shapes", u32.pointer()).add("slots", slot.pointer()).add("steps", step.pointer());
  for (const char* field : {"weights", "counts", "masks"}) chart.add(field, f64.pointer());
  chart.add("pairs", u32.pointer());
  if (slot.size != sizeof(detail::ValueSlot) || step.size != sizeof(detail::ValueStep) ||
      chart.size != sizeof(detail::ValueChart))
    throw std::logic_error("the records of value kernels differ from the runtime's");
  return chart.pointer();
}

class FormLowering {
 public:
  FormLowering(const Form& form, std::size_t number, Pass pass, Type chart)
      : form_(form),
        pass_(pass),
        f_(fmt::format("{}_form{}",
                       pass == Pass::best  ? "best"
                       : pass == Pass::sum ? "sum"
                                           : "outside",
                       number),
           fmt::format("Steps that make {}.", plan::to_string(form)), none, Function::Inlining::always),
        chart_(f_.parameter("chart", chart)),
        at_(form.positions) {}

  const Function& add_to(Module& module) {
    const Expr first = f_.parameter("first", u64);
    const Expr last = f_.parameter("last", u64);
    load_chart();
    f_.count("number", first, last, [&](const Expr& number) {
      load_step(f_.let("step", steps_.at(number)));
      for_each_shape([&] { pass_ == Pass::outside ? send_back() : derive(); });
    });
    if (pass_ != Pass::outside) f_.assign(chart_["cursor"], cursor_);
    return f_.add_to(module);
  }

 private:
  using Body = FunctionBuilder::Body;

  struct Operand {
    Form::Atom atom;
    Expr rows;
  };
  /// How far apart two positions may be.
  struct Distance {
    std::uint32_t from, to;
    Expr least, most;
  };

  [[nodiscard]] Expr times(const Expr& a, const Expr& b) const {
    return pass_ == Pass::best ? add_lanes(a, b) : multiply_lanes(a, b);
  }
  [[nodiscard]] Expr plus(const Expr& a, const Expr& b) const {
    return pass_ == Pass::best ? greatest(a, b) : add_lanes(a, b);
  }
  void add_at(const Expr& place, const Expr& value) {
    f_.assign(lanes_at(place), plus(lanes_at(place), value));
  }

  void load_chart() {
    const auto load = [&](const char* field) { return f_.let(field, chart_[field]); };
    width_ = f_.let("width", chart_["length"] + 1);
    level_ = load("level");
    cursor_ = load("cursor");
    inside_ = load("inside");
    outside_ = load("outside");
    rows_ = load("rows");
    shapes_ = load("shapes");
    slots_ = load("slots");
    steps_ = load("steps");
    masks_ = load("masks");
    pairs_ = load("pairs");
    zero_ = f_.let("zero", lanes_at(masks_ + value_lanes));
  }

  void load_step(const Expr& step) {
    step_ = step;
    for (const auto& [field, atom] : {std::pair("left", form_.left), std::pair("right", form_.right)}) {
      if (Form::spans(atom) == 0) continue;
      const Expr slot = f_.let(field, slots_.at(step[field]));
      operands_.push_back({atom, f_.let(std::string(field) + "rows", rows_ + slot["rows"])});
      distances_.push_back(
          {atom[0], atom[1], f_.let("least", slot["least0"]), f_.let("most", slot["most0"])});
      if (Form::spans(atom) == 2)
        distances_.push_back(
            {atom[2], atom[3], f_.let("least", slot["least1"]), f_.let("most", slot["most1"])});
    }
    for (std::uint32_t k = 0; k + 1 < form_.positions; ++k) {
      if ((form_.apart >> k & 1) != 0)
        distances_.push_back({k, k + 1, 1, (form_.adjacent >> k & 1) != 0 ? Expr(1) : width_});
    }
  }

  /// Places the head's positions, and goes on if the lengths that they fix are possible.
  void place_head(const std::vector<Expr>& places, const Body& body) {
    Expr possible = truth(true);
    for (std::size_t i = 0; i < places.size(); ++i) {
      Expr& at = at_[form_.head[i]];
      if (!at.empty()) possible = both(possible, equal(at, places[i]));
      if (at.empty()) at = places[i];
    }
    for (const Distance& distance : distances_) {
      if (at_[distance.from].empty() || at_[distance.to].empty()) continue;
      const Expr length = at_[distance.to] - at_[distance.from];
      possible = both(possible, both(less_equal(distance.least, length), less_equal(length, distance.most)));
    }
    f_.when(possible, body);
  }

  void for_each_shape(const Body& body) {
    if (Form::spans(form_.head) == 1) return place_head({0, level_}, body);
    f_.count("before", 0, level_ + 1, [&](const Expr& before) {
      f_.count("gap", 0, width_ - level_, [&](const Expr& gap) {
        place_head({0, before, f_.let("after", before + gap), f_.let("span", level_ + gap)}, body);
      });
    });
  }

  /// Loops over the positions from `k` on that the head does not have.
  void for_each_split(std::uint32_t k, const Body& body) {
    if (k == form_.positions) return body();
    if (!at_[k].empty()) return for_each_split(k + 1, body);
    std::uint32_t next = k + 1;
    while (at_[next].empty()) ++next;
    Expr first = at_[k - 1];
    Expr last = at_[next];
    for (const Distance& distance : distances_) {
      if (distance.to == k && !at_[distance.from].empty()) {
        first = greatest(first, at_[distance.from] + distance.least);
        last = least(last, at_[distance.from] + distance.most);
      } else if (distance.from == k && !at_[distance.to].empty()) {
        first = greatest(first, at_[distance.to] - distance.most);
        last = least(last, at_[distance.to] - distance.least);
      }
    }
    f_.count("split", first, greatest(last + 1, 0), [&](const Expr& split) {
      at_[k] = split;
      for_each_split(k + 1, body);
    });
  }

  [[nodiscard]] Expr length(const Form::Atom& atom, std::size_t from) const {
    return at_[atom[from + 1]] - at_[atom[from]];
  }

  [[nodiscard]] Expr shape(const Form::Atom& atom) const {
    if (Form::spans(atom) == 1) return length(atom, 0);
    return shapes_.at(length(atom, 0) * width_ + length(atom, 2)) + length(atom, 1);
  }

  /// Fills `pairs` without a branch, and returns how much of it is filled.
  Expr note_rows() {
    Expr noted = f_.let("noted", 0);
    for_each_split(0, [&] {
      Expr lowest = 2;
      for (std::size_t i = 0; i < operands_.size(); ++i) {
        const Expr row = f_.let("row", operands_[i].rows.at(shape(operands_[i].atom)));
        f_.assign(pairs_.at(noted + i), row + at_[operands_[i].atom[0]]);
        lowest = least(lowest, row);
      }
      f_.assign(noted, noted + lowest);
    });
    return noted;
  }

  /// Visits the places of the operands' values, for each noted pair.
  void for_each_pair(const Expr& noted, const Expr& start,
                     const std::function<void(const std::vector<Expr>&)>& visit) {
    f_.loop(
        "pair", 0, [&](const Expr& pair) { return less(pair, noted); },
        [](const Expr& pair) { return pair + 2; },
        [&](const Expr& pair) {
          std::vector<Expr> places;
          for (std::size_t i = 0; i < operands_.size(); ++i)
            places.push_back(f_.let("place", pairs_.at(pair + i) + start));
          visit(places);
        });
  }

  [[nodiscard]] Expr product(const std::vector<Expr>& places, std::uint64_t offset) const {
    if (places.empty()) return lanes_at(masks_);
    const Expr left = lanes_at(inside_ + places[0] + offset);
    return places.size() == 1 ? left : times(left, lanes_at(inside_ + places[1] + offset));
  }

  Expr count_starts() { return form_.anchored != 0 ? Expr(1) : f_.let("starts", width_ - at_.back()); }

  void for_each_vector(const Expr& starts, const FunctionBuilder::BodyWith& body) {
    f_.loop(
        "start", 0, [&](const Expr& start) { return less(start, starts); },
        [](const Expr& start) { return start + value_lanes; }, body);
  }

  /// Covers the starts with blocks of up to three vectors. A loop over the pairs is short and its end is hard
  /// to predict, so it had better run once for a whole block.
  void for_each_block(const Expr& starts, const std::function<void(const Expr&, std::uint64_t)>& body) {
    if (operands_.size() < 2 || form_.anchored != 0)
      return for_each_vector(starts, [&](const Expr& start) { body(start, 1); });
    constexpr std::uint64_t one = value_lanes;
    const Expr done = f_.let("done", 0);
    f_.loop(
        "start", 0, [&](const Expr& start) { return less(start + 2 * one, starts); },
        [](const Expr& start) { return start + 3 * one; },
        [&](const Expr& start) {
          body(start, 3);
          f_.assign(done, start + 3 * one);
        });
    f_.when(less(done + one, starts), [&] {
      body(done, 2);
      f_.assign(done, starts);
    });
    f_.when(less(done, starts), [&] { body(done, 1); });
  }

  /// For each vector of a block, the sum over the noted pairs.
  std::vector<Expr> add_up(const Expr& noted, const Expr& first, std::uint64_t vectors) {
    std::vector<Expr> totals;
    for (std::uint64_t i = 0; i < vectors; ++i) totals.push_back(f_.let("total", zero_));
    for_each_pair(noted, first, [&](const std::vector<Expr>& places) {
      for (std::uint64_t i = 0; i < vectors; ++i)
        f_.assign(totals[i], plus(totals[i], product(places, i * value_lanes)));
    });
    return totals;
  }

  void derive() {
    const Expr noted = note_rows();
    f_.when(unequal(noted, 0), [&] {
      const Expr head = f_.let("head", slots_.at(step_["head"]));
      const Expr entry = f_.let("entry", rows_ + (head["rows"] + shape(form_.head)));
      const Expr old = f_.let("old", entry.at(0));
      const Expr target = f_.let("target", old);
      f_.when(equal(old, 0), [&] { f_.assign(target, cursor_); });
      const Expr starts = count_starts();
      const Expr weight = f_.let("weight", broadcast(chart_["weights"] + step_["weight"]));
      const Expr seen = f_.let("seen", zero_);
      for_each_block(starts, [&](const Expr& first, std::uint64_t vectors) {
        std::uint64_t offset = 0;
        for (const Expr& total : add_up(noted, first, vectors)) {
          const Expr start = first + std::exchange(offset, offset + value_lanes);
          const Expr mask = lanes_at(masks_ + greatest(start + value_lanes - starts, 0));
          f_.assign(total, times(times(total, mask), weight));
          f_.assign(seen, greatest(seen, total));
          f_.assign(lanes_at(inside_ + (target + start)), plus(total, lanes_at(inside_ + (old + start))));
        }
      });
      f_.when(both(equal(old, 0), unequal(seen, zero_)), [&] { keep_row(head, entry, starts); });
    });
  }

  /// A vector that starts in a row may end past it, so what follows the last row must be numbers too.
  void keep_row(const Expr& head, const Expr& entry, const Expr& starts) {
    f_.assign(entry.at(0), cursor_);
    f_.assign(cursor_, cursor_ + ((starts + (value_lanes - 1)) & ~std::uint64_t{value_lanes - 1}));
    f_.assign(lanes_at(inside_ + cursor_), zero_);
    for (std::size_t span = 0; span < Form::spans(form_.head); ++span) {
      const Expr shortest = head[fmt::format("least{}", span)];
      const Expr longest = head[fmt::format("most{}", span)];
      f_.assign(shortest, least(shortest, length(form_.head, 2 * span)));
      f_.assign(longest, greatest(longest, length(form_.head, 2 * span)));
    }
  }

  /// Outside weights are zero past a row's last start, so no mask is needed.
  void send_back() {
    const Expr row = f_.let("headrow", rows_.at(slots_.at(step_["head"])["rows"] + shape(form_.head)));
    f_.when(unequal(row, 0), [&] {
      const Expr noted = note_rows();
      const Expr weight = f_.let("weight", broadcast(chart_["weights"] + step_["weight"]));
      const Expr uses = f_.let("uses", zero_);
      for_each_vector(count_starts(), [&](const Expr& start) {
        const Expr above = f_.let("above", times(lanes_at(outside_ + (row + start)), weight));
        f_.when(unequal(above, zero_), [&] {
          for_each_pair(noted, start, [&](const auto& places) { send_to(places, above, uses); });
        });
      });
      f_.when(unequal(step_["weight"], 0),
              [&] { add_at(chart_["counts"] + step_["weight"] * value_lanes, uses); });
    });
  }

  void send_to(const std::vector<Expr>& places, const Expr& above, const Expr& uses) {
    if (places.empty()) return f_.assign(uses, plus(uses, above));
    const Expr left = f_.let("inner", lanes_at(inside_ + places[0]));
    const Expr around =
        places.size() == 1 ? above : f_.let("around", times(above, lanes_at(inside_ + places[1])));
    f_.assign(uses, plus(uses, times(around, left)));
    add_at(outside_ + places[0], around);
    if (places.size() == 2) add_at(outside_ + places[1], times(above, left));
  }

  Form form_;
  Pass pass_;
  FunctionBuilder f_;
  Expr chart_;
  std::vector<Expr> at_;  // the positions that are placed
  std::vector<Operand> operands_;
  std::vector<Distance> distances_;
  Expr width_, level_, cursor_, inside_, outside_, rows_, shapes_, slots_, steps_, masks_, pairs_, zero_,
      step_;
};

}  // namespace

void lower_values(const detail::ValueTables& plan, Module& module) {
  const Type chart = declare_value_chart(module);
  for (std::size_t form = 0; form < plan.forms.size(); ++form) {
    for (const Pass pass : {Pass::best, Pass::sum, Pass::outside})
      module.values.push_back(&FormLowering(plan.forms[form], form, pass, chart).add_to(module));
  }
}

}  // namespace adjoin::kernel
