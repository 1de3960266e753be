// What the classes of a generated header are made of.
#pragma once

#include <array>
#include <optional>
#include <type_traits>
#include <utility>

#include <adjoin/node_view.hpp>

namespace adjoin::detail {

/// The value of the generated enumeration `Rule`.
std::uint32_t rule_number(NodeView node);
[[noreturn]] void fail_to_visit();

/// A node of the types from `First` to `Last`, or nothing. No name from a grammar ends as this one does.
template <class Base, std::uint32_t First, std::uint32_t Last>
class TypedView_ : public Base {
 public:
  TypedView_() = default;
  /// It is empty unless `node` is of this class.
  explicit TypedView_(NodeView node) {
    if (ViewAccess::type(node) - First <= Last - First) static_cast<NodeView&>(*this) = node;
  }
  explicit TypedView_(const Tree& node) : TypedView_(NodeView(node)) {}
  explicit TypedView_(const Tree&& node) = delete;
};

template <class View>
NodeRange<View> all_children(NodeView node, std::uint32_t field) {
  return ViewAccess::children<View>(node, field);
}

template <class View>
View one_child(NodeView node, std::uint32_t field) {
  return all_children<View>(node, field)[0];
}

template <class View>
std::optional<View> optional_child(NodeView node, std::uint32_t field) {
  const NodeRange<View> found = all_children<View>(node, field);
  return found.empty() ? std::nullopt : std::optional<View>(*found.begin());
}

template <class... Visitors>
struct Overloaded : Visitors... {
  using Visitors::operator()...;
};

template <class Result, class View, class Visitor>
Result visit_as(NodeView node, Visitor& visitor) {
  static_assert(std::is_invocable_v<Visitor&, View>, "the visit is not exhaustive: nothing takes this View");
  return visitor(View(node));
}

/// Gives `node` to the visitor as the class at `index` in the list. The first class fixes the result's type.
template <class First, class... Rest, class Visitor>
decltype(auto) visit_by_index(NodeView node, std::uint32_t index, Visitor&& visitor) {
  using Callable = std::remove_reference_t<Visitor>;
  static_assert(std::is_invocable_v<Callable&, First>, "the visit is not exhaustive: nothing takes First");
  using Result = std::invoke_result_t<Callable&, First>;
  static constexpr std::array<Result (*)(NodeView, Callable&), 1 + sizeof...(Rest)> calls{
      visit_as<Result, First, Callable>, visit_as<Result, Rest, Callable>...};
  if (index < calls.size()) return calls[index](node, visitor);
  if constexpr (!std::is_void_v<Result>) fail_to_visit();
}

/// A lone visitor is not copied, so it keeps what it gathers.
template <class... Visitors>
decltype(auto) together(Visitors&&... visitors) {
  if constexpr (sizeof...(Visitors) == 1) {
    return (std::forward<Visitors>(visitors), ...);
  } else {
    return Overloaded<std::decay_t<Visitors>...>{std::forward<Visitors>(visitors)...};
  }
}

}  // namespace adjoin::detail
