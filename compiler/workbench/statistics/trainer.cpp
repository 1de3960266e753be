// Expectation maximisation. Relative frequency is the best choice of weights that add up to 1 for each
// symbol, so from such weights a step never lowers the likelihood.
#include <fmt/core.h>

#include <cmath>
#include <map>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/grammar/weights.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/statistics/input_cursor.hpp"

namespace adjoin::workbench {
namespace {

constexpr std::string_view counts_header = "adjoin-counts";

std::vector<double> weights_of(const Language& language) {
  std::vector<double> weights;
  for (const WeightedRule& rule : rules_of(language)) weights.push_back(rule.weight);
  return weights;
}

/// A symbol whose shares are all 0 keeps its weights.
Language with_shares(const Language& language, const grammar::Grammar& model,
                     const std::vector<double>& shares) {
  const std::vector<grammar::WeightedPart> parts = grammar::weighted_parts(model);
  std::map<std::uint64_t, double> totals;
  for (std::size_t i = 0; i < parts.size(); ++i) totals[parts[i].rivals] += shares[i];
  std::vector<double> weights = weights_of(language);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (const double total = totals[parts[i].rivals]; total > 0) weights[i] = shares[i] / total;
  }
  return with_weights(language, weights);
}

Language compile_trainable(const Grammar& grammar) {
  model_of(grammar);
  auto reading = std::make_shared<driver::Reading>(*reading_of(grammar));
  reading->options.trainable = true;
  const Language language = workbench::load_reading(std::move(reading)).language;
  return with_shares(language, model_of(grammar), weights_of(language));
}

/// FNV-1a. Weights count to nine digits, since scaling them again may change the last.
std::string fingerprint(const Language& language) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const WeightedRule& rule : rules_of(language)) {
    for (const unsigned char byte : fmt::format("{} {:.9g}\n", rule.name, rule.weight))
      hash = (hash ^ byte) * 0x100000001B3;
  }
  return fmt::format("{:016x}", hash);
}

template <class Number>
Number number_at(const Input& file, std::string_view text) {
  const std::optional<Number> number = as_number<Number>(text);
  if (!number || !std::isfinite(static_cast<double>(*number))) fail_at(file, text, "expected a number");
  return *number;
}

}  // namespace

Counts Counts::of(const Result& result) try {
  if (!result.accepted()) return {.inputs = 1, .skipped = 1};
  std::vector<double> rules = expected_counts(result);
  return {std::move(rules), result.log_total_weight(), 1};
} catch (const std::domain_error&) {
  if (result.log_total_weight() > 0) throw;
  return {.inputs = 1, .skipped = 1};
}

Counts& Counts::operator+=(const Counts& other) {
  rules.resize(std::max(rules.size(), other.rules.size()));
  for (std::size_t i = 0; i < other.rules.size(); ++i) rules[i] += other.rules[i];
  log_likelihood += other.log_likelihood;
  inputs += other.inputs;
  skipped += other.skipped;
  return *this;
}

Trainer::Trainer(const Grammar& grammar) : grammar_(grammar), language_(compile_trainable(grammar)) {}

const Language& Trainer::language() const { return language_; }

void Trainer::update(const Counts& counts, double smoothing) {
  std::vector<double> shares = counts.rules;
  shares.resize(rules_of(language_).size());
  for (double& share : shares) share += smoothing;
  language_ = with_shares(language_, model_of(grammar_), shares);
}

std::string Trainer::grammar() const {
  return grammar::write_adj(grammar::with_weights(model_of(grammar_), weights_of(language_)));
}

std::string Trainer::write_counts(const Counts& counts) const {
  std::string text = fmt::format("{} {} {} {} {}\n", counts_header, fingerprint(language_), counts.inputs,
                                 counts.skipped, counts.log_likelihood);
  const std::vector<WeightedRule> rules = rules_of(language_);
  for (std::size_t i = 0; i < counts.rules.size(); ++i) {
    if (counts.rules[i] > 0) text += fmt::format("{}\t{}\t{}\n", i, counts.rules[i], rules[i].name);
  }
  return text + "end\n";
}

Counts Trainer::read_counts(const Input& file) const {
  InputCursor cursor(file.text);
  const std::string_view start = cursor.peek();
  auto fields = cursor.take_fields();
  if (fields.size() != 5 || fields[0] != counts_header)
    fail_at(file, start, "this is not a file of counts", "`adjoin train --write-counts` makes one");
  if (fields[1] != fingerprint(language_))
    fail_at(file, fields[1], "these counts are for another grammar, or for other weights");
  Counts counts{std::vector<double>(rules_of(language_).size()), number_at<double>(file, fields[4]),
                number_at<std::uint64_t>(file, fields[2]), number_at<std::uint64_t>(file, fields[3])};
  while ((fields = cursor.take_fields()).size() >= 2) {
    const auto rule = number_at<std::size_t>(file, fields[0]);
    if (rule >= counts.rules.size()) fail_at(file, fields[0], "the grammar has no such rule");
    if ((counts.rules[rule] = number_at<double>(file, fields[1])) < 0)
      fail_at(file, fields[1], "a count is not negative");
  }
  if (fields.empty() || fields[0] != "end")
    fail_at(file, cursor.peek(), "the counts are cut short: their last line is not `end`");
  if (!cursor.peek().empty())
    fail_at(file, cursor.peek(), "the counts have ended before this", "give each file of counts by itself");
  return counts;
}

}  // namespace adjoin::workbench
