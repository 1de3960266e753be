// An equivalent grammar in another form.
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "compiler/analysis/conversions.hpp"
#include "compiler/analysis/tree_sides.hpp"
#include "compiler/grammar/features.hpp"
#include "compiler/grammar/normal_forms.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/lr/table_grammar.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

/// Says which tree or rule gives the network its gaps.
[[noreturn]] void refuse_gaps(const grammar::Grammar& grammar) {
  const grammar::Grammar useful = analysis::to_reduced(grammar);
  support::Diagnostic reason{.message = "this grammar has adjunction that no cfg can follow",
                             .hint = "its language may not be context-free; --to lig takes any grammar"};
  const std::vector<analysis::TreeSides> all = analysis::find_tree_sides(useful);
  const auto wrapping = std::find_if(all.begin(), all.end(), [](const analysis::TreeSides& sides) {
    return sides.side() == grammar::Side::wrapping;
  });
  if (wrapping != all.end()) {
    const grammar::ElementaryTree& tree = useful.trees[wrapping->tree];
    reason.location = tree.location;
    reason.message = fmt::format("no cfg can be made, since `{}` is a wrapping tree", tree.name);
  }
  for (const grammar::IndexedRule& rule : useful.indexed_rules) {
    if (!rule.push) continue;
    reason.location = rule.location;
    reason.message =
        fmt::format("no cfg can be made, since the index `{}` is pushed", useful.indices[*rule.push]);
    break;
  }
  support::fail(reason.message, reason.hint, reason.location);
}

grammar::Grammar as_cfg(const grammar::Grammar& grammar) {
  if (grammar.kind == grammar::Kind::cfg) return grammar;
  std::optional<grammar::Grammar> plain = analysis::to_context_free(grammar);
  if (!plain) refuse_gaps(grammar);
  return std::move(*plain);
}

struct Form {
  std::string name;
  grammar::Grammar (*make)(const grammar::Grammar&) = nullptr;
  bool keeps_features = false;  // and precedence
};

/// An automaton is first made a grammar: a PDA a `cfg`, and the others a `lig`.
std::vector<Form> forms() {
  return {
      {"adj", [](const grammar::Grammar& grammar) { return grammar; }, true},
      {"reduced", [](const grammar::Grammar& grammar) { return analysis::to_reduced(grammar); }, true},
      {"proper", [](const grammar::Grammar& grammar) { return grammar::to_proper(as_cfg(grammar)); }},
      {"cnf", [](const grammar::Grammar& grammar) { return grammar::to_chomsky(as_cfg(grammar)); }},
      {"gnf", [](const grammar::Grammar& grammar) { return grammar::to_greibach(as_cfg(grammar)); }},
      {"cfg", as_cfg},
      {"lig", analysis::to_linear_indexed},
  };
}

grammar::Grammar in_form(const Form& form, const grammar::Grammar& source) {
  const bool is_already = form.name == grammar::kind_name(source.kind);
  if (has_features(source) && !form.keeps_features && !is_already) {
    support::fail(fmt::format("--to {} needs a grammar without features", form.name),
                  "--ignore-features transforms its skeleton, which may have more sentences");
  }
  grammar::Grammar result = form.make(form.keeps_features || is_already ? source : lr::without_table(source));
  if (form.name != "adj" && result.rules.empty() && result.trees.empty() && result.indexed_rules.empty()) {
    support::fail(fmt::format("the language is empty, so --to {} leaves no rule", form.name));
  }
  return result;
}

}  // namespace

std::vector<std::string> form_names() { return entry_names(forms()); }

std::string transform(const Grammar& grammar, std::string_view form) {
  const support::LoadScope scope = scope_of(grammar);
  return grammar::write_adj(in_form(forms()[find_choice(form, form_names())], as_grammar(grammar)));
}

}  // namespace adjoin::workbench
