// NLTK's lambda terms, tuples and sets, as the values of features.
//
// Such values are never unified part by part: they are equal or not. So one without variables is an
// atom, whose name is `nltk:` and the term in prefix notation. One with variables is a structure, a
// *template*, whose feature `*kind*` is such an atom, and which has a feature for each variable:
//
//     SEM=<?v(?n)>   is   SEM=[`*kind*`="nltk:(apply ?v ?n)", `?v`=?v, `?n`=?n]
//
// When a rule is complete, each template whose variables all have values becomes the atom of its reduced
// term. With `\x.run(x)` and `kim`, that is "nltk:(apply run kim)", which is shown as `run(kim)`.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace adjoin::detail::terms {

inline constexpr std::string_view kind_feature = "*kind*";
inline constexpr std::string_view prefix = "nltk:";

struct Term {
  enum class Kind : std::uint8_t {
    name,  // of logic; one that starts with `?` or `@` is a variable of the rule
    atom,  // a string, a number or a truth value
    apply,
    lambda,  // these four have a name and a body
    exists,
    all,
    iota,
    negation,
    conjunction,
    disjunction,
    implication,
    equivalence,
    equality,
    tuple,
    set,
    concatenation,
    set_union,
    verbatim,  // not NLTK's logic: pieces of text, which are atoms, and variables
  };
  Kind kind = Kind::name;
  std::string text;  // of a name or an atom
  std::vector<Term> parts;
};

inline bool is_binder(Term::Kind kind) { return kind >= Term::Kind::lambda && kind <= Term::Kind::iota; }

/// The name of the atom that stands for a term, and back. Any other atom is a term of the kind `atom`.
std::string to_atom(const Term& term);
Term from_atom(std::string_view name);

/// As NLTK prints it. Its parser reads a term of logic back.
std::string show(const Term& term);
/// Equal for terms that differ only in the names of bound variables and the order of sets.
std::string key_of(const Term& term);

/// The variables of the rule, in order, without repeats.
std::vector<std::string> rule_variables(const Term& term);

/// Replaces names by their values, applies lambdas, and joins what has no variable left. Throws LimitError
/// for a term that does not end, or grows too large or too deep.
Term reduce(const Term& term, const std::map<std::string, Term>& values = {});

inline constexpr std::size_t depth_limit = 1'000;
[[noreturn]] void throw_too_large();

}  // namespace adjoin::detail::terms
