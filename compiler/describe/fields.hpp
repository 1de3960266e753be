// Going through the fields of a record of <adjoin/detail/record.hpp>.
#pragma once

#include <array>
#include <type_traits>
#include <utility>
#include <vector>

#include <adjoin/detail/record.hpp>

namespace adjoin::describe {

template <class T, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_a<Template<Arguments...>, Template> = true;

namespace reflection {

/// No field may be declared further down its header than this.
inline constexpr int last_line = 400;

template <class Record, int Line>
concept HasField = requires(Record& record) {
  Record::visit_field(detail::SourceLine<Line>(), record, 0);
};

struct Lines {
  std::array<int, last_line> numbers{};
  std::size_t count = 0;
};

template <class Record>
inline constexpr Lines lines_of = []<int... Line>(std::integer_sequence<int, Line...>) {
  Lines lines;
  int line = 0;
  for (const bool declares : {HasField<Record, Line>...}) {
    if (declares) lines.numbers[lines.count++] = line;
    ++line;
  }
  return lines;
}
(std::make_integer_sequence<int, last_line>());

template <std::size_t>
struct Anything {
  template <class T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

template <class Record, std::size_t... Index>
constexpr bool has_more_members(std::index_sequence<Index...> /*members*/) {
  return requires { Record{Anything<Index>()..., Anything<0>()}; };
}

}  // namespace reflection

template <class Record>
inline constexpr std::size_t field_count = reflection::lines_of<std::remove_const_t<Record>>.count;

/// Calls `visit("name", field)` for each field, in the order of declaration. `Record` may be const.
template <class Record, class Visit>
void for_each_field(Record& record, const Visit& visit) {
  using Plain = std::remove_const_t<Record>;
  constexpr auto fields = std::make_index_sequence<field_count<Plain>>();
  static_assert(std::is_aggregate_v<Plain> && !reflection::has_more_members<Plain>(fields),
                "declare each member of this record with ADJOIN_FIELD, or it will not reach the runtime");
  [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    (Plain::visit_field(detail::SourceLine<reflection::lines_of<Plain>.numbers[Index]>(), record, visit),
     ...);
  }
  (fields);
}

}  // namespace adjoin::describe
