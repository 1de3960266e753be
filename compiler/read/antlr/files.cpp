#include "compiler/read/antlr/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>

#include <adjoin/exceptions.hpp>

#include "compiler/support/includes.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::read::antlr {
namespace {

constexpr std::size_t import_depth_limit = 64;

template <class Item>
void move_to_end(std::vector<Item>& to, std::vector<Item>& from) {
  std::move(from.begin(), from.end(), std::back_inserter(to));
}

/// A rule that is there already overrides the imported one.
void add_rules(std::vector<Rule>& to, std::vector<Rule>& from) {
  std::set<std::string> known;
  for (const Rule& rule : to) known.insert(rule.name.text);
  std::erase_if(from, [&](const Rule& rule) { return known.contains(rule.name.text); });
  move_to_end(to, from);
}

void absorb(File& file, File part) {
  add_rules(file.parser_rules, part.parser_rules);
  add_rules(file.lexer_rules, part.lexer_rules);
  move_to_end(file.tokens, part.tokens);
  move_to_end(file.channels, part.channels);
  move_to_end(file.modes, part.modes);
  move_to_end(file.actions, part.actions);
  move_to_end(file.predicates, part.predicates);
}

class Gatherer {
 public:
  Gatherer(const SourcePointer& main, Builder& builder)
      : builder_(builder), diagnostics_(builder.diagnostics), main_(main->name) {}

  /// A file that ANTLR would be run on. Only such a one's options count.
  File root(const SourcePointer& source) {
    seen_ = {stem(source->name)};
    File file = with_imports(source, 0);
    if (const auto option = file.options.find("caseInsensitive"); option != file.options.end()) {
      for (Rule& rule : file.lexer_rules) rule.options.insert(*option);
    }
    if (const auto option = file.options.find("superClass"); option != file.options.end()) {
      diagnostics_.note(
          option->second.location,
          fmt::format("the code of `{}` does not run; what it does to the tokens can be done by "
                      "a scanner hook, `adjoin::Scanner`",
                      option->second.text));
    }
    return file;
  }

  void add_lexer(File& file) {
    const SourcePointer source = find_lexer(file);
    if (!source) return;
    File lexer = root(source);
    lexer.parser_rules.clear();
    absorb(file, std::move(lexer));
  }

 private:
  [[nodiscard]] std::string path_of(const std::string& name) const {
    return support::path_beside(main_, name + ".g4");
  }

  /// Null, after an error at `name`, if none of the files is there.
  SourcePointer find_first(const Name& name, const std::vector<std::string>& candidates,
                           const std::string& hint) {
    try {
      // This fails, and says why.
      if (!support::file_access().includes) return builder_.include(path_of(candidates[0]));
      for (const std::string& candidate : candidates) {
        if (SourcePointer source = builder_.find(path_of(candidate))) return source;
      }
      diagnostics_.error(name.location, fmt::format("there is no file `{}`", path_of(candidates[0])), hint);
    } catch (const GrammarError& error) {
      diagnostics_.error(name.location, error.diagnostics().front().message);
    }
    return nullptr;
  }

  /// The lexer of a combined grammar `X` is called `XLexer`.
  SourcePointer find_lexer(const File& file) {
    const auto without = [](const std::string& name, std::string_view end) {
      return name.ends_with(end) ? name.substr(0, name.size() - end.size()) : name;
    };
    const auto option = file.options.find("tokenVocab");
    if (option == file.options.end()) {
      return find_first(file.name, {without(file.name.text, "Parser") + "Lexer"},
                        "a parser grammar names its lexer: `options { tokenVocab = MyLexer; }`");
    }
    const Name& name = option->second;
    return find_first(name, {name.text, without(name.text, "Lexer")},
                      "the lexer grammar must lie beside this file; a `.tokens` file is not enough");
  }

  void check_rules(const File& file, const std::vector<Rule>& rules, File::Kind other_kind) {
    std::map<std::string, Location> seen;
    for (const Rule& rule : rules) {
      const auto [first, added] = seen.try_emplace(rule.name.text, rule.name.location);
      if (!added) {
        diagnostics_.error(rule.name.location, fmt::format("`{}` is defined twice", rule.name.text),
                           fmt::format("it is first defined on line {}", first->second.line()));
      }
      if (file.kind != other_kind) continue;
      diagnostics_.error(rule.name.location,
                         fmt::format("`{}` cannot be defined in a {} grammar", rule.name.text,
                                     other_kind == File::Kind::lexer ? "lexer" : "parser"),
                         "the names of lexer rules, and no others, start with a capital letter");
    }
  }

  File with_imports(const SourcePointer& source, std::size_t depth) {
    File file = parse(source, diagnostics_);
    check_rules(file, file.parser_rules, File::Kind::lexer);
    check_rules(file, file.lexer_rules, File::Kind::parser);
    for (const Name& name : file.imports) {
      if (!seen_.insert(name.text).second) continue;
      if (depth == import_depth_limit) {
        diagnostics_.error(name.location, fmt::format("imports nest more than {} deep", import_depth_limit));
      } else if (const SourcePointer part =
                     find_first(name, {name.text}, "an import must lie beside this file")) {
        absorb(file, with_imports(part, depth + 1));
      }
    }
    return file;
  }

  Builder& builder_;
  support::Diagnostics& diagnostics_;
  std::string main_;
  std::set<std::string> seen_;
};

}  // namespace

File read_whole(const SourcePointer& source, Builder& builder) {
  Gatherer gatherer(source, builder);
  File file = gatherer.root(source);
  const bool borrows = file.kind == File::Kind::combined && file.options.contains("tokenVocab");
  if ((file.kind == File::Kind::parser || borrows) && file.lexer_rules.empty()) gatherer.add_lexer(file);
  // What a broken rule or a missing file would have defined is unknown, so more errors would only mislead.
  builder.diagnostics.throw_if_errors();
  return file;
}

}  // namespace adjoin::read::antlr
