// The one member of Tree that needs unification.
#include <adjoin/detail/program.hpp>
#include <adjoin/tree.hpp>

#include "../features/unification.hpp"
#include "../input/language_data.hpp"

namespace adjoin {

std::vector<Feature> Tree::features() const {
  if (data_->feature_origins.empty() || is_token()) return {};
  const std::lock_guard lock(data_->mutex);
  if (data_->features.empty())
    data_->features = detail::data_of(data_->language).program->parts.features().features_of_nodes(*data_);
  return data_->features[node_];
}

}  // namespace adjoin
