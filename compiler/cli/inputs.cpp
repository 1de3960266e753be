#include "compiler/cli/inputs.hpp"

#include <unistd.h>

#include <algorithm>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/support/unicode.hpp"

namespace adjoin::cli {
namespace {

constexpr std::size_t quick_total_words = 400;
constexpr std::size_t quick_input_words = 24;

/// The length of the longest prefix that is all white space, or that has none.
std::size_t run_length(std::string_view text, bool white) {
  std::size_t length = 0;
  while (length < text.size()) {
    const support::CodePoint point = support::first_code_point(text.substr(length));
    if (support::is_white_space(point.value) != white) break;
    length += point.size;
  }
  return length;
}

}  // namespace

void declare(Arguments& arguments, InputOptions& options) {
  arguments.positional("FILE", "Files of input; `-`, or no file and no --text, is standard input",
                       options.files);
  arguments.repeated({"--text", "STRING", "One input; may be repeated"},
                     [&options](const std::string& text) { options.texts.push_back(text); });
  arguments.toggle("--lines", "Each line that is not blank is one input (the default for words)",
                   options.lines);
  arguments.toggle("--whole", "Each file is one input (the default for text and characters)", options.whole);
}

void declare_input_format(Arguments& arguments, std::string& format) {
  arguments.choice(
      {"--input", "FORMAT", "Text, or weighted lattices as JSON lines or in OpenFst's text format"},
      workbench::input_format_names(), format);
}

bool is_worth_optimizing(const InputOptions& options) {
  if (options.texts.empty() || !options.files.empty()) return true;
  std::size_t total = 0;
  for (const std::string& text : options.texts) {
    const std::size_t words = words_of(text).size();
    total += words;
    if (words > quick_input_words || total > quick_total_words) return true;
  }
  return false;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!(text = text.substr(run_length(text, true))).empty()) {
    words.push_back(text.substr(0, run_length(text, false)));
    text.remove_prefix(words.back().size());
  }
  return words;
}

InputReader::InputReader(InputOptions options, bool quiet) : options_(std::move(options)), quiet_(quiet) {
  if (options_.lines && options_.whole) throw Failure("--lines and --whole exclude each other");
  if (options_.files.empty() && options_.texts.empty()) options_.files = {"-"};
  for (const std::string& path : options_.files) {
    const std::optional<std::size_t> size = readable_size(path);
    total_bytes_ = size && total_bytes_ ? std::optional(*total_bytes_ + *size) : std::nullopt;
  }
}

void InputReader::read_for(bool words, std::string_view format) {
  raw_ = !words && format == "text";
  if (raw_ || format == "fst") options_.whole = !options_.lines;
}

bool InputReader::is_corpus() const {
  const bool typed =
      std::count(options_.files.begin(), options_.files.end(), "-") > 0 && ::isatty(STDIN_FILENO) != 0;
  return !options_.files.empty() && !typed;
}

std::optional<Input> InputReader::next_of_file() {
  if (options_.whole)
    return line_++ == 0 ? std::optional(Input{{file_->whole(), file_->name()}}) : std::nullopt;
  while (std::optional<std::string> line = file_->line()) {
    ++line_;
    if (run_length(*line, true) < line->size()) return Input{{std::move(*line), file_->name(), line_}};
  }
  return std::nullopt;
}

std::optional<Input> InputReader::next() {
  if (next_text_ < options_.texts.size()) {
    const std::string& text = options_.texts[next_text_++];
    return Input{{raw_ ? text : support::to_nfc(text)}};
  }
  while (file_ || next_file_ < options_.files.size()) {
    if (!file_) {
      file_ = std::make_unique<TextFile>(options_.files[next_file_++], quiet_, raw_);
      line_ = 0;
    }
    if (std::optional<Input> input = next_of_file()) {
      if (total_bytes_.value_or(0) > 0) {
        input->progress =
            static_cast<double>(finished_bytes_ + file_->position()) / static_cast<double>(*total_bytes_);
      }
      return input;
    }
    finished_bytes_ += file_->position();
    file_.reset();
  }
  return std::nullopt;
}

}  // namespace adjoin::cli
