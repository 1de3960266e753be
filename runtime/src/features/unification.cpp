#include "unification.hpp"

#include <adjoin/detail/parts.hpp>

#include "cache.hpp"
#include "clash.hpp"
#include "tree_features.hpp"

namespace adjoin::detail {
namespace {

class WholeUnification final : public Unification {
 public:
  [[nodiscard]] std::unique_ptr<Unifier> make_unifier(const Description& description) const override {
    return std::make_unique<features::Cache>(description);
  }
  Explanation explain_clash(const Language& language, const Sentence& sentence,
                            Forest& skeleton) const override {
    return features::explain_clash(language, sentence, skeleton);
  }
  [[nodiscard]] std::vector<std::vector<Feature>> features_of_nodes(const TreeData& tree) const override {
    return features::features_of_nodes(tree);
  }
};

}  // namespace

const Unification& unification() {
  static constexpr WholeUnification whole{};
  return whole;
}

}  // namespace adjoin::detail
