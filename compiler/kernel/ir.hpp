// The kernel IR: a small structured language of records, constant tables and functions.
// Both back ends print it, and neither knows anything of parsing.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/detail/program.hpp>

namespace adjoin::kernel {

struct Record;

/// Memory may hold narrow integers, but every integer value is a u64: loads widen, stores cut.
/// Doubles are read and written only as `lanes`, vectors of `detail::value_lanes`.
struct Type {
  enum class Base : std::uint8_t { none, boolean, u8, u16, u32, u64, f64, lanes, record };
  Base base = Base::none;
  const Record* record = nullptr;
  std::uint8_t pointers = 0;

  [[nodiscard]] bool is_pointer() const { return pointers > 0; }
  [[nodiscard]] bool is_record() const { return pointers == 0 && base == Base::record; }
  [[nodiscard]] bool is_lanes() const { return base == Base::lanes; }
  [[nodiscard]] Type pointer() const { return {base, record, static_cast<std::uint8_t>(pointers + 1)}; }
  [[nodiscard]] Type pointee() const { return {base, record, static_cast<std::uint8_t>(pointers - 1)}; }
  [[nodiscard]] std::uint32_t size() const;
};

inline constexpr Type none{};
inline constexpr Type boolean{Type::Base::boolean};
inline constexpr Type u8{Type::Base::u8};
inline constexpr Type u16{Type::Base::u16};
inline constexpr Type u32{Type::Base::u32};
inline constexpr Type u64{Type::Base::u64};
inline constexpr Type f64{Type::Base::f64};
inline constexpr Type lanes{Type::Base::lanes};
constexpr Type integer_of_size(std::size_t bytes) {
  return bytes == 1 ? u8 : bytes == 2 ? u16 : bytes == 4 ? u32 : u64;
}

struct Field {
  std::string name;
  Type type;
  std::uint32_t count = 0;  // of an array; 0 for a single value
  std::uint32_t offset = 0;
  std::string note;
};

/// Laid out as a C++ struct is. The runtime declares the `external` ones.
struct Record {
  std::string name;
  std::string note;
  bool external = false;
  std::deque<Field> fields;
  std::uint32_t size = 0;
  std::uint32_t alignment = 1;

  Record& add(std::string field, Type type, std::uint32_t count = 0, std::string field_note = {});
  [[nodiscard]] const Field& field(std::string_view field) const;
  [[nodiscard]] Type type() const { return {Type::Base::record, this}; }
  [[nodiscard]] Type pointer() const { return type().pointer(); }
};

/// A constant array, never empty.
struct Table {
  std::string name;
  std::string note;
  Type element;
  detail::Bytes bytes;
  /// For the reader of generated code, if the elements fall into rows. The rows are equally long, unless
  /// `row_starts` has the first element of each.
  std::vector<std::string> row_names;
  std::vector<std::size_t> row_starts;

  [[nodiscard]] std::size_t size() const { return bytes.size() / element.size(); }
  [[nodiscard]] std::uint64_t at(std::size_t index) const;
};

struct Function;
struct Node;

enum class Op : std::uint8_t {
  constant,    // 42, true, nullptr
  variable,    // x
  table,       // the address of a table's first element
  field,       // a->name; the address, if the field is a record or an array
  element,     // a[b]; the address, if the element is a record
  offset,      // a + b, of a pointer, in elements
  cast,        // reinterpret_cast<T*>(a)
  call,        // f(a, …)
  lanes_at,    // the doubles from a on, which need no alignment; it may be assigned to
  broadcast,   // the double at a, in every lane
  least,       // of two integers, taken as signed
  greatest,    // the same, or of two vectors lane by lane
  complement,  // ~a
  lowest_bit,  // countr_zero(a), of a word that is not 0
  add,         // this and `multiply` take vectors too
  subtract,
  multiply,
  bit_and,
  bit_or,
  shift_left,
  shift_right,
  equal,
  unequal,  // of vectors: whether some lane differs
  less,
  less_equal,
  both,  // a && b, where b is evaluated only if a holds
};

/// An expression is immutable and cheap to copy.
class Expr {
 public:
  Expr() = default;
  Expr(std::uint64_t constant);  // NOLINT(google-explicit-constructor)
  explicit Expr(Node node);

  const Node* operator->() const { return node_.get(); }
  [[nodiscard]] bool empty() const { return node_ == nullptr; }
  /// A field of the record that this points to.
  Expr operator[](std::string_view field) const;
  /// An element of the array that this points to.
  [[nodiscard]] Expr at(const Expr& index) const;

 private:
  std::shared_ptr<const Node> node_;
};

struct Node {
  Op op = Op::constant;
  Type type;
  std::vector<Expr> operands;
  std::uint64_t value = 0;  // of a constant; of a variable, its number in the function
  const Field* field = nullptr;
  const Table* table = nullptr;
  const Function* function = nullptr;
  std::string name;  // of a constant, if generated code is to call it by one

  /// Whether a field or an element stands for its address, and not for what is stored there.
  [[nodiscard]] bool is_address() const;
};

struct Statement {
  enum class Kind : std::uint8_t {
    let,        // T operands[0] = operands[1];
    assign,     // operands[0] = operands[1];
    evaluate,   // operands[0];
    branch,     // if (operands[0]) { body } else { other }
    loop,       // for (; operands[0]; other) { body }, where `other` is one assignment or none
    leave,      // break;
    finish,     // return operands[0];
    or_blocks,  // ORs operands[2] aligned blocks of 512 bits, at least one, from operands[1] into operands[0]
    note,       // a comment
  };
  Kind kind = Kind::note;
  std::vector<Expr> operands;
  std::vector<Statement> body;
  std::vector<Statement> other;
  std::string note;
};

struct Variable {
  std::string name;
  Type type;
  bool assigned = false;
  bool read = false;
};

struct Function {
  enum class Inlining : std::uint8_t { never, always };
  std::string name;
  std::string note;
  Type result;
  std::uint32_t parameters = 0;  // the first of its variables
  std::vector<Variable> variables;
  std::vector<Statement> body;
  Inlining inlining = Inlining::never;
  /// Set for a function of the runtime, which has no body here.
  std::uintptr_t address = 0;
};

/// Everything comes after what it uses. Its parts point to each other, so it cannot be copied.
struct Module {
  Module() = default;
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  std::deque<Record> records;
  std::deque<Table> tables;
  std::deque<Function> functions;
  // The entry points of detail::Program; null for those that it lacks.
  const Function* recognize = nullptr;
  const Function* show = nullptr;
  const Function* run_stack = nullptr;
  const Function* build_tree = nullptr;
  const Function* scan = nullptr;
  /// Those that it has, by the names of their fields.
  [[nodiscard]] std::map<std::string, const Function*> entry_points() const {
    std::map<std::string, const Function*> all{
        {"recognize", recognize},  //
        {"show", show},           {"run_stack", run_stack}, {"build_tree", build_tree}, {"scan", scan},
    };
    std::erase_if(all, [](const auto& entry) { return entry.second == nullptr; });
    return all;
  }
  /// Those of a detail::ValueKernel.
  std::vector<const Function*> values;
  detail::Layout layout;
};

}  // namespace adjoin::kernel
