#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

#include <adjoin/workbench/schemata.hpp>

#include "compiler/workbench/draw/figure.hpp"
#include "compiler/workbench/json.hpp"
#include "compiler/workbench/limits.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

std::string deduction_text(const Deduction& step) {
  return fmt::format("{}  by {}{}{}\n", step.item, step.step, step.premises.empty() ? "" : " from ",
                     join(step.premises, ", "));
}

/// A long chain stops moving to the right, so that its text grows only in step with it.
std::string proof_text(const Proof& proof) {
  constexpr std::size_t deepest = 40;
  std::string text;
  for (const Deduction& step : proof.steps)
    text += std::string(2 * std::min(step.depth, deepest), ' ') +
            (step.depth > deepest ? fmt::format("({}) ", step.depth) : "") + deduction_text(step);
  return text;
}

/// The object is left open.
std::string open_deduction_json(const Deduction& step) {
  std::string text = json::Object()
                         .add("step", json::string(step.step))
                         .add("item", json::string(step.item))
                         .add("from", json::array(step.premises, json::string))
                         .text();
  text.pop_back();
  return text;
}

std::string proof_json(const Proof& proof) {
  std::string text;
  std::size_t open = 0;
  for (const Deduction& step : proof.steps) {
    const bool follows_sibling = open > step.depth;
    for (; open > step.depth; --open) text += "]}";
    text.append(follows_sibling ? ", " : "").append(open_deduction_json(step)).append(", \"children\": [");
    ++open;
  }
  for (; open > 0; --open) text += "]}";
  return text.empty() ? "null" : text;
}

draw::Figure proof_figure(const Proof& proof) {
  draw::Figure figure{"weight " + weight_text(std::exp(proof.log_weight), proof.log_weight)};
  std::vector<std::size_t> above;
  for (const Deduction& step : proof.steps) {
    above.resize(step.depth);
    figure.nodes.push_back(
        {.label = step.item, .parent = above.empty() ? 0 : above.back(), .notes = {step.step}});
    figure.nodes.back().notes.insert(figure.nodes.back().notes.end(), step.premises.begin(),
                                     step.premises.end());
    above.push_back(figure.nodes.size() - 1);
  }
  return figure;
}

/// Writes each field as text and as JSON.
class ProofWriter {
 public:
  ProofWriter(Prover& prover, const ProofOptions& options)
      : prover_(prover), options_(options), accepted_(prover.accepted()) {
    object_.add("accepted", json::boolean(accepted_));
  }

  Printed write() {
    const bool draws = options_.format == "svg";
    if (shows("proof") || shows("weight") || draws) proofs_ = prover_.best(options_.max_proofs);
    if (shows("verdict") || (!accepted_ && shows("proof"))) text_ += accepted_ ? "accepted\n" : "rejected\n";
    if (shows("count")) add_count();
    if (shows("proof")) add_proofs();
    if (shows("weight")) add_weights();
    if (shows("posteriors")) add_posteriors();
    if (shows("chart")) add_chart();
    const Printed::Outcome outcome = accepted_ ? Printed::Outcome::accepted : Printed::Outcome::rejected;
    if (!draws) return {outcome, options_.format == "json" ? object_.text() + '\n' : text_};
    std::vector<std::vector<draw::Figure>> rows;
    for (const Proof& proof : proofs_) {
      if (!proof.steps.empty()) rows.push_back({proof_figure(proof)});
    }
    Allowance allowance(options_.limits);
    return {outcome, rows.empty() ? "" : draw::write_svg(rows, allowance)};
  }

 private:
  [[nodiscard]] bool shows(const std::string& field) const {
    return options_.show.empty() ? field == "proof" : options_.show.contains(field);
  }

  void add_count() {
    const std::string count = prover_.count().to_string();
    text_ += count + '\n';
    object_.add("count", json::string(count));
  }

  void add_proofs() {
    for (const Proof& proof : proofs_) text_ += proof_text(proof);
    object_.add("proofs", json::array(proofs_, proof_json));
  }

  void add_weights() {
    const double total = prover_.log_total_weight();
    for (const Proof& proof : proofs_)
      text_ += "weight: " + weight_text(std::exp(proof.log_weight), proof.log_weight) + '\n';
    text_ += "total weight: " + weight_text(std::exp(total), total) + '\n';
    object_.add("log_weights",
                json::array(proofs_, [](const Proof& proof) { return json::number(proof.log_weight); }));
    object_.add("log_total_weight", json::number(total));
  }

  void add_posteriors() {
    json::Object by_item;
    for (const ItemPosterior& one : prover_.posteriors()) {
      text_ += fmt::format("{} {:.6g}\n", one.item, one.posterior);
      by_item.add(one.item, json::number(one.posterior));
    }
    object_.add("posteriors", by_item.text());
  }

  void add_chart() {
    const std::vector<Deduction> chart = prover_.chart();
    for (const Deduction& step : chart) text_ += deduction_text(step);
    object_.add("chart",
                json::array(chart, [](const Deduction& step) { return open_deduction_json(step) + "}"; }));
  }

  Prover& prover_;
  const ProofOptions& options_;
  bool accepted_;
  std::vector<Proof> proofs_;
  std::string text_;
  json::Object object_;
};

Printed print_proof_limit(Limit limit, const char* message, const ProofOptions& options) {
  const std::string name(name_of(limit));
  if (options.format == "json")
    return {Printed::Outcome::limit,
            json::Object().add("accepted", "null").add("limit", json::string(name)).text() + '\n'};
  return {Printed::Outcome::limit,
          options.format == "text" ? "limit: " + name + '\n' : "",
          {{.message = message}}};
}

}  // namespace

std::vector<std::string> proof_field_names() {
  return {"verdict", "count", "proof", "weight", "posteriors", "chart"};
}

Printed print_proofs(Prover& prover, const ProofOptions& options) try {
  find_choice(options.format, {"text", "json", "svg"});
  for (const std::string& field : options.show) find_choice(field, proof_field_names());
  return ProofWriter(prover, options).write();
} catch (const LimitError& error) {
  return print_proof_limit(error.limit(), error.what(), options);
} catch (const std::domain_error& error) {
  return print_proof_limit(Limit::size, error.what(), options);
}

}  // namespace adjoin::workbench
