#include "compiler/workbench/show/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/grammar/features.hpp"
#include "compiler/support/templates.hpp"
#include "compiler/workbench/draw/markup.hpp"
#include "compiler/workbench/draw/trees.hpp"
#include "compiler/workbench/show/forest_fields.hpp"

namespace adjoin::workbench {
namespace {

using draw::escape_xml;

Text only_errors(const std::vector<Shown>& shown) {
  Text text;
  for (const Shown& field : shown) field.text(text);
  return {"", text.errors};
}

bool asks_for(const std::vector<Shown>& shown, std::string_view name) {
  return std::any_of(shown.begin(), shown.end(), [&](const Shown& field) { return field.name == name; });
}

/// Each `{{name}}` is replaced in one pass, so a value is never read as a template.
std::string fill(std::string_view page, const std::map<std::string_view, std::string>& values) {
  std::string result;
  for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    result.append(page.substr(0, open)).append(values.at(page.substr(open + 2, close - open - 2)));
    page.remove_prefix(close + 2);
  }
  return result.append(page);
}

/// The input, with each token in an element of its own.
std::string sentence_html(const Subject& subject, const PackedForest& forest,
                          const std::vector<Ambiguity>& ambiguities) {
  std::vector<bool> marked(forest.tokens.size());
  for (const Ambiguity& each : ambiguities)
    std::fill(marked.begin() + each.span.from, marked.begin() + each.span.to, true);
  const std::string_view text = subject.input.text;
  std::string html;
  std::size_t done = 0;
  for (std::size_t at = 0; at < forest.tokens.size(); ++at) {
    const Token& token = forest.tokens[at];
    html += escape_xml(text.substr(done, token.offset - done));
    if (marked[at] && (at == 0 || !marked[at - 1])) html += "<mark>";
    html += "<span>" + escape_xml(token.text) + "</span>";
    if (marked[at] && (at + 1 == marked.size() || !marked[at + 1])) html += "</mark>";
    done = token.offset + token.text.size();
  }
  return html;
}

std::string ambiguities_html(Subject& subject, const PackedForest& forest,
                             const std::vector<Ambiguity>& ambiguities) {
  std::string html = ambiguities.empty() ? "" : "<h2>Ambiguous spans</h2>\n";
  for (const Ambiguity& each : ambiguities) {
    subject.allowance.append(
        html, fmt::format("<details open data-from=\"{0}\" data-to=\"{1}\"><summary><bdi>{2}</bdi> "
                          "[{0}..{1}]</summary><pre>{3}</pre></details>\n",
                          each.span.from, each.span.to, escape_xml(each.label),
                          escape_xml(readings_text(subject, forest, each))));
  }
  return html;
}

std::string figure_html(Subject& subject, std::string_view kind, std::string_view caption,
                        draw::Figure figure) {
  return fmt::format("<figure class=\"{}\"><figcaption>{}</figcaption>\n{}</figure>\n", kind, caption,
                     draw::write_svg(std::move(figure), subject.allowance));
}

std::string tree_html(Subject& subject, const Tree& tree) {
  std::string caption = tree.derivation() ? "Derived tree" : "Tree";
  if (subject.parser.language().has_weights()) caption += fmt::format(", weight {:.6g}", tree.weight());
  std::string html =
      figure_html(subject, "plain", caption, draw::derived_figure(tree, false, subject.allowance));
  if (has_features(*subject.compiled.grammar))
    html += figure_html(subject, "features", caption, draw::derived_figure(tree, true, subject.allowance));
  if (tree.derivation())
    html += figure_html(subject, "derivation", "Derivation tree",
                        draw::derivation_figure(*tree.derivation(), subject.allowance));
  return html;
}

std::string title_html(std::string_view text) {
  constexpr std::size_t longest = 200;
  if (text.size() <= longest) return escape_xml(text);
  std::size_t end = longest;
  while (end > 0 && (text[end] & 0xC0) == 0x80) --end;
  return escape_xml(text.substr(0, end)) + "…";
}

std::string count_html(const Count& count, std::size_t shown) {
  if (count == 1) return "1 derivation";
  const std::string text = (count.is_infinite() ? "Infinitely many" : count.to_string()) + " derivations";
  return count == shown ? text : fmt::format("{}, of which this page has {}", text, shown);
}

}  // namespace

Text dot_result(Subject& subject, const std::vector<Shown>& shown) {
  return subject.accepted ? Text{write_dot(read_forest(subject.compiled, *subject.result), subject.allowance)}
                          : only_errors(shown);
}

Text svg_result(Subject& subject, const std::vector<Shown>& shown) {
  if (!subject.accepted && !subject.is_recovered) return only_errors(shown);
  const bool both = asks_for(shown, "tree") == asks_for(shown, "derivation");
  std::vector<std::vector<draw::Figure>> rows;
  for (const Tree& tree : subject.trees()) {
    std::vector<draw::Figure>& row = rows.emplace_back();
    if (both || asks_for(shown, "tree"))
      row.push_back(draw::derived_figure(tree, asks_for(shown, "features"), subject.allowance));
    if (tree.derivation() && (both || asks_for(shown, "derivation"))) {
      row.push_back(draw::derivation_figure(*tree.derivation(), subject.allowance));
    }
  }
  return {draw::write_svg(rows, subject.allowance), only_errors(shown).errors};
}

Text html_result(Subject& subject, const std::vector<Shown>& shown) {
  if (!subject.accepted && !subject.is_recovered) return only_errors(shown);
  const PackedForest forest =
      subject.accepted ? pack_forest(subject.compiled, *subject.result, Variants::merged) : PackedForest();
  const auto ambiguities =
      subject.accepted ? find_ambiguities(subject.compiled, forest) : std::vector<Ambiguity>();
  std::string trees;
  for (const Tree& tree : subject.trees()) {
    subject.allowance.append(trees, fmt::format("<section{}>\n{}</section>\n", trees.empty() ? "" : " hidden",
                                                tree_html(subject, tree)));
  }
  return {fill(support::find_template("page.html.in").value(),
               {{"title", title_html(subject.input.text)},
                {"sentence", sentence_html(subject, forest, ambiguities)},
                {"count", count_html(subject.result->count(), subject.trees().size())},
                {"trees", trees},
                {"ambiguities", ambiguities_html(subject, forest, ambiguities)}}),
          only_errors(shown).errors};
}

}  // namespace adjoin::workbench
