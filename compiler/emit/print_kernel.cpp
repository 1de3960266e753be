#include "compiler/emit/print_kernel.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <stdexcept>

#include "compiler/emit/constants.hpp"
#include "compiler/emit/literals.hpp"

namespace adjoin::emit {
namespace {

using kernel::Expr;
using kernel::Op;
using kernel::Statement;
using kernel::Type;

std::string type_name(Type type) {
  constexpr std::array scalars{"void", "bool", "u8", "u16", "u32", "u64", "rt::f64", "rt::Lanes"};
  const std::string base = type.base == Type::Base::record
                               ? (type.record->external ? "rt::" : "") + type.record->name
                               : scalars[static_cast<std::size_t>(type.base)];
  return base + std::string(type.pointers, '*');
}

bool is_narrow(Type type) {
  return !type.is_pointer() && !type.is_lanes() && type.base != Type::Base::boolean && type.size() < 8;
}

std::string_view symbol(Op op) {
  switch (op) {
    case Op::offset:
    case Op::add: return "+";
    case Op::subtract: return "-";
    case Op::multiply: return "*";
    case Op::bit_and: return "&";
    case Op::bit_or: return "|";
    case Op::shift_left: return "<<";
    case Op::shift_right: return ">>";
    case Op::equal: return "==";
    case Op::unequal: return "!=";
    case Op::less: return "<";
    case Op::less_equal: return "<=";
    case Op::both: return "&&";
    default: return {};
  }
}

/// Brackets are left out only where nobody, and no warning, doubts the precedence.
bool binds_tighter(Op inner, Op outer) {
  const auto is_sum = [](Op op) { return op == Op::add || op == Op::subtract || op == Op::offset; };
  if (symbol(inner).empty() || outer == Op::both) return true;
  if (outer >= Op::equal) return is_sum(inner) || inner == Op::multiply;
  return is_sum(outer) && inner == Op::multiply;
}

class FunctionPrinter {
 public:
  explicit FunctionPrinter(const kernel::Function& function) : function_(function) {}

  std::string print() {
    std::string parameters;
    for (std::uint32_t i = 0; i < function_.parameters; ++i) {
      const kernel::Variable& variable = function_.variables[i];
      parameters += fmt::format(fmt::runtime(variable.read ? "{}{} {}" : "{}{} /*{}*/"), i == 0 ? "" : ", ",
                                type_name(variable.type), variable.name);
    }
    text_ = comment(function_.note) + fmt::format("{} {} {}({}) {{\n",
                                                  function_.inlining == kernel::Function::Inlining::always
                                                      ? "ADJOIN_INLINE"
                                                      : "[[maybe_unused]]",
                                                  type_name(function_.result), function_.name, parameters);
    block(function_.body, "  ");
    return text_ + "}\n";
  }

 private:
  /// A field or an element itself, also where the expression stands for its address.
  [[nodiscard]] std::string place(const Expr& expr) const {
    const Expr& base = expr->operands[0];
    if (expr->op == Op::element)
      return fmt::format("{}[{}]", operand(base, expr->op), print(expr->operands[1]));
    return (base->is_address() ? place(base) + "." : operand(base, expr->op) + "->") + expr->field->name;
  }

  [[nodiscard]] std::string operand(const Expr& expr, Op outer) const {
    const bool computes = outer >= Op::complement && outer < Op::equal;
    if (computes && is_narrow(expr->type)) return "u64{" + print(expr) + "}";
    return binds_tighter(expr->op, outer) ? print(expr) : "(" + print(expr) + ")";
  }

  [[nodiscard]] std::string list(const std::vector<Expr>& exprs) const {
    std::string text;
    for (const Expr& expr : exprs) text += (text.empty() ? "" : ", ") + print(expr);
    return text;
  }

  [[nodiscard]] std::string print(const Expr& expr) const {
    const std::vector<Expr>& operands = expr->operands;
    switch (expr->op) {
      case Op::constant:
        if (expr->type.is_pointer()) return "nullptr";
        if (expr->type.base == Type::Base::boolean) return expr->value != 0 ? "true" : "false";
        return expr->name.empty() ? integer_literal(expr->value) : expr->name;
      case Op::variable: return function_.variables[expr->value].name;
      case Op::table: return expr->table->name;
      case Op::field: return (expr->field->type.is_record() ? "&" : "") + place(expr);
      case Op::element: return (expr->is_address() ? "&" : "") + place(expr);
      case Op::cast:
        return fmt::format("reinterpret_cast<{}>({})", type_name(expr->type), print(operands[0]));
      case Op::call:
        return fmt::format("{}{}({})", expr->function->address != 0 ? "rt::" : "", expr->function->name,
                           list(operands));
      case Op::complement: return "~" + operand(operands[0], expr->op);
      case Op::lowest_bit: return fmt::format("rt::lowest_bit({})", print(operands[0]));
      case Op::lanes_at: return fmt::format("rt::lanes_at({})", list(operands));
      case Op::broadcast: return fmt::format("rt::broadcast({})", list(operands));
      case Op::least: return fmt::format("rt::least({})", list(operands));
      case Op::greatest: return fmt::format("rt::greatest({})", list(operands));
      default: break;
    }
    std::string left = operand(operands[0], expr->op);
    if (operands[0]->op == Op::constant && (expr->op == Op::shift_left || expr->op == Op::shift_right)) {
      left = "u64{" + left + "}";
    }
    return fmt::format("{} {} {}", left, symbol(expr->op), operand(operands[1], expr->op));
  }

  [[nodiscard]] std::string declaration(const Statement& let) const {
    const kernel::Variable& variable = function_.variables[let.operands[0]->value];
    const Expr& value = let.operands[1];
    std::string type = type_name(variable.type);
    // `auto` keeps the constness of what the runtime points to.
    if (variable.type.is_pointer() && value->op != Op::constant) type = "auto*";
    if (!variable.assigned && !variable.type.is_pointer()) type = "const " + type;
    return fmt::format("{}{} {} = {}", variable.read ? "" : "[[maybe_unused]] ", type, variable.name,
                       print(value));
  }

  [[nodiscard]] std::string assignment(const Statement& statement) const {
    const Expr& target = statement.operands[0];
    const std::string value = print(statement.operands[1]);
    if (target->op == Op::lanes_at)
      return fmt::format("rt::store_lanes({}, {})", print(target->operands[0]), value);
    return print(target) + " = " +
           (is_narrow(target->type) ? fmt::format("static_cast<{}>({})", type_name(target->type), value)
                                    : value);
  }

  void nested(const std::string& head, const std::vector<Statement>& body, const std::string& indent) {
    text_ += head + " {\n";
    block(body, indent + "  ");
    text_ += indent + "}";
  }

  void branch(const Statement& statement, const std::string& indent) {
    nested("if (" + print(statement.operands[0]) + ")", statement.body, indent);
    if (statement.other.size() == 1 && statement.other[0].kind == Statement::Kind::branch) {
      text_ += " else ";
      branch(statement.other[0], indent);
    } else if (!statement.other.empty()) {
      nested(" else", statement.other, indent);
    }
  }

  void loop(const Statement& statement, const std::string& start, const std::string& indent) {
    const std::string holds = print(statement.operands[0]);
    nested(statement.other.empty()
               ? "while (" + holds + ")"
               : fmt::format("for ({}; {}; {})", start, holds, assignment(statement.other[0])),
           statement.body, indent);
  }

  /// Whether the statement at `i` declares the variable that the next one, a loop, steps.
  static bool starts_loop(const std::vector<Statement>& body, std::size_t i) {
    if (body[i].kind != Statement::Kind::let || i + 1 == body.size()) return false;
    const Statement& next = body[i + 1];
    return next.kind == Statement::Kind::loop && !next.other.empty() &&
           next.other[0].operands[0]->value == body[i].operands[0]->value;
  }

  void block(const std::vector<Statement>& body, const std::string& indent) {
    using Kind = Statement::Kind;
    for (std::size_t i = 0; i < body.size(); ++i) {
      const Statement& statement = body[i];
      if (statement.kind == Kind::note) {
        text_ += (i == 0 ? "" : "\n") + comment(statement.note, indent);
        continue;
      }
      text_ += indent;
      switch (starts_loop(body, i) ? Kind::note : statement.kind) {
        case Kind::note: loop(body[++i], declaration(statement), indent); break;
        case Kind::let: text_ += declaration(statement) + ";"; break;
        case Kind::assign: text_ += assignment(statement) + ";"; break;
        case Kind::evaluate: text_ += print(statement.operands[0]) + ";"; break;
        case Kind::branch: branch(statement, indent); break;
        case Kind::loop: loop(statement, "", indent); break;
        case Kind::leave: text_ += "break;"; break;
        case Kind::finish:
          text_ += statement.operands.empty() ? "return;" : "return " + list(statement.operands) + ";";
          break;
        case Kind::or_blocks: text_ += "rt::or_blocks(" + list(statement.operands) + ");"; break;
      }
      text_ += '\n';
    }
  }

  const kernel::Function& function_;
  std::string text_;
};

std::string print_record(const kernel::Record& record) {
  std::string text = comment(record.note) + "struct " + record.name + " {\n";
  for (const kernel::Field& field : record.fields) {
    text += fmt::format("  {} {}{};{}", type_name(field.type), field.name,
                        field.count > 0 ? fmt::format("[{}]", field.count) : "",
                        field.note.empty() ? "\n" : comment(field.note, "  "));
  }
  return text + fmt::format("}};\nstatic_assert(sizeof({}) == {});\n", record.name, record.size);
}

using NamedConstants = std::map<std::string, std::uint64_t>;

void collect_names(const Expr& expr, NamedConstants& constants) {
  if (!expr->name.empty() && constants.try_emplace(expr->name, expr->value).first->second != expr->value)
    throw std::logic_error("the kernel has two constants named " + expr->name);
  for (const Expr& operand : expr->operands) collect_names(operand, constants);
}

void collect_names(const std::vector<Statement>& block, NamedConstants& constants) {
  for (const Statement& statement : block) {
    for (const Expr& operand : statement.operands) collect_names(operand, constants);
    collect_names(statement.body, constants);
    collect_names(statement.other, constants);
  }
}

std::string print_named_constants(const kernel::Module& module) {
  NamedConstants constants;
  for (const kernel::Function& function : module.functions) collect_names(function.body, constants);
  std::string text;
  for (const auto& [name, value] : constants)
    text += fmt::format("constexpr u64 {} = {};\n", name, integer_literal(value));
  return text.empty() ? text : text + "\n";
}

}  // namespace

std::string print_tables(const kernel::Module& module) {
  Constants constants;
  for (const kernel::Table& table : module.tables) constants.define(table);
  return constants.take_text();
}

std::string print_code(const kernel::Module& module) {
  std::string text = print_named_constants(module);
  for (const kernel::Record& record : module.records) {
    if (!record.external) text += print_record(record) + "\n";
  }
  for (const kernel::Function& function : module.functions) {
    if (function.address == 0) text += FunctionPrinter(function).print() + "\n";
  }
  return text;
}

}  // namespace adjoin::emit
