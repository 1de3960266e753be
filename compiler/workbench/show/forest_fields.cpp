#include "compiler/workbench/show/forest_fields.hpp"

#include <fmt/core.h>

#include <array>

#include "compiler/grammar/write.hpp"
#include "compiler/workbench/draw/markup.hpp"

namespace adjoin::workbench {
namespace {

using Alternative = Forest::Alternative;
using Id = PackedForest::Id;
using Node = Forest::Node;

std::string_view text_of(const Subject& subject, const PackedForest& forest, Span span) {
  if (span.from == span.to) return {};
  const Token& last = forest.tokens[span.to - 1];
  const std::size_t offset = forest.tokens[span.from].offset;
  return std::string_view(subject.input.text).substr(offset, last.offset + last.text.size() - offset);
}

/// A long span is cut short in its middle.
std::string quoted(const Subject& subject, const PackedForest& forest, Span span) {
  constexpr std::uint32_t kept = 8;
  if (span.to - span.from <= 2 * kept + 1) return grammar::write_string(text_of(subject, forest, span));
  return grammar::write_string(text_of(subject, forest, {span.from, span.from + kept})) + "…" +
         grammar::write_string(text_of(subject, forest, {span.to - kept, span.to}));
}

std::string span_text(Span span, const std::optional<Span>& gap) {
  return gap ? fmt::format("{}..{} {}..{}", span.from, gap->from, gap->to, span.to)
             : fmt::format("{}..{}", span.from, span.to);
}

std::string span_json(Span span) { return fmt::format("[{}, {}]", span.from, span.to); }

std::string node_text(const Forest& forest, Id id) {
  const Node& node = forest.nodes[id];
  if (node.kind == Node::Kind::token) return grammar::write_string(node.label);
  if (node.kind == Node::Kind::foot) return "*";
  return fmt::format("{}#{}", node.kind == Node::Kind::part ? "…" : grammar::write_name(node.label), id);
}

std::string forest_text(const Forest& forest, Allowance& allowance) {
  std::string text;
  for (Id id = 0; id < forest.nodes.size(); ++id) {
    const Node& node = forest.nodes[id];
    if (node.alternatives.empty()) continue;
    text += fmt::format("{} [{}]", node_text(forest, id), span_text(node.span, node.gap));
    for (const Alternative& way : node.alternatives) {
      text += &way == node.alternatives.data() ? " ->" : "\n    |";
      if (!way.name.empty()) text += ' ' + way.name + ':';
      for (const Id child : way.children) allowance.append(text, ' ' + node_text(forest, child));
    }
    text += '\n';
  }
  return text;
}

std::string node_json(const Node& node, Allowance& allowance) {
  static constexpr std::array kinds = {"symbol", "part", "token", "foot"};
  json::Object object;
  object.add("kind", json::string(kinds[static_cast<std::size_t>(node.kind)]));
  if (node.kind == Node::Kind::symbol || node.kind == Node::Kind::token)
    object.add("label", json::string(node.label));
  object.add("span", span_json(node.span));
  if (node.gap) object.add("gap", span_json(*node.gap));
  if (node.alternatives.empty()) return object.text();
  const auto alternative = [&](const Alternative& way) {
    json::Object details;
    if (!way.name.empty()) details.add("name", json::string(way.name));
    allowance.charge(sizeof way + 16 * way.children.size());
    return details.add("children", json::array(way.children, [](Id id) { return std::to_string(id); }))
        .text();
  };
  return object.add("alternatives", json::array(node.alternatives, alternative)).text();
}

std::string use_json(const Subject& subject, const Use& use) {
  const bool is_rule = subject.compiled.grammar->trees.empty();
  json::Object object;
  object.add(is_rule ? "rule" : "tree", json::string(use.name));
  if (use.line > 0) {
    object.add("file", json::string(use.file)).add("line", std::to_string(use.line));
  }
  object.add("span", span_json(use.span));
  if (is_rule) object.add("children", json::array(use.parts, span_json));
  if (use.adjoined) object.add("host", span_json(use.parts[0]));
  return object.text();
}

std::string ambiguity_json(const Subject& subject, const PackedForest& forest, const Ambiguity& ambiguity) {
  const auto reading = [&](const std::vector<Use>& uses) {
    return json::array(uses, [&](const Use& use) { return use_json(subject, use); });
  };
  json::Object object;
  object.add("label", json::string(ambiguity.label)).add("span", span_json(ambiguity.span));
  if (ambiguity.gap) object.add("gap", span_json(*ambiguity.gap));
  return object.add("text", json::string(text_of(subject, forest, ambiguity.span)))
      .add("readings", json::array(ambiguity.readings, reading))
      .add("more", json::boolean(ambiguity.has_more))
      .text();
}

std::string dot_node(const Node& node, Id id) {
  const std::string span = span_text(node.span, node.gap);
  if (node.kind == Node::Kind::token)
    return fmt::format("  n{} [shape=plain, label=\"{}\"];\n", id, draw::escape_dot(node.label));
  return fmt::format("  n{} [label=\"{}\\n{}\"{}{}];\n", id, draw::escape_dot(node.label), span,
                     node.kind == Node::Kind::part ? ", style=dashed" : "",
                     node.alternatives.size() > 1 ? ", color=\"#b3401f\", penwidth=2" : "");
}

}  // namespace

std::string readings_text(const Subject& subject, const PackedForest& forest, const Ambiguity& ambiguity) {
  std::string text;
  std::size_t number = 0;
  for (const std::vector<Use>& reading : ambiguity.readings) {
    text += fmt::format("  {}.", ++number);
    if (reading.empty()) text += " nothing adjoins\n";
    for (const Use& use : reading) {
      text += (&use == reading.data() ? " " : "     ") + use.name;
      if (use.line > 0) text += fmt::format(" ({}:{})", use.file, use.line);
      text += ':';
      if (use.adjoined || use.parts.empty()) text += ' ' + quoted(subject, forest, use.span);
      if (use.adjoined) text += " adjoined to";
      for (const Span part : use.parts) text += ' ' + quoted(subject, forest, part);
      text += '\n';
    }
  }
  return ambiguity.has_more ? text + "  and more\n" : text;
}

Shown show_forest(Subject& subject) {
  const auto forest = std::make_shared<const Forest>(read_forest(subject.compiled, *subject.result));
  return {[&subject, forest](Text& text) { text.out += forest_text(*forest, subject.allowance); },
          [&subject, forest](json::Object& object) {
            object.add("forest", json::array(forest->nodes, [&](const Node& node) {
                         return node_json(node, subject.allowance);
                       }));
          }};
}

Shown show_ambiguity(Subject& subject) {
  const auto forest =
      std::make_shared<const PackedForest>(pack_forest(subject.compiled, *subject.result, Variants::merged));
  const std::vector<Ambiguity> all = find_ambiguities(subject.compiled, *forest);
  return {[&subject, forest, all](Text& text) {
            if (all.empty() && subject.accepted) text.out += "no span is ambiguous\n";
            for (const Ambiguity& each : all) {
              text.out += fmt::format("{} [{}] is ambiguous: {}\n{}", grammar::write_name(each.label),
                                      span_text(each.span, each.gap), quoted(subject, *forest, each.span),
                                      readings_text(subject, *forest, each));
            }
          },
          [&subject, forest, all](json::Object& object) {
            object.add("ambiguities", json::array(all, [&](const Ambiguity& each) {
                         return ambiguity_json(subject, *forest, each);
                       }));
          }};
}

std::string to_dot(const Forest& forest, const Limits& limits) {
  Allowance allowance(limits);
  return write_dot(forest, allowance);
}

std::string write_dot(const Forest& forest, Allowance& allowance) {
  std::string text =
      "digraph forest {\n  ordering=out;\n  node [shape=box, style=rounded];\n  edge [arrowhead=none];\n";
  for (Id id = 0; id < forest.nodes.size(); ++id) {
    const Node& node = forest.nodes[id];
    allowance.append(text, dot_node(node, id));
    for (std::size_t index = 0; index < node.alternatives.size(); ++index) {
      std::string from = fmt::format("n{}", id);
      const std::string name = draw::escape_dot(node.alternatives[index].name);
      if (node.alternatives.size() > 1 || !name.empty()) {
        const std::string shape =
            name.empty() ? "shape=point" : "shape=plain, fontsize=10, label=\"" + name + '"';
        allowance.append(text, fmt::format("  {0}_{1} [{2}];\n  {0} -> {0}_{1};\n", from, index, shape));
        from += fmt::format("_{}", index);
      }
      for (const Id child : node.alternatives[index].children)
        allowance.append(text, fmt::format("  {} -> n{};\n", from, child));
    }
  }
  text += "}\n";
  return text;
}

}  // namespace adjoin::workbench
