#include "compiler/workbench/show/features_field.hpp"

#include <algorithm>

#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

using Strings = std::vector<std::string>;

std::string json_strings(const Strings& strings) { return json::array(strings, json::string); }

/// A word as it is, unless it holds white space or one of `marks`.
std::string quoted_if_needed(std::string_view word, std::string_view marks) {
  const bool plain = !word.empty() && std::none_of(word.begin(), word.end(), [&](char c) {
    return static_cast<unsigned char>(c) <= ' ' || marks.find(c) != std::string_view::npos;
  });
  return plain ? std::string(word) : json::string(word);
}

std::string text_name(std::string_view name) { return quoted_if_needed(name, "()\"[]=|,"); }

/// How a format writes a structure.
struct Notation {
  char open;
  char close;
  std::string (*name)(const std::string&);
  std::string (*value)(const Strings&);
};

constexpr Notation as_text{'[', ']', [](const std::string& name) { return text_name(name) + '='; },
                           [](const Strings& atoms) {
                             Strings names;
                             for (const std::string& atom : atoms) names.push_back(text_name(atom));
                             return join(names, "|");
                           }};
constexpr Notation json_notation{
    '{', '}', [](const std::string& name) { return json::string(name) + ": "; },
    [](const Strings& atoms) { return atoms.size() == 1 ? json::string(atoms[0]) : json_strings(atoms); }};

/// Paths are sorted, so those with a common beginning are neighbours.
std::string nest(const std::vector<Feature>& features, const Notation& notation) {
  std::string text(1, notation.open);
  Strings open;
  for (const Feature& feature : features) {
    const auto [left, entered] =
        std::mismatch(open.begin(), open.end(), feature.path.begin(), feature.path.end() - 1);
    text.append(static_cast<std::size_t>(open.end() - left), notation.close);
    if (&feature != features.data()) text += ", ";
    for (auto name = entered; name != feature.path.end() - 1; ++name)
      text += notation.name(*name) + notation.open;
    text += notation.name(feature.path.back()) + notation.value(feature.values);
    open.assign(feature.path.begin(), feature.path.end() - 1);
  }
  return text.append(open.size() + 1, notation.close);
}

std::string write_tree(const Tree& root, bool in_json) {
  std::string text;
  std::vector<std::pair<Tree, std::size_t>> open;
  const auto enter = [&](const Tree& node) {
    if (node.is_token()) {
      text += in_json ? json::string(node.label()) : node.to_string();
      return;
    }
    const std::vector<Feature> features = node.features();
    text += in_json ? '[' + json::string(node.label()) + ", " + nest(features, json_notation)
                    : '(' + text_name(node.label()) + (features.empty() ? "" : nest(features, as_text));
    open.emplace_back(node, 0);
  };
  enter(root);
  while (!open.empty()) {
    auto& [node, next] = open.back();
    if (next == node.size()) {
      text += in_json ? ']' : ')';
      open.pop_back();
    } else {
      text += in_json ? ", " : " ";
      enter(node[next++]);
    }
  }
  return text;
}

}  // namespace

Shown features(Subject& subject) {
  const std::vector<Tree>& trees = subject.trees();
  // The first node that is asked unifies the whole tree, which belongs to the time of the input.
  for (const Tree& tree : trees) static_cast<void>(tree.features());
  return {[&trees](Text& text) {
            for (const Tree& tree : trees) text.out += write_tree(tree, false) + '\n';
          },
          [&trees](json::Object& object) {
            object.add("features",
                       json::array(trees, [](const Tree& tree) { return write_tree(tree, true); }));
          }};
}

std::string clash_json(const Clash& clash) {
  return json::Object()
      .add("path", json_strings(clash.path))
      .add("words", json::array(clash.words, json::string))
      .add("values", json::array(clash.values, json_strings))
      .text();
}

}  // namespace adjoin::workbench
