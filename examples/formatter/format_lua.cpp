// Reads Lua, and writes it with one statement a line, even indentation and spacing, and all its comments.
#include <algorithm>
#include <iostream>
#include <iterator>
#include <string>

#include "lua.hpp"

namespace {

using adjoin::NodeView;
using namespace lua::typed;

class Formatter {
 public:
  explicit Formatter(adjoin::Tree tree) : tree_(std::move(tree)) {}

  std::string run() {
    print(NodeView(tree_));
    return text_.empty() ? text_ : text_ + '\n';
  }

 private:
  /// What goes before the next word.
  enum class Gap { nothing, space, line, blank_line };

  void print(NodeView node) {
    visit(
        node, [&](adjoin::TokenView token) { print_token(token); }, [&](Block block) { print_block(block); },
        [&](Table table) { print_table(table); },
        [&](Exp_unary unary) {
          print(unary.op());
          if (unary.op().text() != "not") gap_ = Gap::nothing;
          print(unary.operand());
        },
        [&](NodeView other) {
          const bool hugs = Var(other) || Call(other) || Function(other);
          for (const NodeView child : other.children()) {
            if (hugs && child.is_token() && (child.text() == "(" || child.text() == "[")) hug();
            print(child);
          }
        });
  }

  void print_block(Block block) {
    ++depth_;
    for (const NodeView statement : block.children()) {
      // A semicolon stays with the statement before it.
      if (!Stat_empty(statement)) break_line();
      print(statement);
    }
    close(block.to());
  }

  /// One that took several lines gets a line for each field.
  void print_table(Table table) {
    const bool is_tall = table.text().find('\n') != std::string_view::npos;
    for (const NodeView child : table.children()) {
      if (is_tall && Field(child)) break_line();
      if (is_tall && child.to() == table.to()) close(child.from());
      print(child);
      if (is_tall && child.from() == table.from()) ++depth_;
    }
  }

  /// Comments before the token that ends a block belong to the block.
  void close(std::size_t position) {
    print_comments(position);
    --depth_;
    gap_ = Gap::line;
  }

  void print_token(adjoin::TokenView token) {
    const auto is_one_of = [&](std::string_view signs) {
      return token.text().size() == 1 && signs.find(token.text()) != std::string_view::npos;
    };
    if (is_one_of(",;.:)]}")) hug();
    print_comments(token.from());
    write(token.text());
    if (is_one_of(".:([{")) gap_ = Gap::nothing;
  }

  void print_comments(std::size_t position) {
    if (position < next_trivia_) return;
    next_trivia_ = position + 1;
    std::ptrdiff_t line_ends = 0;
    for (const adjoin::Trivia& piece : tree_.trivia_before(position)) {
      if (piece.name.empty()) {
        line_ends = std::count(piece.text.begin(), piece.text.end(), '\n');
        continue;
      }
      const Gap wanted = gap_;
      gap_ = line_ends > 1 ? Gap::blank_line : line_ends == 1 ? Gap::line : Gap::space;
      write(piece.text);
      line_ends = 0;
      gap_ = std::max(wanted, Gap::line);
    }
    if (line_ends > 1 && gap_ == Gap::line) gap_ = Gap::blank_line;
  }

  void hug() { gap_ = gap_ == Gap::space ? Gap::nothing : gap_; }
  void break_line() { gap_ = std::max(gap_, Gap::line); }

  void write(std::string_view word) {
    if (!text_.empty()) {
      // `--` and `[[` would start a comment and a string.
      const bool would_merge = text_.back() == word[0] && (word[0] == '-' || word[0] == '[');
      if (gap_ >= Gap::line) text_.append(gap_ == Gap::line ? 1 : 2, '\n').append(2 * (depth_ - 1), ' ');
      if (gap_ == Gap::space || (gap_ == Gap::nothing && would_merge)) text_ += ' ';
    }
    text_ += word;
    gap_ = Gap::space;
  }

  adjoin::Tree tree_;
  std::string text_;
  Gap gap_ = Gap::nothing;
  std::size_t depth_ = 0;
  std::size_t next_trivia_ = 0;
};

}  // namespace

int main() {
  adjoin::Parser parser(lua::language());
  parser.keep_trivia(true);
  const adjoin::Result result = parser.parse(std::string(std::istreambuf_iterator<char>(std::cin), {}));
  if (!result.accepted()) {
    const adjoin::Error error = result.error();
    std::cerr << error.line() << ':' << error.column() << ": " << error.message() << '\n';
    return 1;
  }
  std::cout << Formatter(result.tree()).run();
}
