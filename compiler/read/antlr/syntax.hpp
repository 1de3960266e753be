// The syntax tree of one ANTLR 4 file.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/lexer/characters.hpp"

namespace adjoin::read::antlr {

using support::Location;

struct Name {
  std::string text;
  Location location;
};

/// What stands between `[` and `]`, or a range such as `'a'..'z'`.
struct CharacterSet {
  std::vector<lexer::Range> ranges;
  std::vector<std::string> properties;  // as written: `\p{L}`
};

struct Element {
  enum class Kind : std::uint8_t {
    name,
    literal,
    set,
    wildcard,
    negation,  // of its one child
    sequence,
    block,  // a choice in brackets
    optional,
    star,
    plus,
  };
  Kind kind = Kind::sequence;
  Location location;
  std::string name;
  std::u32string literal;
  CharacterSet set;
  std::vector<Element> children;
  bool lazy = false;
  /// `field=` or `field+=`.
  std::string field;
  bool field_is_list = false;
};

/// `skip`, `pushMode(Inside)` and the like.
struct Command {
  Name name;
  std::optional<Name> argument;
};

using Options = std::map<std::string, Name>;

struct Alternative {
  Element items;  // a sequence, without actions and predicates
  std::string label;
  bool groups_right = false;
  std::vector<Command> commands;
};

inline constexpr const char* default_mode = "DEFAULT_MODE";

struct Rule {
  Name name;
  bool fragment = false;
  std::string mode = default_mode;
  Options options;
  std::vector<Alternative> alternatives;
};

struct File {
  enum class Kind : std::uint8_t { combined, lexer, parser };
  Kind kind = Kind::combined;
  Name name;
  Options options;
  std::vector<Name> imports;
  std::vector<Name> tokens;
  std::vector<Name> channels;
  std::vector<Name> modes;
  std::vector<Rule> parser_rules;
  std::vector<Rule> lexer_rules;
  /// The places of the code that is skipped.
  std::vector<Location> actions;
  std::vector<Location> predicates;
};

/// Reports each mistake, and goes on after the `;` that follows it.
File parse(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics);

/// A token's name starts with a capital letter, and a parser rule's with any other.
bool is_token_name(std::string_view name);

}  // namespace adjoin::read::antlr
