#include "compiler/emit/enums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/emit/literals.hpp"
#include "compiler/emit/type_summary.hpp"
#include "compiler/kernel/builder.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::emit {
namespace {

using detail::Description;

bool is_small(char32_t c) { return c >= 'a' && c <= 'z'; }
bool is_capital(char32_t c) { return c >= 'A' && c <= 'Z'; }
bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_plain(char32_t c) { return is_small(c) || is_capital(c) || is_digit(c); }

std::string character_name(char32_t c) {
  static const std::map<char32_t, std::string> names = {{' ', "space"},
                                                        {'\n', "newline"},
                                                        {'\r', "carriage_return"},
                                                        {'\t', "tab"},
                                                        {'!', "bang"},
                                                        {'"', "quote"},
                                                        {'#', "hash"},
                                                        {'$', "dollar"},
                                                        {'%', "percent"},
                                                        {'&', "ampersand"},
                                                        {'\'', "prime"},
                                                        {'(', "left_paren"},
                                                        {')', "right_paren"},
                                                        {'*', "star"},
                                                        {'+', "plus"},
                                                        {',', "comma"},
                                                        {'-', "minus"},
                                                        {'.', "dot"},
                                                        {'/', "slash"},
                                                        {':', "colon"},
                                                        {';', "semicolon"},
                                                        {'<', "less"},
                                                        {'=', "equals"},
                                                        {'>', "greater"},
                                                        {'?', "question"},
                                                        {'@', "at"},
                                                        {'[', "left_bracket"},
                                                        {'\\', "backslash"},
                                                        {']', "right_bracket"},
                                                        {'^', "caret"},
                                                        {'_', "underscore"},
                                                        {'`', "backtick"},
                                                        {'{', "left_brace"},
                                                        {'|', "bar"},
                                                        {'}', "right_brace"},
                                                        {'~', "tilde"}};
  const auto found = names.find(c);
  return found != names.end() ? found->second : fmt::format("u{:04X}", static_cast<std::uint32_t>(c));
}

/// Macros of the standard library, and of common headers, that a grammar might use as names.
bool is_macro(const std::string& name) {
  static const std::string names =
      " BIG_ENDIAN BUFSIZ BYTE_ORDER CHAR_BIT CHAR_MAX CHAR_MIN DOMAIN EDOM EEXIST EILSEQ EINVAL EIO ENOENT "
      "EOF"
      " ERANGE ETIME EXIT_FAILURE EXIT_SUCCESS FALSE HUGE_VAL INFINITY INT_MAX INT_MIN LINE_MAX LITTLE_ENDIAN"
      " LONG_MAX LONG_MIN L_ctermid L_cuserid L_tmpnam NAME_MAX NAN NDEBUG NULL OVERFLOW PATH_MAX P_tmpdir"
      " RAND_MAX SIZE_MAX SNAN TRUE UNDERFLOW WEOF defined math_errhandling offsetof sched_priority setjmp ";
  return names.find(" " + name + " ") != std::string::npos || name.starts_with("SYS_");
}

/// Runs of letters and digits, and the names of other characters, joined by `_`.
std::string spell_out(std::string_view name) {
  const std::u32string text = support::to_code_points(name);
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool after_plain = i > 0 && is_plain(text[i - 1]);
    const bool before_plain = i + 1 < text.size() && is_plain(text[i + 1]);
    if (after_plain && before_plain &&
        std::u32string_view(U"_-. ").find(text[i]) != std::u32string_view::npos)
      continue;
    if (i > 0 && !(after_plain && is_plain(text[i]))) result += '_';
    result += is_plain(text[i]) ? std::string(1, static_cast<char>(text[i])) : character_name(text[i]);
  }
  return result;
}

std::string spell(const std::string& name) {
  std::string result = spell_out(name);
  if (result.empty() || is_digit(static_cast<char32_t>(result[0]))) result.insert(0, "n");
  return kernel::is_reserved(result) || is_macro(result) ? result + '_' : result;
}

struct Enumeration {
  std::string name;
  std::string note;
  std::vector<std::string> names;
  std::vector<std::uint32_t> values;

  void add(std::string_view member, std::size_t value) {
    names.emplace_back(member);
    values.push_back(static_cast<std::uint32_t>(value));
  }
};

std::string take_name(const std::string& stem, std::set<std::string>& taken) {
  std::string name = stem;
  for (int number = 2; !taken.insert(name).second; ++number)
    name = fmt::format("{}{}{}", stem, stem.ends_with('_') ? "" : "_", number);
  return name;
}

void declare(const Enumeration& enumeration, Declarations& out) {
  out.text += fmt::format("/// {}\nenum class {} : ::std::uint32_t {{\n", enumeration.note, enumeration.name);
  const std::vector<std::string> members = enumerators(enumeration.names);
  for (std::size_t i = 0; i < members.size(); ++i) {
    const std::string& name = enumeration.names[i];
    out.text += fmt::format("  {} = {},{}", members[i], integer_literal(enumeration.values[i]),
                            members[i] == name ? "\n" : comment(string_literal(name), "  "));
  }
  out.text += "};\n\n";
  out.names.insert(members.begin(), members.end());
}

std::string children_text(const Description& description, const std::vector<detail::NodeTypes::Move>& moves) {
  std::string text = "->";
  for (const auto& move : moves) {
    const bool is_literal =
        move.reads_terminal() && !std::binary_search(description.named_terminals.begin(),
                                                     description.named_terminals.end(), move.symbol());
    const std::string_view name =
        (move.reads_terminal() ? description.terminals : description.labels)[move.symbol()];
    text.append(" ").append(is_literal ? string_literal(name) : name);
  }
  return text;
}

/// A rule is named by its label if no other of its symbol has that, and else by its place.
void declare_rules(const Description& description, Declarations& out) {
  const detail::NodeTypes& tables = description.node_types;
  if (tables.types.empty()) return;
  std::vector<std::size_t> sharers(tables.types.size());
  for (const std::uint32_t type : tables.rule_types) ++sharers[type];
  const auto plain = plain_rules(tables);
  std::set<std::string> taken{"none"};
  out.text += fmt::format(
      "/// The alternatives, by their labels or else their places. Tokens have `none`.\n"
      "enum class Rule : ::std::uint32_t {{\n  none = {},\n",
      integer_literal(Description::none));
  for (std::uint32_t rule = 0; rule < tables.rule_types.size(); ++rule) {
    const std::uint32_t type = tables.rule_types[rule];
    const std::uint32_t symbol = tables.types[type].symbol;
    const bool by_label = sharers[type] == 1 && !tables.labels[type].empty();
    const std::string suffix =
        by_label ? std::string(tables.labels[type]) : std::to_string(rule - tables.rule_starts[symbol] + 1);
    out.text += fmt::format(
        "  {} = {},{}", compound_name(spell(std::string(description.labels[symbol])), suffix, taken), rule,
        plain.contains(rule) ? comment(children_text(description, plain.at(rule)), "  ") : "\n");
  }
  out.text +=
      "};\n\ninline Rule rule_of(::adjoin::NodeView node) { return "
      "Rule{::adjoin::detail::rule_number(node)}; }\n"
      "inline Rule rule_of(const ::adjoin::Tree& node) { return rule_of(::adjoin::NodeView(node)); }\n\n";
  out.names.merge(taken);
}

}  // namespace

std::vector<std::string> enumerators(const std::vector<std::string>& names) {
  std::vector<std::string> result(names.size());
  std::set<std::string> taken;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (spell(names[i]) == names[i] && taken.insert(names[i]).second) result[i] = names[i];
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!result[i].empty()) continue;
    result[i] = take_name(spell(names[i]), taken);
  }
  return result;
}

std::string compound_name(const std::string& stem, std::string_view suffix, std::set<std::string>& taken) {
  return take_name(spell(stem + (stem.ends_with('_') ? "" : "_") + spell_out(suffix)), taken);
}

Declarations declare_enums(const Description& description) {
  Enumeration symbols{"Symbol", "The nonterminals."};
  for (std::size_t id = 0; id < description.labels.size(); ++id) {
    if (description.label_symbols[id] == id) symbols.add(description.labels[id], id);
  }
  Enumeration tokens{"Token", "The terminals. Their values are the ids that a parser takes."};
  for (std::size_t id = 0; id < description.terminals.size(); ++id) tokens.add(description.terminals[id], id);
  Enumeration labels{"Label", "The labels of alternatives. Other nodes, and tokens, have `none`."};
  labels.add("none", Description::none);
  for (std::size_t id = 0; id < description.alternatives.size(); ++id)
    labels.add(description.alternatives[id], id);

  Declarations out;
  for (const Enumeration* enumeration : {&symbols, &tokens, &labels}) declare(*enumeration, out);
  declare_rules(description, out);
  return out;
}

std::string shielded(const std::vector<Declarations>& parts) {
  // Among the words of a large lexicon, only those without small letters are worth three lines each.
  constexpr std::size_t most_names = 10'000;
  std::set<std::string> names;
  std::string text;
  for (const Declarations& part : parts) {
    names.insert(part.names.begin(), part.names.end());
    text += part.text;
  }
  if (names.size() > most_names)
    std::erase_if(names,
                  [](const std::string& name) { return std::any_of(name.begin(), name.end(), is_small); });
  std::string hide = "// Any of these names may be a macro.\n";
  for (const std::string& name : names)
    hide += fmt::format("#pragma push_macro(\"{0}\")\n#undef {0}\n", name);
  // GCC searches from the last one pushed, so any other order takes quadratic time.
  std::string restore;
  for (auto name = names.rbegin(); name != names.rend(); ++name)
    restore += fmt::format("#pragma pop_macro(\"{}\")\n", *name);
  return hide + "\n" + text + restore + "\n";
}

}  // namespace adjoin::emit
