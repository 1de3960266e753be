// The inputs of a command: each --text, then the files, or else standard input.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/workbench/printer.hpp>

#include "compiler/cli/command.hpp"
#include "compiler/cli/text_file.hpp"

namespace adjoin::cli {

struct InputOptions {
  std::vector<std::string> files;
  std::vector<std::string> texts;
  bool lines = false;
  bool whole = false;
};

/// FILE…, --text, --lines and --whole. Declare GRAMMAR first.
void declare(Arguments& arguments, InputOptions& options);

/// --input.
void declare_input_format(Arguments& arguments, std::string& format);

/// False where all the input is known and so small that compiling is most of the work.
bool is_worth_optimizing(const InputOptions& options);

/// The runs of text between Unicode white space.
std::vector<std::string_view> words_of(std::string_view text);

/// Its origin is a file's name, `<stdin>` or `<text>`.
struct Input : workbench::Input {
  /// The share of all files that is read with this input, where their sizes are known.
  std::optional<double> progress;
};

class InputReader {
 public:
  /// Throws Failure for a file that cannot be read, before any work is spent on the others.
  InputReader(InputOptions options, bool quiet);

  /// Before `next`. Input other than words is taken byte for byte, and by default a file at a time.
  /// A lattice in `json` takes a line, and one in `fst` a file.
  void read_for(bool words, std::string_view format = "text");

  std::optional<Input> next();

  /// Whether there are files or a stream, and nobody is typing it.
  [[nodiscard]] bool is_corpus() const;

 private:
  std::optional<Input> next_of_file();

  InputOptions options_;
  bool quiet_;
  bool raw_ = false;
  std::size_t next_text_ = 0;
  std::size_t next_file_ = 0;
  std::unique_ptr<TextFile> file_;
  std::size_t line_ = 0;
  std::optional<std::size_t> total_bytes_ = 0;
  std::size_t finished_bytes_ = 0;
};

}  // namespace adjoin::cli
