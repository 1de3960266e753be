// The enumerations of a generated header: `Symbol`, `Token`, `Label` and `Rule`.
#pragma once

#include <set>
#include <string>
#include <vector>

#include <adjoin/detail/description.hpp>

namespace adjoin::emit {

/// An identifier for each name, all different, and none a keyword, a reserved name or a well-known
/// macro. A name that is such an identifier already keeps it, unless an earlier one is the same.
std::vector<std::string> enumerators(const std::vector<std::string>& names);

/// `stem_suffix` as an identifier that is not yet in `taken`, to which it is added. `stem` is an identifier.
std::string compound_name(const std::string& stem, std::string_view suffix, std::set<std::string>& taken);

/// A part of a header, and the names in it that come from the grammar.
struct Declarations {
  std::string text;
  std::set<std::string> names;
};

Declarations declare_enums(const detail::Description& description);

/// The parts together, so that they compile even where one of their names is a macro.
std::string shielded(const std::vector<Declarations>& parts);

}  // namespace adjoin::emit
