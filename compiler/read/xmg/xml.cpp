// XMG's XML: feature structures, lemmas and morphs.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "compiler/read/cursor.hpp"
#include "compiler/read/xmg/xmg.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read::xmg {
namespace {

using namespace grammar;

bool is_xml(const SourcePointer& source) { return trim(source->text).starts_with('<'); }

/// A character reference may have undone the file's normalisation.
TerminalId word(Builder& builder, const Document& document, pugi::xml_node element, std::string_view text) {
  if (trim(text).empty()) document.fail(element, "this element names no word");
  return builder.literal(support::to_nfc(trim(text)), document.at(element));
}

Lemma read_anchor(const Document& document, pugi::xml_node anchor, Builder& builder) {
  constexpr std::string_view opening = "family[@name=";
  const std::string_view trees = anchor.attribute("tree_id").value();
  if (!trees.starts_with(opening) || !trees.ends_with(']')) {
    document.fail(anchor, fmt::format("cannot read the trees `{}`", trees),
                  "write `tree_id=\"family[@name=NAME]\"`");
  }
  Lemma lemma{.name = anchor.parent().attribute("name").value(),
              .category = anchor.parent().attribute("cat").value(),
              .family = std::string(trees.substr(opening.size(), trees.size() - opening.size() - 1)),
              .location = document.at(anchor)};
  Structures structures(document, builder);
  structures.add(interface_slot, anchor.child("filter").child("fs"));
  for (const pugi::xml_node equation : anchor.children("equation")) {
    const std::uint32_t node = lemma.node(equation.attribute("node_id").value());
    const bool is_top = std::string_view(equation.attribute("type").value()) == "top";
    structures.add(is_top ? top_slot(node) : bottom_slot(node), equation.child("fs"));
  }
  for (const pugi::xml_node coanchor : anchor.children("coanchor")) {
    if (!coanchor.child("lex").next_sibling("lex").empty())
      builder.diagnostics.warning(document.at(coanchor),
                                  "as in TuLiPA, a co-anchor takes only its first word");
    lemma.coanchors.push_back({coanchor.attribute("node_id").value(),
                               word(builder, document, coanchor, coanchor.child_value("lex"))});
  }
  lemma.features = builder.graph(structures.features);
  return lemma;
}

/// The first `&name;` that XML does not define itself, or nothing. The parser would take it for text.
std::string_view find_entity(std::string_view text) {
  constexpr std::array<std::string_view, 5> built_in = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
  if (text.find('&') == std::string_view::npos) return {};
  for (std::size_t at = text.find_first_of("&<"); at < text.size(); at = text.find_first_of("&<", at + 1)) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<!")) {
      at = std::min(text.find(rest.starts_with("<!--") ? "-->" : "]]>", at), text.size());
    } else if (rest[0] == '&') {
      const std::string_view entity = rest.substr(0, rest.find_first_of(";#&<\"' \t\n", 1) + 1);
      const bool is_named = entity.size() > 2 && entity.ends_with(';');
      if (is_named && std::find(built_in.begin(), built_in.end(), entity) == built_in.end()) return entity;
    }
  }
  return {};
}

/// Calls `read` on each `leaf` in each `item` of the file's `list`.
template <class Read>
void for_each_leaf(const Document& document, const char* list, const char* item, const char* leaf,
                   Read read) {
  const pugi::xml_node items =
      std::strcmp(document.root().name(), list) == 0 ? document.root() : document.root().child(list);
  try {
    if (items.empty())
      document.fail(document.root(), fmt::format("this file has no `<{}>`", list),
                    "are the files of lemmas and morphology swapped?");
    for (const pugi::xml_node parent : items.children(item)) {
      for (const pugi::xml_node each : parent.children(leaf)) read(each);
    }
  } catch (const SyntaxError& error) {
    document.report(error);
  }
}

}  // namespace

Document::Document(SourcePointer source, Builder& builder, std::initializer_list<std::string_view> roots)
    : source_(std::move(source)), builder_(builder) {
  const auto result = document_.load_buffer(source_->text.data(), source_->text.size(), pugi::parse_default,
                                            pugi::encoding_utf8);
  if (!result) {
    const auto offset = std::min(static_cast<std::size_t>(result.offset), source_->text.size());
    builder.diagnostics.error(
        {source_, static_cast<std::uint32_t>(offset), 0},
        "this is not well-formed XML: " + to_lower(result.description()),
        curly_quote_or(source_->text.substr(offset - std::min<std::size_t>(offset, 1), 5), {}));
    builder.diagnostics.throw_if_errors();
  }
  const std::string_view entity = find_entity(std::string_view(source_->text).substr(at(root()).offset));
  if (!entity.empty()) {
    report({entity, fmt::format("the entity `{}` is not supported, since no DTD is read", entity),
            "write the text that it stands for"});
    builder.diagnostics.throw_if_errors();
  }
  if (std::find(roots.begin(), roots.end(), root().name()) != roots.end()) return;
  builder.diagnostics.error(
      at(root()), fmt::format("expected XMG's `<{}>`, found `<{}>`", *roots.begin(), root().name()));
  builder.diagnostics.throw_if_errors();
}

Location Document::at(pugi::xml_node element) const {
  return {source_, static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(element.offset_debug(), 0)),
          static_cast<std::uint32_t>(std::strlen(element.name()))};
}

void Document::fail(pugi::xml_node element, std::string message, std::string hint) const {
  const Location location = at(element);
  throw SyntaxError{std::string_view(source_->text).substr(location.offset, location.length),
                    std::move(message), std::move(hint)};
}

void Document::report(const SyntaxError& error) const {
  builder_.diagnostics.error(locate(source_, error.where), error.message, error.hint);
}

ValueId Structures::read(pugi::xml_node element, int depth) {
  if (depth > nesting_limit)
    document_.fail(element, fmt::format("this nests more than {} deep", nesting_limit));
  const std::string_view kind = element.name();
  const ValueId value = features.variable();
  for (const char* attribute : {"coref", "varname"}) {
    const std::string name = element.attribute(attribute).value();
    if (!name.empty()) unify(variables_.try_emplace(name, value).first->second, value, element);
  }
  std::vector<AtomId> atoms;
  const auto add_atom = [&](pugi::xml_node symbol) {
    if (!symbol.attribute("value").empty()) atoms.push_back(builder_.atom(symbol.attribute("value").value()));
  };
  if (kind == "fs") {
    for (const pugi::xml_node feature : element.children("f"))
      set(value, feature, read_feature(feature, depth + 1));
  } else if (kind == "sym") {
    add_atom(element);
  } else if (kind == "vAlt") {
    bool has_variable = false;
    for (const pugi::xml_node option : element.children()) {
      if (option.name() != std::string_view("sym"))
        document_.fail(element, "only disjunctions of atoms are supported");
      has_variable = has_variable || option.attribute("value").empty();
      add_atom(option);
    }
    if (has_variable) {
      builder_.diagnostics.warning(document_.at(element),
                                   "a disjunction with a variable is taken to allow any value");
      atoms.clear();
    }
  } else {
    document_.fail(element, fmt::format("`<{}>` is not supported as a value", kind),
                   "a value is a `sym`, a `vAlt` or an `fs`");
  }
  if (!atoms.empty()) unify(value, features.one_of(std::move(atoms)), element);
  return value;
}

ValueId Structures::read_feature(pugi::xml_node feature, int depth) {
  const pugi::xml_node value =
      feature.find_child([](pugi::xml_node each) { return each.type() == pugi::node_element; });
  if (value.empty() && !feature.first_child().empty())
    document_.fail(feature, "this feature holds text, not a value", "write `<sym value=\"…\"/>`");
  return value.empty() ? features.variable() : read(value, depth);
}

void Structures::add(Slot slot, pugi::xml_node structure) {
  if (!structure.empty()) unify(features.root(slot), read(structure), structure);
}

void Structures::unify(ValueId first, ValueId second, pugi::xml_node element) {
  if (!features.unify(first, second))
    document_.fail(element, "this value does not unify with one given before");
}

void Structures::set(ValueId structure, pugi::xml_node feature, ValueId value) {
  const std::string name = feature.attribute("name").value();
  if (name.empty()) document_.fail(feature, "this feature has no name");
  if (features.set(structure, builder_.feature(name), value)) return;
  document_.fail(feature, fmt::format("`{}` is given values that do not unify", name));
}

std::uint32_t Lemma::node(const std::string& id) {
  const std::string name = id == "anc" ? "" : id;
  const auto index = static_cast<std::uint32_t>(std::find(nodes.begin(), nodes.end(), name) - nodes.begin());
  if (index == nodes.size()) nodes.push_back(name);
  return index;
}

std::vector<Lemma> read_lemmas(const SourcePointer& source, Builder& builder) {
  if (!is_xml(source)) return read_text_lemmas(source, builder);
  const Document document(source, builder, {"mcgrammar", "tagml", "lemmas"});
  std::vector<Lemma> lemmas;
  for_each_leaf(document, "lemmas", "lemma", "anchor",
                [&](pugi::xml_node anchor) { lemmas.push_back(read_anchor(document, anchor, builder)); });
  return lemmas;
}

std::vector<Morph> read_morphs(const SourcePointer& source, Builder& builder) {
  if (!is_xml(source)) return read_text_morphs(source, builder);
  const Document document(source, builder, {"mcgrammar", "tagml", "morphs"});
  std::vector<Morph> morphs;
  for_each_leaf(document, "morphs", "morph", "lemmaref", [&](pugi::xml_node reference) {
    Structures structures(document, builder);
    structures.add(0, reference.child("fs"));
    morphs.push_back(
        {word(builder, document, reference.parent(), reference.parent().attribute("lex").value()),
         reference.attribute("name").value(), reference.attribute("cat").value(),
         builder.graph(structures.features)});
  });
  return morphs;
}

}  // namespace adjoin::read::xmg
