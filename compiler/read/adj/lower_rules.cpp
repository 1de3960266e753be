// The rules of a `cfg` and of a `lig`.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <tuple>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/read/adj/lowering.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::read {
namespace {

using namespace grammar;
using SymbolKind = syntax::Symbol::Kind;

std::vector<Symbol> lower_symbol(Lowering& lowering, const syntax::Symbol& symbol) {
  if (symbol.kind != SymbolKind::name) {
    std::vector<Symbol> result;
    for (const TerminalId id : lowering.terminals(symbol.kind, symbol.word)) result.push_back({true, id});
    return result;
  }
  const auto token = lowering.builder.find_token(symbol.word.text);
  if (!token) return {{false, lowering.builder.use(symbol.word.text, lowering.at(symbol.word))}};
  if (!symbol.brackets.empty()) lowering.error(symbol.word, "a token has neither features nor a stack");
  return {{true, *token}};
}

/// From the alternative's first word to the end of its last symbol, if that is at its top level.
Location extent(const Lowering& lowering, const syntax::Alternative& alternative) {
  Location location = lowering.at(alternative.label ? *alternative.label : alternative.right.symbol.word);
  if (alternative.right.children.empty()) return location;
  const Location last = lowering.at(alternative.right.children.back().symbol.word);
  location.length = last.offset + last.length - location.offset;
  return location;
}

/// Without an order to turn round, `x+?` is `(x+)?`.
void make_lazy(const Lowering& lowering, const syntax::Expression& expression, Expression& result) {
  const auto& run = expression.operators;
  if (!lowering.builder.grammar.ordered || run.size() < 2) return;
  if (run.size() > 2 || run[1] != Expression::Kind::optional) {
    lowering.error(expression.symbol.word, "in an ordered grammar, only one `?` may follow `? * +`",
                   "it makes that operator lazy; put brackets between two operators");
  }
  result.kind = run[0];
  result.lazy = true;
}

Expression lower_expression(Lowering& lowering, const syntax::Expression& expression);

std::optional<std::size_t> lower_count(Lowering& lowering, const std::optional<Word>& word) {
  if (!word) return std::nullopt;
  std::size_t count = 0;
  const char* const end = word->text.data() + word->text.size();
  const auto read = std::from_chars(word->text.data(), end, count);
  if (read.ptr != end) lowering.error(*word, "a count is a whole number");
  return read.ec == std::errc() ? std::min(count, most_repeated_leaves + 1) : most_repeated_leaves + 1;
}

Expression lower_repetition(Lowering& lowering, const syntax::Expression& expression, bool lazy) {
  using Form = syntax::Repetition::Kind;
  const syntax::Repetition& form = *expression.repetition;
  const Word& place = expression.symbol.word;
  Expression item = lower_expression(lowering, expression.children[0]);
  const std::size_t least = lower_count(lowering, form.least).value_or(0);
  const auto most = form.is_range ? lower_count(lowering, form.most) : least;
  const std::size_t copies = form.kind == Form::counted ? most.value_or(least) : 2;
  if (copies > 1 && copies * leaf_count(item) > most_repeated_leaves) {
    lowering.error(place,
                   fmt::format("written out, this repetition has more than {} symbols", most_repeated_leaves),
                   "drop its bounds, or give what it repeats a rule of its own");
  } else if (form.kind != Form::counted) {
    return separated(item, lower_expression(lowering, expression.children[1]),
                     form.kind == Form::separated_or_ended);
  } else if (!form.least && !form.most) {
    lowering.error(place, "these braces hold no count",
                   "counts are written `{3}`, `{2,5}`, `{2,}` or `{,5}`");
  } else if (copies < least) {
    lowering.error(*form.least, "the least count is greater than the greatest");
  } else {
    return repeated(item, least, most, lazy);
  }
  return item;
}

Expression lower_unnamed(Lowering& lowering, const syntax::Expression& expression) {
  if (expression.repetition) return lower_repetition(lowering, expression, false);
  if (lowering.builder.grammar.ordered && expression.operators == std::vector{Expression::Kind::optional} &&
      expression.children[0].repetition)
    return lower_repetition(lowering, expression.children[0], true);
  Expression result{expression.kind, {}, {}};
  make_lazy(lowering, expression, result);
  if (expression.kind == Expression::Kind::symbol) {
    const std::vector<Symbol> symbols = lower_symbol(lowering, expression.symbol);
    return symbols.size() == 1 ? symbol_expression(symbols[0]) : sequence_of(symbols);
  }
  for (const syntax::Expression& child : expression.children) {
    if (expression.kind == Expression::Kind::sequence) {
      append(result, lower_expression(lowering, child));
    } else {
      result.children.push_back(lower_expression(lowering, child));
    }
  }
  const bool only_groups =
      result.kind == Expression::Kind::sequence || result.kind == Expression::Kind::choice;
  return only_groups && result.children.size() == 1 ? std::move(result.children[0]) : std::move(result);
}

Expression lower_expression(Lowering& lowering, const syntax::Expression& expression) {
  Expression result = lower_unnamed(lowering, expression);
  if (expression.field) name_children(result, expression.field->text, expression.field_is_list);
  return result;
}

const syntax::Symbol* find_brackets(const syntax::Expression& expression) {
  if (!expression.symbol.brackets.empty()) return &expression.symbol;
  for (const syntax::Expression& child : expression.children) {
    if (const syntax::Symbol* found = find_brackets(child)) return found;
  }
  return nullptr;
}

bool is_plain(const syntax::Expression& sequence) {
  return std::all_of(sequence.children.begin(), sequence.children.end(),
                     [](const auto& child) { return child.kind == Expression::Kind::symbol; });
}

std::optional<LevelId> find_level(Lowering& lowering, const syntax::Symbol& symbol) {
  if (symbol.kind == SymbolKind::name && lowering.named_levels.contains(symbol.word.text)) {
    return lowering.named_levels.at(symbol.word.text);
  }
  if (symbol.kind == SymbolKind::string || lowering.builder.find_token(symbol.word.text)) {
    const std::vector<Symbol> terminals = lower_symbol(lowering, symbol);
    if (terminals.size() == 1 && lowering.terminal_levels.contains(terminals[0].id)) {
      return lowering.terminal_levels.at(terminals[0].id);
    }
  }
  std::vector<std::string> names;
  for (const auto& [name, level] : lowering.named_levels) names.push_back(name);
  const std::string hint = support::suggest(symbol.word.text, names);
  lowering.error(symbol.word, fmt::format("`{}` has no level", symbol.word.where),
                 hint.empty() ? "list it after `left`, `right` or `nonassoc`" : hint);
  return std::nullopt;
}

std::vector<TerminalId> lower_restriction(Lowering& lowering, const std::vector<syntax::Symbol>& banned) {
  std::vector<TerminalId> terminals;
  for (const syntax::Symbol& symbol : banned) {
    if (symbol.kind == SymbolKind::name && !lowering.builder.find_token(symbol.word.text)) {
      lowering.error(symbol.word, fmt::format("`{}` is not a terminal", symbol.word.text),
                     "`!` looks one token ahead, so it takes literals, tokens and classes");
      continue;
    }
    const std::vector<Symbol> symbols = lower_symbol(lowering, symbol);
    if (symbols.size() > 1) lowering.error(symbol.word, "with `input chars;`, `!` takes single characters");
    if (!symbols.empty()) terminals.push_back(symbols[0].id);
  }
  support::sort_unique(terminals);
  return terminals;
}

void lower_levels(Lowering& lowering, const std::vector<syntax::Symbol>& levels, Rule& rule) {
  if (lowering.builder.grammar.ordered && levels.size() == 1 && levels[0].word.where == "right") {
    rule.groups_right = true;
    return;
  }
  const bool is_lalr = lowering.builder.grammar.lalr.has_value();
  if (is_lalr && levels.size() > 1)
    return lowering.error(levels[1].word, "with `lalr`, an alternative has one level",
                          "the token ahead has its own");
  if (is_lalr && levels.size() == 1 && levels[0].word.where == no_level_name &&
      !lowering.named_levels.contains(levels[0].word.text)) {
    rule.level = no_level;
    return;
  }
  if (levels.size() > 2)
    lowering.error(levels[2].word, "an alternative has two levels at most: its left and right");
  if (levels.size() == 2) rule.left_level = find_level(lowering, levels[0]);
  if (!levels.empty()) rule.level = find_level(lowering, levels.back());
}

Rule lower_alternative(Lowering& lowering, const syntax::Symbol& left,
                       const syntax::Alternative& alternative) {
  Rule rule{lowering.define(left.word),
            {},
            alternative.label ? alternative.label->text : "",
            lowering.weight(alternative.weights),
            extent(lowering, alternative)};
  FeatureScope features(lowering);
  features.add(0, left);
  const bool plain = is_plain(alternative.right);
  for (const syntax::Expression& child : alternative.right.children) {
    if (plain) features.add(child_slot(static_cast<std::uint32_t>(rule.right.children.size())), child.symbol);
    append(rule.right, lower_expression(lowering, child));
  }
  if (const syntax::Symbol* symbol = plain ? nullptr : find_brackets(alternative.right)) {
    lowering.error(symbol->word, "a child has no features in an alternative with groups or `? * +`",
                   "write the alternatives out, or give the group a rule of its own");
  }
  rule.features = features.finish();
  rule.not_before = lower_restriction(lowering, alternative.not_before);
  lower_levels(lowering, alternative.levels, rule);
  if (alternative.dprec) rule.dprec = lower_dprec(lowering, *alternative.dprec);
  return rule;
}

class IndexedRules {
 public:
  explicit IndexedRules(Lowering& lowering) : lowering_(lowering) {}

  void add(const syntax::Symbol& left, const syntax::Alternative& alternative) {
    if (alternative.label) lowering_.require({Kind::cfg}, *alternative.label, "labels");
    if (alternative.dprec) lower_dprec(lowering_, *alternative.dprec);
    if (!alternative.levels.empty()) lowering_.require({Kind::cfg}, alternative.levels[0].word, "levels");
    if (!alternative.not_before.empty() || alternative.ends_input)
      lowering_.require({Kind::cfg}, left.word, "restrictions with `!`");
    IndexedRule rule{.left = lowering_.define(left.word),
                     .pop = index(left),
                     .weight = lowering_.weight(alternative.weights),
                     .location = extent(lowering_, alternative)};
    for (const syntax::Expression& child : alternative.right.children) add_child(rule, inherits(left), child);
    if (inherits(left) && !rule.heir) {
      lowering_.builder.diagnostics.error(
          rule.location,
          fmt::format("no child of this alternative inherits the stack of `{}`", left.word.text),
          fmt::format("give one child `[..]`, or write `{}[]` on the left", left.word.text));
    }
    keep(std::move(rule));
  }

 private:
  static bool inherits(const syntax::Symbol& symbol) {
    return !symbol.brackets.empty() && symbol.brackets[0].inherits;
  }

  std::optional<IndexId> index(const syntax::Symbol& symbol) {
    if (symbol.brackets.empty()) return std::nullopt;
    const syntax::Brackets& brackets = symbol.brackets[0];
    if (!brackets.structure.features.empty() || !brackets.structure.variables.empty()) {
      lowering_.require({Kind::cfg, Kind::tag, Kind::tig}, symbol.word, "features");
    }
    if (!brackets.index) return std::nullopt;
    return indices_.intern(brackets.index->text, lowering_.builder.grammar.indices);
  }

  void add_child(IndexedRule& rule, bool left_inherits, const syntax::Expression& child) {
    const syntax::Symbol& symbol = child.symbol;
    if (child.kind != Expression::Kind::symbol) {
      lowering_.require({Kind::cfg}, symbol.word, "groups or `? * +`");
      return;
    }
    if (child.field) lowering_.require({Kind::cfg}, *child.field, "fields");
    const std::optional<IndexId> pushed = index(symbol);
    if (inherits(symbol) && !left_inherits) {
      lowering_.error(symbol.word, "there is no stack for this child to inherit",
                      "the left side needs `[..]`");
    } else if (inherits(symbol) && rule.heir) {
      lowering_.error(symbol.word, "a second child inherits the stack", "exactly one child has `..`");
    } else if (inherits(symbol)) {
      rule.heir = static_cast<std::uint32_t>(rule.right.size());
      rule.push = pushed;
    }
    for (const Symbol each : lower_symbol(lowering_, symbol)) rule.right.push_back(each);
  }

  void keep(IndexedRule rule) {
    const auto [entry, added] =
        weights_.try_emplace({rule.left, rule.right, rule.heir, rule.pop, rule.push}, rule.weight);
    if (added) {
      lowering_.builder.grammar.indexed_rules.push_back(std::move(rule));
    } else if (entry->second != rule.weight) {
      lowering_.builder.diagnostics.error(
          rule.location,
          fmt::format("this rule is repeated with different weights, {} and {}", entry->second, rule.weight));
    }
  }

  using Index = std::optional<std::uint32_t>;

  Lowering& lowering_;
  NameTable indices_;
  std::map<std::tuple<NonterminalId, std::vector<Symbol>, Index, Index, Index>, double> weights_;
};

}  // namespace

void lower_rules(Lowering& lowering) {
  lower_lalr(lowering);
  Grammar& grammar = lowering.builder.grammar;
  IndexedRules indexed(lowering);
  std::vector<std::size_t> last;  // the rules with `!.`, which forbid terminals that are not known yet
  lowering.for_each<syntax::Rule>([&](const syntax::Rule& rule) {
    if (!lowering.require({Kind::cfg, Kind::lig}, rule.left.word, "rules")) return;
    const bool is_end = grammar.lalr && rule.left.word.text == end_symbol;
    if (lowering.named_levels.contains(rule.left.word.text) && !is_end) {
      lowering.error(rule.left.word,
                     fmt::format("`{}` names a level, so it cannot have rules", rule.left.word.text));
    }
    for (const syntax::Alternative& alternative : rule.alternatives) {
      if (grammar.kind == Kind::lig) {
        indexed.add(rule.left, alternative);
      } else {
        if (alternative.ends_input) last.push_back(grammar.rules.size());
        grammar.rules.push_back(lower_alternative(lowering, rule.left, alternative));
      }
    }
  });
  restrict_characters(lowering.builder);
  for (const std::size_t rule : last) grammar.rules[rule].not_before = all_terminals(grammar);
}

}  // namespace adjoin::read
