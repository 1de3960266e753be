// Bracketed trees, as in the Penn Treebank.
#pragma once

#include <string>
#include <vector>

#include <adjoin/workbench/printer.hpp>

namespace adjoin::workbench {

/// A word has no children.
struct Bracketed {
  std::string label;
  std::vector<Bracketed> children;

  [[nodiscard]] bool is_word() const { return children.empty(); }
  [[nodiscard]] bool is_tag() const { return children.size() == 1 && children[0].is_word(); }
};

inline constexpr std::string_view root_label = "ROOT";

/// Appends the trees of a file. Traces go, with the nodes that have nothing else, and a root without a label
/// gets `root_label`. Throws GrammarError.
void read_treebank(const Input& file, bool function_tags, std::vector<Bracketed>& trees);

}  // namespace adjoin::workbench
