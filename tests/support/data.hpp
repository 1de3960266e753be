// Real grammars and sentences, which are not part of the project: ADJOIN_DATA names their folder.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace adjoin::test {

/// A case that sets this is reported as skipped, unless it fails.
inline bool lacked_data = false;

/// The path of a file of that folder. Without ADJOIN_DATA, nothing, and the case counts as skipped.
std::optional<std::string> data_file(const std::string& name);

struct LabelledSentence {
  std::string label;
  std::string text;
};

/// The lines of a file that has a count or a verdict, a tab, and a sentence on each.
std::vector<LabelledSentence> read_labelled(const std::string& path);

}  // namespace adjoin::test
