// Writing kernel IR in C++ notation. Operations on constants are folded.
#pragma once

#include <functional>
#include <set>

#include "compiler/kernel/ir.hpp"

namespace adjoin::kernel {

Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
Expr operator&(const Expr& a, const Expr& b);
Expr operator|(const Expr& a, const Expr& b);
Expr operator<<(const Expr& a, const Expr& b);
Expr operator>>(const Expr& a, const Expr& b);
Expr operator~(const Expr& a);
Expr equal(const Expr& a, const Expr& b);
Expr unequal(const Expr& a, const Expr& b);
Expr less(const Expr& a, const Expr& b);
Expr less_equal(const Expr& a, const Expr& b);
Expr both(const Expr& a, const Expr& b);
Expr truth(bool value);
/// A constant that generated code declares. Like every global, it needs a `_` in its name.
Expr named(std::string name, std::uint64_t value);
Expr null(Type pointer);
Expr is_null(const Expr& pointer);
Expr not_null(const Expr& pointer);
Expr lowest_bit(const Expr& word);
Expr least(const Expr& a, const Expr& b);
Expr greatest(const Expr& a, const Expr& b);
Expr lanes_at(const Expr& doubles);
Expr broadcast(const Expr& doubles);
Expr add_lanes(const Expr& a, const Expr& b);
Expr multiply_lanes(const Expr& a, const Expr& b);
/// Whether the bit with this number is set, in an array of u64.
Expr test_bit(const Expr& words, const Expr& number);
Expr cast(const Expr& pointer, Type type);
Expr address(const Table& table);
Expr call(const Function& function, std::vector<Expr> arguments);

/// Whether C++, or the start of a generated file, gives this word a meaning.
bool is_reserved(const std::string& name);

/// Hands out ASCII identifiers that differ from each other and from C++'s own words.
class Names {
 public:
  std::string fresh(std::string_view wish);
  void release(const std::string& name) { taken_.erase(name); }

 private:
  std::set<std::string> taken_;
};

/// Adds a table in the smallest type that holds its values.
Table& add_table(Module& module, std::string name, std::string note, const std::vector<std::uint64_t>& values,
                 Type least = u8);
Table& share_table(Module& module, std::string name, std::string note, const detail::Bytes& bytes,
                   std::size_t width);
/// Lets the kernel read a table of the runtime's, of which there is then one copy. Column c of row r is
/// element `r * table.columns + c`, and "none" reads as `all_ones`.
template <class Row>
Table& share_table(Module& module, std::string name, std::string note, const detail::Table<Row>& table) {
  return share_table(module, std::move(name), std::move(note), table.bytes(), table.width());
}
template <class T>
Table& share_table(Module& module, std::string name, std::string note, const detail::Array<T>& array) {
  return share_table(module, std::move(name), std::move(note), array.bytes(), sizeof(T));
}
inline std::uint64_t all_ones(const Table& table) {
  return ~std::uint64_t{0} >> (64 - 8 * table.element.size());
}

/// Builds one function. Its variables have no `_` in their names, so every global needs one.
class FunctionBuilder {
 public:
  using Body = std::function<void()>;
  using BodyWith = std::function<void(const Expr&)>;

  FunctionBuilder(std::string name, std::string note, Type result, Function::Inlining inlining);

  /// Before any statement.
  Expr parameter(std::string_view name, Type type);
  /// A new variable, which lasts to the end of the enclosing block.
  Expr let(std::string_view name, const Expr& value);
  void assign(const Expr& place, const Expr& value);
  void evaluate(const Expr& call);
  void when(const Expr& condition, const Body& body, const Body& otherwise = nullptr);
  /// for (x = first; holds(x); x = step(x)) body(x)
  void loop(std::string_view name, const Expr& first, const std::function<Expr(const Expr&)>& holds,
            const std::function<Expr(const Expr&)>& step, const BodyWith& body);
  /// From `first` up to `end`, which is evaluated once.
  void count(std::string_view name, const Expr& first, const Expr& end, const BodyWith& body);
  void repeat_while(const Expr& condition, const Body& body);
  void leave();
  void finish(const Expr& result = {});
  void or_blocks(const Expr& to, const Expr& from, const Expr& count);
  void note(std::string text);

  /// Drops the variables that nothing reads, and moves the function into the module.
  const Function& add_to(Module& module);

 private:
  Expr declare(std::string_view name, Type type);
  std::vector<Statement> block(const Body& body);

  Function function_;
  Names names_;
  std::vector<Statement> statements_;  // of the innermost open block
};

}  // namespace adjoin::kernel
