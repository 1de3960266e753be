// Making and taking apart the regular expressions of rules.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

Expression symbol_expression(Symbol symbol);
Expression sequence_of(const std::vector<Symbol>& symbols);

/// Adds `item` to a sequence; if it is itself a sequence, its children are added.
void append(Expression& sequence, Expression item);

/// How many symbols one repetition may be written out to.
inline constexpr std::size_t most_repeated_leaves = 4'000;
/// At least 1.
std::size_t leaf_count(const Expression& expression);
/// From `least` to `most` times `item`, written out; without `most`, any number more.
Expression repeated(const Expression& item, std::size_t least, std::optional<std::size_t> most,
                    bool lazy = false);
/// `item (separator item)*`, and with `may_end_in_one`, `separator?`.
Expression separated(const Expression& item, const Expression& separator, bool may_end_in_one);

/// Gives this field to each symbol in it that has none.
void name_children(Expression& expression, const std::string& field, bool is_list);

/// Its symbols, if it has no choice and no `? * +`.
std::optional<std::vector<Symbol>> plain_symbols(const Expression& expression);

bool matches_empty(const Expression& expression);

/// The symbols that a match may end with.
std::vector<Symbol> last_symbols(const Expression& expression);

/// From left to right.
void for_each_symbol(const Expression& expression, const std::function<void(Symbol)>& visit);

std::vector<TerminalId> all_terminals(const Grammar& grammar);

/// Whether some rule forbids a terminal to come next.
bool has_restrictions(const Grammar& grammar);

/// The indices of the rules of each nonterminal.
std::vector<std::vector<std::uint32_t>> rules_by_left(const Grammar& grammar);

}  // namespace adjoin::grammar
