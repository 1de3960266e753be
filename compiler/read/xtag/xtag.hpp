// What the readers of the XTAG release's files share.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/grammar/names.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/read/formats.hpp"

namespace adjoin::read::xtag {

/// The byte that stands for the empty word.
inline constexpr char epsilon = '\x06';

/// `NODE.b:<path words>`; in the features of a word or of the start symbol, only `<path words>`.
struct Path {
  std::string_view node;
  bool bottom = false;
  std::vector<std::string_view> features;
};

/// `path = path`, `path = atom/atom`, or `path = @template`. A bare `@template` has an empty left side.
struct Equation {
  Path left;
  std::optional<Path> right;
  std::vector<std::string_view> atoms;
  std::string_view included;
  std::string_view where;
};

/// Throws SyntaxError.
Equation read_equation(Cursor& cursor);

/// The structure that a path starts from, or nothing if the equation is to be ignored.
using FindRoot = std::function<std::optional<grammar::ValueId>(const Path&)>;

/// Adds an equation that includes no template. Returns false if it clashes with the earlier ones.
bool add_equation(const Equation& equation, const FindRoot& find_root, grammar::FeatureBuilder& features,
                  Builder& builder);

/// The trees and families, by the names that the lexicon has for them.
struct Trees {
  std::map<std::string, grammar::TreeId, std::less<>> trees;
  std::map<std::string, grammar::FamilyId, std::less<>> families;
  grammar::UniqueNames names;
};

struct LexiconFiles {
  std::vector<SourcePointer> templates;
  std::vector<SourcePointer> syntax;
  std::vector<SourcePointer> defaults;
  std::vector<SourcePointer> morphology;
  /// Lines such as `N -> N PropN Pron`, from a category of the syntax to those of the morphology.
  SourcePointer categories;
};

void read_lexicon(const LexiconFiles& files, Trees& trees, Builder& builder);

/// The definitions `@name … !`, for the features of words, and `#name … !`, for those of entries.
class Templates {
 public:
  Templates(const std::vector<SourcePointer>& sources, Builder& builder);

  [[nodiscard]] bool contains(std::string_view name) const { return definitions_.contains(name); }
  /// The equations of a template, with those of the templates that it includes.
  [[nodiscard]] const std::vector<Equation>& equations(std::string_view name) const {
    return definitions_.at(name);
  }

 private:
  void read_definition(Cursor& cursor);

  std::map<std::string_view, std::vector<Equation>> definitions_;
};

}  // namespace adjoin::read::xtag
