// An `.adj` file as a whole: its header, its includes and its start symbol.
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <set>
#include <span>

#include <adjoin/exceptions.hpp>

#include "compiler/grammar/write.hpp"
#include "compiler/lexer/lexer.hpp"
#include "compiler/read/adj/lowering.hpp"
#include "compiler/read/formats.hpp"
#include "compiler/support/includes.hpp"

namespace adjoin::read {
namespace {

using grammar::Kind;
using syntax::Declaration;

std::optional<Kind> kind_called(std::string_view word) {
  for (const Kind kind : {Kind::cfg, Kind::tag, Kind::tig, Kind::lig}) {
    if (grammar::kind_name(kind) == word) return kind;
  }
  return std::nullopt;
}

/// Names, strings and patterns are normalised one by one, since a pattern must keep the code points it names.
SourcePointer as_typed(const SourcePointer& source) {
  if (source->unnormalised.empty()) return source;
  return std::make_shared<const support::Source>(support::Source{source->name, source->unnormalised});
}

/// Gathers the statements of a file and of all that it includes. Each file is read once.
class Includes {
 public:
  explicit Includes(Lowering& lowering) : lowering_(lowering), builder_(lowering.builder) {}

  void add(const SourcePointer& source) {
    open_.push_back(support::file_identity(source->name));
    seen_.insert(open_.back());
    const syntax::File& file = files_.emplace_back(syntax::parse(source, builder_.diagnostics));
    for (const std::string_view text : file.broken) builder_.unread.append(text) += '\n';
    for (const syntax::Statement& statement : file.statements) {
      lowering_.source = &file.source;
      lowering_.statements.emplace_back(&file, &statement);
      const auto* declaration = std::get_if<Declaration>(&statement);
      if (declaration == nullptr) continue;
      if (declaration->keyword.text == "include") include(source->name, declaration->arguments[0].word);
      if (kind_called(declaration->keyword.text))
        read_header(*declaration, &statement == &file.statements.front());
    }
    open_.pop_back();
  }

 private:
  void read_header(const Declaration& header, bool is_first) {
    const Word& keyword = header.keyword;
    if (!is_first) {
      lowering_.error(keyword, "the kind and name of a grammar come once, at the start of its file");
    } else if (open_.size() == 1) {
      builder_.grammar.name = header.arguments[0].word.text;
    } else if (kind_called(keyword.text) != builder_.grammar.kind) {
      lowering_.error(keyword, fmt::format("a `{}` cannot be included in a `{}`", keyword.text,
                                           grammar::kind_name(builder_.grammar.kind)));
    }
  }

  void include(const std::string& from, const Word& name) {
    const std::string path = support::path_beside(from, name.text);
    if (std::find(open_.begin(), open_.end(), support::file_identity(path)) != open_.end()) {
      return lowering_.error(name, fmt::format("`{}` includes itself", path),
                             "includes may not form a cycle");
    }
    if (seen_.contains(support::file_identity(path))) return;
    if (open_.size() == include_limit) {
      return lowering_.error(name, fmt::format("includes nest more than {} deep", include_limit));
    }
    SourcePointer source;
    try {
      source = builder_.include(path);
    } catch (const GrammarError& error) {
      lowering_.error(name, error.diagnostics().front().message);
      // What the file would have defined is unknown, so more errors would only mislead.
      builder_.diagnostics.throw_if_errors();
    }
    add(as_typed(source));
  }

  Lowering& lowering_;
  Builder& builder_;
  std::deque<syntax::File> files_;
  std::vector<std::string> open_;
  std::set<std::string> seen_;
};

/// The kind decides what every other statement means, so without it nothing more is reported.
Kind read_kind(const SourcePointer& source, support::Diagnostics& diagnostics) {
  const std::string word = kind_word(source->text);
  const std::optional<Kind> kind = kind_called(word);
  if (!kind) {
    const Iterator last = source->text.data() + source->text.size();
    const Iterator first = skip_blanks(source->text.data(), last);
    const bool is_automaton = word == "pda" || word.ends_with("-lia");
    diagnostics.error(locate(source, {first, word.size()}),
                      is_automaton ? "this is an automaton, where a grammar is needed"
                                   : "a grammar starts with its kind and a name",
                      is_automaton ? "" : "write `cfg name;`, or the same with `tag`, `tig` or `lig`");
    diagnostics.throw_if_errors();
  }
  return kind.value_or(Kind::cfg);
}

void lower_other_starts(Lowering& lowering, const Declaration& declaration) {
  Builder& builder = lowering.builder;
  builder.grammar.other_starts.clear();
  for (const syntax::Symbol& symbol : std::span(declaration.arguments).subspan(1)) {
    if (builder.find_token(symbol.word.text))
      return lowering.error(symbol.word, "a token cannot be a start symbol");
    if (!symbol.brackets.empty())
      lowering.error(symbol.word, "only the first start symbol can have features");
    builder.grammar.other_starts.push_back(builder.use(symbol.word.text, lowering.at(symbol.word)));
  }
}

/// In order: the main file's `start`, that of an include, and the main file's first rule or initial tree.
void lower_start(Lowering& lowering, const SourcePointer& main) {
  Builder& builder = lowering.builder;
  std::set<const support::Source*> declared;
  const auto in_main = [&] { return *lowering.source == main; };
  lowering.for_each<Declaration>([&](const Declaration& declaration) {
    if (declaration.keyword.text != "start") return;
    if (!declared.insert(lowering.source->get()).second)
      lowering.error(declaration.keyword, "this is a second `start`");
    if (builder.start && !in_main()) return;
    const syntax::Symbol& symbol = declaration.arguments[0];
    if (builder.find_token(symbol.word.text))
      return lowering.error(symbol.word, "a token cannot be the start symbol");
    builder.start = builder.use(symbol.word.text, lowering.at(symbol.word));
    lower_other_starts(lowering, declaration);
    FeatureScope features(lowering);
    features.add(0, symbol);
    builder.grammar.start_features = features.finish();
    if (builder.grammar.start_features != grammar::no_features) {
      lowering.require({Kind::cfg, Kind::tag, Kind::tig}, symbol.word, "features");
    }
  });
  const auto offer = [&](const Word& name) {
    if (!builder.start && in_main() && builder.is_defined(name.text))
      builder.start = builder.use(name.text, {});
  };
  lowering.for_each<syntax::Rule>([&](const syntax::Rule& rule) { offer(rule.left.word); });
  lowering.for_each<syntax::Tree>([&](const syntax::Tree& tree) {
    if (!tree.auxiliary) offer(tree.root.label);
  });
}

}  // namespace

void read_adj(const SourcePointer& normalised, Builder& builder) {
  const SourcePointer source = as_typed(normalised);
  builder.strict = true;
  builder.grammar.kind = read_kind(source, builder.diagnostics);
  Lowering lowering{builder};
  Includes includes(lowering);
  includes.add(source);
  lower_declarations(lowering);
  lower_rules(lowering);
  lower_trees(lowering);
  lower_start(lowering, source);
  finish_lexer(lowering);
  lexer::warn_of_patterns(builder.grammar, builder.diagnostics);
}

}  // namespace adjoin::read
