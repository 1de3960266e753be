#include "compiler/emit/print_records.hpp"

#include <fmt/core.h>

#include <cctype>

#include "compiler/describe/fields.hpp"
#include "compiler/emit/literals.hpp"

namespace adjoin::emit {
namespace {

using describe::is_a;

/// `layout.views[2].keys` gives `layout_views_2_keys`.
std::string array_name(const std::string& place) {
  std::string name;
  for (const unsigned char c : place) {
    if (c != ']') name += std::isalnum(c) != 0 ? static_cast<char>(c) : '_';
  }
  return name;
}

template <class T>
std::string literal(const T& value) {
  if constexpr (std::is_same_v<T, std::string>) {
    return fmt::format("std::string({}, {})", string_literal(value), value.size());
  } else if constexpr (std::is_same_v<T, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::is_floating_point_v<T>) {
    return double_literal(value);
  } else if constexpr (std::is_enum_v<T>) {
    return fmt::format("{{{}}}", static_cast<std::uint64_t>(value));
  } else {
    return integer_literal(value);
  }
}

template <class Row>
std::string column_names() {
  std::string names;
  if constexpr (std::is_class_v<Row>) {
    if constexpr (describe::field_count < Row >> 0) {
      const Row row{};
      describe::for_each_field(
          row, [&](const char* name, const auto&) { names.append(names.empty() ? "" : ", ").append(name); });
    }
  }
  return names.empty() ? "" : "A row: " + names + ".";
}

class FieldPrinter {
 public:
  explicit FieldPrinter(Constants& constants) : constants_(constants) {}

  /// Leaves out what a new record has anyway.
  template <class Record>
  void print_record(const std::string& place, const Record& record) {
    const Record fresh{};
    std::vector<const void*> defaults;
    describe::for_each_field(fresh, [&](const char*, const auto& field) { defaults.push_back(&field); });
    std::size_t index = 0;
    describe::for_each_field(record, [&]<class T>(const char* name, const T& field) {
      const T& initial = *static_cast<const T*>(defaults[index++]);
      if constexpr (std::is_scalar_v<T> || std::is_same_v<T, std::string>) {
        if (field != initial) assign(place + "." + name, field);
      } else {
        print(place + "." + name, field);
      }
    });
  }

  std::string statements;

 private:
  template <class T>
  void assign(const std::string& place, const T& value) {
    statements += fmt::format("  {} = {}{};\n", place, std::is_enum_v<T> ? "decltype(" + place + ")" : "",
                              literal(value));
  }
  void point(const std::string& place, const std::string& array, std::size_t count) {
    statements += fmt::format("  {}.point_at({}, {});\n", place, array, count);
  }

  template <class T>
  void print(const std::string& place, const T& record) {
    print_record(place, record);
  }

  template <class Row>
  void print(const std::string& place, const detail::Table<Row>& rows) {
    if (rows.empty()) return;
    kernel::Table table{array_name(place), column_names<Row>(), kernel::integer_of_size(rows.width()),
                        rows.bytes()};
    if (rows.columns > 1) table.row_names.resize(rows.size());
    point(place, constants_.share(std::move(table)), rows.size() * rows.columns);
  }

  template <class T>
  void print(const std::string& place, const detail::Array<T>& values) {
    if (values.empty()) return;
    if constexpr (std::is_floating_point_v<T>) {
      const auto element = [&](std::size_t i) { return double_literal(values[i]); };
      const char* const type = std::is_same_v<T, float> ? "float" : "double";
      point(place, constants_.define(array_name(place), type, values.size(), element), values.size());
    } else {
      static_assert(std::is_unsigned_v<T>);
      point(place,
            constants_.share({array_name(place), {}, kernel::integer_of_size(sizeof(T)), values.bytes()}),
            values.size());
    }
  }

  void print(const std::string& place, const detail::Strings& strings) {
    if (strings.empty()) return;
    point(place + ".text", constants_.define(array_name(place), strings), strings.text.size());
    print(place + ".ends", strings.ends);
  }

  template <class T>
  void print(const std::string& place, const std::vector<T>& values) {
    if (values.empty()) return;
    statements += fmt::format("  {} = decltype({})({});\n", place, place, values.size());
    for (std::size_t i = 0; i < values.size(); ++i) print_record(fmt::format("{}[{}]", place, i), values[i]);
  }

  Constants& constants_;
};

template <class Record>
std::string print_whole(const std::string& variable, const Record& record, Constants& constants) {
  FieldPrinter printer(constants);
  printer.print_record(variable, record);
  return std::move(printer.statements);
}

}  // namespace

std::string print_fields(const detail::Layout& layout, Constants& constants) {
  return print_whole("layout", layout, constants);
}

std::string print_fields(const detail::Description& description, Constants& constants) {
  return print_whole("grammar", description, constants);
}

std::string print_fields(const detail::ValueTables& plan, Constants& constants) {
  return print_whole("plan", plan, constants);
}

std::string print_fields(const detail::DeductionTables& schema, Constants& constants) {
  return print_whole("schema", schema, constants);
}

}  // namespace adjoin::emit
