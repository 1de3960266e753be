// ABNF, as in RFC 5234 with the case-sensitive strings of RFC 7405 and the lists of RFC 9110.
//
// Indentation is ignored: a rule starts at a name that `=` follows. So rules can be pasted from an RFC.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "compiler/grammar/expression.hpp"
#include "compiler/read/abnf/rule_names.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/read/formats.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read {
namespace {

using namespace abnf;
using namespace grammar;
using Operator = Expression::Kind;

/// RFC 5234, appendix B.1. No rule uses one that stands above it.
constexpr std::string_view core_rules = R"(LWSP = *([CRLF] WSP)
CRLF = CR LF
HEXDIG = DIGIT / %x41-46 / %x61-66
WSP = SP / HTAB
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HTAB = %x09
LF = %x0A
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
)";

Expression simplified(Expression group) {
  return group.children.size() == 1 ? std::move(group.children[0]) : std::move(group);
}

Expression apply(Operator kind, Expression operand) {
  const bool is_unary =
      operand.kind == Operator::optional || operand.kind == Operator::star || operand.kind == Operator::plus;
  if (!is_unary) return {kind, {}, {std::move(operand)}};
  if (operand.kind != kind) operand.kind = Operator::star;
  return operand;
}

std::string spell(char32_t c) {
  const bool is_plain = c < 0x80 && (is_letter(static_cast<char>(c)) || is_digit(static_cast<char>(c)));
  return is_plain ? std::string(1, static_cast<char>(c))
                  : fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(c));
}

Expression sequence_of(std::initializer_list<Expression> parts) {
  Expression sequence;
  for (const Expression& part : parts) append(sequence, part);
  return simplified(std::move(sequence));
}

class AbnfReader {
 public:
  /// The last file has the core rules.
  AbnfReader(const std::vector<SourcePointer>& files, Builder& builder)
      : files_(files),
        cursor_(files[0], files[0]->text),
        builder_(builder),
        names_(files),
        prose_(builder.diagnostics, "pieces of prose derive nothing") {}

  void run() {
    for (file_ = 0; file_ + 1 < files_.size(); ++file_) {
      cursor_ = Cursor(files_[file_], files_[file_]->text);
      for (skip_abnf_space(cursor_); !cursor_.at_end(); skip_abnf_space(cursor_)) read_or_skip_rule();
    }
    prose_.close();
    if (builder_.wanted_start) builder_.wanted_start = names_.symbol(0, *builder_.wanted_start);
    for (cursor_ = Cursor(files_[file_], files_[file_]->text); !cursor_.at_end();) {
      if (names_.needs_core_rule(rule_ahead(cursor_))) {
        read_rule();
      } else {
        cursor_.take_line();
      }
    }
  }

 private:
  void read_or_skip_rule() {
    const std::string_view start = cursor_.rest();
    try {
      read_rule();
    } catch (const SyntaxError& error) {
      cursor_.report(error, builder_.diagnostics);
      cursor_.restore(start);
      do {
        cursor_.take_line();
        skip_abnf_space(cursor_);
      } while (!cursor_.at_end() && rule_ahead(cursor_).empty());
    }
  }

  void read_rule() {
    const std::string_view ahead = rule_ahead(cursor_);
    if (names_.is_spelled_out(file_, ahead) && skip_prose_rule(cursor_)) {
      if (!builder_.start) builder_.start = builder_.use(names_.symbol(file_, ahead), cursor_.at(ahead));
      return;
    }
    const std::string_view name = take_rule_name(cursor_);
    if (name.empty()) cursor_.fail("the name of a rule");
    skip_abnf_space(cursor_);
    cursor_.expect("=");
    if (!cursor_.accept("/") && !defined_.emplace(file_, to_lower(name)).second) {
      builder_.diagnostics.warning(cursor_.at(name),
                                   fmt::format("`{}` is defined again; both definitions count", name),
                                   "`=/` adds alternatives");
    }
    const NonterminalId left = builder_.define(names_.symbol(file_, name), cursor_.at(name));
    if (!builder_.start) builder_.start = left;
    do {
      Rule rule{.left = left, .location = cursor_.at(name)};
      append(rule.right, read_concatenation(0));
      builder_.grammar.rules.push_back(std::move(rule));
    } while (cursor_.accept("/"));
    if (!cursor_.at_end() && rule_ahead(cursor_).empty()) cursor_.fail("an element or the next rule");
  }

  Expression read_concatenation(int depth) {
    Expression sequence;
    skip_abnf_space(cursor_);
    do {
      append(sequence, read_repetition(depth));
      skip_abnf_space(cursor_);
    } while (!cursor_.at_end() && std::string_view("/)]").find(cursor_.peek()) == std::string_view::npos &&
             rule_ahead(cursor_).empty());
    return simplified(std::move(sequence));
  }

  std::optional<std::uint32_t> read_number(int base) {
    const std::string_view rest = cursor_.rest();
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value, base);
    if (end == rest.data()) return std::nullopt;
    const std::string_view digits = cursor_.take(end - rest.data());
    if (error != std::errc()) throw SyntaxError{digits, "this number is too large", {}};
    return value;
  }

  Expression read_repetition(int depth) {
    const std::string_view start = cursor_.rest();
    const auto count = read_number(10);
    const bool is_list = cursor_.accept("#");
    const bool is_range = is_list || cursor_.accept("*");
    const std::size_t least = count.value_or(is_range ? 0 : 1);
    const std::optional<std::size_t> most = is_range ? read_number(10) : std::optional(count.value_or(1));
    const std::size_t copies = most.value_or(least);
    const std::string_view repeat = cursor_.since(start);
    if (copies < least) throw SyntaxError{repeat, "the least count is greater than the greatest", {}};
    if (most == 0 && take_prose(cursor_)) return {};
    Expression element = read_element(depth);
    if (repeat.empty()) return element;

    if (copies > 1 && copies * leaf_count(element) > most_repeated_leaves) {
      throw SyntaxError{
          repeat, fmt::format("written out, this repetition has more than {} symbols", most_repeated_leaves),
          "drop its bounds, or give what it repeats a rule of its own"};
    }
    support::check_limits();
    return is_list ? listed(element, least, most, repeat) : repeated(element, least, most);
  }

  /// As RFC 9110, 5.6.1.2, asks of a recipient: empty elements are allowed, and do not count.
  Expression listed(const Expression& element, std::size_t least, std::optional<std::size_t> most,
                    std::string_view where) {
    // The element is written twice, so lists within lists double.
    if (leaf_count(element) > most_repeated_leaves)
      throw SyntaxError{where, "this list repeats too much", "give what it repeats a rule of its own"};
    const Expression blanks = apply(Operator::star, character_class(spell('\t') + spell(' '), where));
    const Expression comma = sequence_of({blanks, range(',', ',', where), blanks});
    Expression commas = apply(Operator::star, comma);
    if (most == 0) return commas;
    const Expression later =
        repeated(sequence_of({apply(Operator::plus, comma), element}), std::max<std::size_t>(least, 1) - 1,
                 most ? std::optional(*most - 1) : std::nullopt);
    const Expression elements = sequence_of({element, later, commas});
    return sequence_of({commas, least == 0 ? apply(Operator::optional, elements) : elements});
  }

  /// Prose that names no rule becomes a symbol without rules.
  Expression read_prose() {
    const std::string_view start = cursor_.rest();
    const std::optional<std::string_view> prose = take_prose(cursor_);
    if (!prose) throw SyntaxError{start.substr(0, 1), "this `<` is never closed", {}};
    const Location location = cursor_.at(cursor_.since(start));
    if (const auto rule = names_.referent(file_, *prose))
      return symbol_expression({false, builder_.use(*rule, location)});
    prose_.add(location, "prose in angle brackets derives nothing",
               "write it as a rule, or give the file that has the rule with `--with FILE`");
    return symbol_expression({false, builder_.define("<prose>", location)});
  }

  Expression read_group(int depth, std::string_view closing) {
    check_depth(depth, cursor_.rest());
    Expression choice{Operator::choice, {}, {}};
    do {
      choice.children.push_back(read_concatenation(depth));
    } while (cursor_.accept("/"));
    cursor_.expect(closing);
    return simplified(std::move(choice));
  }

  Expression read_element(int depth) {
    if (cursor_.accept("(")) return read_group(depth + 1, ")");
    if (cursor_.accept("[")) return apply(Operator::optional, read_group(depth + 1, "]"));
    if (cursor_.peek() == '"') return read_string(false);
    if (cursor_.peek() == '<') return read_prose();
    if (cursor_.accept("%")) {
      const std::string kind = to_lower(cursor_.rest().substr(0, 1));
      if (kind.empty() || std::string_view("isbdx").find(kind) == std::string_view::npos)
        cursor_.fail("`x`, `d`, `b`, `s` or `i`");
      cursor_.take(1);
      return kind == "i" || kind == "s" ? read_string(kind == "s")
                                        : read_values(kind == "b"   ? 2
                                                      : kind == "d" ? 10
                                                                    : 16);
    }
    if (!is_letter(cursor_.peek()) || !rule_ahead(cursor_).empty()) {
      cursor_.fail("an element", cursor_.peek() == '|' ? "alternatives are separated by `/`" : "");
    }
    const std::string_view name = take_rule_name(cursor_);
    return symbol_expression({false, builder_.use(names_.symbol(file_, name), cursor_.at(name))});
  }

  Expression read_string(bool keeps_case) {
    cursor_.expect("\"");
    const std::string_view text = cursor_.take_until("\"\n");
    if (!cursor_.accept("\"")) cursor_.fail("`\"`", curly_quote_or(text, {}));
    Expression sequence;
    std::u32string characters = support::to_code_points(text);
    if (builder_.options.bytes) {
      characters.clear();
      for (const char byte : text) characters += static_cast<unsigned char>(byte);
    }
    for (const char32_t c : characters) {
      if (keeps_case || c >= 0x80 || !is_letter(static_cast<char>(c))) {
        append(sequence, range(c, c, text));
      } else {
        append(sequence, character_class(spell(c & ~0x20U) + spell(c | 0x20U), text));
      }
    }
    return simplified(std::move(sequence));
  }

  Expression read_values(int base) {
    const std::string_view start = cursor_.rest();
    const auto value = [&] {
      const auto number = read_number(base);
      if (!number || is_letter(cursor_.peek()) || is_digit(cursor_.peek()))
        cursor_.fail(fmt::format("a digit in base {}", base));
      return static_cast<char32_t>(number.value_or(0));
    };
    Expression sequence;
    do {
      const char32_t low = value();
      const char32_t high = cursor_.accept("-") ? value() : low;
      if (high < low) throw SyntaxError{cursor_.since(start), "this range ends before it starts", {}};
      append(sequence, range(low, high, cursor_.since(start)));
    } while (cursor_.accept("."));
    return simplified(std::move(sequence));
  }

  Expression range(char32_t low, char32_t high, std::string_view where) {
    if (builder_.options.bytes && low > 0xFF)
      throw SyntaxError{where, "this value is no octet", "without `--bytes`, values are code points"};
    if (builder_.options.bytes) high = std::min<char32_t>(high, 0xFF);
    const auto is_surrogate = [](char32_t c) { return c >= 0xD800 && c <= 0xDFFF; };
    low = is_surrogate(low) ? 0xE000 : low;
    high = is_surrogate(high) ? 0xD7FF : std::min<char32_t>(high, 0x10FFFF);
    if (low > high) throw SyntaxError{where, "no Unicode character has such a value", {}};
    if (low < high) return character_class(spell(low) + '-' + spell(high), where);
    // A literal is in NFC, which some single characters are not.
    std::string text;
    support::append_utf8(text, low);
    if (support::to_nfc(text) != text) return character_class(spell(low), where);
    return symbol_expression({true, builder_.literal(text, cursor_.at(where))});
  }

  Expression character_class(const std::string& members, std::string_view where) {
    return symbol_expression({true, builder_.character_class({'[' + members + ']', cursor_.at(where)})});
  }

  const std::vector<SourcePointer>& files_;
  std::size_t file_ = 0;
  Cursor cursor_;
  Builder& builder_;
  RuleNames names_;
  support::WarningGroup prose_;
  std::set<std::pair<std::size_t, std::string>> defined_;  // files, and names in lower case
};

}  // namespace

void read_abnf(const SourcePointer& source, Builder& builder) {
  builder.grammar.input = InputMode::chars;
  std::vector<SourcePointer> files{source};
  for (const std::string& path : builder.options.with) files.push_back(builder.companion(path));
  files.push_back(
      std::make_shared<const support::Source>(support::Source{"<core rules>", std::string(core_rules)}));
  AbnfReader(files, builder).run();
}

}  // namespace adjoin::read
