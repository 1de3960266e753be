// A yacc or Bison file as a `cfg` whose levels act on its LALR automaton. A token becomes the word that is
// its name.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/read/formats.hpp"
#include "compiler/read/yacc/vocabulary.hpp"

namespace adjoin::read {
namespace yacc {
namespace {

using grammar::LevelId;
using grammar::NonterminalId;
using Entry = Vocabulary::Entry;

std::string symbol_name(const Entry& entry) {
  return std::string(entry.role == Entry::Role::end ? grammar::end_symbol : grammar::error_symbol);
}

class Lowering {
 public:
  Lowering(const SourcePointer& source, const File& file, Builder& builder)
      : source_(source), file_(file), builder_(builder), grammar_(builder.grammar), vocabulary_(file) {}

  void run() {
    add_settings();
    for (const Token& start : file_.starts) add_start(builder_.use(std::string(start.text), at(start)));
    for (const LevelDeclaration& level : file_.levels) add_level(level);
    number_terminals();
    for (const Alternative& alternative : file_.alternatives) add_rule(alternative);
    add_token_numbers();
    note_skipped();
  }

 private:
  [[nodiscard]] Location at(const Token& token) const { return locate(source_, token.text); }

  void add_settings() {
    grammar::Lalr& lalr = grammar_.lalr.emplace();
    lalr.c_interface = file_.c_interface;
    lalr.splits = file_.lr_type && file_.lr_type->text.find("lalr") == std::string_view::npos;
    const bool expects_reductions = file_.expect_rr && file_.is_glr;
    if (file_.expect_rr && !file_.is_glr)
      builder_.diagnostics.warning(at(*file_.expect_rr), "`%expect-rr` counts only after `%glr-parser`");
    if (!file_.expect && !expects_reductions) return;
    lalr.expected_shift_reduce = file_.expect ? value_of_number(*file_.expect) : 0;
    lalr.expected_reduce_reduce = expects_reductions ? value_of_number(*file_.expect_rr) : 0;
    lalr.location = at(file_.expect ? *file_.expect : *file_.expect_rr);
  }

  void add_start(NonterminalId symbol) {
    if (!builder_.start) builder_.start = symbol;
    grammar_.other_starts.push_back(symbol);
  }

  /// A name that the rules have only after `%prec` stands for its level, and is no word.
  void add_level(const LevelDeclaration& declared) {
    grammar::Level level{declared.associativity, {}, {}, at(declared.directive)};
    for (const Token& member : declared.members) {
      Entry& entry = *vocabulary_.find(member);
      if (std::exchange(entry.level, static_cast<LevelId>(grammar_.levels.size()))) {
        builder_.diagnostics.error(at(member), fmt::format("{} already has a level", member.text));
      } else if (entry.role != Entry::Role::word) {
        level.names.push_back(symbol_name(entry));
      } else if (entry.first.kind == Token::Kind::name && !entry.is_in_rule) {
        level.names.push_back(entry.word == grammar::no_level_name ? '$' + entry.word : entry.word);
      } else {
        level.terminals.push_back(builder_.literal(entry.word, at(member)));
      }
    }
    if (!declared.members.empty()) grammar_.levels.push_back(std::move(level));
  }

  Entry* token_of(const Token& item) { return item.is_symbol() ? vocabulary_.find(item) : nullptr; }

  /// Those that stand only beside `error` come last, since no sentence has them.
  void number_terminals() {
    const auto is_error = [&](const Token& item) {
      return token_of(item) != nullptr && token_of(item)->role == Entry::Role::error;
    };
    for (const Alternative& alternative : file_.alternatives) {
      if (std::any_of(alternative.items.begin(), alternative.items.end(), is_error)) continue;
      for (const Token& item : alternative.items) {
        const Entry* entry = token_of(item);
        if (entry != nullptr && entry->role == Entry::Role::word) builder_.literal(entry->word, at(item));
      }
    }
  }

  NonterminalId add_hidden_empty(const std::string& name, const Token& place) {
    const NonterminalId symbol = builder_.define(name, at(place));
    grammar_.nonterminals[symbol].hidden = true;
    grammar_.rules.push_back({.left = symbol, .location = at(place)});
    return symbol;
  }

  /// An action in the middle of a rule is an empty rule, which comes before that one.
  grammar::Symbol lower_item(const Token& item) {
    if (!item.is_symbol()) return {false, add_hidden_empty(fmt::format("$@{}", ++middle_actions_), item)};
    const Entry* entry = token_of(item);
    if (entry == nullptr) return {false, builder_.use(std::string(item.text), at(item))};
    if (entry->role == Entry::Role::word) return {true, builder_.literal(entry->word, at(item))};
    const std::string name = symbol_name(*entry);
    if (builder_.is_defined(name)) return {false, builder_.use(name, at(item))};
    if (entry->role == Entry::Role::end) return {false, add_hidden_empty(name, item)};
    builder_.diagnostics.note(at(item),
                              "no input has the token `error`, so its alternatives bear only on "
                              "conflicts; `--recover` goes on past errors");
    return {false, builder_.define(name, at(item))};
  }

  /// Bison takes the level of the last token even if that has none. Nothing if that comes to the same as
  /// the last token that has one.
  std::optional<LevelId> level_of(const Alternative& alternative) {
    LevelId of_last = grammar::no_level;
    LevelId last_known = grammar::no_level;
    for (const Token& item : alternative.items) {
      const Entry* entry = token_of(item);
      if (entry == nullptr) continue;
      of_last = entry->level.value_or(grammar::no_level);
      last_known = entry->level.value_or(last_known);
    }
    if (!file_.default_prec) of_last = grammar::no_level;
    if (alternative.prec) of_last = token_of(*alternative.prec)->level.value_or(grammar::no_level);
    return of_last == last_known ? std::nullopt : std::optional(of_last);
  }

  void add_rule(const Alternative& alternative) {
    const Token& name = alternative.left;
    if (token_of(name) != nullptr && refused_.insert(name.text).second) {
      builder_.diagnostics.error(at(name),
                                 fmt::format("`{}` is a token, so it cannot have rules", name.text));
    }
    grammar::Rule rule{.left = builder_.define(std::string(name.text), at(name)),
                       .location = locate(source_, alternative.text),
                       .level = level_of(alternative)};
    rule.dprec = file_.is_glr ? alternative.dprec : 0;
    if (alternative.dprec != rule.dprec)
      builder_.diagnostics.warning(rule.location, "`%dprec` counts only after `%glr-parser`");
    if (!builder_.start) builder_.start = rule.left;
    for (const Token& item : alternative.items)
      rule.right.children.push_back(grammar::symbol_expression(lower_item(item)));
    grammar_.rules.push_back(std::move(rule));
  }

  void add_token_numbers() {
    for (const Entry& entry : vocabulary_.entries()) {
      if (entry.role == Entry::Role::error) continue;
      grammar::NumberedToken& token = grammar_.lalr->tokens.emplace_back();
      if (entry.first.kind == Token::Kind::name) token.name = entry.first.text;
      token.number = *entry.number;
      if (entry.role == Entry::Role::word && entry.is_in_rule)
        token.terminal = builder_.literal(entry.word, at(entry.first));
      if (!entry.is_quoted || !entry.is_in_rule) continue;
      builder_.diagnostics.note(at(entry.first),
                                fmt::format("another token is the word `{}`, so this one keeps its quotes",
                                            entry.word.substr(1, entry.word.size() - 2)));
    }
  }

  void note_skipped() {
    std::set<std::string_view> seen;
    std::optional<Location> first_directive;
    std::string directives;
    for (const Token& token : file_.skipped) {
      if (!seen.insert(token.text).second) continue;
      if (token.kind == Token::Kind::code) {
        builder_.diagnostics.note(at(token), "actions are skipped");
      } else if (token.kind == Token::Kind::predicate) {
        builder_.diagnostics.note(at(token), "predicates are skipped, as if they were true");
      } else {
        directives += fmt::format("{}`{}`", first_directive ? ", " : "", token.text);
        if (!first_directive) first_directive = at(token);
      }
    }
    if (first_directive) builder_.diagnostics.note(*first_directive, "these are skipped: " + directives);
  }

  const SourcePointer& source_;
  const File& file_;
  Builder& builder_;
  grammar::Grammar& grammar_;
  Vocabulary vocabulary_;
  std::set<std::string_view> refused_;
  std::size_t middle_actions_ = 0;
};

}  // namespace
}  // namespace yacc

void read_yacc(const SourcePointer& source, Builder& builder) {
  try {
    const yacc::File file = yacc::parse(yacc::TokenCursor(yacc::tokenize(Cursor(source, source->text))));
    yacc::Lowering(source, file, builder).run();
  } catch (const SyntaxError& error) {
    builder.diagnostics.error(locate(source, error.where), error.message, error.hint);
    builder.diagnostics.throw_if_errors();
  }
}

}  // namespace adjoin::read
