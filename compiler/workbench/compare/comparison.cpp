#include "compiler/workbench/compare/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "compiler/workbench/json.hpp"
#include "compiler/workbench/limits.hpp"

namespace adjoin::workbench {
namespace {

std::string row(std::size_t width, std::string_view name, std::string_view accepted, std::string_view items,
                std::string_view steps, std::string_view seconds) {
  width = std::max(width, std::string_view("strategy").size());
  return fmt::format("{:<{}}  {:>9}  {:>12}  {:>14}  {:>10}", name, width, accepted, items, steps, seconds);
}

std::string proof_columns(std::string_view derivations, std::string_view proofs) {
  return fmt::format("  {:>12}  {:>12}", derivations, proofs);
}

std::string total_of(const Series& series, std::optional<std::string> Measurement::*count) {
  std::optional<long double> total;
  for (const Measurement& input : series.inputs) {
    if (input.*count) total = total.value_or(0) + std::strtold((input.*count)->c_str(), nullptr);
  }
  return total ? fmt::format("{:.12g}", *total) : "-";
}

}  // namespace

std::string table_header(std::size_t width, bool with_proofs) {
  return row(width, "strategy", "accepted", "items", "steps", "seconds") +
         (with_proofs ? proof_columns("derivations", "proofs") : "") + '\n';
}

std::string table_row(const Series& series, std::size_t width) {
  Measurement total;
  std::size_t accepted = 0;
  std::map<Limit, std::size_t> limits;
  for (const Measurement& input : series.inputs) {
    if (input.limit) ++limits[*input.limit];
    accepted += input.accepted ? 1 : 0;
    total.items += input.items;
    total.steps += input.steps;
    total.seconds += input.seconds;
  }
  // A total that leaves out some inputs is a lower bound.
  const char* more = limits.empty() ? "" : ">";
  std::string text = row(width, series.strategy, fmt::format("{}/{}", accepted, series.inputs.size()),
                         fmt::format("{}{}", more, total.items), fmt::format("{}{}", more, total.steps),
                         fmt::format("{}{:.6f}", more, total.seconds));
  if (const std::string derivations = total_of(series, &Measurement::derivations); derivations != "-")
    text += proof_columns(derivations, total_of(series, &Measurement::proofs));
  for (const auto& [limit, count] : limits) {
    text += fmt::format("  {} limit on {} of {}", name_of(limit), count, series.inputs.size());
  }
  return text + '\n';
}

std::string json_lines(const Series& series) {
  std::string text;
  for (std::size_t number = 0; number < series.inputs.size(); ++number) {
    const Measurement& input = series.inputs[number];
    json::Object object;
    object.add("strategy", json::string(series.strategy))
        .add("input", std::to_string(number))
        .add("tokens", std::to_string(input.tokens));
    if (input.limit) {
      object.add("accepted", "null").add("limit", json::string(name_of(*input.limit)));
    } else {
      object.add("accepted", json::boolean(input.accepted))
          .add("items", std::to_string(input.items))
          .add("steps", std::to_string(input.steps))
          .add("seconds", json::number(input.seconds));
      if (input.derivations) object.add("derivations", json::string(*input.derivations));
      if (input.proofs) object.add("proofs", json::string(*input.proofs));
    }
    text += object.text() + '\n';
  }
  return text;
}

}  // namespace adjoin::workbench
