// JSON output, one object a line. Values are put together as text, since a document model would
// recurse to the depth of a tree.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <adjoin/tree.hpp>

namespace adjoin::workbench::json {

/// A byte that is not UTF-8 becomes U+FFFD.
std::string string(std::string_view text);
/// JSON has no infinity, so that is the string "inf" or "-inf".
std::string number(double value);
inline std::string boolean(bool value) { return value ? "true" : "false"; }

/// `[label, child…]`, where a token is a string.
std::string tree(const Tree& root);
/// `{"tree": …, "operation": …, "address": …, "children": […]}`; the root has no operation or address.
std::string derivation(const Derivation& root);

/// An array of `to_json(item)`.
template <typename Items, typename ToJson>
std::string array(const Items& items, ToJson to_json) {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() == 1 ? "" : ", ").append(to_json(item));
  return text + "]";
}

class Object {
 public:
  /// `value` is JSON already.
  Object& add(std::string_view key, std::string_view value);
  [[nodiscard]] std::string text() const { return "{" + members_ + "}"; }

 private:
  std::string members_;
};

}  // namespace adjoin::workbench::json
