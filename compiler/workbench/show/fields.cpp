#include "compiler/workbench/show/fields.hpp"

#include <fmt/core.h>

#include <adjoin/detail/recognizer.hpp>

#include "compiler/workbench/forest/fragments.hpp"
#include "compiler/workbench/forest/rule_sources.hpp"
#include "compiler/workbench/show/features_field.hpp"
#include "compiler/workbench/show/forest_fields.hpp"
#include "compiler/workbench/show/fragments_field.hpp"
#include "compiler/workbench/show/run_field.hpp"
#include "compiler/workbench/show/weight_fields.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

Shown verdict(Subject& subject) {
  return {[&subject](Text& text) { text.out += subject.accepted ? "accepted\n" : "rejected\n"; },
          [](json::Object& /*always has it*/) {}};
}

Shown count(Subject& subject) {
  const Count count = subject.result->count();
  return {[count](Text& text) { text.out += count.to_string() + '\n'; },
          [count](json::Object& object) { object.add("count", json::string(count.to_string())); }};
}

Shown tree(Subject& subject) {
  const std::vector<Tree>& trees = subject.trees();
  return {[&trees](Text& text) {
            for (const Tree& tree : trees) text.out += tree.to_string() + '\n';
          },
          [&trees](json::Object& object) { object.add("trees", json::array(trees, json::tree)); }};
}

Shown derivation(Subject& subject) {
  std::vector<Derivation> all;
  for (const Tree& tree : subject.trees()) {
    if (const auto own = tree.derivation()) all.push_back(*own);
  }
  return {[all](Text& text) {
            for (const Derivation& each : all) text.out += each.to_string() + '\n';
          },
          [all](json::Object& object) { object.add("derivations", json::array(all, json::derivation)); }};
}

void check_derivation(const Compiled& compiled) {
  if (compiled.kind == grammar::Kind::tag || compiled.kind == grammar::Kind::tig) return;
  support::fail("--show derivation is for tag and tig grammars", "here --show tree gives the derivation");
}

std::string error_json(const Input& input, const Error& error) {
  json::Object details;
  details.add("token", std::to_string(error.token()))
      .add("line", std::to_string(input.line + error.line() - 1))
      .add("column", std::to_string(error.column()))
      .add("found", error.found() ? json::string(*error.found()) : "null")
      .add("expected", json::array(error.expected(), json::string))
      .add("message", json::string(error.message()));
  if (error.clash()) details.add("clash", clash_json(*error.clash()));
  const auto note_json = [&](const ErrorNote& note) {
    return json::Object()
        .add("line", std::to_string(input.line + note.line - 1))
        .add("column", std::to_string(note.column))
        .add("message", json::string(note.message))
        .text();
  };
  if (!error.notes().empty()) details.add("notes", json::array(error.notes(), note_json));
  return details.text();
}

Shown error(Subject& subject) {
  if (subject.accepted) return {[](Text&) {}, [](json::Object&) {}};
  const std::vector<Error> errors = subject.result->errors();
  return {[errors, &subject](Text& text) {
            for (const Error& error : errors) add_diagnostics(subject.input, error, text.errors);
          },
          [errors, &subject](json::Object& object) {
            const auto as_json = [&](const Error& error) { return error_json(subject.input, error); };
            object.add("error", as_json(subject.result->error()));
            if (subject.is_recovered) object.add("errors", json::array(errors, as_json));
          }};
}

Shown chart(Subject& subject) {
  const auto items = std::make_shared<std::vector<detail::ChartItem>>(detail::chart_items(subject.parser));
  const auto& spell = subject.compiled.compilation.spell;
  return {[items, &spell](Text& text) {
            for (const detail::ChartItem& item : *items) text.out += spell(item) + '\n';
          },
          [items, &spell](json::Object& object) {
            object.add("chart",
                       json::array(*items, [&](const auto& item) { return json::string(spell(item)); }));
          }};
}

Shown stats(Subject& subject) {
  return {[&subject](Text& text) {
            const Stats stats = subject.parser.stats();
            text.out +=
                fmt::format("{} tokens, {} items, {:.3g} s\n", stats.tokens, stats.items, subject.seconds);
          },
          [&subject](json::Object& object) {
            const Stats stats = subject.parser.stats();
            json::Object details;
            details.add("tokens", std::to_string(stats.tokens))
                .add("items", std::to_string(stats.items))
                .add("seconds", json::number(subject.seconds));
            object.add("stats", details.text());
          }};
}

}  // namespace

const std::vector<Field>& fields() {
  using Needs = Field::Needs;
  static const std::vector<Field> all = {
      {.name = "verdict", .compute = verdict, .suits_cache = true},
      {.name = "count", .needs = Needs::forest, .compute = count, .suits_cache = true},
      {.name = "tree", .needs = Needs::forest, .compute = tree, .suits_cache = true},
      {.name = "features", .needs = Needs::forest, .compute = features, .suits_cache = true},
      {"derivation", Needs::forest, derivation, check_derivation, nullptr, true},
      {.name = "weight", .needs = Needs::forest, .compute = show_weight, .suits_cache = true},
      {.name = "tree-weight", .needs = Needs::forest, .compute = show_tree_weight, .suits_cache = true},
      {.name = "posteriors", .needs = Needs::forest, .compute = show_posteriors, .suits_cache = true},
      {.name = "likeliest", .needs = Needs::forest, .compute = show_likeliest, .suits_cache = true},
      {.name = "expected", .needs = Needs::forest, .compute = show_expected, .suits_cache = true},
      {.name = "forest", .needs = Needs::forest, .compute = show_forest},
      {.name = "ambiguity", .needs = Needs::forest, .compute = show_ambiguity, .prepare = prepare_ambiguity},
      {.name = "error", .needs = Needs::result, .compute = error, .suits_cache = true},
      {.name = "fragments", .compute = fragments, .prepare = prepare_fragments},
      {.name = "chart", .compute = chart},
      {.name = "run", .compute = show_run, .prepare = prepare_run},
      {.name = "stats", .compute = stats, .suits_cache = true},
  };
  return all;
}

const std::vector<Tree>& Subject::trees() {
  if (listed_trees) return *listed_trees;
  if (max_trees == PrintOptions::all_trees && result->count().is_infinite()) {
    throw LimitError(Limit::size, "there are infinitely many trees; give --max-trees a number");
  }
  // The trees and their text are held until the input is done, which the parser does not see.
  constexpr std::size_t bytes_for_each_token = 256;
  std::vector<Tree> trees;
  std::size_t tokens = 0;
  for (const Tree& tree : result->trees()) {
    if (!trees.empty()) allowance.charge((tree.to() + 1) * bytes_for_each_token);
    trees.push_back(tree);
    tokens += tree.to();
    if (trees.size() == max_trees || tokens >= max_tokens) break;
  }
  return listed_trees.emplace(std::move(trees));
}

}  // namespace adjoin::workbench
