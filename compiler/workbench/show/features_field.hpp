// `--show features`: the trees, with the features of each node.
#pragma once

#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

Shown features(Subject& subject);

/// `{"path": […], "words": […, …], "values": [[…], […]]}`
std::string clash_json(const Clash& clash);

}  // namespace adjoin::workbench
