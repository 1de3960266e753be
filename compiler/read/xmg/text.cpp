// The text lexicons that XMG projects keep their lemmas (`.lex`) and word forms (`.mph`) in.
#include <fmt/core.h>

#include "compiler/read/cursor.hpp"
#include "compiler/read/xmg/xmg.hpp"

namespace adjoin::read::xmg {
namespace {

using namespace grammar;

/// Calls `read` with a cursor on each line that holds more than a comment.
template <class Read>
void for_each_line(const SourcePointer& source, Builder& builder, Read read) {
  for (Cursor file(source, source->text); !file.at_end();) {
    const std::string_view line = file.take_line();
    Cursor cursor(source, trim(line.substr(0, line.find('%'))));
    if (cursor.at_end()) continue;
    try {
      read(cursor);
    } catch (const SyntaxError& error) {
      cursor.report(error, builder.diagnostics);
    }
  }
}

/// A run of characters other than blanks and `stops`, with the blanks around it skipped.
std::string_view take_word(Cursor& cursor, std::string_view stops, const std::string& what) {
  cursor.skip(blank_characters);
  const std::string_view word = cursor.take_until(std::string(blank_characters).append(stops));
  if (word.empty()) cursor.fail(what);
  cursor.skip(blank_characters);
  return word;
}

class Equations {
 public:
  explicit Equations(Builder& builder) : builder_(builder) {}

  /// `feature = a | b`, `feature = ?X` or `feature = [ … ]`.
  void read(Cursor& cursor, ValueId structure, int depth = 0) {
    const std::string_view name = take_word(cursor, "=[]|;,", "a feature");
    cursor.expect("=");
    cursor.skip(blank_characters);
    if (!features.set(structure, builder_.feature(std::string(name)), read_value(cursor, depth))) {
      throw SyntaxError{name, fmt::format("`{}` is given values that do not unify", name), {}};
    }
  }

  /// `[equation; equation]`, or with commas.
  void read_list(Cursor& cursor, ValueId structure, int depth = 0) {
    check_depth(depth, cursor.rest());
    cursor.expect("[");
    for (cursor.skip(" \t;,"); !cursor.accept("]"); cursor.skip(" \t;,")) read(cursor, structure, depth + 1);
  }

  FeatureBuilder features;

 private:
  ValueId read_value(Cursor& cursor, int depth) {
    const ValueId value = features.variable();
    if (cursor.peek() == '[') {
      read_list(cursor, value, depth);
      return value;
    }
    if (cursor.accept("?"))
      return variables_.try_emplace(take_word(cursor, "[]|;,", "a variable"), value).first->second;
    std::vector<AtomId> atoms;
    do {
      const std::string_view word = take_word(cursor, "=[]|;,", "a value");
      if (word == "–" || word == "—" || word == "−")
        throw SyntaxError{word, "this is a typographic dash", "the value for false is a plain `-`"};
      atoms.push_back(builder_.atom(std::string(word)));
    } while (cursor.accept("|"));
    return features.one_of(std::move(atoms));
  }

  Builder& builder_;
  std::map<std::string_view, ValueId> variables_;
};

class LemmaReader {
 public:
  explicit LemmaReader(Builder& builder) : builder_(builder) {}

  /// A field goes on over the following lines, up to the next `*`.
  void read_line(Cursor& cursor) {
    if (cursor.accept("*")) {
      const std::string_view field = take_word(cursor, ":", "the name of a field");
      cursor.expect(":");
      cursor.skip(blank_characters);
      field_ = to_lower(field);
      if (field_ == "entry") {
        close();
        lemmas_.push_back({.location = cursor.at(field)});
        equations_.emplace(builder_);
      }
    }
    if (!equations_) cursor.fail("`*ENTRY:`");
    if (equations_ && !cursor.at_end()) read_field(cursor, lemmas_.back(), *equations_);
  }

  std::vector<Lemma> finish() {
    close();
    return std::move(lemmas_);
  }

 private:
  void read_field(Cursor& cursor, Lemma& lemma, Equations& equations) {
    if (field_ == "entry") {
      lemma.name = cursor.take_line();
    } else if (field_ == "cat") {
      lemma.category = take_word(cursor, "", "a category");
    } else if (field_ == "fam") {
      lemma.family = take_word(cursor, "", "a family");
    } else if (field_ == "filters") {
      equations.read_list(cursor, equations.features.root(interface_slot));
    } else if (field_ == "equations") {
      const std::uint32_t node = lemma.node(take_node(cursor));
      const bool is_top = cursor.accept("top.");
      if (!is_top) cursor.accept("bot.");
      equations.read(cursor, equations.features.root(is_top ? top_slot(node) : bottom_slot(node)));
    } else if (field_ == "coanchors") {
      const std::string node = take_node(cursor);
      const std::string_view word = take_word(cursor, "/,", "a word");
      lemma.coanchors.push_back({node, builder_.literal(std::string(word), cursor.at(word))});
      if (cursor.accept("/")) take_word(cursor, "", "a category");
    } else {
      return;
    }
    if (!cursor.at_end()) cursor.fail("the end of the line");
  }

  static std::string take_node(Cursor& cursor) {
    const std::string_view node = trim(cursor.take(cursor.rest().find("->")));
    cursor.expect("->");
    cursor.skip(blank_characters);
    return std::string(node);
  }

  void close() {
    if (!equations_) return;
    Lemma& lemma = lemmas_.back();
    lemma.features = builder_.graph(equations_->features);
    if (lemma.name.empty() || lemma.category.empty() || lemma.family.empty()) {
      builder_.diagnostics.error(lemma.location, "an entry needs a name, a `*CAT` and a `*FAM`");
    }
  }

  Builder& builder_;
  std::vector<Lemma> lemmas_;
  std::optional<Equations> equations_;
  std::string field_;
};

}  // namespace

std::vector<Lemma> read_text_lemmas(const SourcePointer& source, Builder& builder) {
  LemmaReader reader(builder);
  for_each_line(source, builder, [&](Cursor& cursor) { reader.read_line(cursor); });
  return reader.finish();
}

std::vector<Morph> read_text_morphs(const SourcePointer& source, Builder& builder) {
  std::vector<Morph> morphs;
  for_each_line(source, builder, [&](Cursor& cursor) {
    const std::string_view word = take_word(cursor, "", "a word");
    Morph morph{builder.literal(std::string(word), cursor.at(word)),
                std::string(take_word(cursor, "[", "a lemma"))};
    Equations equations(builder);
    cursor.expect("[");
    for (cursor.skip(" \t;,"); !cursor.accept("]"); cursor.skip(" \t;,")) {
      const std::string_view start = cursor.rest();
      if (take_word(cursor, "=]", "a feature or `]`") == "pos" && cursor.accept("=")) {
        morph.category = take_word(cursor, "];,|", "a category");
      } else {
        cursor.restore(start);
        equations.read(cursor, equations.features.root(0));
      }
    }
    if (!cursor.at_end()) cursor.fail("the end of the line");
    if (morph.category.empty()) throw SyntaxError{word, "this form has no category", "add `pos = …;`"};
    morph.features = builder.graph(equations.features);
    morphs.push_back(std::move(morph));
  });
  return morphs;
}

}  // namespace adjoin::read::xmg
