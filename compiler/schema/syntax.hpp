// A schema as written, with its includes read in.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/support/diagnostics.hpp"

namespace adjoin::schema {

struct Name {
  std::string text;
  support::Location location;
};

/// How a dot is spelled in the right side of a dotted rule.
inline constexpr std::string_view dot = "•";

struct TermSyntax {
  enum class Kind : std::uint8_t { name, absent, either, dotted, string, successor };
  Kind kind = Kind::name;
  Name name;                // `either`: the first choice; `dotted`: the left side
  std::vector<Name> names;  // `either`: every choice; `dotted`: the right side
};

/// An item or a condition. A comparison has its operator as its name.
struct AtomSyntax {
  Name name;
  std::vector<TermSyntax> terms;
  bool negated = false;
};

struct ColumnSyntax {
  Name sort;
  std::optional<std::uint32_t> group;  // which `( … )?` it stands in
  bool after_bar = false;
};

struct Shape {
  Name name;  // empty for the items written `[…]`
  std::vector<ColumnSyntax> columns;
  std::uint32_t groups = 0;
  bool helper = false;
};

struct Enumeration {
  Name name;
  std::vector<Name> values;  // none if rows and steps give them
};

struct FactSyntax {
  Name name;
  std::vector<Name> sorts;
  bool weighted = false;
  bool of_input = false;
};

struct Step {
  enum class Role : std::uint8_t { deduction, goal, show, fact };
  Role role = Role::deduction;
  Name name;
  std::vector<AtomSyntax> antecedents;
  AtomSyntax consequent;  // a goal has none
  std::vector<AtomSyntax> conditions;
};

struct Schema {
  Name name;
  Name family;  // empty if it stands alone
  std::vector<Enumeration> enumerations;
  std::vector<Shape> shapes;
  std::vector<Step> steps;
  /// The user's files that were read, for build systems.
  std::vector<std::string> files;
  std::vector<FactSyntax> facts;
  std::vector<std::shared_ptr<const support::Source>> fact_files;
  /// It is only to be checked: its family's sorts have no values, and its facts get no rows.
  bool lacks_grammar = false;
};

/// Both throw GrammarError.
Schema read_schema(const std::shared_ptr<const support::Source>& source);
/// `path` is relative to templates/schemata/.
Schema read_built_in(const std::string& path);

}  // namespace adjoin::schema
