// From the steps of a forest back to the lines of the grammar.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "compiler/workbench/forest/packed_forest.hpp"

namespace adjoin::workbench {

class RuleSources {
 public:
  using Node = PackedForest::Node;

  explicit RuleSources(std::shared_ptr<const grammar::Grammar> grammar);

  /// The step of a `cfg` or a `lig` as a rule, and the first alternative that allows it.
  [[nodiscard]] std::pair<std::string, support::Location> rule(
      const Node& parent, const PackedForest::Alternative& way,
      const std::vector<const Node*>& children) const;
  /// `name` may have its words after it.
  [[nodiscard]] support::Location tree(const std::string& name) const;

 private:
  std::shared_ptr<const grammar::Grammar> grammar_;
  std::multimap<std::string, const grammar::Rule*> rules_;  // by left side
  std::map<std::string, support::Location> trees_;
  std::vector<std::uint32_t> indexed_rules_;  // by action
};

/// Sets `rule_sources`.
void prepare_ambiguity(Compiled& compiled);

}  // namespace adjoin::workbench
