// The forest that a chart's evidence stands for.
#pragma once

#include <memory>

#include <adjoin/detail/forest.hpp>

namespace adjoin::detail {

/// `evidence` is exact and sealed. Throws GrammarError if it lacks the start symbol. All the arguments must
/// outlive the result.
std::unique_ptr<EdgeFinder> join_evidence(const NetworkIndex& network, const Input& input,
                                          const Evidence& evidence, Budget& budget);

}  // namespace adjoin::detail
