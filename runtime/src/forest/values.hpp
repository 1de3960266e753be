// What the rest of the runtime sees of value kernels. It is all virtual, so that a program without one links
// none.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "derivations.hpp"

namespace adjoin::detail {

class Engine;
struct LanguageData;

/// The values cannot tell which derivation the forest would give next.
struct Undecided : std::exception {};

/// The values of an accepted input. Where a function gives nothing, the forest has the answer.
class Values {
 public:
  using VisitSpan = std::function<void(u32 nonterminal, u32 from, u32 to, double posterior)>;

  virtual ~Values() = default;

  /// Heaviest first. They may throw Undecided.
  virtual std::unique_ptr<Derivations> derivations() = 0;
  /// Whether a beam dropped anything from what `derivations` chooses among.
  virtual bool is_pruned() = 0;
  virtual std::optional<double> log_total() = 0;
  virtual std::optional<std::uint64_t> count() = 0;
  /// By action of the network.
  virtual std::optional<std::vector<double>> expected_counts() = 0;
  /// Visits the nonterminals without a gap that have a posterior above 0, or else returns false.
  virtual bool visit_posteriors(const VisitSpan& visit) = 0;
};

class ValueEngine {
 public:
  virtual ~ValueEngine() = default;
  /// A chart that leaves Values for the inputs that fill it. The language must outlive the result.
  [[nodiscard]] virtual std::unique_ptr<Engine> make_engine(const LanguageData& language) const = 0;
};

}  // namespace adjoin::detail
