// The facts of the family `network`, which `auto` runs on.
#pragma once

#include <memory>

#include "compiler/network/network.hpp"
#include "compiler/schema/facts.hpp"

namespace adjoin::strategy {

/// Values of the sorts `symbol` and `state`, and so of `covers`, are the network's ids.
schema::Facts network_facts(const std::shared_ptr<const network::Network>& network,
                            const std::vector<grammar::Terminal>& terminals);

}  // namespace adjoin::strategy
