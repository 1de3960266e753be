#include "compiler/kernel/builder.hpp"

#include <algorithm>
#include <cctype>
#include <utility>
#include "compiler/support/load_scope.hpp"

namespace adjoin::kernel {
namespace {

using Kind = Statement::Kind;

bool is_constant(const Expr& expr) { return expr->op == Op::constant; }
bool is(const Expr& expr, std::uint64_t value) { return is_constant(expr) && expr->value == value; }
bool are_constant(const Expr& a, const Expr& b) { return is_constant(a) && is_constant(b); }
bool same_variable(const Expr& a, const Expr& b) {
  return a->op == Op::variable && b->op == Op::variable && a->value == b->value;
}
Expr make(Op op, Type type, std::vector<Expr> operands) { return Expr(Node{op, type, std::move(operands)}); }

bool has_call(const Expr& expr) {
  return expr->op == Op::call || std::any_of(expr->operands.begin(), expr->operands.end(), has_call);
}

void mark_reads(const Expr& expr, Function& function) {
  if (expr->op == Op::variable) function.variables[expr->value].read = true;
  for (const Expr& operand : expr->operands) mark_reads(operand, function);
}

/// Goes backwards, so that each variable's readers are seen before it is declared.
void drop_unread(std::vector<Statement>& block, Function& function) {
  for (std::size_t i = block.size(); i-- > 0;) {
    Statement& statement = block[i];
    drop_unread(statement.body, function);
    drop_unread(statement.other, function);
    const bool declares = statement.kind == Kind::let;
    if (declares && !function.variables[statement.operands[0]->value].read &&
        !has_call(statement.operands[1])) {
      block.erase(block.begin() + static_cast<std::ptrdiff_t>(i));
      continue;
    }
    for (std::size_t k = declares ? 1 : 0; k < statement.operands.size(); ++k) {
      mark_reads(statement.operands[k], function);
    }
  }
}

template <class T>
void append_bytes(detail::Bytes& bytes, const std::vector<std::uint64_t>& values) {
  std::vector<T> narrow(values.begin(), values.end());
  if (narrow.empty()) narrow.push_back(0);
  bytes.append(narrow.data(), narrow.size() * sizeof(T));
}

}  // namespace

Expr operator+(const Expr& a, const Expr& b) {
  if (is(b, 0)) return a;
  if (a->type.is_pointer()) return make(Op::offset, a->type, {a, b});
  if (is(a, 0)) return b;
  return are_constant(a, b) ? Expr(a->value + b->value) : make(Op::add, u64, {a, b});
}
Expr operator-(const Expr& a, const Expr& b) { return is(b, 0) ? a : make(Op::subtract, u64, {a, b}); }
Expr operator*(const Expr& a, const Expr& b) {
  if (is(a, 0) || is(b, 1)) return a;
  return are_constant(a, b) ? Expr(a->value * b->value) : make(Op::multiply, u64, {a, b});
}
Expr operator&(const Expr& a, const Expr& b) {
  return are_constant(a, b) ? Expr(a->value & b->value) : make(Op::bit_and, u64, {a, b});
}
Expr operator|(const Expr& a, const Expr& b) {
  if (is(a, 0)) return b;
  return is(b, 0) ? a : make(Op::bit_or, u64, {a, b});
}
Expr operator<<(const Expr& a, const Expr& b) {
  if (is(a, 0) || is(b, 0)) return a;
  return are_constant(a, b) ? Expr(a->value << b->value) : make(Op::shift_left, u64, {a, b});
}
Expr operator>>(const Expr& a, const Expr& b) {
  return are_constant(a, b) ? Expr(a->value >> b->value) : make(Op::shift_right, u64, {a, b});
}
Expr operator~(const Expr& a) { return make(Op::complement, u64, {a}); }

Expr equal(const Expr& a, const Expr& b) {
  if (are_constant(a, b) || same_variable(a, b)) return truth(a->value == b->value);
  return make(Op::equal, boolean, {a, b});
}
Expr unequal(const Expr& a, const Expr& b) {
  if (are_constant(a, b) || same_variable(a, b)) return truth(a->value != b->value);
  return make(Op::unequal, boolean, {a, b});
}
Expr less(const Expr& a, const Expr& b) {
  if (is(b, 0)) return truth(false);
  if (are_constant(a, b) || same_variable(a, b)) return truth(a->value < b->value);
  return make(Op::less, boolean, {a, b});
}
Expr less_equal(const Expr& a, const Expr& b) {
  if (is(a, 0) || same_variable(a, b)) return truth(true);
  return make(Op::less_equal, boolean, {a, b});
}
Expr both(const Expr& a, const Expr& b) {
  if (is(a, 0) || is(b, 1)) return a;
  return is(a, 1) || is(b, 0) ? b : make(Op::both, boolean, {a, b});
}
Expr named(std::string name, std::uint64_t value) {
  return Expr(Node{.op = Op::constant, .type = u64, .value = value, .name = std::move(name)});
}
Expr truth(bool value) { return Expr(Node{Op::constant, boolean, {}, value ? 1U : 0U}); }
Expr null(Type pointer) { return Expr(Node{Op::constant, pointer}); }
Expr is_null(const Expr& pointer) { return equal(pointer, null(pointer->type)); }
Expr not_null(const Expr& pointer) { return unequal(pointer, null(pointer->type)); }
Expr lowest_bit(const Expr& word) { return make(Op::lowest_bit, u64, {word}); }
Expr least(const Expr& a, const Expr& b) { return make(Op::least, u64, {a, b}); }
Expr greatest(const Expr& a, const Expr& b) {
  return make(Op::greatest, a->type.is_lanes() ? lanes : u64, {a, b});
}
Expr lanes_at(const Expr& doubles) { return make(Op::lanes_at, lanes, {doubles}); }
Expr broadcast(const Expr& doubles) { return make(Op::broadcast, lanes, {doubles}); }
Expr add_lanes(const Expr& a, const Expr& b) { return make(Op::add, lanes, {a, b}); }
Expr multiply_lanes(const Expr& a, const Expr& b) { return make(Op::multiply, lanes, {a, b}); }
Expr test_bit(const Expr& words, const Expr& number) {
  return unequal((words.at(number >> 6) >> (number & 63)) & 1, 0);
}
Expr cast(const Expr& pointer, Type type) { return make(Op::cast, type, {pointer}); }
Expr address(const Table& table) {
  return Expr(Node{Op::table, table.element.pointer(), {}, 0, nullptr, &table});
}
Expr call(const Function& function, std::vector<Expr> arguments) {
  return Expr(Node{Op::call, function.result, std::move(arguments), 0, nullptr, nullptr, &function});
}

bool is_reserved(const std::string& name) {
  static const std::string words =
      " alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char8_t char16_t"
      " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr "
      "constinit"
      " continue decltype default delete do double dynamic_cast else enum errno explicit export extern false"
      " float for friend goto i386 if inline int linux long mutable namespace new noexcept not not_eq nullptr"
      " operator or or_eq private protected public register reinterpret_cast requires return rt short signed"
      " sizeof static static_assert static_cast std stderr stdin stdout struct switch template this"
      " thread_local throw true try typedef typeid typename typeof u8 u16 u32 u64 union unix unsigned using"
      " virtual void volatile wchar_t while xor xor_eq ";
  return words.find(" " + name + " ") != std::string::npos;
}

std::string Names::fresh(std::string_view wish) {
  support::check_limits();
  std::string stem;
  for (const unsigned char c : wish) {
    if (c < 0x80 && (std::isalpha(c) != 0 || (std::isdigit(c) != 0 && !stem.empty()))) {
      stem += static_cast<char>(std::tolower(c));
    } else if ((c == '_' || c == '-') && !stem.empty() && stem.back() != '_') {
      stem += '_';
    }
  }
  if (stem.empty()) stem = "x";
  std::string name = stem;
  for (int number = 2; is_reserved(name) || !taken_.insert(name).second; ++number) {
    name = stem + std::to_string(number);
  }
  return name;
}

Table& add_table(Module& module, std::string name, std::string note, const std::vector<std::uint64_t>& values,
                 Type least) {
  Table& table = module.tables.emplace_back(Table{std::move(name), std::move(note), least});
  const std::uint64_t most = values.empty() ? 0 : *std::max_element(values.begin(), values.end());
  for (const Type wider : {u16, u32, u64}) {
    if (wider.size() > table.element.size() && most >> (8 * table.element.size()) != 0) table.element = wider;
  }
  switch (table.element.base) {
    case Type::Base::u8: append_bytes<std::uint8_t>(table.bytes, values); break;
    case Type::Base::u16: append_bytes<std::uint16_t>(table.bytes, values); break;
    case Type::Base::u32: append_bytes<std::uint32_t>(table.bytes, values); break;
    default: append_bytes<std::uint64_t>(table.bytes, values);
  }
  return table;
}

Table& share_table(Module& module, std::string name, std::string note, const detail::Bytes& bytes,
                   std::size_t width) {
  if (bytes.size() == 0)
    return add_table(module, std::move(name), std::move(note), {}, integer_of_size(width));
  return module.tables.emplace_back(Table{std::move(name), std::move(note), integer_of_size(width), bytes});
}

FunctionBuilder::FunctionBuilder(std::string name, std::string note, Type result, Function::Inlining inlining)
    : function_{std::move(name), std::move(note), result} {
  function_.inlining = inlining;
}

Expr FunctionBuilder::declare(std::string_view name, Type type) {
  std::string wish(name.find("->") == std::string_view::npos ? name : "dotted");
  std::erase_if(wish, [](char c) { return c == '_' || c == '-'; });
  if (!type.is_pointer() && !type.is_lanes() && type.base != Type::Base::boolean) type = u64;
  function_.variables.push_back({names_.fresh(wish), type});
  return Expr(Node{Op::variable, type, {}, function_.variables.size() - 1});
}

std::vector<Statement> FunctionBuilder::block(const Body& body) {
  if (!body) return {};
  std::vector<Statement> outer = std::exchange(statements_, {});
  body();
  for (const Statement& statement : statements_) {
    if (statement.kind == Kind::let) names_.release(function_.variables[statement.operands[0]->value].name);
  }
  return std::exchange(statements_, std::move(outer));
}

Expr FunctionBuilder::parameter(std::string_view name, Type type) {
  ++function_.parameters;
  return declare(name, type);
}

Expr FunctionBuilder::let(std::string_view name, const Expr& value) {
  Expr variable = declare(name, value->type);
  statements_.push_back({Kind::let, {variable, value}});
  return variable;
}

void FunctionBuilder::assign(const Expr& place, const Expr& value) {
  if (place->op == Op::variable) function_.variables[place->value].assigned = true;
  statements_.push_back({Kind::assign, {place, value}});
}

void FunctionBuilder::evaluate(const Expr& call) { statements_.push_back({Kind::evaluate, {call}}); }

void FunctionBuilder::when(const Expr& condition, const Body& body, const Body& otherwise) {
  if (is_constant(condition)) {
    if (const Body& taken = condition->value != 0 ? body : otherwise) taken();
    return;
  }
  Statement branch{Kind::branch, {condition}, block(body), block(otherwise)};
  if (branch.other.empty() && branch.body.size() == 1 && branch.body[0].kind == Kind::branch &&
      branch.body[0].other.empty()) {
    Statement inner = std::move(branch.body[0]);
    branch = {Kind::branch, {both(condition, inner.operands[0])}, std::move(inner.body)};
  }
  statements_.push_back(std::move(branch));
}

void FunctionBuilder::loop(std::string_view name, const Expr& first,
                           const std::function<Expr(const Expr&)>& holds,
                           const std::function<Expr(const Expr&)>& step, const BodyWith& body) {
  const Expr variable = let(name, first);
  Statement loop{Kind::loop, {holds(variable)}, block([&] { body(variable); }), block([&] {
                   assign(variable, step(variable));
                 })};
  statements_.push_back(std::move(loop));
}

void FunctionBuilder::count(std::string_view name, const Expr& first, const Expr& end, const BodyWith& body) {
  const Expr stop = is_constant(end) || end->op == Op::variable ? end : let("end", end);
  loop(
      name, first, [&](const Expr& i) { return less(i, stop); }, [](const Expr& i) { return i + 1; }, body);
}

void FunctionBuilder::repeat_while(const Expr& condition, const Body& body) {
  Statement loop{Kind::loop, {condition}, block(body)};
  statements_.push_back(std::move(loop));
}

void FunctionBuilder::leave() { statements_.push_back({Kind::leave}); }

void FunctionBuilder::finish(const Expr& result) {
  statements_.push_back({Kind::finish, result.empty() ? std::vector<Expr>{} : std::vector{result}});
}

void FunctionBuilder::or_blocks(const Expr& to, const Expr& from, const Expr& count) {
  statements_.push_back({Kind::or_blocks, {to, from, count}});
}

void FunctionBuilder::note(std::string text) {
  statements_.push_back({Kind::note, {}, {}, {}, std::move(text)});
}

const Function& FunctionBuilder::add_to(Module& module) {
  function_.body = std::move(statements_);
  drop_unread(function_.body, function_);
  return module.functions.emplace_back(std::move(function_));
}

}  // namespace adjoin::kernel
