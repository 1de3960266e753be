// What unification keeps between the inputs of a Parser.
#pragma once

#include <memory>

#include "unification.hpp"

namespace adjoin::detail::features {

class Contexts;

/// Its tables count against the budget of each input, so they are dropped once they take much of it, and
/// whenever a limit is reached. The description must outlive it.
class Cache final : public Unifier {
 public:
  explicit Cache(const Description& description);
  ~Cache() override;

  bool unifies(Forest& skeleton) override;
  bool filter(Forest& skeleton) override;

 private:
  std::unique_ptr<Contexts> take(const Budget& budget);

  const Description& description_;
  std::unique_ptr<Contexts> contexts_;
};

}  // namespace adjoin::detail::features
