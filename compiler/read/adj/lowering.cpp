#include "compiler/read/adj/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/grammar/write.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read {

using namespace grammar;

namespace {

/// Joins letters with their marks. A character that NFC replaces even on its own stays, as it may end a
/// range.
std::string composed(std::string_view text) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view character = text.substr(at, support::first_code_point(text.substr(at)).size);
    if (support::to_nfc(character) != character) {
      result.append(support::to_nfc(text.substr(done, at - done))).append(character);
      done = at + character.size();
    }
    at += character.size();
  }
  return result + support::to_nfc(text.substr(done));
}

}  // namespace

bool Lowering::require(std::initializer_list<Kind> kinds, const Word& word, std::string_view what) const {
  if (std::find(kinds.begin(), kinds.end(), builder.grammar.kind) != kinds.end()) return true;
  std::string homes;
  for (const Kind kind : kinds)
    homes += fmt::format("{}a `{}`", homes.empty() ? "" : " or ", kind_name(kind));
  error(word, fmt::format("a `{}` has no {}", kind_name(builder.grammar.kind), what),
        "they belong in " + homes);
  return false;
}

Pattern Lowering::pattern(const Word& word) const {
  return {composed(word.text), locate(*source, word.where.substr(1, word.text.size()))};
}

std::vector<TerminalId> Lowering::terminals(syntax::Symbol::Kind kind, const Word& word) {
  const bool chars = builder.grammar.input == InputMode::chars;
  if (kind == syntax::Symbol::Kind::pattern) {
    if (chars) return {builder.character_class(pattern(word))};
    error(word, "a pattern stands here only with `input chars;`",
          fmt::format("declare it as a token: `token Name = {};`", word.where));
    return {};
  }
  if (word.text.empty()) {
    error(word, "a terminal cannot be empty", "to match nothing, write nothing: `A -> \"x\" | ;` or `(A)`");
    return {};
  }
  if (builder.grammar.input == InputMode::words) return {builder.literal(word.text, at(word))};
  const std::string text = exact_text(word);
  if (!chars) return {builder.literal(text, at(word))};
  std::vector<TerminalId> result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t size = support::first_code_point(rest).size;
    result.push_back(builder.literal(std::string(rest.substr(0, size)), at(word)));
    rest.remove_prefix(size);
  }
  return result;
}

NonterminalId Lowering::define(const Word& name) {
  if (builder.find_token(name.text)) {
    error(name, fmt::format("`{}` is a token, so it cannot also be a nonterminal", name.text));
  }
  return builder.define(name.text, at(name));
}

double Lowering::weight(const std::vector<Word>& weights) {
  if (weights.empty()) return 1;
  if (weights.size() > 1) error(weights[1], "this is a second weight");
  return builder.weight(weights[0].text, at(weights[0]));
}

void FeatureScope::add(Slot slot, const syntax::Value& structure) {
  constrain(features_.root(slot), structure, {"", structure.where});
}

void FeatureScope::add(Slot slot, const syntax::Symbol& symbol) {
  for (const syntax::Brackets& brackets : symbol.brackets) {
    if (brackets.inherits) lowering_.error(symbol.word, "only the rules of a `lig` have stacks");
    add(slot, brackets.structure);
  }
}

void FeatureScope::add_node(std::uint32_t node, const std::vector<syntax::Value>& halves) {
  if (!halves.empty()) add(top_slot(node), halves[0]);
  if (halves.size() > 1) add(bottom_slot(node), halves[1]);
  if (halves.size() > 2) {
    lowering_.error({"", halves[2].where}, "a node has two feature structures at most: `[top][bottom]`");
  }
}

void FeatureScope::constrain(ValueId target, const syntax::Value& value, const Word& place) {
  Builder& builder = lowering_.builder;
  bool unifies = true;
  for (const Word& variable : value.variables) {
    unifies = features_.unify(variables_.try_emplace(variable.text, target).first->second, target) && unifies;
  }
  if (!value.atoms.empty()) {
    std::vector<AtomId> atoms;
    for (const Word& atom : value.atoms) atoms.push_back(builder.atom(atom.text));
    unifies = features_.unify(target, features_.one_of(std::move(atoms))) && unifies;
  }
  for (const syntax::Feature& feature : value.features) {
    const auto inner = features_.at(target, builder.feature(feature.name.text));
    if (inner) constrain(*inner, feature.value, feature.name);
    unifies = unifies && inner;
  }
  if (unifies) return;
  lowering_.error(place, place.text.empty()
                             ? "this structure clashes with an earlier value of its variable"
                             : fmt::format("`{}` is given values that do not unify", place.text));
}

}  // namespace adjoin::read
