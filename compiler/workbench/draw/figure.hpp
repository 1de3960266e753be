// Trees as SVG.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/workbench/allowance.hpp"

namespace adjoin::workbench::draw {

struct Figure {
  struct Node {
    enum class Kind : std::uint8_t { symbol, word };
    Kind kind = Kind::symbol;
    std::string label;
    std::size_t parent = 0;
    /// Small lines under the label.
    std::vector<std::string> notes;
    bool dashed = false;  // the edge to its parent
  };

  std::string caption;
  std::vector<Node> nodes;  // in preorder
  bool right_to_left = false;
};

/// One `<svg>` element with these rows of figures. A row that is wider than `wrap_at` pixels is broken.
std::string write_svg(const std::vector<std::vector<Figure>>& rows, Allowance& allowance,
                      std::int64_t wrap_at = INT64_MAX);
std::string write_svg(Figure figure, Allowance& allowance);

}  // namespace adjoin::workbench::draw
