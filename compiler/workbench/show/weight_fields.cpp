#include "compiler/workbench/show/weight_fields.hpp"

#include <fmt/core.h>

#include <cmath>

#include <adjoin/weights.hpp>

#include "compiler/support/unicode.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

constexpr double least_posterior = 1e-6;  // that is shown
constexpr std::string_view inexact = "may be inexact: the beam dropped some items";

void write_tree_weights(const std::vector<Tree>& trees, Text& text) {
  for (const Tree& tree : trees)
    text.out += fmt::format("weight: {}\n", weight_text(tree.weight(), tree.log_weight()));
}

std::string weights_json(const std::vector<Tree>& trees, double (Tree::*weight)() const) {
  return json::array(trees, [&](const Tree& tree) { return json::number((tree.*weight)()); });
}

std::string posterior_json(const SpanPosterior& span) {
  return json::Object()
      .add("label", json::string(span.label))
      .add("from", std::to_string(span.from))
      .add("to", std::to_string(span.to))
      .add("posterior", json::number(span.posterior))
      .text();
}

/// There are no quotes in this format, so brackets get their Penn names, and white space becomes `_`.
std::string ptb_atom(std::string_view text) {
  std::string atom;
  while (!text.empty()) {
    const support::CodePoint point = support::first_code_point(text);
    atom += point.value == '('                     ? "-LRB-"
            : point.value == ')'                   ? "-RRB-"
            : support::is_white_space(point.value) ? "_"
                                                   : text.substr(0, point.size);
    text.remove_prefix(point.size);
  }
  return atom;
}

/// Calls `visit(node)` in preorder, and `close()` after the children of each nonterminal.
template <class Visit, class Close>
void walk(const Tree& root, const Visit& visit, const Close& close) {
  visit(root);
  for (std::vector<std::pair<Tree, std::size_t>> open{{root, 0}}; !open.empty();) {
    if (open.back().second == open.back().first.size()) {
      close();
      open.pop_back();
      continue;
    }
    const Tree child = open.back().first[open.back().second++];
    visit(child);
    if (!child.is_token()) open.emplace_back(child, 0);
  }
}

std::string ptb_tree(const Tree& root) {
  std::string text;
  walk(
      root,
      [&](const Tree& node) { text.append(node.is_token() ? " " : " (").append(ptb_atom(node.label())); },
      [&] { text += ')'; });
  return text.substr(1) + '\n';
}

/// The tokens are those of the best tree.
std::string ptb_spans(const std::vector<SpanPosterior>& spans, const Tree& best) {
  std::string text;
  std::vector<std::size_t> ends;
  auto next = spans.begin();
  const auto add_token = [&](const Tree& node) {
    if (!node.is_token()) return;
    for (; next != spans.end() && next->from < node.to(); ++next) {
      text.append(" (").append(ptb_atom(next->label));
      ends.push_back(next->to);
    }
    text.append(" ").append(ptb_atom(node.label()));
    for (; !ends.empty() && ends.back() <= node.to(); ends.pop_back()) text += ')';
  };
  walk(best, add_token, [] {});
  const bool has_root = !spans.empty() && spans[0].from == 0 && spans[0].to == best.to();
  return (has_root ? text.substr(1) : "(" + ptb_atom(best.label()) + text + ")") + '\n';
}

}  // namespace

Shown show_tree_weight(Subject& subject) {
  const std::vector<Tree>& trees = subject.trees();
  return {[&trees](Text& text) { write_tree_weights(trees, text); },
          [&trees](json::Object& object) {
            object.add("weights", weights_json(trees, &Tree::weight))
                .add("log_weights", weights_json(trees, &Tree::log_weight));
          }};
}

Shown show_weight(Subject& subject) {
  const std::vector<Tree>& trees = subject.trees();
  const double log_total = subject.result->log_total_weight();
  return {[&trees, log_total](Text& text) {
            write_tree_weights(trees, text);
            text.out += fmt::format("total weight: {}\n", weight_text(std::exp(log_total), log_total));
          },
          [&trees, log_total](json::Object& object) {
            object.add("weights", weights_json(trees, &Tree::weight))
                .add("total_weight", json::number(std::exp(log_total)));
            object.add("log_weights", weights_json(trees, &Tree::log_weight))
                .add("log_total_weight", json::number(log_total));
          }};
}

Shown show_posteriors(Subject& subject) {
  std::vector<SpanPosterior> spans = posteriors(*subject.result);
  std::erase_if(spans, [](const SpanPosterior& span) { return span.posterior < least_posterior; });
  return {[spans](Text& text) {
            for (const SpanPosterior& span : spans)
              text.out += fmt::format("{} {}..{} {:.6g}\n", span.label, span.from, span.to, span.posterior);
          },
          [spans](json::Object& object) { object.add("posteriors", json::array(spans, posterior_json)); }};
}

Shown show_likeliest(Subject& subject) {
  const std::vector<SpanPosterior> spans = likeliest_spans(*subject.result, subject.span_cost);
  const std::string tree = subject.accepted ? ptb_spans(spans, subject.result->tree()) : "";
  return {[tree](Text& text) { text.out += tree; },
          [spans](json::Object& object) { object.add("likeliest", json::array(spans, posterior_json)); }};
}

Shown show_expected(Subject& subject) {
  const std::vector<double> counts = expected_counts(*subject.result);
  std::vector<WeightedRule> used = rules_of(subject.compiled.language);
  for (std::size_t i = 0; i < used.size(); ++i) used[i].weight = counts[i];
  std::erase_if(used, [](const WeightedRule& rule) { return rule.weight < least_posterior; });
  return {[used](Text& text) {
            for (const WeightedRule& rule : used)
              text.out += fmt::format("{:.6g} {}\n", rule.weight, rule.name);
          },
          [used](json::Object& object) {
            json::Object by_rule;
            for (const WeightedRule& rule : used) by_rule.add(rule.name, json::number(rule.weight));
            object.add("expected", by_rule.text());
          }};
}

Shown show_inexact() {
  return {[](Text& text) { text.out.append(inexact) += '\n'; },
          [](json::Object& object) { object.add("exact", "false"); }, "inexact"};
}

Text ptb_result(Subject& subject, const std::vector<Shown>& shown) {
  Text text;
  for (const Shown& field : shown) {
    if (field.name == "likeliest" || field.name == "error") field.text(text);
    if (field.name != "inexact") continue;
    text.errors.push_back(error_at(subject.input, 0, 0, "this tree " + std::string(inexact)));
    text.errors.back().severity = Diagnostic::Severity::warning;
  }
  if (text.out.empty()) text.out = subject.accepted ? ptb_tree(subject.trees().front()) : no_ptb_tree;
  return text;
}

}  // namespace adjoin::workbench
