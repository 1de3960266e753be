#include <adjoin/node_view.hpp>

#include <algorithm>
#include <stdexcept>

#include <adjoin/detail/typed.hpp>

#include "../input/language_data.hpp"
#include "../support/unicode.hpp"
#include "tree_data.hpp"

namespace adjoin {
namespace {

using detail::NodeTypes;
using detail::ViewAccess;

/// A handle that owns nothing, and so counts no reference. The view must not be empty.
Tree borrow(NodeView node) {
  return {{std::shared_ptr<void>(), ViewAccess::tree(node)->data}, ViewAccess::ref(node)};
}

const NodeTypes& types_of(NodeView node) {
  return detail::data_of(ViewAccess::tree(node)->data->language).description->node_types;
}

}  // namespace

NodeView::NodeView(const Tree& node) : tree_(&detail::flat_tree(node.data_)), ref_(node.node_) {}

NodeView::operator Tree() const {
  if (!*this) throw std::logic_error("an empty view has no node");
  return {tree_->data->fields.owner.lock(), ref_};
}

std::string_view NodeView::label() const { return *this ? borrow(*this).label() : std::string_view(); }

std::string_view NodeView::alternative() const {
  return *this ? borrow(*this).alternative() : std::string_view();
}

std::size_t NodeView::from() const { return *this ? borrow(*this).from() : 0; }

std::size_t NodeView::to() const { return *this ? borrow(*this).to() : 0; }

std::string_view NodeView::text() const { return *this ? borrow(*this).text() : std::string_view(); }

std::size_t NodeView::rule() const {
  const std::uint32_t number = detail::rule_number(*this);
  if (number == NodeTypes::none) return 0;
  const NodeTypes& types = types_of(*this);
  return number - types.rule_starts[types.types[ViewAccess::type(*this)].symbol] + 1;
}

NodeView NodeView::field(std::string_view name) const { return fields(name)[0]; }

NodeRange<NodeView> NodeView::fields(std::string_view name) const {
  if (!*this) return {};
  const detail::Strings& names = types_of(*this).field_names;
  const auto found = std::lower_bound(names.begin(), names.end(), name);
  if (found == names.end() || *found != name)
    throw std::invalid_argument("the grammar has no field " + detail::quote(name));
  return ViewAccess::children<NodeView>(*this, static_cast<std::uint32_t>(found - names.begin()) + 1);
}

std::string_view NodeView::field_name(std::size_t child) const {
  if (!*this || child >= borrow(*this).size())
    throw std::out_of_range("the node has no child " + std::to_string(child));
  const std::uint32_t field = tree_->fields[tree_->nodes[ref_ - 1].end_of_children + child];
  return field == 0 ? std::string_view() : types_of(*this).field_names[field - 1];
}

TokenId TokenView::id() const { return *this ? detail::token_number(borrow(*this)) : unknown_token; }

Token TokenView::token() const { return *this ? borrow(*this).token() : Token(); }

std::uint32_t detail::rule_number(NodeView node) {
  const std::uint32_t index = ViewAccess::type(node);
  if (index == NodeTypes::none) return NodeTypes::none;
  const NodeTypes::Type type = types_of(node).types[index];
  if (type.first_move == NodeTypes::none) return type.first_rule;
  return ViewAccess::tree(node)->data->fields.rules[ViewAccess::ref(node)];
}

void detail::fail_to_visit() {
  throw std::logic_error("a visit with a result met an empty view, or an error");
}

}  // namespace adjoin
