// Records whose declaration is the one list of their fields. The C++ emitter, the JIT and the cache all go
// through that list, with compiler/describe/fields.hpp, so a new field is one new line:
//
//     struct Layout {
//       ADJOIN_FIELD(u32, terminals) = 0;
//       ADJOIN_FIELD(Table<u32>, ahead_rows);
//     };
//
// A field is a number, a bool, an enumeration, a std::string, one of the arrays of table.hpp, another record,
// or a std::vector of records.
#pragma once

#include <type_traits>

#include <adjoin/detail/table.hpp>

namespace adjoin::detail {

/// A field is known by the line that declares it, which needs no counter and is the same in every unit.
template <int Number>
struct SourceLine {};

}  // namespace adjoin::detail

// NOLINTBEGIN(bugprone-macro-parentheses): it declares a member
#define ADJOIN_FIELD(type, name)                                                                    \
  template <class Self, class Visit>                                                                \
  static void visit_field(::adjoin::detail::SourceLine<__LINE__>, Self& self, const Visit& visit) { \
    visit(#name, self.name);                                                                        \
  }                                                                                                 \
  std::type_identity_t<type> name
// NOLINTEND(bugprone-macro-parentheses)
