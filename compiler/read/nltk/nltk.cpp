// NLTK's grammars: one rule a line, with probabilities in a `.pcfg` and features in an `.fcfg`.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "compiler/grammar/expression.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/read/formats.hpp"
#include "compiler/read/nltk/categories.hpp"
#include "compiler/read/nltk/words.hpp"

namespace adjoin::read {
namespace {

using namespace grammar;

using namespace nltk;

class NltkReader {
 public:
  NltkReader(const SourcePointer& source, Builder& builder, bool has_features, Conventions& conventions)
      : cursor_(source, source->text),
        builder_(builder),
        has_features_(has_features),
        conventions_(conventions) {}

  void run() {
    conventions_.start_reading();
    for (; !cursor_.at_end(); cursor_.take_line()) {
      const std::string_view line = cursor_.rest();
      try {
        read_line();
      } catch (const SyntaxError& error) {
        cursor_.report(error, builder_.diagnostics);
        builder_.unread.append(line.substr(0, line.find('\n'))) += '\n';
      }
    }
    weigh_the_rest();
    if (!with_weights_.empty()) label_repeats();
  }

 private:
  /// Beside alternatives that have a probability, NLTK gives 0 to one that has none.
  void weigh_the_rest() {
    for (const std::size_t index : without_weight_) {
      Rule& rule = builder_.grammar.rules[index];
      if (!with_weights_.contains(rule.left)) continue;
      rule.weight = 0;
      builder_.diagnostics.warning(rule.location, "this alternative has no probability, so it gets 0");
    }
  }

  /// To NLTK, a rule that comes again with another probability is another derivation. A label says that.
  void label_repeats() {
    std::map<std::vector<std::uint32_t>, std::vector<double>> weights;
    for (Rule& rule : builder_.grammar.rules) {
      std::vector<std::uint32_t> symbols{rule.left};
      for (const Expression& child : rule.right.children)
        symbols.push_back(2 * child.symbol.id + (child.symbol.terminal ? 1 : 0));
      std::vector<double>& seen = weights[std::move(symbols)];
      const std::size_t index = std::find(seen.begin(), seen.end(), rule.weight) - seen.begin();
      if (index == seen.size()) seen.push_back(rule.weight);
      if (index > 0) rule.label = fmt::format("repeat{}", index);
    }
  }

  [[nodiscard]] bool at_line_end() const { return cursor_.at_end() || cursor_.peek() == '\n'; }

  void read_line() {
    skip_nltk_space(cursor_);
    if (at_line_end()) return;
    if (cursor_.accept("%")) return read_start();
    const std::string_view name = take_symbol("a rule");
    const NonterminalId left = builder_.define(std::string(name), cursor_.at(name));
    Categories categories(cursor_, builder_, conventions_);
    if (has_features_) categories.read(0);
    if (!builder_.start) {
      // Until a `%start`, it is the first left side, features and all.
      builder_.start = left;
      builder_.grammar.start_features = Categories(categories).finish();
    }
    skip_nltk_space(cursor_);
    cursor_.expect("->");
    do {
      read_alternative(left, categories);
    } while (cursor_.accept("|"));
  }

  void read_start() {
    skip_nltk_space(cursor_);
    if (cursor_.sees("include")) {
      return builder_.diagnostics.warning(cursor_.at(cursor_.take_until("\n")),
                                          "this line is skipped: NLTK no longer has `%include`",
                                          "paste the other file's rules here");
    }
    cursor_.expect("start");
    skip_nltk_space(cursor_);
    const std::string_view name = take_symbol("the start symbol");
    builder_.start = builder_.use(std::string(name), cursor_.at(name));
    Categories categories(cursor_, builder_, conventions_);
    if (has_features_) categories.read(0);
    builder_.grammar.start_features = categories.finish();
    skip_nltk_space(cursor_);
    if (!at_line_end()) cursor_.fail("the end of the line");
  }

  std::string_view take_symbol(const std::string& what) {
    const std::string_view name = take_marked_name(cursor_, has_features_ ? "-" : "/^<>-");
    if (!name.empty()) return name;
    if (has_features_ && (cursor_.peek() == '?' || cursor_.peek() == '[')) {
      throw SyntaxError{cursor_.rest().substr(0, 1),
                        "a symbol whose category is a variable or missing is not supported",
                        "write one rule for each category"};
    }
    cursor_.fail(what);
  }

  /// `categories` is a copy of those of the left side.
  void read_alternative(NonterminalId left, Categories categories) {
    Rule rule{left};
    bool has_weight = false;
    std::optional<Location> empty_word;
    skip_nltk_space(cursor_);
    const std::string_view start = cursor_.rest();
    rule.location = cursor_.at(start.substr(0, 0));
    for (; !at_line_end() && cursor_.peek() != '|'; skip_nltk_space(cursor_)) {
      const std::string_view before = cursor_.rest();
      auto& children = rule.right.children;
      if (sees_quote(cursor_)) {
        const std::string text = take_terminal(cursor_);
        const Location location = cursor_.at(cursor_.since(before));
        if (text.empty()) {
          empty_word = location;
        } else {
          children.push_back(symbol_expression({true, builder_.literal(text, location)}));
        }
      } else if (!has_features_ && cursor_.accept("[")) {
        const std::string_view number = trim(cursor_.take_until("]\n"));
        cursor_.expect("]");
        if (number.find('=') != std::string_view::npos) {
          throw SyntaxError{number, "this format has no features",
                            "a feature grammar's file name ends in `.fcfg`"};
        }
        rule.weight = builder_.weight(number, cursor_.at(number));
        has_weight = true;
      } else {
        const std::string_view name = take_symbol("a symbol");
        if (has_features_) categories.read(child_slot(static_cast<std::uint32_t>(children.size())));
        children.push_back(symbol_expression({false, builder_.use(std::string(name), cursor_.at(name))}));
      }
      rule.location.length = static_cast<std::uint32_t>(cursor_.since(start).size());
    }
    if (empty_word) {
      return builder_.diagnostics.warning(*empty_word, "no word is empty, so this alternative is left out",
                                          "to match nothing, write nothing");
    }
    rule.features = categories.finish();
    if (has_weight) with_weights_.insert(left);
    if (!has_weight) without_weight_.push_back(builder_.grammar.rules.size());
    builder_.grammar.rules.push_back(std::move(rule));
  }

  Cursor cursor_;
  Builder& builder_;
  bool has_features_;
  Conventions& conventions_;
  std::set<NonterminalId> with_weights_;
  std::vector<std::size_t> without_weight_;  // rules
};

}  // namespace

void read_nltk(const SourcePointer& source, Builder& builder) {
  nltk::Conventions none;
  NltkReader(source, builder, false, none).run();
}

void read_nltk_features(const SourcePointer& source, Builder& builder) {
  support::Diagnostics ignored;
  Builder trial(builder.options, ignored);
  nltk::Conventions conventions;
  NltkReader(source, trial, true, conventions).run();
  NltkReader(source, builder, true, conventions).run();
}

}  // namespace adjoin::read
