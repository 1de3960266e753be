// What the rest of the runtime sees of features. It is all virtual, so that a grammar without them links
// none.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <adjoin/detail/forest.hpp>
#include <adjoin/result.hpp>

#include "../tree/tree_data.hpp"

namespace adjoin::detail {

/// What a Parser asks of a skeleton's forest.
class Unifier {
 public:
  virtual ~Unifier() = default;
  /// Whether some derivation unifies.
  virtual bool unifies(Forest& skeleton) = 0;
  /// The same; and if so, the forest is left with just those derivations.
  virtual bool filter(Forest& skeleton) = 0;
};

class Unification {
 public:
  struct Explanation {
    Clash clash;
    std::uint32_t position = 0;  // where the later of its words start
    std::string message;
  };

  /// The description must outlive it.
  [[nodiscard]] virtual std::unique_ptr<Unifier> make_unifier(const Description& description) const = 0;
  /// For an input that the skeleton accepts and unification rejects.
  virtual Explanation explain_clash(const Language& language, const Sentence& sentence,
                                    Forest& skeleton) const = 0;
  /// By node.
  [[nodiscard]] virtual std::vector<std::vector<Feature>> features_of_nodes(const TreeData& tree) const = 0;

 protected:
  ~Unification() = default;
};

}  // namespace adjoin::detail
