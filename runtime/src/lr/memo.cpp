#include "memo.hpp"

#include <algorithm>
#include <utility>

namespace adjoin::detail::lr {
namespace {

/// A head with this many nodes is cut at its next waist.
constexpr u32 widest_head = 12;
constexpr u64 effort_of_lesson = 128;
constexpr u32 tokens_in_batch = 4096;
/// Taken from the graph on entry, so that a list which is open there can be read on.
constexpr u32 nodes_on_entry = 16;
constexpr u64 most_steps_in_lesson = 2048;

}  // namespace

Memo::Memo(const Program& program)
    : layout_(program.layout),
      end_(layout_.terminals + tie_count(layout_)),
      recurs_(program.layout.lr.states),
      lesson_(program.layout.lr, true) {
  while (cells_.size() < first_head) cells_.push({});
}

std::size_t Memo::bytes() const {
  return shapes_.bytes() + cells_.bytes() + lists_.bytes() + answers_.bytes();
}

u32 Memo::head_of(u32 shape) {
  if (heads_.size() <= shape) heads_.resize(std::size_t{shape} * 2);
  if (heads_[shape] != 0) return heads_[shape];
  const u32 head = cells_.size();
  for (u32 token = 0; token <= end_; ++token) cells_.push({});
  cells_.push({stop, shape});
  spent_ += end_ / 4;
  return heads_[shape] = head;
}

/// A cut goes under each state that has been seen to recur, such as that after an opening bracket.
/// So nesting makes no new heads, and the stack is needed only where a bracket opens or closes.
Memo::Cell Memo::cut() {
  const u32 list = lists_.push(0);
  u32 floor = 0;
  for (u32 node = 1; node <= shapes_.nodes(); ++node) {
    for (u32 lower = floor + 1; lower < node; ++lower) {
      if (shapes_.state(lower) == shapes_.state(node)) recurs_[shapes_.state(node)] = true;
    }
    const bool opens = node < shapes_.nodes() && recurs_[shapes_.state(node + 1)];
    if (!shapes_.is_waist(node) || (!opens && node - floor < widest_head)) continue;
    lists_.push(shapes_.piece(floor, node));
    floor = node;
  }
  lists_[list] = head_of(shapes_.head(floor));
  if (lists_.size() > list + 2) {
    lists_.push(0);
    return {several, list};
  }
  const u32 piece = floor == 0 ? 0 : lists_.pop();
  return {lists_.pop(), piece};
}

/// `shape` is a head; or a question, and then `piece` is what lies under it.
Memo::Cell Memo::learn(u32 shape, u32 piece, u32 token) {
  lesson_.reset();
  items_.clear();
  if (piece != 0) shapes_.unfold(piece, lesson_, items_);
  // The items of a question have already read the token.
  shapes_.unfold(shape, lesson_, piece != 0 ? items_ : lesson_.agenda);
  look_ahead(layout_, {&token, token == end_ ? 0U : 1U}, 0, ahead_);
  lesson_.close(
      0, ahead_, [](const Item&) {}, [&] { return lesson_.steps < most_steps_in_lesson; });
  spent_ += effort_of_lesson + 2 * lesson_.steps;
  if (lesson_.steps >= most_steps_in_lesson) return {stop};
  if (lesson_.accepted) return {accept};

  for (const auto& shift : lesson_.shifts) items_.push(shift.item);
  std::span<Pending> pending(lesson_.pending.begin(), lesson_.pending.end());
  if ((items_.size() == 0 && pending.empty()) || !shapes_.take(lesson_.graph, {items_.begin(), items_.end()}))
    return {stop};
  if (pending.empty()) return cut();
  std::sort(pending.begin(), pending.end());
  return {ask, shapes_.head(0, {pending.begin(), std::unique(pending.begin(), pending.end())}, token)};
}

Memo::Cell Memo::learn_answer(u32 question, u32 piece, u32 token) {
  if (!may_learn()) return {stop};
  const Cell cell = learn(question, piece, token);
  answers_.insert({question, piece}, cell);
  return cell;
}

void Memo::make_room() {
  if (stack_.size() < height_ + tokens_in_batch + 1) stack_.resize(2 * (height_ + tokens_in_batch));
}

/// Gives a head and at most one piece; or `stop` or `accept`, and then the stack is as it was.
inline Memo::Cell Memo::resolve(u32 head, u32 token) {
  Cell cell = cells_[head + token];
  if (cell.next == unknown) {
    if (!may_learn()) return {stop};
    cell = learn(shape_of(head), 0, token);
    cells_[head + token] = cell;
  }
  std::size_t height = height_;
  while (cell.next == ask) {
    if (height == 0) return {stop};
    const u32 piece = stack_[--height];
    const Cell* answer = answers_.find({cell.piece, piece});
    cell = answer != nullptr ? *answer : learn_answer(cell.piece, piece, token);
  }
  if (cell.next < several) return cell;
  height_ = height;
  if (cell.next != several) return cell;
  for (u32 at = cell.piece + 1; lists_[at] != 0; ++at) {
    make_room();
    stack_[height_++] = lists_[at];
  }
  make_room();
  return {lists_[cell.piece]};
}

/// Returns the position at which it stopped.
u32 Memo::read(const u32* tokens, u32 position, u32 end, u32& last_head) {
  make_room();
  const u32 unknown_word = end_ + 1;
  const Cell* cells = cells_.begin();
  u32* top = stack_.data() + height_;
  u32 head = last_head;
  for (; position < end; ++position) {
    const u32 token = std::min(tokens[position], unknown_word);
    Cell cell = (cells + token)[head];
    if (cell.next < first_head) {
      height_ = static_cast<std::size_t>(top - stack_.data());
      cell = resolve(head, token);
      if (cell.next == stop) break;
      cells = cells_.begin();
      top = stack_.data() + height_;
    }
    *top = cell.piece;
    top += cell.piece != 0 ? 1 : 0;
    head = cell.next;
  }
  height_ = static_cast<std::size_t>(top - stack_.data());
  last_head = head;
  return position;
}

/// Fills the stack with the nodes under the table's item, and returns the lowest of them.
u32 Memo::enter(Tabulation<false>& table) {
  height_ = 0;
  make_room();
  for (u32 base = table.agenda[0].below;; base = table.graph.nodes[base].link.below) {
    const Node& node = table.graph.nodes[base];
    stack_[height_++] = shapes_.single_node(node.state);
    if (node.link.below != none && node.link.next == none && height_ < nodes_on_entry) continue;
    std::reverse(stack_.data(), stack_.data() + height_);
    return base;
  }
}

void Memo::leave(u32 head, u32 base, Tabulation<false>& table) {
  const u32 lowest = table.graph.nodes.size();
  for (std::size_t i = 0; i < height_; ++i) shapes_.unfold(stack_[i], table, table.agenda);
  shapes_.unfold(shape_of(head), table, table.agenda);
  table.graph.nodes[lowest] = table.graph.nodes[base];
}

void Memo::run(std::span<const u32> tokens, bool may_end, u32& position, Tabulation<false>& table,
               Means means, Meter& meter) {
  means_ = means;
  const u32 base = enter(table);
  u32 head = head_of(shapes_.single_item(table.agenda.pop().row));
  for (u32 end = position; position == end && end < tokens.size();) {
    end += static_cast<u32>(std::min<std::size_t>(tokens.size() - end, tokens_in_batch));
    position = read(tokens.data(), position, end, head);
    meter.hold(table.bytes() + bytes() + height_ * sizeof(u32));
    meter.tick(tokens_in_batch / 4);
  }
  table.accepted = position == tokens.size() && may_end && resolve(head, end_).next == accept;
  if (!table.accepted) leave(head, base, table);
}

}  // namespace adjoin::detail::lr
