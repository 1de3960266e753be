// What the chart and the LR parser both are, and the choice between them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "../input/language_data.hpp"
#include "../input/token_source.hpp"
#include "findings.hpp"
#include "first_tree.hpp"

namespace adjoin::detail {

namespace lr {
class Follower;
struct Snapshot;
}  // namespace lr

/// How far the start of a sentence reaches, and what may come there.
struct Frontier {
  std::uint32_t position = 0;
  // These are set only if that is the position asked for.
  bool complete = false;
  std::vector<TokenId> next;  // ascending
};

/// Belongs to one thread, and reuses its memory. After a LimitError it must be given a new input.
class Engine {
 public:
  enum class Outcome : std::uint8_t { rejected, accepted, gave_up };

  struct Work {
    Budget& budget;
    /// Whether another engine can take over, if this one finds the input too dense.
    bool may_give_up = false;
    /// How far below the best of its span, in logarithms, an item may be dropped.
    std::optional<double> beam;
    // For an engine that builds the first tree as it reads; any other ignores them.
    lr::Follower* follower = nullptr;
    const lr::Snapshot* resumes = nullptr;  // of the input that it has just rejected
  };

  virtual ~Engine() = default;

  virtual Outcome recognize(TokenSource& source, Work work) = 0;
  /// The same; and an engine that can build the first tree as it reads sets `first.built`.
  virtual Outcome parse(TokenSource& source, Work work, FirstTree& /*first*/) {
    return recognize(source, work);
  }
  /// The frontier at or before `position`, as far as `candidates` go; nothing if this engine cannot tell.
  virtual std::optional<Frontier> advance_to(const Input& /*input*/, std::uint32_t /*position*/,
                                             std::span<const TokenId> /*candidates*/, Work /*work*/) {
    return std::nullopt;
  }

  // These tell of the input that it settled last.
  virtual void record(const Input& input, Findings& findings, Budget& budget) = 0;
  /// Each item is also added to `items`, if that is given.
  virtual std::uint64_t count_items(const Input& input, Budget& budget, std::vector<ChartItem>* items) = 0;
  /// Deductions made, repeats included; 0 unless the kernel was compiled to count them.
  virtual std::uint64_t count_steps(const Input& input, Budget& budget) = 0;
};

/// A node tells its own weight, but nothing tells that of a symbol which makes none. New weights may be given
/// to any rule of a trainable grammar.
bool hides_weights(const LrTables& tables, const Description& description);

/// The engines of a language, tried in their order until one settles the input. The language must outlive it.
class Engines {
 public:
  Engines(const LanguageData& language, const Parts& parts);

  bool recognize(TokenSource& source, Budget& budget);
  bool recognize(const Input& input, Budget& budget) {
    TokenSource whole(input);
    return recognize(whole, budget);
  }
  /// Unless `work.may_give_up`, the first engine does it all.
  bool parse(TokenSource& source, Engine::Work work, FirstTree& first);
  std::optional<Frontier> advance_to(const Input& input, std::uint32_t position,
                                     std::span<const TokenId> candidates, Budget& budget);

  /// The one that settled the last input.
  [[nodiscard]] Engine& last() const { return *engines_[last_]; }
  /// Then they take only sequences, and give only trees and errors.
  [[nodiscard]] bool has_one_stack() const { return has_one_stack_; }
  [[nodiscard]] bool used_first() const { return last_ == 0; }
  /// Sorted by shape, then by values.
  [[nodiscard]] std::vector<ChartItem> items(const Input& input, Budget& budget) const;

  std::optional<double> beam;  // for `parse`

 private:
  template <class Attempt>
  bool settle(TokenSource& source, Budget& budget, const Attempt& attempt);

  std::vector<std::unique_ptr<Engine>> engines_;
  std::size_t last_ = 0;
  bool has_one_stack_ = false;
};

}  // namespace adjoin::detail
