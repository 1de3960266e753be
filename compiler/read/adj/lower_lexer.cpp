// The statements that say how input is cut into tokens.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/grammar/write_lexer.hpp"
#include "compiler/read/adj/lowering.hpp"

namespace adjoin::read {
namespace {

using namespace grammar;
using syntax::Declaration;

bool is_one_of(const Word& word, std::initializer_list<std::string_view> spellings) {
  return std::find(spellings.begin(), spellings.end(), word.text) != spellings.end();
}

const Declaration* find_clause(const Declaration& statement, std::string_view keyword) {
  const auto found = std::find_if(statement.clauses.begin(), statement.clauses.end(),
                                  [&](const Declaration& clause) { return clause.keyword.text == keyword; });
  return found == statement.clauses.end() ? nullptr : &*found;
}

std::optional<InputMode> declared_input(Lowering& lowering) {
  static const std::map<std::string, InputMode> modes = {
      {"words", InputMode::words}, {"text", InputMode::text}, {"chars", InputMode::chars}};
  std::optional<InputMode> declared;
  bool& bytes = lowering.builder.grammar.lexer.bytes;
  lowering.for_each<Declaration>([&](const Declaration& declaration) {
    if (declaration.keyword.text != "input") return;
    const Word& word = declaration.arguments[0].word;
    const auto mode = modes.find(word.text);
    if (word.text == "bytes") {
      bytes = true;
    } else if (mode == modes.end()) {
      lowering.error(word, fmt::format("`{}` is not a kind of input", word.text),
                     "they are `words`, `text`, `chars` and `bytes`");
    } else if (declared && declared != mode->second) {
      lowering.error(word, "the input was already declared to be of another kind");
    } else {
      declared = mode->second;
    }
    if (bytes && declared == InputMode::words) lowering.error(word, "words are Unicode text, and not bytes");
  });
  return declared;
}

void settle_input(Lowering& lowering) {
  Grammar& grammar = lowering.builder.grammar;
  std::optional<InputMode> declared = declared_input(lowering);
  lowering.for_each<Declaration>([&](const Declaration& declaration) {
    const Word& keyword = declaration.keyword;
    if (!is_one_of(keyword, {"token", "skip", "more", "lexer", "indent", "insert", "external"})) return;
    if (!declared) declared = InputMode::text;
    if (declared == InputMode::text) return;
    lowering.error(keyword, fmt::format("`{}` needs text input", keyword.text),
                   "remove the `input` statement; with `chars`, write the pattern in a rule");
  });
  grammar.input = declared.value_or(grammar.lexer.bytes ? InputMode::chars : InputMode::words);
}

class LexerLowering {
 public:
  using Symbol = syntax::Symbol;

  explicit LexerLowering(Lowering& lowering)
      : lowering_(lowering), grammar_(lowering.builder.grammar), lexer_(grammar_.lexer) {}

  /// The names of tokens and modes, which any statement may then use.
  void declare(const Declaration& statement) {
    const Word& keyword = statement.keyword;
    if (keyword.text == "lexer") set_options(statement);
    if (keyword.text == "token") declare_token(statement.arguments[0]);
    if (keyword.text == "indent") {
      declare_token(statement.arguments[1]);
      declare_token(statement.arguments[2]);
    }
    if (is_one_of(keyword, {"external", "insert"})) {
      for (const Symbol& symbol : statement.arguments) declare_token(symbol);
    }
    if (const Declaration* then = find_clause(statement, "then")) declare_token(then->arguments[0]);
    if (const Declaration* in = find_clause(statement, "in"); in != nullptr && keyword.text != "lexer") {
      for (const Symbol& mode : in->arguments) {
        if (!find_mode(mode.word)) lexer_.modes.push_back(mode.word.text);
      }
    }
  }

  void lower(const Declaration& statement) {
    const Word& keyword = statement.keyword;
    if (keyword.text == "pattern") return add_pattern(statement);
    if (is_one_of(keyword, {"soft", "caseless", "contextual", "external"})) return set_flags(statement);
    if (grammar_.input != InputMode::text) return;
    if (keyword.text == "token" && find_clause(statement, "when") != nullptr) return add_variant(statement);
    if (is_one_of(keyword, {"token", "skip", "more"})) add_rule(statement);
    if (keyword.text == "lexer") set_first_mode(statement);
    if (keyword.text == "insert") add_insertion(statement);
    if (keyword.text == "indent") add_indentation(statement);
  }

 private:
  void set_options(const Declaration& statement) {
    for (const Symbol& option : statement.arguments) {
      if (is_one_of(option.word, {"ordered", "unbalanced"})) {
        (option.word.text == "ordered" ? lexer_.ordered : lexer_.unbalanced) = true;
      } else {
        lowering_.error(option.word, fmt::format("`{}` is not an option of the lexer", option.word.text),
                        "they are `ordered` and `unbalanced`");
      }
    }
  }

  void declare_token(const Symbol& symbol) {
    if (symbol.kind == Symbol::Kind::name)
      lowering_.builder.token(symbol.word.text, lowering_.at(symbol.word), {});
  }

  /// After an error, any terminal will do.
  TerminalId terminal(const Symbol& symbol) {
    if (symbol.kind != Symbol::Kind::name) {
      const std::vector<TerminalId> found = lowering_.terminals(symbol.kind, symbol.word);
      return found.empty() ? lowering_.builder.literal("?", {}) : found[0];
    }
    if (const auto token = lowering_.builder.find_token(symbol.word.text)) return *token;
    lowering_.error(symbol.word, fmt::format("`{}` is not a token", symbol.word.text),
                    "declare it with `token`, or write a literal in quotes");
    return lowering_.builder.literal(symbol.word.text, {});
  }

  std::vector<TerminalId> terminals(const Declaration* list) {
    std::vector<TerminalId> result;
    if (list == nullptr) return result;
    for (const Symbol& symbol : list->arguments) result.push_back(terminal(symbol));
    return result;
  }

  [[nodiscard]] std::optional<ModeId> find_mode(const Word& name) const {
    const auto found = std::find(lexer_.modes.begin(), lexer_.modes.end(), name.text);
    return found == lexer_.modes.end() ? std::nullopt : std::optional<ModeId>(found - lexer_.modes.begin());
  }

  ModeId mode(const Word& name) {
    if (const auto known = find_mode(name)) return *known;
    const std::string nearest = support::suggest(name.text, lexer_.modes);
    lowering_.error(name, fmt::format("no token is matched in the mode `{}`", name.text),
                    nearest.empty() ? fmt::format("write `in {}` after a pattern", name.where) : nearest);
    return main_mode;
  }

  void check_clauses(const Declaration& statement, std::initializer_list<std::string_view> allowed) {
    std::set<std::string> seen;
    for (const Declaration& clause : statement.clauses) {
      const Word& keyword = clause.keyword;
      if (!is_one_of(keyword, allowed)) {
        lowering_.error(keyword, fmt::format("`{}` does not belong in this statement", keyword.text));
      } else if (!seen.insert(keyword.text).second && !is_one_of(keyword, {"push", "pop", "goto"})) {
        lowering_.error(keyword, fmt::format("this is a second `{}`", keyword.text));
      }
    }
  }

  void set_first_mode(const Declaration& statement) {
    check_clauses(statement, {"in"});
    const Declaration* in = find_clause(statement, "in");
    if (in == nullptr) return;
    if (in->arguments.size() > 1) lowering_.error(in->arguments[1].word, "the lexer starts in one mode");
    lexer_.first_mode = mode(in->arguments[0].word);
  }

  void add_pattern(const Declaration& statement) {
    const Word& name = statement.arguments[0].word;
    if (!pattern_names_.insert(name.text).second)
      lowering_.error(name, fmt::format("the pattern `{}` is declared twice", name.text));
    lexer_.patterns.push_back({name.text, lowering_.pattern(statement.arguments[1].word)});
  }

  void set_flags(const Declaration& statement) {
    const std::string& keyword = statement.keyword.text;
    if (grammar_.input != InputMode::text && keyword != "external") {
      return lowering_.error(statement.keyword, fmt::format("`{}` needs text input", keyword),
                             "declare a `token` or a `skip`");
    }
    const bool only_literals = keyword == "soft" || keyword == "caseless";
    const auto flag = keyword == "soft"         ? &Terminal::soft
                      : keyword == "caseless"   ? &Terminal::caseless
                      : keyword == "contextual" ? &Terminal::contextual
                                                : &Terminal::external;
    for (const Symbol& symbol : statement.arguments) {
      if (only_literals && symbol.kind == Symbol::Kind::name) {
        lowering_.error(symbol.word, "only a literal can be " + keyword, "write it in quotes");
        continue;
      }
      const TerminalId id = terminal(symbol);
      grammar_.terminals[id].*flag = true;
    }
  }

  void add_rule(const Declaration& statement) {
    check_clauses(statement, {"in", "push", "pop", "goto", "until", "then"});
    const Symbol& first = statement.arguments.front();
    const Symbol& last = statement.arguments.back();
    LexerRule rule{.location = lowering_.at(first.word)};
    if (last.kind == Symbol::Kind::pattern) rule.pattern = lowering_.pattern(last.word);
    if (statement.keyword.text == "token") {
      rule.terminal = terminal(first);
    } else {
      rule.kind = statement.keyword.text == "skip" ? LexerRule::Kind::skip : LexerRule::Kind::more;
      if (first.kind == Symbol::Kind::name) rule.name = first.word.text;
    }
    if (last.kind == Symbol::Kind::name) {
      if (!statement.clauses.empty()) lowering_.error(last.word, "this token has no pattern to match");
      return;
    }
    for (const Declaration& clause : statement.clauses) add_clause(clause, rule);
    if (rule.body && !rule.closer)
      lowering_.error(first.word, "nothing ends the token after `then`", "write `until /…/` after its name");
    const bool is_plain = statement.clauses.empty() && statement.keyword.text == "token" && !lexer_.ordered;
    if (is_plain && !plain_tokens_.insert(rule.terminal).second) {
      lowering_.error(first.word, fmt::format("the token `{}` is declared twice", first.word.text),
                      "join the patterns with `|`");
    }
    lexer_.rules.push_back(std::move(rule));
  }

  void add_clause(const Declaration& clause, LexerRule& rule) {
    const std::string& keyword = clause.keyword.text;
    if (keyword == "pop") return rule.changes.push_back({ModeChange::Kind::pop});
    const Symbol& argument = clause.arguments[0];
    if (keyword == "push") rule.changes.push_back({ModeChange::Kind::push, mode(argument.word)});
    if (keyword == "goto") rule.changes.push_back({ModeChange::Kind::go, mode(argument.word)});
    if (keyword == "until") rule.closer = lowering_.pattern(argument.word);
    if (keyword == "then") rule.body = terminal(argument);
    if (keyword != "in") return;
    rule.modes.clear();
    for (const Symbol& name : clause.arguments) rule.modes.push_back(mode(name.word));
  }

  void add_variant(const Declaration& statement) {
    check_clauses(statement, {"when"});
    const Word& gap = find_clause(statement, "when")->arguments[0].word;
    const auto* known = std::find(gap_names.begin(), gap_names.end(), gap.text);
    if (known == gap_names.end()) {
      return lowering_.error(gap, fmt::format("`{}` is not a kind of gap", gap.text),
                             "they are `joined`, `spaced`, `same_line` and `new_line`");
    }
    const auto& arguments = statement.arguments;
    if (arguments.size() != 2 || arguments[0].kind != Symbol::Kind::name ||
        arguments[1].kind == Symbol::Kind::pattern) {
      return lowering_.error(arguments.back().word, "`when` gives another name to a literal or a token",
                             "write `token Tight = \">\" when joined;`");
    }
    lexer_.variants.push_back({terminal(arguments[0]), terminal(arguments[1]),
                               static_cast<TokenVariant::Gap>(known - gap_names.begin())});
  }

  void add_insertion(const Declaration& statement) {
    check_clauses(statement, {"after", "when", "before"});
    const Declaration* when = find_clause(statement, "when");
    Insertion insertion{terminal(statement.arguments[0]), terminals(find_clause(statement, "after")),
                        when != nullptr, terminals(find_clause(statement, "before"))};
    const bool is_whole = when != nullptr ? when->arguments[0].word.text == "needed"
                                          : !insertion.after.empty() && insertion.before.empty();
    if (!is_whole) {
      lowering_.error(statement.keyword, "this does not say where the token is inserted",
                      "write `after` and some tokens, or `when needed`, which `before` may follow");
    }
    lexer_.insertions.push_back(std::move(insertion));
  }

  void add_indentation(const Declaration& statement) {
    check_clauses(statement, {"except"});
    if (lexer_.indentation) lowering_.error(statement.keyword, "this is a second `indent`");
    const Declaration* except = find_clause(statement, "except");
    const std::vector<TerminalId> three = terminals(&statement);
    lexer_.indentation = Indentation{three[0], three[1], three[2], terminals(except)};
    if (except != nullptr && except->arguments.size() % 2 != 0) {
      lowering_.error(except->arguments.back().word, "this bracket has no partner",
                      "list each opening bracket and then its closing one");
    }
  }

  Lowering& lowering_;
  Grammar& grammar_;
  LexerRules& lexer_;
  std::set<std::string> pattern_names_;
  std::set<TerminalId> plain_tokens_;
};

}  // namespace

void lower_declarations(Lowering& lowering) {
  settle_input(lowering);
  LexerLowering lexer(lowering);
  lowering.for_each<Declaration>([&](const Declaration& statement) { lexer.declare(statement); });
  lowering.for_each<Declaration>([&](const Declaration& statement) {
    lexer.lower(statement);
    lower_levels_and_symbols(lowering, statement);
  });
}

void finish_lexer(Lowering& lowering) {
  lowering.for_each<Declaration>([&](const Declaration& statement) {
    if (!statement.arguments.empty()) return;
    for (Terminal& terminal : lowering.builder.grammar.terminals) {
      terminal.contextual |= statement.keyword.text == "contextual";
      terminal.caseless |= statement.keyword.text == "caseless" && terminal.kind == Terminal::Kind::literal;
    }
  });
}

}  // namespace adjoin::read
