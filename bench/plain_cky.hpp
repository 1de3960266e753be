// The baseline for statistical parsing: exhaustive CKY as it is usually written.
#pragma once

#include <functional>
#include <string>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::bench {

/// The logarithm of a sentence's best or total weight. It builds no tree. The rules must be sequences that
/// are not empty, with terminals only in rules of their own.
std::function<double(const std::string& sentence)> plain_cky(const grammar::Grammar& grammar, bool total);

}  // namespace adjoin::bench
