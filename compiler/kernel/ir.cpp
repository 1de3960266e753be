#include "compiler/kernel/ir.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace adjoin::kernel {
namespace {

std::uint32_t round_up(std::uint32_t value, std::uint32_t alignment) {
  return (value + alignment - 1) / alignment * alignment;
}

template <class T>
std::uint64_t load(const std::uint8_t* bytes) {
  T value = 0;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

}  // namespace

std::uint32_t Type::size() const {
  if (is_pointer()) return sizeof(void*);
  switch (base) {
    case Base::u16: return 2;
    case Base::u32: return 4;
    case Base::u64:
    case Base::f64: return 8;
    case Base::record: return record->size;
    default: return 1;
  }
}

Record& Record::add(std::string field, Type type, std::uint32_t count, std::string field_note) {
  const auto bytes = [](const Field& one) { return one.type.size() * std::max(one.count, 1U); };
  const std::uint32_t own_alignment = type.is_record() ? type.record->alignment : type.size();
  const std::uint32_t used = fields.empty() ? 0 : fields.back().offset + bytes(fields.back());
  fields.push_back({std::move(field), type, count, round_up(used, own_alignment), std::move(field_note)});
  alignment = std::max(alignment, own_alignment);
  size = round_up(fields.back().offset + bytes(fields.back()), alignment);
  return *this;
}

const Field& Record::field(std::string_view field) const {
  const auto found =
      std::find_if(fields.begin(), fields.end(), [&](const Field& one) { return one.name == field; });
  if (found == fields.end()) throw std::logic_error(name + " has no field " + std::string(field));
  return *found;
}

std::uint64_t Table::at(std::size_t index) const {
  const std::uint8_t* place = bytes.data() + index * element.size();
  switch (element.base) {
    case Type::Base::u8: return *place;
    case Type::Base::u16: return load<std::uint16_t>(place);
    case Type::Base::u32: return load<std::uint32_t>(place);
    default: return load<std::uint64_t>(place);
  }
}

Expr::Expr(std::uint64_t constant) : Expr(Node{Op::constant, u64, {}, constant}) {}
Expr::Expr(Node node) : node_(std::make_shared<const Node>(std::move(node))) {}

Expr Expr::operator[](std::string_view field) const {
  const Field& found = node_->type.record->field(field);
  Node node{Op::field, found.type, {*this}, 0, &found};
  if (node.is_address()) node.type = node.type.pointer();
  return Expr(std::move(node));
}

Expr Expr::at(const Expr& index) const {
  const Type element = node_->type.pointee();
  return Expr(Node{Op::element, element.is_record() ? node_->type : element, {*this, index}});
}

bool Node::is_address() const {
  if (op == Op::field) return field->type.is_record() || field->count > 0;
  return op == Op::element && operands[0]->type.pointee().is_record();
}

}  // namespace adjoin::kernel
