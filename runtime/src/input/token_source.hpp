// Where an engine gets its tokens.
#pragma once

#include <cstdint>

#include <adjoin/detail/recognizer.hpp>
#include <adjoin/token.hpp>

namespace adjoin::detail {

/// What a parser that has read all the tokens so far can tell their source.
class ParseContext {
 public:
  /// Whether some sentence has this terminal next. The number of terminals stands for the end.
  virtual bool can_take(TokenId terminal) = 0;

 protected:
  ~ParseContext() = default;
};

/// Adds tokens to an Input as they are asked for. This class itself stands for an input that is all there.
class TokenSource {
 public:
  /// When it can be asked for its next tokens.
  enum class Pace : std::uint8_t {
    any_time,
    /// Only once the parser has read those before, which takes an LR parser. It is then given the context.
    with_parser
  };

  explicit TokenSource(const Input& whole) : input_(whole), ended_(true) {}
  TokenSource(const TokenSource&) = delete;
  TokenSource& operator=(const TokenSource&) = delete;
  virtual ~TokenSource() = default;

  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] bool needs_context() const { return pace_ == Pace::with_parser; }

  /// Pulls until there is a token at `position`, or there are no more.
  void reach(std::uint32_t position, ParseContext& context) {
    while (!ended_ && position >= input_.length) ended_ = !pull(&context);
  }
  /// Pulls all that is left, if that needs no parser.
  void drain() {
    while (!ended_ && !needs_context()) ended_ = !pull(nullptr);
  }

 protected:
  TokenSource(const Input& growing, Pace pace) : input_(growing), pace_(pace) {}

  /// Appends any number of tokens to the input, and returns false if they are the last. The context
  /// speaks of the first of them, and may be null at the pace `any_time`.
  virtual bool pull(ParseContext* /*context*/) { return false; }

 private:
  const Input& input_;
  Pace pace_ = Pace::any_time;
  bool ended_ = false;
};

}  // namespace adjoin::detail
