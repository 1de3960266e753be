// The tokens that depend on what lies between others: indentation, insertions and variants.
#pragma once

#include <vector>

#include "lexed.hpp"
#include "token_source.hpp"

namespace adjoin::detail {

/// Stands between a lexer's matches and its output. This class itself passes them on as they are, and
/// `make_spacing` gives one that does what the tables ask.
class Spacing {
 public:
  explicit Spacing(Lexed& out) : out_(out) {}
  virtual ~Spacing() = default;

  /// For recovery from errors, from the tokens of an earlier pass. A bracket without a partner then suspends
  /// indentation only for as long as its statement seems to go on, and is left to the parser to report. A
  /// line that is indented where the parser can take no block is one fault.
  virtual void prepare_recovery(const std::vector<u32>& /*tokens*/, const std::vector<Extent>& /*places*/) {}

  /// The parser has read all the tokens so far, until another is added.
  virtual void resume(ParseContext* /*context*/) {}
  /// Passes tokens on, and returns how many. It stops short where it must ask a parser that has yet to catch
  /// up.
  virtual std::size_t add(const u32* tokens, const Extent* extents, std::size_t count) {
    out_.add(tokens, extents, count);
    return count;
  }
  /// Adds what comes before this token whatever the parser expects. A second call adds nothing.
  virtual void prepare(u32 /*token*/, u32 /*begin*/) {}
  /// Notes text that has gone to the output by another way.
  virtual void pass_text(u32 /*end*/) {}
  /// The body of a here-document starts no line, however it is indented. The first is called before it is
  /// sought.
  virtual void expect_body() {}
  virtual void add_body(u32 token, Extent place) { out_.add(token, place); }
  /// Adds what the end of the text brings. False if it must be called again, once the parser has caught up.
  virtual bool finish() { return true; }

 protected:
  Lexed& out_;
};

}  // namespace adjoin::detail
