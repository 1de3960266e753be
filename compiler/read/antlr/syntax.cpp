// Recursive descent. After each word, the cursor stands past the white space that follows it.
#include "compiler/read/antlr/syntax.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <utility>

#include "compiler/read/antlr/words.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read::antlr {
namespace {

using Shape = Element::Kind;

class FileParser {
 public:
  FileParser(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics)
      : cursor_(source, source->text), diagnostics_(diagnostics) {}

  File run() {
    // The header decides what the rest may hold, so without it nothing more is reported.
    if (!attempt([&] { header(); })) return std::move(file_);
    while (!cursor_.at_end()) attempt([&] { statement(); });
    return std::move(file_);
  }

 private:
  template <class Parse>
  bool attempt(const Parse& parse) {
    try {
      skip_space(cursor_);
      if (!cursor_.at_end() || file_.name.text.empty()) parse();
      return true;
    } catch (const SyntaxError& error) {
      cursor_.report(error, diagnostics_);
      if (!cursor_.at_end()) cursor_.restore({error.where.data(), cursor_.rest().end()});
      skip_statement(cursor_);
      return false;
    }
  }

  void move_on() {
    last_end_ = cursor_.rest().data();
    skip_space(cursor_);
  }

  [[nodiscard]] Location since(std::string_view start) const {
    return cursor_.at({start.data(), std::max(start.data(), last_end_)});
  }

  bool accept(std::string_view sign) {
    if (!cursor_.accept(sign)) return false;
    move_on();
    return true;
  }

  void expect(std::string_view sign) {
    cursor_.expect(sign);
    move_on();
  }

  /// Whether the next word is this one, or any if it is empty, and `sign` follows it.
  [[nodiscard]] bool sees_word(std::string_view word, std::string_view sign = "") const {
    Cursor ahead = cursor_;
    const std::string_view next = take_word(ahead);
    if (next.empty() || (!word.empty() && next != word)) return false;
    skip_space(ahead);
    return ahead.sees(sign);
  }

  bool keyword(std::string_view word) { return sees_word(word) && accept(word); }

  Name name(const std::string& what) {
    const std::string_view word = take_word(cursor_);
    if (word.empty()) cursor_.fail(what, curly_quote_or(cursor_.rest().substr(0, 3), {}));
    move_on();
    return {support::to_nfc(word), cursor_.at(word)};
  }

  Location code(std::string_view opening) {
    const std::string_view start = cursor_.rest();
    if (!cursor_.sees(opening)) cursor_.expect(opening);
    skip_code(cursor_);
    move_on();
    return since(start);
  }

  void header() {
    if (keyword("lexer")) {
      file_.kind = File::Kind::lexer;
    } else if (keyword("parser")) {
      file_.kind = File::Kind::parser;
    }
    if (!keyword("grammar")) cursor_.fail("`grammar`", "an ANTLR file starts with `grammar Name;`");
    file_.name = name("the name of the grammar");
    expect(";");
  }

  void statement() {
    if (sees_word("options", "{")) return options(file_.options);
    if (sees_word("tokens", "{")) return names(file_.tokens);
    if (sees_word("channels", "{")) return names(file_.channels);
    if (cursor_.sees("@")) return named_action();
    if (keyword("import")) return imports();
    if (!keyword("mode")) return rule();
    file_.modes.push_back(name("the name of a mode"));
    expect(";");
  }

  Name value() {
    const std::string_view start = cursor_.rest();
    if (cursor_.sees("{")) return {"", code("{")};
    if (cursor_.sees("'") || cursor_.sees("\"")) {
      const std::string_view quote = cursor_.take(1);
      while (!cursor_.at_end() && !cursor_.sees("\n") && !cursor_.sees(quote))
        cursor_.take(cursor_.sees("\\") ? 2 : 1);
      const std::string text(cursor_.since(start).substr(1));
      expect(quote);
      return {text, since(start)};
    }
    std::string text = name("a value").text;
    while (accept(".")) text += '.' + name("a name").text;
    return {text, since(start)};
  }

  void options(Options& options) {
    name("`options`");
    for (expect("{"); !accept("}"); expect(";")) {
      const Name key = name("the name of an option, or `}`");
      expect("=");
      options[key.text] = value();
    }
  }

  /// `<assoc=right>`, if it is there.
  Options element_options() {
    Options options;
    if (!accept("<")) return options;
    do {
      const Name key = value();
      if (accept("=")) options[key.text] = value();
    } while (accept(","));
    expect(">");
    return options;
  }

  void names(std::vector<Name>& list) {
    name("a keyword");
    for (expect("{"); !accept("}");) {
      list.push_back(name("a name, or `}`"));
      if (!cursor_.sees("}")) expect(",");
    }
  }

  void named_action() {
    expect("@");
    name("the name of an action");
    if (accept("::")) name("the name of an action");
    file_.actions.push_back(code("{"));
  }

  void imports() {
    do {
      file_.imports.push_back(name("the name of a grammar"));
      if (accept("=")) file_.imports.back() = name("the name of a grammar");
    } while (accept(","));
    expect(";");
  }

  void rule() {
    Rule rule;
    while (!sees_word("", ":") && (keyword("public") || keyword("private") || keyword("protected"))) continue;
    rule.fragment = keyword("fragment");
    rule.name = name("a rule");
    in_lexer_ = is_token_name(rule.name.text);
    if (!file_.modes.empty()) rule.mode = file_.modes.back().text;
    // A rule with a mistake is still defined.
    Rule& added = (in_lexer_ ? file_.lexer_rules : file_.parser_rules).emplace_back(std::move(rule));
    signature(added);
    expect(":");
    do {
      added.alternatives.push_back(alternative());
    } while (accept("|"));
    end_rule();
  }

  /// All between a rule's name and its colon.
  void signature(Rule& rule) {
    while (true) {
      if (cursor_.sees("[") || keyword("returns") || keyword("locals")) {
        code("[");
      } else if (keyword("throws") || accept(",")) {
        value();
      } else if (sees_word("options", "{")) {
        options(rule.options);
      } else if (cursor_.sees("@")) {
        named_action();
      } else {
        return;
      }
    }
  }

  void end_rule() {
    if (sees_word("", ":")) {
      diagnostics_.error(cursor_.at({last_end_, 0}), "expected `;` before the next rule");
      return;
    }
    if (cursor_.sees(")")) cursor_.fail("`;`", "this `)` closes nothing");
    if (!cursor_.sees(";")) cursor_.fail("`;`", curly_quote_or(cursor_.rest().substr(0, 3), {}));
    expect(";");
    while (keyword("catch")) {
      code("[");
      file_.actions.push_back(code("{"));
    }
    if (keyword("finally")) file_.actions.push_back(code("{"));
  }

  Alternative alternative() {
    Alternative result;
    result.groups_right = element_options()["assoc"].text == "right";
    result.items = sequence(0);
    if (in_lexer_ && accept("->")) {
      do {
        result.commands.push_back(command());
      } while (accept(","));
    }
    if (!in_lexer_ && accept("#")) result.label = name("a label").text;
    return result;
  }

  Command command() {
    Command result{name("a command"), {}};
    if (!accept("(")) return result;
    result.argument = name("a name");
    expect(")");
    return result;
  }

  [[nodiscard]] bool sees_element() const {
    const std::string_view openers = in_lexer_ ? "'(~.[" : "'(~.";
    return openers.find(cursor_.peek()) != std::string_view::npos || (sees_word("") && !sees_word("", ":"));
  }

  Element sequence(int depth) {
    const std::string_view start = cursor_.rest();
    Element result;
    while (cursor_.sees("{") || sees_element()) {
      if (cursor_.sees("{")) {
        const Location place = code("{");
        (accept("?") ? file_.predicates : file_.actions).push_back(place);
        element_options();
      } else {
        result.children.push_back(repeated(depth));
      }
    }
    result.location = since(start);
    return result;
  }

  Element repeated(int depth) {
    const std::string_view start = cursor_.rest();
    Element inner = labelled(depth);
    const char sign = cursor_.peek();
    if (!accept("?") && !accept("*") && !accept("+")) return inner;
    Element result{.kind = sign == '?' ? Shape::optional : sign == '*' ? Shape::star : Shape::plus};
    result.lazy = accept("?");
    result.location = since(start);
    result.children.push_back(std::move(inner));
    return result;
  }

  Element labelled(int depth) {
    if (!sees_word("", "=") && !sees_word("", "+=")) return atom(depth);
    const Name field = name("a label");
    const bool is_list = accept("+=");
    if (!is_list) expect("=");
    Element result = atom(depth);
    result.field = field.text;
    result.field_is_list = is_list;
    return result;
  }

  Element atom(int depth) {
    const std::string_view start = cursor_.rest();
    check_depth(depth, start.substr(0, 1));
    Element result;
    if (accept("(")) {
      result = block(depth + 1);
    } else if (accept("~")) {
      result.kind = Shape::negation;
      result.children.push_back(atom(depth + 1));
    } else {
      result = leaf();
    }
    result.location = since(start);
    element_options();
    return result;
  }

  Element block(int depth) {
    Rule prefix;
    if (sees_word("options", "{") || cursor_.sees("@")) signature(prefix);
    accept(":");
    Element result{.kind = Shape::block};
    do {
      element_options();
      result.children.push_back(sequence(depth));
    } while (accept("|"));
    if (cursor_.sees("->"))
      cursor_.fail("`)`", "commands stand at the end of the rule, outside all brackets");
    expect(")");
    return result;
  }

  Element leaf() {
    if (accept(".")) return {.kind = Shape::wildcard};
    if (cursor_.sees("'")) return literal_or_range();
    if (in_lexer_ && cursor_.sees("[")) {
      Element result{.kind = Shape::set, .set = take_set(cursor_)};
      move_on();
      return result;
    }
    Element result{.kind = Shape::name, .name = name("a name, a literal or `(`").text};
    if (!in_lexer_ && cursor_.sees("[") && !is_token_name(result.name)) code("[");
    return result;
  }

  std::u32string literal() {
    const std::string_view start = cursor_.rest();
    if (!cursor_.sees("'")) cursor_.fail("a literal");
    std::u32string text = take_literal(cursor_);
    if (text.empty()) throw SyntaxError{cursor_.since(start), "a literal cannot be empty", {}};
    move_on();
    return text;
  }

  Element literal_or_range() {
    const std::string_view start = cursor_.rest();
    std::u32string first = literal();
    if (!accept("..")) return {.kind = Shape::literal, .literal = std::move(first)};
    const std::u32string last = literal();
    const std::string_view where(start.data(), last_end_);
    if (!in_lexer_) throw SyntaxError{where, "a range of characters belongs in a lexer rule", {}};
    if (first.size() > 1 || last.size() > 1)
      throw SyntaxError{where, "each end of a range is one character", {}};
    if (last < first) throw SyntaxError{where, "this range is empty", "put the lower end first"};
    return {.kind = Shape::set, .set = {.ranges = {{first[0], last[0]}}}};
  }

  Cursor cursor_;
  support::Diagnostics& diagnostics_;
  File file_;
  Iterator last_end_ = cursor_.rest().data();  // of the last word
  bool in_lexer_ = false;
};

}  // namespace

File parse(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics) {
  return FileParser(source, diagnostics).run();
}

bool is_token_name(std::string_view name) {
  const auto first = static_cast<utf8proc_int32_t>(support::first_code_point(name).value);
  return utf8proc_category(first) == UTF8PROC_CATEGORY_LU;
}

}  // namespace adjoin::read::antlr
