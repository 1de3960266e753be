#include "compiler/read/nltk/categories.hpp"

#include <fmt/core.h>

#include <adjoin/exceptions.hpp>

#include "compiler/read/nltk/words.hpp"

namespace adjoin::read::nltk {
namespace {

namespace terms = detail::terms;
using grammar::ValueId;

constexpr std::string_view slash_feature = "*slash*";
constexpr std::string_view type_feature = "*type*";
constexpr std::string_view ends_of_a_feature = " \t\n()<>\"'-=[],";
/// Stands for the truth values among the features that are linked. No feature has a blank.
constexpr std::string_view truth_values = "truth values";

/// `(1)`, before a structure.
bool skip_tag(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!ahead.accept("(") || ahead.take_while(is_digit).empty() || !ahead.accept(")")) return false;
  cursor = ahead;
  skip_in_line(cursor);
  return true;
}

bool sees_structure(Cursor cursor) {
  skip_tag(cursor);
  cursor.accept("?");
  take_marked_name(cursor, "-");
  return cursor.peek() == '[';
}

/// At `[`: whether what follows is neither a feature nor the end.
bool sees_list(Cursor cursor) {
  if (!cursor.accept("[")) return false;
  skip_nltk_space(cursor);
  if (cursor.peek() == ']' || cursor.peek() == '+' || (cursor.peek() == '-' && !cursor.sees("->")))
    return false;
  if (cursor.take_until(ends_of_a_feature).empty()) return true;
  skip_nltk_space(cursor);
  return !cursor.sees("=") && !cursor.sees("->");
}

/// The strings '3', '+' and 'None' are not the number, the truth value and the constant.
std::string string_atom(const std::string& text) {
  const bool looks_unquoted = !text.empty() && text.find_first_not_of("+-0123456789") == std::string::npos;
  return looks_unquoted || text == "None" || text.starts_with(terms::prefix) ? "'" + text + "'" : text;
}

std::string word_atom(std::string_view text) {
  if (text == "True" || text == "False") return text == "True" ? "+" : "-";
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.find_first_not_of("0123456789") != std::string_view::npos) return std::string(text);
  const std::size_t zeros = digits.find_first_not_of('0');
  if (zeros == std::string_view::npos) return "0";
  return (text.starts_with('-') ? "-" : "") + std::string(digits.substr(zeros));
}

Term take_simple_term(Cursor& cursor) {
  if (sees_python_string(cursor)) return {Term::Kind::atom, string_atom(take_python_string(cursor))};
  const std::string_view start = cursor.rest();
  const bool is_variable = cursor.accept("?");
  if (!is_variable && is_digit(cursor.peek(1))) cursor.accept("-");
  if (take_marked_name(cursor, "-").empty()) cursor.fail("a value");
  const std::string_view text = cursor.since(start);
  return is_variable ? Term{Term::Kind::name, std::string(text)} : Term{Term::Kind::atom, word_atom(text)};
}

}  // namespace

std::string_view Conventions::representative(std::string_view feature) {
  for (auto parent = parents_.find(feature); parent != parents_.end(); parent = parents_.find(feature))
    feature = parent->second;
  return feature;
}

void Conventions::link(std::string_view first, std::string_view second) {
  if (representative(first) != representative(second))
    parents_.emplace(representative(first), representative(second));
}

void Conventions::note_truth_value(std::string_view feature) { link(feature, truth_values); }

bool Conventions::has_truth_values(std::string_view feature) {
  return representative(feature) == representative(truth_values);
}

const std::string& Conventions::atom_for(const Term& term) {
  return atoms_by_key_.try_emplace(terms::key_of(term), terms::to_atom(term)).first->second;
}

void Categories::read(grammar::Slot slot) {
  tags_.clear();
  slot_ = slot;
  read_category(features_.root(slot), 0);
}

template <class ReadItem>
void Categories::read_items(const ReadItem& read_item) {
  cursor_.expect("[");
  for (skip_nltk_space(cursor_); !cursor_.accept("]"); skip_nltk_space(cursor_)) {
    read_item();
    skip_nltk_space(cursor_);
    if (cursor_.peek() != ']' && !cursor_.accept(",")) cursor_.fail("`,` or `]`");
  }
}

void Categories::read_category(ValueId category, int depth) {
  check_depth(depth, cursor_.rest());
  bool has_slash = false;
  if (cursor_.peek() == '[') read_items([&] { has_slash = read_feature(category, depth) || has_slash; });
  if (Cursor ahead = cursor_; skip_in_line(ahead), ahead.accept("/")) {
    cursor_ = ahead;
    skip_in_line(cursor_);
    set(category, slash_feature, read_slash(depth + 1));
  } else if (conventions_.has_slashes && !has_slash) {
    set(category, slash_feature, atom("-"));
  }
  if (depth > 0 && conventions_.has_kinds) set_kind(category, "structure");
}

/// After a slash, a name or a variable is the type of a category.
ValueId Categories::read_slash(int depth) {
  conventions_.has_slashes = true;
  const ValueId category = cursor_.peek() == '(' ? read_tag(false) : features_.variable();
  if (cursor_.peek() != '[') set(category, type_feature, value_of(take_simple_term(cursor_), type_feature));
  read_category(category, depth);
  return category;
}

bool Categories::read_feature(ValueId structure, int depth) {
  const std::string_view sign = cursor_.take(cursor_.peek() == '+' || cursor_.peek() == '-' ? 1 : 0);
  const std::string_view name = cursor_.take_until(ends_of_a_feature);
  if (name.empty()) cursor_.fail("a feature or `]`");
  skip_nltk_space(cursor_);
  if (!sign.empty()) {
    set(structure, name, value_of({Term::Kind::atom, std::string(sign)}, name));
  } else if (cursor_.accept("->")) {
    skip_nltk_space(cursor_);
    set(structure, name, read_tag(true));
  } else {
    cursor_.expect("=");
    skip_nltk_space(cursor_);
    set(structure, name, name == slash_feature ? read_slash(depth + 1) : read_value(name, depth + 1));
  }
  if (name == slash_feature) conventions_.has_slashes = true;
  return name == slash_feature;
}

/// `(1)`, which marks a shared structure.
ValueId Categories::read_tag(bool is_reference) {
  cursor_.expect("(");
  const std::string_view number = cursor_.take_while(is_digit);
  if (number.empty()) cursor_.fail("a number");
  cursor_.expect(")");
  if (tags_.contains(number) != is_reference) {
    throw SyntaxError{
        number,
        is_reference ? "no structure before this has this number" : "this number already marks a structure",
        "`(1)[…]` marks a structure, and `->(1)` refers to it within the same symbol"};
  }
  skip_in_line(cursor_);
  return tags_.try_emplace(number, features_.variable()).first->second;
}

ValueId Categories::read_value(std::string_view feature, int depth) {
  if (!sees_structure(cursor_)) return value_of(read_term(depth), feature);
  const ValueId structure = cursor_.peek() == '(' ? read_tag(false) : features_.variable();
  if (sees_list(cursor_)) {
    read_list(structure, feature, depth);
    return structure;
  }
  if (cursor_.peek() != '[') {
    set(structure, type_feature, value_of(take_simple_term(cursor_), type_feature));
  } else if (trim(cursor_.rest().substr(1, cursor_.rest().find(']') - 1)).empty()) {
    conventions_.has_kinds = true;  // without a feature, it would unify with anything
  }
  read_category(structure, depth);
  return structure;
}

void Categories::read_list(ValueId list, std::string_view feature, int depth) {
  check_depth(depth, cursor_.rest());
  std::size_t size = 0;
  read_items([&] {
    const bool is_reference = cursor_.accept("->");
    skip_nltk_space(cursor_);
    set(list, std::to_string(size++), is_reference ? read_tag(true) : read_value(feature, depth + 1));
  });
  set_kind(list, fmt::format("list of {}", size));
}

Term Categories::read_term(int depth) {
  check_depth(depth, cursor_.rest());
  if (cursor_.peek() == '<') return read_logic_term();
  if (sees_structure(cursor_))
    cursor_.fail("an atom, a variable or a term", "a tuple or a set cannot hold a structure");
  return cursor_.peek() == '(' || cursor_.peek() == '{' ? read_sequence(depth + 1)
                                                        : take_simple_term(cursor_);
}

/// It ends at the first `>` that is not part of an arrow.
Term Categories::read_logic_term() {
  const std::string_view start = cursor_.rest();
  cursor_.expect("<");
  std::string text;
  while (cursor_.peek() != '>') {
    if (cursor_.at_end() || cursor_.peek() == '\n')
      throw SyntaxError{start.substr(0, 1), "this `<` is never closed", {}};
    const std::string_view line =
        cursor_.rest().substr(0, cursor_.peek() == '\\' ? cursor_.rest().find('\n') : 0);
    if (trim(line) == "\\") {
      cursor_.take_line();
      text += ' ';
    } else {
      text += cursor_.take(cursor_.sees("->") ? 2 : 1);
    }
  }
  cursor_.take(1);
  if (std::optional<Term> term = read_logic(text)) return std::move(*term);
  if (conventions_.warns_of_verbatim_term()) {
    builder_.diagnostics.warning(cursor_.at(cursor_.since(start)), "this is not a term of NLTK's logic",
                                 "here and below, such text is kept as it is, and is not reduced");
  }
  return verbatim_term(trim(text));
}

/// `(a, b)` and `{a, b}`; with `+` in place of the comma, they join their parts.
Term Categories::read_sequence(int depth) {
  const bool is_set = cursor_.take(1) == "{";
  const std::string_view closing = is_set ? "}" : ")";
  Term term{is_set ? Term::Kind::set : Term::Kind::tuple};
  skip_nltk_space(cursor_);
  cursor_.accept("/");
  for (skip_nltk_space(cursor_); !cursor_.accept(closing); skip_nltk_space(cursor_)) {
    term.parts.push_back(read_term(depth));
    skip_nltk_space(cursor_);
    if (cursor_.accept("+")) {
      term.kind = is_set ? Term::Kind::set_union : Term::Kind::concatenation;
    } else if (!cursor_.sees(closing) && !cursor_.accept(",")) {
      cursor_.fail(fmt::format("`,`, `+` or `{}`", closing));
    }
  }
  return term;
}

ValueId Categories::value_of(const Term& term, std::string_view feature) try {
  if (term.kind == Term::Kind::name && term.text.starts_with('?')) return variable(term.text, feature);
  if (term.kind == Term::Kind::atom) {
    if (term.text == "+" || term.text == "-") conventions_.note_truth_value(feature);
    const bool is_truth = (term.text == "1" || term.text == "0") && conventions_.has_truth_values(feature);
    return atom(!is_truth ? term.text : term.text == "1" ? "+" : "-");
  }
  const Term reduced = terms::reduce(term);
  const std::vector<std::string> names = terms::rule_variables(reduced);
  if (names.empty()) return atom(conventions_.atom_for(reduced));
  const ValueId structure = features_.variable();
  set_kind(structure, terms::to_atom(reduced));
  // NLTK does not match a term with variables on the right of a rule against one on the left.
  set(structure, "*side*", atom(slot_ == 0 ? "left" : "right"));
  for (const std::string& name : names) set(structure, name, variable(name, feature));
  return structure;
} catch (const LimitError& error) {
  if (error.limit() != Limit::size) throw;
  throw SyntaxError{cursor_.rest().substr(0, 0), error.what(), {}};
}

ValueId Categories::variable(const std::string& name, std::string_view feature) {
  const Variable& known = variables_.try_emplace(name, Variable{features_.variable(), feature}).first->second;
  conventions_.link(feature, known.feature);
  return known.value;
}

ValueId Categories::atom(std::string_view text) {
  return features_.one_of({builder_.atom(std::string(text))});
}

void Categories::set(ValueId structure, std::string_view name, ValueId value) {
  if (features_.set(structure, builder_.feature(std::string(name)), value)) return;
  throw SyntaxError{
      cursor_.rest().substr(0, 0), fmt::format("`{}` is given values that do not unify", name), {}};
}

void Categories::set_kind(ValueId structure, std::string_view kind) {
  conventions_.has_kinds = true;
  set(structure, terms::kind_feature, atom(kind));
}

}  // namespace adjoin::read::nltk
