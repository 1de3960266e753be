#include "compiler/cli/tally.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"
#include "compiler/workbench/json.hpp"

namespace adjoin::cli {
namespace {

constexpr std::size_t listed_words = 10;
constexpr std::size_t bar_width = 20;
constexpr std::chrono::milliseconds redraw_interval(100);

}  // namespace

Tally::~Tally() { set_status_line(""); }

void Tally::add(const Outcome& outcome) {
  ++inputs_;
  rejected_ += outcome.status == Status::rejected ? 1 : 0;
  limited_ += outcome.status == Status::limit ? 1 : 0;
  with_unknown_words_ += outcome.unknown_words.empty() ? 0 : 1;
  for (const std::string& word : outcome.unknown_words) {
    if (unknown_words_.size() > listed_words) break;
    std::string quoted = json::string(word);
    if (std::count(unknown_words_.begin(), unknown_words_.end(), quoted) > 0) continue;
    unknown_words_.push_back(unknown_words_.size() < listed_words ? std::move(quoted) : "...");
  }
  if (visible_ && has_status_line()) draw(outcome.progress);
}

std::string Tally::counts() const {
  return fmt::format("{} accepted, {} rejected", inputs_ - rejected_ - limited_, rejected_);
}

void Tally::draw(std::optional<double> progress) {
  if (Clock::now() - drawn_ < redraw_interval) return;
  drawn_ = Clock::now();
  if (!progress) return set_status_line(counts());
  const double share = std::min(*progress, 1.0);
  const std::string bar(static_cast<std::size_t>(share * bar_width), '#');
  set_status_line(fmt::format("[{:<{}}] {:3.0f}% {}", bar, bar_width, share * 100, counts()));
}

Status Tally::close() const {
  if (visible_ && inputs_ > 1) {
    std::string summary = fmt::format("{} inputs: {}", inputs_, counts());
    if (with_unknown_words_ > 0) {
      summary += fmt::format(" ({} with unknown words: {})", with_unknown_words_, join(unknown_words_, ", "));
    }
    if (limited_ > 0) summary += fmt::format(", {} past a limit", limited_);
    print_to_stderr(summary + '\n');
  }
  return limited_ > 0 ? Status::limit : rejected_ > 0 ? Status::rejected : Status::success;
}

}  // namespace adjoin::cli
