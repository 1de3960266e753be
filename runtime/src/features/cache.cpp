#include "cache.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "unify_forest.hpp"

namespace adjoin::detail::features {

Cache::Cache(const Description& description) : description_(description) {}
Cache::~Cache() = default;

/// The caller gives them back only on success, since an exception may leave them half updated.
std::unique_ptr<Contexts> Cache::take(const Budget& budget) {
  constexpr std::size_t largest = std::size_t{256} << 20U;
  if (contexts_ && contexts_->bytes() > std::min(largest, budget.max_bytes / 4)) contexts_.reset();
  return contexts_ ? std::move(contexts_) : std::make_unique<Contexts>(description_);
}

bool Cache::unifies(Forest& skeleton) {
  std::unique_ptr<Contexts> contexts = take(skeleton.budget());
  const bool verdict = features::unifies(skeleton, description_, *contexts);
  contexts_ = std::move(contexts);
  return verdict;
}

bool Cache::filter(Forest& skeleton) {
  std::unique_ptr<Contexts> contexts = take(skeleton.budget());
  std::optional<StoredForest> split = unify_forest(skeleton, description_, *contexts);
  contexts_ = std::move(contexts);
  if (!split) return false;
  skeleton.replace_with(std::move(*split));
  return true;
}

}  // namespace adjoin::detail::features
