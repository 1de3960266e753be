// The forest builder on its own: without witnesses it is a complete parser, and needs no recogniser.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/adjoin.hpp>
#include <adjoin/detail/forest.hpp>

#include "runtime/src/input/sentence.hpp"

namespace adjoin::test {

/// A language without a kernel, from `.adj` text.
Language describe_only(std::string_view grammar);

class Unaided {
 public:
  Unaided(Language language, std::string_view text);

  std::string count();
  double log_total_weight();
  /// The first trees, in the order in which a Result gives them.
  std::vector<Tree> trees(std::size_t most);

 private:
  Language language_;
  detail::Budget budget_;
  std::shared_ptr<detail::Sentence> sentence_ = std::make_shared<detail::Sentence>();
  detail::Evidence evidence_;
  std::optional<detail::Forest> forest_;
};

std::vector<std::string> to_strings(const std::vector<Tree>& trees);

}  // namespace adjoin::test
