#include "proof_reader.hpp"

#include <algorithm>

namespace adjoin::detail {

struct ProofReader::Reading {
  const Node& item;
  double floor;
  const Visit& visit;
  const Way* way = nullptr;
  double weight = 0;
  double best = log_zero;  // below the floor

  /// Returns whether the step is to be visited.
  bool takes(double score) {
    if (score >= floor) return score > log_zero;
    best = std::max(best, score);
    return false;
  }
};

namespace {

Node item_at(u32 name, const ValueForm::Atom& atom, const std::array<u32, 8>& at) {
  if (name == no_value) return no_item;
  if (ValueForm::spans(atom) == 1) return {at[atom[1]], name, at[atom[0]]};
  return {at[atom[3]], name, at[atom[0]], at[atom[1]], at[atom[2]]};
}

/// The places that position `k` may take.
struct Room {
  std::int64_t first = 0;
  std::int64_t last = 0;

  void narrow(const std::array<u32, 8>& at, u32 k, u32 from, u32 to, std::int64_t least, std::int64_t most) {
    if (to == k && from != k) *this = {std::max(first, at[from] + least), std::min(last, at[from] + most)};
    if (from == k && to != k && at[to] != no_value)
      *this = {std::max(first, at[to] - most), std::min(last, at[to] - least)};
  }
};

}  // namespace

double ProofReader::read(const Node& item, std::span<const Way> ways, double floor,
                         const Visit& visit) const {
  Reading reading{item, floor, visit};
  for (const Way& way : ways) {
    reading.way = &way;
    reading.weight = sheet_.weight(way.weight);
    switch (plan_.shortcuts[way.form]) {
      case ValuePlan::Shortcut::copy: read_copy(reading); break;
      case ValuePlan::Shortcut::pair: read_pair(reading); break;
      case ValuePlan::Shortcut::none: read_any(reading); break;
    }
  }
  return reading.best;
}

/// A transient value is gone, and is worked out again.
double ProofReader::operand(const Node& item, const Node& head) const {
  if (item.symbol == no_value) return 0;
  if (sheet_.is_kept(item.symbol)) return sheet_.inside(item, item.yield() == head.yield());
  return sheet_.had_row(item) ? read(item, plan_.ways_of(item.symbol), -log_zero, nullptr) : log_zero;
}

void ProofReader::read_copy(Reading& reading) const {
  const Node child{reading.item.to, reading.way->left, reading.item.from};
  const double score = operand(child, child) + reading.weight;
  if (reading.takes(score)) reading.visit(*reading.way, child, no_item, score);
}

/// Two spans side by side, which are never transient. The second is the more often missing, so it is read
/// first.
void ProofReader::read_pair(Reading& reading) const {
  const Node& item = reading.item;
  const Way& way = *reading.way;
  const ValueSlot& left = sheet_.bounds(way.left);
  const ValueSlot& right = sheet_.bounds(way.right);
  const std::int64_t gap = plan_.forms[way.form].positions - 3;
  const std::int64_t width = std::int64_t{item.to} - item.from - gap;
  const std::int64_t last = std::min<std::int64_t>(left.most0, width - right.least0);
  for (std::int64_t size = std::max<std::int64_t>(left.least0, width - right.most0); size <= last; ++size) {
    const auto start = static_cast<u32>(item.from + size + gap);
    const double second = sheet_.inside(right, start, static_cast<u32>(width - size), size + gap == 0);
    if (second == log_zero) continue;
    const double score = sheet_.inside(left, item.from, static_cast<u32>(size), size == width && gap == 0) +
                         second + reading.weight;
    if (reading.takes(score))
      reading.visit(way, {static_cast<u32>(item.from + size), way.left, item.from},
                    {item.to, way.right, start}, score);
  }
}

void ProofReader::read_any(Reading& reading) const {
  const Node& item = reading.item;
  const ValueForm& form = plan_.forms[reading.way->form];
  const auto places = item.gapped() ? std::array{item.from, item.gap_from, item.gap_to, item.to}
                                    : std::array{item.from, item.to, 0U, 0U};
  Positions at;
  at.fill(no_value);
  for (u32 i = 0; i < 2 * ValueForm::spans(form.head); ++i) {
    if (std::exchange(at[form.head[i]], places[i]) != no_value && places[i] != places[i - 1]) return;
  }
  split(reading, at, 1);
}

void ProofReader::split(Reading& reading, Positions at, u32 k) const {
  const Way& way = *reading.way;
  const ValueForm& form = plan_.forms[way.form];
  if (k >= form.positions) {
    const Node left = item_at(way.left, form.left, at);
    const Node right = item_at(way.right, form.right, at);
    const double second = operand(right, reading.item);
    const double score = second == log_zero ? second : operand(left, reading.item) + second + reading.weight;
    if (reading.takes(score)) reading.visit(way, left, right, score);
    return;
  }
  Room room{at[k - 1] + (form.apart >> (k - 1) & 1),
            *std::find_if(at.begin() + k, at.end(), [](u32 place) { return place != no_value; })};
  if ((form.adjacent >> (k - 1) & 1) != 0) room.last = std::min(room.last, room.first);
  if (at[k] != no_value) room.first = std::max<std::int64_t>(room.first, at[k]);
  for (const auto& [name, atom] : {std::pair(way.left, form.left), std::pair(way.right, form.right)}) {
    if (name == no_value) continue;
    const ValueSlot& bounds = sheet_.bounds(name);
    room.narrow(at, k, atom[0], atom[1], bounds.least0, bounds.most0);
    if (ValueForm::spans(atom) == 2) room.narrow(at, k, atom[2], atom[3], bounds.least1, bounds.most1);
  }
  for (std::int64_t place = room.first; place <= room.last; ++place) {
    at[k] = static_cast<u32>(place);
    split(reading, at, k + 1);
  }
}

}  // namespace adjoin::detail
