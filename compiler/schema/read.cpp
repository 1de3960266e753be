// A recursive-descent reader of schema files. After an error it goes on at the next `;`.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include <adjoin/exceptions.hpp>

#include "compiler/schema/tokens.hpp"
#include "compiler/support/includes.hpp"
#include "compiler/support/templates.hpp"

namespace adjoin::schema {
namespace {

using SourcePtr = std::shared_ptr<const support::Source>;
constexpr std::size_t max_include_depth = 32;
/// A file is read as often as it is included, which could double at each depth.
constexpr std::size_t max_includes = 1000;

SourcePtr find_built_in(const std::filesystem::path& path) {
  const std::string name = path.lexically_normal().generic_string();
  const auto text = support::find_template("schemata/" + name);
  return text ? std::make_shared<support::Source>(support::Source{name, std::string(*text)}) : nullptr;
}

class Reader {
 public:
  Reader(const SourcePtr& source, bool built_in, std::vector<std::string> includers, std::size_t& includes,
         support::Diagnostics& diagnostics)
      : tokens_(tokenize(source, diagnostics)),
        built_in_(built_in),
        chain_(std::move(includers)),
        includes_(includes),
        diagnostics_(diagnostics) {
    chain_.push_back(source->name);
    if (!built_in) schema_.files.push_back(source->name);
  }

  Schema read() {
    if (chain_.size() == 1 && !sees("schema")) {
      diagnostics_.error(peek().name.location, "a schema starts with its name and family",
                         "for example: `schema earley for cfg;`");
      diagnostics_.throw_if_errors();
    }
    while (peek().kind != Token::Kind::end) {
      try {
        statement();
        expect(";");
      } catch (const Abandoned&) {
        while (peek().kind != Token::Kind::end && !accept(";")) ++at_;
      }
    }
    return std::move(schema_);
  }

 private:
  struct Abandoned {};

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] bool sees(std::string_view text, std::size_t ahead = 0) const {
    return peek(ahead).kind != Token::Kind::string && peek(ahead).name.text == text;
  }
  bool accept(std::string_view text) {
    if (!sees(text)) return false;
    ++at_;
    return true;
  }
  [[noreturn]] void fail(const support::Location& location, std::string message, std::string hint = {}) {
    diagnostics_.error(location, std::move(message), std::move(hint));
    throw Abandoned{};
  }
  [[noreturn]] void expected(std::string_view what) {
    const Name& found = peek().name;
    fail(found.location, peek().kind == Token::Kind::end
                             ? fmt::format("expected {} before the end of the file", what)
                             : fmt::format("expected {}, found `{}`", what, found.text));
  }
  void expect(std::string_view text) {
    if (!accept(text)) expected(fmt::format("`{}`", text));
  }
  Name take(std::string_view what, Token::Kind kind = Token::Kind::name) {
    if (peek().kind != kind) expected(what);
    return tokens_[at_++].name;
  }
  bool accept_separator() { return accept(",") || accept("|"); }

  void statement() {
    const Name keyword = peek().name;
    if (accept("schema")) {
      schema_.name = take("the schema's name");
      if (sees(";")) return;
      expect("for");
      schema_.family = take("a family, such as `cfg`");
    } else if (accept("include")) {
      include();
    } else if (accept("sort")) {
      Enumeration enumeration{take("the sort's name"), {}};
      if (!sees(";")) expect("=");
      for (bool more = tokens_[at_ - 1].name.text == "="; more; more = accept("|"))
        enumeration.values.push_back(take("a value"));
      schema_.enumerations.push_back(std::move(enumeration));
    } else if (sees("item") || sees("helper")) {
      shape();
    } else if (sees("fact") || sees("weighted") || sees("input")) {
      fact();
    } else if (accept("facts")) {
      fact_file(take("a file name in quotes", Token::Kind::string));
    } else if (accept("step")) {
      const Name name = take("the step's name");
      expect(":");
      step(Step::Role::deduction, name);
    } else if (accept("goal") || accept("show")) {
      step(keyword.text == "goal" ? Step::Role::goal : Step::Role::show, keyword);
    } else {
      expected("`item`, `step`, `goal`, `show`, `sort`, `fact`, `facts` or `include`");
    }
  }

  void fact() {
    FactSyntax fact;
    fact.weighted = accept("weighted");
    fact.of_input = accept("input");
    expect("fact");
    fact.name = take("the fact's name");
    expect("(");
    for (bool more = !sees(")"); more; more = accept(",")) fact.sorts.push_back(take("a sort"));
    expect(")");
    schema_.facts.push_back(std::move(fact));
  }

  void fact_file(const Name& file) {
    const SourcePtr source =
        support::find_included(support::path_beside(chain_.back(), file.text), diagnostics_);
    if (!source) fail(file.location, fmt::format("there is no file `{}` beside this one", file.text));
    schema_.fact_files.push_back(source);
    schema_.files.push_back(source->name);
  }

  Schema read_included(const Name& file) {
    const auto beside = (std::filesystem::path(chain_.back()).parent_path() / file.text).lexically_normal();
    SourcePtr source =
        built_in_ ? find_built_in(beside) : support::find_included(beside.string(), diagnostics_);
    const bool on_disk = source && !built_in_;
    if (!source) source = find_built_in(file.text);
    if (!source)
      fail(file.location, fmt::format("there is no schema file `{}`, here or built in", file.text));
    if (std::find(chain_.begin(), chain_.end(), source->name) != chain_.end()) {
      fail(file.location, fmt::format("`{}` includes itself", file.text));
    }
    if (chain_.size() > max_include_depth) {
      fail(file.location, fmt::format("includes nest deeper than the limit of {}", max_include_depth));
    }
    if (++includes_ > max_includes) {
      diagnostics_.error(file.location, fmt::format("the schema has more than {} includes", max_includes));
      diagnostics_.throw_if_errors();
    }
    return Reader(source, !on_disk, chain_, includes_, diagnostics_).read();
  }

  void include() {
    const Name file = take("a file name in quotes", Token::Kind::string);
    Schema other = read_included(file);
    for (bool more = accept("without"); more; more = accept(",")) {
      const Name name = take("a step's name");
      if (std::erase_if(other.steps, [&](const Step& step) { return step.name.text == name.text; }) > 0)
        continue;
      std::vector<std::string> names;
      names.reserve(other.steps.size());
      for (const Step& step : other.steps) names.push_back(step.name.text);
      fail(name.location, fmt::format("`{}` has no step `{}`", file.text, name.text),
           support::suggest(name.text, names));
    }
    const auto append = [](auto& to, const auto& from) { to.insert(to.end(), from.begin(), from.end()); };
    append(schema_.enumerations, other.enumerations);
    append(schema_.shapes, other.shapes);
    append(schema_.steps, other.steps);
    append(schema_.facts, other.facts);
    append(schema_.fact_files, other.fact_files);
    append(schema_.files, other.files);
  }

  Name item_name() {
    Name name = sees("[") ? Name{"", peek().name.location} : take("an item, such as `[A, i, j]`");
    expect("[");
    return name;
  }

  void shape() {
    Shape shape;
    shape.helper = accept("helper");
    expect("item");
    shape.name = item_name();
    for (bool more = !sees("]"); more; more = accept_separator()) {
      const std::size_t first = shape.columns.size();
      const bool after_bar = tokens_[at_ - 1].name.text == "|";
      if (accept("(")) {
        do shape.columns.push_back({take("a sort, such as `position`"), shape.groups});
        while (accept_separator());
        expect(")");
        expect("?");
        ++shape.groups;
      } else {
        shape.columns.push_back({take("a sort, such as `position`"), std::nullopt});
      }
      shape.columns[first].after_bar = after_bar;
    }
    expect("]");
    schema_.shapes.push_back(std::move(shape));
  }

  TermSyntax term() {
    const support::Location location = peek().name.location;
    if (accept("-")) return {TermSyntax::Kind::absent, {"-", location}, {}};
    if (peek().kind == Token::Kind::string) return {TermSyntax::Kind::string, tokens_[at_++].name, {}};
    TermSyntax term{TermSyntax::Kind::name, take("a variable"), {}};
    if (accept("+")) {
      if (!accept("1")) fail(peek().name.location, "the only arithmetic is `+ 1`");
      term.kind = TermSyntax::Kind::successor;
    } else if (accept("->")) {
      term.kind = TermSyntax::Kind::dotted;
      while (sees(".") || peek().kind == Token::Kind::name) {
        term.names.push_back(tokens_[at_++].name);
        if (term.names.back().text == ".") term.names.back().text = dot;
      }
    } else if (sees("\\/")) {
      term.kind = TermSyntax::Kind::either;
      term.names.push_back(term.name);
      while (accept("\\/")) term.names.push_back(take("a variable"));
    }
    return term;
  }

  std::vector<TermSyntax> terms(std::string_view close) {
    std::vector<TermSyntax> terms;
    for (bool more = !sees(close); more; more = accept_separator()) terms.push_back(term());
    expect(close);
    return terms;
  }

  AtomSyntax item() {
    Name name = item_name();
    return {std::move(name), terms("]")};
  }

  AtomSyntax condition() {
    const bool negated = accept("not");
    if (negated || sees("(", 1)) {
      Name name = take("a fact");
      expect("(");
      return {std::move(name), terms(")"), negated};
    }
    if (sees("[") || sees("[", 1)) {
      fail(peek().name.location, "an item cannot be a condition",
           "put it among the antecedents, before `|-`");
    }
    if (peek().kind != Token::Kind::name && peek().kind != Token::Kind::string) expected("a condition");
    const TermSyntax left = term();
    if (!sees("<=") && !sees("<") && !sees("=") && !sees("!=")) expected("`(` or a comparison");
    const Name comparison = tokens_[at_++].name;
    return {comparison, {left, term()}};
  }

  void step(Step::Role role, const Name& name) {
    Step step{role, name};
    if (role == Step::Role::goal) {
      step.antecedents.push_back(item());
    } else {
      for (bool more = !sees("|-"); more; more = accept(",")) step.antecedents.push_back(item());
      expect("|-");
      if (role == Step::Role::deduction && sees("(", 1)) step.role = Step::Role::fact;
      step.consequent = step.role == Step::Role::fact ? condition() : item();
    }
    for (bool more = accept("if"); more; more = accept(",")) step.conditions.push_back(condition());
    schema_.steps.push_back(std::move(step));
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  bool built_in_;
  std::vector<std::string> chain_;  // the files being read, outermost first
  std::size_t& includes_;           // so far, in all files
  support::Diagnostics& diagnostics_;
  Schema schema_;
};

Schema read(const SourcePtr& source, bool built_in) {
  support::Diagnostics diagnostics;
  std::size_t includes = 0;
  Schema schema = Reader(source, built_in, {}, includes, diagnostics).read();
  diagnostics.throw_if_errors();
  return schema;
}

}  // namespace

Schema read_schema(const SourcePtr& source) { return read(source, false); }

Schema read_built_in(const std::string& path) {
  const SourcePtr source = find_built_in(path);
  if (!source) support::fail(fmt::format("there is no built-in schema `{}`", path));
  return read(source, true);
}

}  // namespace adjoin::schema
