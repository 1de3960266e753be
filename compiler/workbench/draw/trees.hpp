// The figures of derived, derivation and elementary trees.
#pragma once

#include <adjoin/tree.hpp>

#include "compiler/grammar/grammar.hpp"
#include "compiler/workbench/draw/figure.hpp"

namespace adjoin::workbench::draw {

/// Mirrored if its text runs from right to left.
Figure derived_figure(const Tree& tree, bool with_features, Allowance& allowance);
/// Substitution is dashed and adjunction solid, and each tree has its address under it.
Figure derivation_figure(const Derivation& derivation, Allowance& allowance);
/// With the marks ↓, * and ◇, and constraints under their nodes.
Figure elementary_figure(const grammar::Grammar& grammar, const grammar::ElementaryTree& tree);

}  // namespace adjoin::workbench::draw
