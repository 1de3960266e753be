// A network as text, for `--dump`.
#pragma once

#include <string>

#include "compiler/network/network.hpp"

namespace adjoin::network {

std::string to_text(const Network& network, const grammar::Grammar& grammar);

}  // namespace adjoin::network
