// XTAG's path equations, and the templates that name lists of them.
#include <fmt/core.h>

#include "compiler/read/xtag/xtag.hpp"

namespace adjoin::read::xtag {
namespace {

using namespace grammar;

constexpr std::string_view stops = " \t\n\f\v,!;/=<>:";
/// How many equations a template may have, with all that it includes.
constexpr std::size_t template_limit = 10'000;

bool sees_path(Cursor cursor) {
  if (cursor.peek() == '<') return true;
  cursor.take_until(stops);
  cursor.skip(" \t");
  return cursor.peek() == ':';
}

Path read_path(Cursor& cursor) {
  Path path;
  if (cursor.peek() != '<') {
    path.node = cursor.take_until(stops);
    path.bottom = path.node.ends_with(".b");
    if (path.bottom || path.node.ends_with(".t")) path.node.remove_suffix(2);
    cursor.skip(" \t");
    cursor.expect(":");
    cursor.skip(" \t");
  }
  cursor.expect("<");
  for (cursor.skip(" \t"); !cursor.accept(">"); cursor.skip(" \t")) {
    path.features.push_back(cursor.take_until(stops));
    if (path.features.back().empty()) cursor.fail("a feature or `>`");
    check_depth(static_cast<int>(path.features.size()) + 1, path.features.back());
  }
  return path;
}

void skip_space(Cursor& cursor) {
  for (cursor.skip(blank_characters); cursor.peek() == ';'; cursor.skip(blank_characters)) cursor.take_line();
}

}  // namespace

Equation read_equation(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  Equation equation;
  if (cursor.peek() != '@') {
    equation.left = read_path(cursor);
    cursor.skip(" \t");
    cursor.expect("=");
    cursor.skip(" \t");
  }
  if (cursor.peek() == '@') {
    equation.included = cursor.take_until(stops);
  } else if (sees_path(cursor)) {
    equation.right = read_path(cursor);
  } else {
    do {
      equation.atoms.push_back(cursor.take_until(stops));
      if (equation.atoms.back().empty()) cursor.fail("a value");
    } while (cursor.accept("/"));
  }
  equation.where = cursor.since(start);
  return equation;
}

bool add_equation(const Equation& equation, const FindRoot& find_root, FeatureBuilder& features,
                  Builder& builder) {
  auto left = find_root(equation.left);
  auto right = equation.right ? find_root(*equation.right) : std::nullopt;
  if (!left || (equation.right && !right)) return true;
  const auto follow = [&](std::optional<ValueId>& value, const Path& path) {
    for (const std::string_view name : path.features) {
      if (value) value = features.at(*value, builder.feature(std::string(name)));
    }
  };
  follow(left, equation.left);
  if (equation.right) {
    follow(right, *equation.right);
  } else {
    std::vector<AtomId> atoms;
    for (const std::string_view atom : equation.atoms) atoms.push_back(builder.atom(std::string(atom)));
    right = atoms.empty() ? features.variable() : features.one_of(std::move(atoms));
  }
  return left && right && features.unify(*left, *right);
}

Templates::Templates(const std::vector<SourcePointer>& sources, Builder& builder) {
  for (const SourcePointer& source : sources) {
    Cursor cursor(source, source->text);
    for (skip_space(cursor); !cursor.at_end(); skip_space(cursor)) {
      try {
        read_definition(cursor);
      } catch (const SyntaxError& error) {
        cursor.report(error, builder.diagnostics);
        cursor.take_until("!");
        cursor.take(1);
      }
    }
  }
}

void Templates::read_definition(Cursor& cursor) {
  if (cursor.peek() != '@' && cursor.peek() != '#') cursor.fail("a template, which starts with `@` or `#`");
  const std::string_view name = cursor.take_until(" \t\n");
  std::vector<Equation> equations;
  for (skip_space(cursor); !cursor.accept("!"); skip_space(cursor)) {
    if (cursor.accept(",")) continue;
    const Equation equation = read_equation(cursor);
    if (equation.included.empty()) {
      equations.push_back(equation);
      continue;
    }
    if (!contains(equation.included)) {
      throw SyntaxError{
          equation.included, fmt::format("the template `{}` is not defined above", equation.included), {}};
    }
    const auto put_under = [&](Path& path) {
      path.node = equation.left.node;
      path.bottom = equation.left.bottom;
      path.features.insert(path.features.begin(), equation.left.features.begin(),
                           equation.left.features.end());
      check_depth(static_cast<int>(path.features.size()) + 1, equation.where);
    };
    for (Equation inner : definitions_.at(equation.included)) {
      put_under(inner.left);
      if (inner.right) put_under(*inner.right);
      equations.push_back(std::move(inner));
    }
    if (equations.size() > template_limit) {
      throw SyntaxError{name, fmt::format("this template has more than {} equations", template_limit), {}};
    }
  }
  definitions_[name] = std::move(equations);
}

}  // namespace adjoin::read::xtag
