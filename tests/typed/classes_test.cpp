// The classes of a generated header.
#include <doctest/doctest.h>

#include <algorithm>
#include <thread>

#include "shapes.hpp"

namespace adjoin::test {
namespace {

namespace ast = shapes::typed;

static_assert(std::is_same_v<decltype(ast::Statement_if().then()), ast::Group>);
static_assert(std::is_same_v<decltype(ast::Statement_if().else_()), std::optional<ast::Group>>);
static_assert(std::is_same_v<decltype(ast::Statement_set().targets()), NodeRange<TokenView>>);
static_assert(std::is_same_v<decltype(ast::Statement_set().value()), NodeView>);
static_assert(std::is_same_v<decltype(ast::Expr_binary().op()), TokenView>);
static_assert(std::is_same_v<decltype(ast::Expr_call().arguments()), NodeRange<ast::Expr>>);
static_assert(std::is_trivially_copyable_v<ast::Expr_call> && sizeof(ast::Expr_call) <= 2 * sizeof(void*));
static_assert(std::forward_iterator<NodeRange<ast::Expr>::Iterator>);
static_assert(!std::is_constructible_v<ast::Block, Tree> && !std::is_constructible_v<NodeView, Tree>);

Tree shapes_tree(const std::string& text) { return Parser(shapes::language()).parse(text).tree(); }

std::string prefix_form(ast::Expr expression) {
  return visit(
      expression,
      [](ast::Expr_binary node) {
        return std::string(node.op().text()) + ' ' + prefix_form(node.left()) + ' ' +
               prefix_form(node.right());
      },
      [](ast::Expr_call node) {
        std::string text(node.callee().text());
        for (const ast::Expr argument : node.arguments()) text += '[' + prefix_form(argument) + ']';
        return text;
      },
      [](ast::Expr_unlabelled node) { return std::string(node.text()); });
}

ast::Expr first_value(const Tree& tree) {
  return ast::Expr(ast::Statement_set(ast::Block(tree).statements()[0]).value());
}

TEST_CASE("accessors and visits follow precedence, and see through hidden symbols") {
  const Tree tree = shapes_tree("x = 1 - f(a, g(), b * 2) * 3 + 4;");
  CHECK(prefix_form(first_value(tree)) == "+ - 1 * f[a][g][* b 2] 3 4");
  const TokenView plus = ast::Expr_binary(first_value(tree)).op();
  CHECK(shapes::token_of(plus) == shapes::Token::plus);
  CHECK(shapes::Token{plus.id()} == shapes::Token::plus);
  CHECK(plus.token().column == 30);
}

TEST_CASE("an optional field is there or not") {
  const Tree tree = shapes_tree("if a {} if b { x = 1; } else { y = 2; z = 3; }");
  const NodeRange<ast::Statement> statements = ast::Block(tree).statements();
  REQUIRE(statements.size() == 2);
  CHECK_FALSE(ast::Statement_if(statements[0]).else_().has_value());
  CHECK(ast::Statement_if(statements[0]).then().body().statements().empty());
  CHECK(ast::Statement_if(statements[1]).else_().value().body().statements().size() == 2);
}

TEST_CASE("a failed cast gives an empty view, which is safe to use") {
  const Tree tree = shapes_tree("x = 1;");
  const ast::Statement_if nothing(ast::Block(tree).statements()[0]);
  CHECK_FALSE(nothing);
  CHECK_FALSE(ast::Block(tree).statements()[1]);
  CHECK(nothing.then().body().statements().empty());
  CHECK(nothing.text().empty());
  CHECK(nothing.children().empty());
  CHECK(shapes::rule_of(nothing) == shapes::Rule::none);
  CHECK(ast::Expr_binary().op().id() == unknown_token);
  CHECK_THROWS_AS(prefix_form(nothing.condition()), std::logic_error);
  CHECK_THROWS_AS(shapes::label_of(nothing), std::logic_error);
  visit(nothing.condition(), [](ast::Expr) { FAIL("an empty view was visited"); });
}

TEST_CASE("names that clash are changed or hidden") {
  const Tree tree = shapes_tree("! ? 1 x 2");
  const ast::Statement_odd odd(ast::Block(tree).statements()[0]);
  const ast::visit_2 question = odd.visit();
  CHECK(std::string(question.text()) == "?");
  CHECK(std::string(odd.Expr().text()) == "1");
  CHECK(std::string(odd.Statement_odd_().text()) == "x");
  CHECK(std::string(odd.text().text()) == "2");
  CHECK(std::string(odd.NodeView::text()) == "! ? 1 x 2");
}

TEST_CASE("a visit of any node takes every class and the tokens, and keeps its visitor's state") {
  struct Census {
    void operator()(TokenView /*token*/) { ++tokens; }
    void operator()(NodeView node) {
      for (const NodeView child : node.children()) ast::visit(child, *this);
    }
    void operator()(ast::Expr_call node) {
      ++calls;
      (*this)(NodeView(node));
    }
    int tokens = 0;
    int calls = 0;
  } census;
  const Tree tree = shapes_tree("x = f(g(1), 2);");
  ast::visit(NodeView(tree), census);
  CHECK(census.tokens == 12);
  CHECK(census.calls == 2);
}

TEST_CASE("a node tells its rule, with or without a label") {
  const auto rule = [](const std::string& value) {
    return shapes::rule_of(shapes_tree("x = " + value + ';')[0][2]);
  };
  CHECK(rule("1 - 2") == shapes::Rule::Expr_1);
  CHECK(rule("1 * 2") == shapes::Rule::Expr_2);
  CHECK(rule("f()") == shapes::Rule::Expr_call);
  CHECK(rule("y") == shapes::Rule::Expr_4);
  CHECK(rule("7") == shapes::Rule::Expr_5);
  CHECK(rule("{}") == shapes::Rule::Group_1);
}

TEST_CASE("a parser that reuses a tree's memory does not reuse its fields") {
  Parser parser(shapes::language());
  for (const std::string value : {"f[1][2]", "g", "h[1]"}) {
    const Tree tree = parser.parse(value == "g"      ? "x = g();"
                                   : value == "h[1]" ? "x = h(1);"
                                                     : "x = f(1, 2);")
                          .tree();
    CHECK(prefix_form(first_value(tree)) == value);
  }
}

TEST_CASE("threads may take the first view of one tree at once") {
  const Tree tree = shapes_tree("x = f(1, 2 + 3);");
  std::string forms[2];  // NOLINT(modernize-avoid-c-arrays)
  std::thread other([&] { forms[0] = prefix_form(first_value(tree)); });
  forms[1] = prefix_form(first_value(tree));
  other.join();
  CHECK(forms[0] == "f[1][+ 2 3]");
  CHECK(forms[1] == forms[0]);
}

}  // namespace
}  // namespace adjoin::test
