#include "table_stack.hpp"

namespace adjoin::detail {

TableStack::TableStack(const LanguageData& language)
    : language_(language), table_(std::make_unique<Table>(language.program->layout.lr)), items_(1) {
  table_->reset();
  sets_.push_back({table_->checkpoint()});
}

TableStack::TableStack(const TableStack& other)
    : language_(other.language_), table_(other.copy_table()), sets_(other.sets_), items_(other.items_) {}

std::unique_ptr<TableStack::Table> TableStack::copy_table() const {
  auto copy = std::make_unique<Table>(language_.program->layout.lr);
  const lr::Checkpoint& last = sets_.back().graph;
  for (const lr::Node& node : table_->graph.nodes.slice(0, last.nodes))
    copy->graph.nodes.push({node.state, node.position, node.link});
  copy->graph.links.append(table_->graph.links.slice(0, last.links));
  return copy;
}

void TableStack::rewind() const {
  table_->truncate(sets_.back().graph);
  table_->shifts.clear();
  table_->agenda.clear();
  table_->agenda.append(std::span(items_).subspan(sets_.back().first_item));
}

bool TableStack::push(std::span<const TokenId> terminals, Meter& meter) {
  const auto position = static_cast<u32>(tokens());
  std::vector<lr::Lookahead> ahead;
  for (const TokenId terminal : terminals) ahead.push_back({terminal, position + 1});
  const auto check_limits = [&] {
    meter.hold(table_->bytes() + bytes_of(sets_, items_));
    meter.tick(Table::steps_between_checks);
    return true;
  };
  rewind();
  try {
    table_->close(
        position, ahead, [](const lr::Item&) {}, check_limits);
  } catch (const LimitError&) {
    table_ = copy_table();  // this one is in the middle of a position
    throw;
  }
  if (table_->shifts.empty()) return false;
  sets_.push_back({table_->checkpoint(), items_.size()});
  for (const auto& shift : table_->shifts) items_.push_back(shift.item);
  return true;
}

void TableStack::keep(std::size_t tokens) {
  if (tokens < this->tokens()) items_.resize(sets_[tokens + 1].first_item);
  sets_.resize(tokens + 1);
}

bool TableStack::can_take(TokenId terminal) const {
  Budget unlimited;
  Meter meter(unlimited);
  rewind();
  return table_->can_take(terminal, meter);
}

std::vector<TokenId> TableStack::next() const {
  std::vector<TokenId> terminals;
  for (TokenId terminal = 0; terminal < language_.program->layout.terminals; ++terminal) {
    if (can_take(terminal)) terminals.push_back(terminal);
  }
  return terminals;
}

}  // namespace adjoin::detail
