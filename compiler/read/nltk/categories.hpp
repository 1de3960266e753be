// The feature structures of an `.fcfg`.
//
// The name of a nested category is its feature `*type*`, and `A/B` gives A the feature `*slash*`. A list
// has the features `0`, `1` and so on. <adjoin/detail/terms.hpp> tells what terms, tuples and sets become.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "compiler/read/builder.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/read/nltk/logic.hpp"

namespace adjoin::read::nltk {

/// What one rule needs to know of the whole file. A first reading finds it out, and a second uses it.
class Conventions {
 public:
  /// NLTK takes a missing slash as false, so a file that has a slash says `-*slash*` elsewhere.
  bool has_slashes = false;
  /// Whether structures say so in `*kind*`, to keep them apart from atoms, lists and templates.
  bool has_kinds = false;

  /// A variable carries values between these features.
  void link(std::string_view first, std::string_view second);
  void note_truth_value(std::string_view feature);
  /// Whether `1` and `0` may meet `True` and `False` in this feature, and so must be the same atoms.
  bool has_truth_values(std::string_view feature);

  /// True only once in a reading.
  bool warns_of_verbatim_term() { return !std::exchange(has_warned_, true); }
  void start_reading() { has_warned_ = false; }

  /// One atom for all terms that NLTK takes as equal.
  const std::string& atom_for(const Term& term);

 private:
  std::string_view representative(std::string_view feature);

  bool has_warned_ = false;
  std::map<std::string_view, std::string_view> parents_;
  std::map<std::string, std::string> atoms_by_key_;
};

/// The feature structures of one alternative.
class Categories {
 public:
  Categories(Cursor& cursor, Builder& builder, Conventions& conventions)
      : cursor_(cursor), builder_(builder), conventions_(conventions) {}

  /// Reads what follows the name of a symbol.
  void read(grammar::Slot slot);
  grammar::GraphId finish() { return builder_.graph(features_); }

 private:
  using ValueId = grammar::ValueId;

  void read_category(ValueId category, int depth);
  ValueId read_slash(int depth);
  /// Returns whether it was `*slash*`.
  bool read_feature(ValueId structure, int depth);
  ValueId read_tag(bool is_reference);
  ValueId read_value(std::string_view feature, int depth);
  void read_list(ValueId list, std::string_view feature, int depth);
  template <class ReadItem>
  void read_items(const ReadItem& read_item);

  Term read_term(int depth);
  Term read_logic_term();
  Term read_sequence(int depth);
  ValueId value_of(const Term& term, std::string_view feature);

  ValueId variable(const std::string& name, std::string_view feature);
  ValueId atom(std::string_view text);
  void set(ValueId structure, std::string_view name, ValueId value);
  void set_kind(ValueId structure, std::string_view kind);

  struct Variable {
    ValueId value = 0;
    std::string_view feature;  // where it was first seen
  };

  Cursor& cursor_;
  Builder& builder_;
  Conventions& conventions_;
  grammar::Slot slot_ = 0;
  grammar::FeatureBuilder features_;
  std::map<std::string, Variable> variables_;
  std::map<std::string_view, ValueId> tags_;
};

}  // namespace adjoin::read::nltk
