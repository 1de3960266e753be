#include "compiler/read/yacc/syntax.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace adjoin::read::yacc {
namespace {

using Associativity = grammar::Level::Associativity;
using Kind = Token::Kind;

/// Bison takes `%expect_rr` for `%expect-rr`.
std::string spelling_of(const Token& directive) {
  std::string text(directive.text);
  std::replace(text.begin(), text.end(), '_', '-');
  return text;
}

std::optional<Associativity> associativity_of(const std::string& directive) {
  static const std::map<std::string, Associativity> all = {{"%left", Associativity::left},
                                                           {"%right", Associativity::right},
                                                           {"%nonassoc", Associativity::none},
                                                           {"%binary", Associativity::none},
                                                           {"%precedence", Associativity::any}};
  const auto found = all.find(directive);
  return found == all.end() ? std::nullopt : std::optional(found->second);
}

/// These hold for all rules wherever they stand.
bool may_stand_among_rules(const Token& token) {
  static const std::set<std::string> others = {"%token",      "%term",         "%nterm",          "%type",
                                               "%start",      "%union",        "%code",           "%printer",
                                               "%destructor", "%default-prec", "%no-default-prec"};
  if (token.kind != Kind::directive) return false;
  return others.contains(spelling_of(token)) || associativity_of(spelling_of(token));
}

class FileParser {
 public:
  explicit FileParser(TokenCursor tokens) : in_(std::move(tokens)) {}

  File run() {
    while (!in_.accept("%%")) {
      if (in_.at_end()) throw SyntaxError{in_.peek().text, "there is no `%%` before the rules", {}};
      if (!in_.accept(";")) read_declaration();
    }
    while (!in_.at_end()) {
      if (!may_stand_among_rules(in_.peek())) {
        read_rule();
        continue;
      }
      read_declaration();
      if (in_.peek().text != ";") in_.fail("`;` after a declaration among the rules");
      skip_semicolons();
    }
    return std::move(file_);
  }

 private:
  void skip_semicolons() {
    while (in_.peek().text == ";") in_.take();
  }

  Token take_number() {
    if (in_.peek().kind != Kind::number) in_.fail("a number");
    return in_.take();
  }

  std::vector<Token> take_arguments() {
    std::vector<Token> arguments;
    while (in_.peek().kind != Kind::directive && !in_.at_end() && in_.peek().text != ";" && !in_.sees_rule())
      arguments.push_back(in_.take());
    return arguments;
  }

  void read_declaration() {
    if (in_.peek().kind != Kind::directive) in_.fail("a declaration or `%%`");
    const Token directive = in_.take();
    const std::string name = spelling_of(directive);
    if (name == "%expect" || name == "%expect-rr") {
      (name == "%expect" ? file_.expect : file_.expect_rr) = take_number();
    } else if (const auto associativity = associativity_of(name)) {
      file_.levels.push_back({*associativity, directive, declare_tokens(false)});
    } else if (name == "%token" || name == "%term") {
      declare_tokens(true);
    } else if (!read_setting(name, take_arguments())) {
      file_.skipped.push_back(directive);
    }
  }

  bool read_setting(const std::string& name, const std::vector<Token>& arguments) {
    if (name == "%start") {
      std::copy_if(arguments.begin(), arguments.end(), std::back_inserter(file_.starts),
                   [](const Token& each) { return each.is_symbol(); });
    } else if (name == "%default-prec" || name == "%no-default-prec") {
      file_.default_prec = name == "%default-prec";
    } else if (name == "%glr-parser") {
      file_.is_glr = true;
    } else if (name == "%define" && arguments.size() == 2 && arguments[0].text == "lr.type") {
      file_.lr_type = arguments[1];
    } else {
      note_for_lexer(name, arguments);
      return false;
    }
    return true;
  }

  /// These mean nothing to the parser, but belong in a header for its lexer.
  void note_for_lexer(const std::string& name, const std::vector<Token>& arguments) {
    grammar::CInterface& interface = file_.c_interface;
    interface.has_locations = interface.has_locations || name == "%locations";
    if (arguments.empty()) return;
    const Token& last = arguments.back();
    const std::string value(last.kind == Kind::code                       ? last.code
                            : last.is_symbol() && last.kind != Kind::name ? last.inside_quotes()
                                                                          : last.text);
    const std::string setting = name + ' ' + std::string(arguments[0].text);
    if (setting == "%code requires") interface.required_code += value + '\n';
    if (setting == "%code provides") interface.provided_code += value + '\n';
    if (setting == "%define api.token.prefix") interface.token_prefix = value;
    if (setting == "%define api.value.type" && value != "union-directive") interface.value_type = value;
    if (name == "%union") interface.value_type = "union YYSTYPE {" + (union_members_ += value) + '}';
  }

  /// A symbol may be followed by its number, and by an alias. Returns the symbols.
  std::vector<Token> declare_tokens(bool has_aliases) {
    std::vector<Token> symbols;
    for (const Token& argument : take_arguments()) {
      if (argument.kind == Kind::number && !symbols.empty()) {
        file_.tokens.back().number = value_of_number(argument);
      } else if (argument.kind == Kind::string && has_aliases && !symbols.empty() &&
                 symbols.back().kind != Kind::string && !file_.tokens.back().alias) {
        file_.tokens.back().alias = argument;
      } else if (argument.is_symbol()) {
        file_.tokens.push_back({argument});
        symbols.push_back(argument);
      }
    }
    return symbols;
  }

  void read_rule() {
    if (!in_.sees_rule()) in_.fail("a name and `:`");
    const Token left = in_.take();
    do {
      read_alternative({left, in_.take().text});
      skip_semicolons();
    } while (in_.peek().text == "|");
  }

  void read_alternative(Alternative alternative) {
    std::vector<Token>& items = alternative.items;
    while (!in_.at_end() && in_.peek().kind != Kind::mark && !in_.sees_rule() &&
           !may_stand_among_rules(in_.peek())) {
      if (in_.peek().kind == Kind::directive || in_.peek().kind == Kind::number) {
        read_annotation(alternative);
        continue;
      }
      items.push_back(in_.take());
      if (!items.back().is_symbol()) file_.skipped.push_back(items.back());
    }
    if (!items.empty() && !items.back().is_symbol()) items.pop_back();
    if (!items.empty()) {
      const std::string_view last = items.back().text;
      alternative.text = {items.front().text.data(), last.data() + last.size()};
    }
    file_.alternatives.push_back(std::move(alternative));
  }

  void read_annotation(Alternative& alternative) {
    const std::string name = spelling_of(in_.peek());
    if (in_.accept("%prec")) {
      if (!in_.peek().is_symbol()) in_.fail("a token after `%prec`");
      alternative.prec = in_.take();
    } else if (in_.accept("%dprec")) {
      alternative.dprec = value_of_number(take_number());
    } else if (name == "%merge" || name == "%expect" || name == "%expect-rr") {
      file_.skipped.push_back(in_.take());
      if (name != "%merge") take_number();
    } else if (!in_.accept("%empty")) {
      in_.fail("a symbol, `|` or `;`");
    }
  }

  TokenCursor in_;
  File file_;
  std::string union_members_;
};

}  // namespace

File parse(TokenCursor tokens) { return FileParser(std::move(tokens)).run(); }

}  // namespace adjoin::read::yacc
