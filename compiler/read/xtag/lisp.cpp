#include "compiler/read/xtag/lisp.hpp"

namespace adjoin::read {
namespace {

void skip_lisp_space(Cursor& cursor) {
  for (cursor.skip(blank_characters); cursor.peek() == ';'; cursor.skip(blank_characters)) cursor.take_line();
}

Lisp read_expression(Cursor& cursor, int depth) {
  const std::string_view opening = cursor.rest().substr(0, 1);
  if (cursor.accept("\"")) {
    const std::string_view start = cursor.rest();
    for (cursor.take_until("\"\\"); cursor.peek() == '\\'; cursor.take_until("\"\\")) cursor.take(2);
    const std::string_view text = cursor.since(start);
    if (!cursor.accept("\"")) throw SyntaxError{opening, "this string is never closed", {}};
    return {Lisp::Kind::string, text, {}};
  }
  if (cursor.peek() == ')') throw SyntaxError{opening, "this `)` closes nothing", {}};
  if (!cursor.accept("(")) return {Lisp::Kind::atom, cursor.take_until(" \t\n\f\v()\";"), {}};
  check_depth(depth, opening);
  Lisp list{Lisp::Kind::list, opening, {}};
  for (skip_lisp_space(cursor); !cursor.accept(")"); skip_lisp_space(cursor)) {
    if (cursor.at_end()) throw SyntaxError{opening, "this `(` is never closed", {}};
    list.items.push_back(read_expression(cursor, depth + 1));
  }
  return list;
}

}  // namespace

bool Lisp::is(std::string_view name) const {
  return kind == Kind::atom && text.size() == name.size() && to_lower(text) == name;
}

const Lisp* Lisp::after(std::string_view key) const {
  for (std::size_t i = 1; i < items.size(); ++i) {
    if (items[i - 1].is(key)) return &items[i];
  }
  return nullptr;
}

std::string Lisp::value() const {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\' && i + 1 < text.size()) ++i;
    result += text[i];
  }
  return result;
}

std::vector<Lisp> read_lisp(Cursor cursor) {
  std::vector<Lisp> expressions;
  for (skip_lisp_space(cursor); !cursor.at_end(); skip_lisp_space(cursor))
    expressions.push_back(read_expression(cursor, 1));
  return expressions;
}

}  // namespace adjoin::read
