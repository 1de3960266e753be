#include "compiler/workbench/json.hpp"

#include <fmt/core.h>

#include <cmath>

#include "compiler/support/unicode.hpp"

namespace adjoin::workbench::json {
namespace {

/// Calls `open(node, index among its siblings)` and `close(node)` in document order.
template <typename Node, typename Open, typename Close>
void walk(const Node& root, Open open, Close close) {
  std::vector<std::pair<Node, std::size_t>> path = {{root, 0}};
  open(root, 0);
  while (!path.empty()) {
    auto& [node, next] = path.back();
    if (next == node.size()) {
      close(node);
      path.pop_back();
      continue;
    }
    Node child = node[next];
    open(child, next++);
    path.emplace_back(std::move(child), 0);
  }
}

}  // namespace

std::string string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const support::CodePoint point = support::first_code_point(text);
    text.remove_prefix(point.size);
    if (point.value < ' ' || point.value == 0x2028 || point.value == 0x2029 || point.value == 0x85) {
      // Some readers end a line at the last three.
      quoted += fmt::format("\\u{:04x}", static_cast<unsigned>(point.value));
      continue;
    }
    if (point.value == '"' || point.value == '\\') quoted += '\\';
    support::append_utf8(quoted, point.value);
  }
  return quoted + '"';
}

std::string number(double value) {
  const std::string text = fmt::format("{}", value);
  return std::isfinite(value) ? text : string(text);
}

std::string tree(const Tree& root) {
  std::string text;
  const auto open = [&](const Tree& node, std::size_t) {
    text.append(text.empty() ? "" : ", ").append(node.is_token() ? "" : "[").append(string(node.label()));
  };
  walk(root, open, [&](const Tree& node) { text += node.is_token() ? "" : "]"; });
  return text;
}

std::string derivation(const Derivation& root) {
  std::string text;
  const auto open = [&](const Derivation& node, std::size_t index) {
    text.append(index == 0 ? "" : ", ").append("{\"tree\": ").append(string(node.name()));
    if (node.operation() != Derivation::Operation::start) {
      const bool adjoined = node.operation() == Derivation::Operation::adjunction;
      text += fmt::format(R"(, "operation": "{}", "address": "{}")", adjoined ? "adjunction" : "substitution",
                          node.address_text());
    }
    text += ", \"children\": [";
  };
  walk(root, open, [&](const Derivation&) { text += "]}"; });
  return text;
}

Object& Object::add(std::string_view key, std::string_view value) {
  members_.append(members_.empty() ? "\"" : ", \"").append(key).append("\": ").append(value);
  return *this;
}

}  // namespace adjoin::workbench::json
