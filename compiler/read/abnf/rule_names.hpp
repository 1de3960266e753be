// Which rule a name means, in ABNF files that complete each other.
//
// Each RFC has names of its own: HTTP's `Host` is not the `host` of URIs. So a name means the rule of its
// own file; without one, a core rule; and else that of the first file that has it. A rule that is nothing
// but prose, like `URI = <URI, see [RFC3986]>`, counts only if there is no other.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/grammar/names.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/read/formats.hpp"

namespace adjoin::read::abnf {

/// Moves past blanks, line ends and comments.
void skip_abnf_space(Cursor& cursor);
/// Section 2.1 allows angle brackets around it. Empty if there is none.
std::string_view take_rule_name(Cursor& cursor);
/// The name of the rule that starts here, or nothing.
std::string_view rule_ahead(Cursor cursor);
/// What stands between angle brackets, which may go over several lines of one rule.
std::optional<std::string_view> take_prose(Cursor& cursor);
/// If the rule that starts here is nothing but prose, moves past it.
bool skip_prose_rule(Cursor& cursor);

class RuleNames {
 public:
  /// The last file has the core rules.
  explicit RuleNames(const std::vector<SourcePointer>& files);

  /// The symbol for `name` in a file. Trees show it as its definition spells it.
  const std::string& symbol(std::size_t file, std::string_view name);
  /// Whether some file says what `name` is, other than in prose.
  [[nodiscard]] bool is_spelled_out(std::size_t file, std::string_view name) const;
  /// Whether the core rule of this name has been asked for.
  [[nodiscard]] bool needs_core_rule(std::string_view name) const;
  /// The rule that prose refers to: `<host>`, or `<host, see [URI]>`.
  std::optional<std::string> referent(std::size_t file, std::string_view prose);

 private:
  struct Definition {
    std::string_view spelling;
    bool is_spelled_out = false;  // by `=` and more than prose
  };

  void learn(const SourcePointer& source);
  [[nodiscard]] const Definition* find(std::size_t file, const std::string& key) const;
  [[nodiscard]] std::optional<std::size_t> owner(std::size_t file, const std::string& key) const;
  [[nodiscard]] std::size_t core() const { return files_.size() - 1; }

  std::vector<std::map<std::string, Definition>> files_;  // by the name in lower case
  std::map<std::pair<std::optional<std::size_t>, std::string>, std::string> symbols_;
  grammar::UniqueNames unique_;
};

}  // namespace adjoin::read::abnf
