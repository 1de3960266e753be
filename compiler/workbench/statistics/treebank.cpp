#include "compiler/workbench/statistics/treebank.hpp"

#include <fmt/core.h>

#include "compiler/support/unicode.hpp"
#include "compiler/workbench/statistics/input_cursor.hpp"

namespace adjoin::workbench {
namespace {

constexpr std::size_t most_depth = 1000;
constexpr std::string_view ends_of_atom = " \t\r\n\f\v()";

/// `NP-SBJ=2` is `NP`, but `-LRB-` stays.
std::string_view without_function_tags(std::string_view label) {
  return label.starts_with('-') ? label : label.substr(0, label.find_first_of("-=", 1));
}

class TreebankReader {
 public:
  TreebankReader(const Input& file, bool function_tags)
      : file_(file), cursor_(file.text), function_tags_(function_tags) {}

  void read(std::vector<Bracketed>& trees) {
    while (!cursor_.peek().empty()) {
      if (cursor_.peek() != "(")
        fail_at(file_, cursor_.peek(),
                cursor_.peek() == ")" ? "this `)` closes nothing" : "expected a tree, which starts with `(`");
      node(0, trees);
    }
  }

 private:
  void node(std::size_t depth, std::vector<Bracketed>& siblings) {
    const std::string_view open = cursor_.take(1);
    if (depth > most_depth) fail_at(file_, open, fmt::format("this nests more than {} deep", most_depth));
    cursor_.peek();
    const std::string_view label = cursor_.take_until(ends_of_atom);
    Bracketed read{support::to_nfc(label.empty()    ? root_label
                                   : function_tags_ ? label
                                                    : without_function_tags(label))};
    while (!cursor_.accept(")")) {
      if (cursor_.peek().empty()) fail_at(file_, open, "this `(` is never closed");
      if (cursor_.peek() == "(") {
        node(depth + 1, read.children);
      } else {
        read.children.push_back({support::to_nfc(cursor_.take_until(ends_of_atom))});
      }
    }
    if (label == "-NONE-" || read.children.empty()) return;
    if (label.empty() && depth > 0)
      fail_at(file_, open, "this node has no label", "is a `)` missing before it?");
    siblings.push_back(std::move(read));
  }

  const Input& file_;
  InputCursor cursor_;
  bool function_tags_;
};

}  // namespace

void read_treebank(const Input& file, bool function_tags, std::vector<Bracketed>& trees) {
  TreebankReader(file, function_tags).read(trees);
}

}  // namespace adjoin::workbench
