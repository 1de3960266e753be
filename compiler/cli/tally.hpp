// How a run of `parse` went: its progress bar, closing summary and exit status.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/workbench/printer.hpp>

#include "compiler/cli/command.hpp"

namespace adjoin::cli {

inline Status status_of_input(workbench::Printed::Outcome outcome) {
  if (outcome == workbench::Printed::Outcome::limit) return Status::limit;
  return outcome == workbench::Printed::Outcome::accepted ? Status::success : Status::rejected;
}

struct Outcome {
  Status status = Status::success;
  std::vector<std::string> unknown_words;
  std::optional<double> progress;
};

class Tally {
 public:
  /// Without `visible` it only keeps the status.
  explicit Tally(bool visible) : visible_(visible) {}
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  ~Tally();

  void add(const Outcome& outcome);
  /// Prints the summary, if there was more than one input.
  [[nodiscard]] Status close() const;

 private:
  using Clock = std::chrono::steady_clock;
  [[nodiscard]] std::string counts() const;
  void draw(std::optional<double> progress);

  bool visible_;
  std::size_t inputs_ = 0;
  std::size_t rejected_ = 0;
  std::size_t limited_ = 0;
  std::size_t with_unknown_words_ = 0;
  std::vector<std::string> unknown_words_;  // the first few
  Clock::time_point drawn_ = Clock::now();
};

}  // namespace adjoin::cli
