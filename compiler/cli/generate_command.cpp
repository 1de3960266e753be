// adjoin generate: writes a parser as C++.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>

#include <adjoin/workbench/schemata.hpp>

#include "compiler/cli/loading.hpp"
#include "compiler/cli/output_files.hpp"

namespace adjoin::cli {
namespace {

struct GenerateOptions {
  GrammarOptions grammar;
  std::string folder;
  workbench::GenerateOptions generate;
  std::optional<std::string> depfile;
  bool proofs = false;
};

/// An absolute path, as Make, Ninja and CMake read it.
std::string depfile_path(const std::string& path) {
  std::string text;
  for (const char c : std::filesystem::absolute(path).string()) {
    if (c == '\n') throw Failure(fmt::format("a depfile cannot name `{}`, which holds a line break", path));
    if (c == ' ' || c == '#') text += '\\';
    if (c == '$') text += '$';
    text += c;
  }
  return text;
}

std::string depfile(const std::vector<OutputFile>& outputs, const std::vector<std::string>& inputs) {
  std::string text;
  for (const OutputFile& output : outputs) text += (text.empty() ? "" : " ") + depfile_path(output.path);
  text += ':';
  for (const std::string& input : inputs) text += " \\\n  " + depfile_path(input);
  return text + '\n';
}

GenerateOptions read_generate_options(Arguments& arguments) {
  GenerateOptions options;
  declare(arguments, options.grammar);
  arguments.option({"-o,--output", "DIR", "The folder for NAME.hpp and NAME.cpp (required)"}, options.folder);
  arguments.option({"--name", "NAME", "Of the files and the namespace (default: the grammar's)"},
                   options.generate.name);
  arguments.option({"--stem", "STEM", "Of the files, and made fit for C++, of the namespace"},
                   options.generate.stem);
  arguments.toggle("--main", "Add a small driver that parses standard input", options.generate.with_main);
  arguments.toggle("--standalone", "Add the parts of the runtime that the parser needs",
                   options.generate.standalone);
  arguments.option({"--depfile", "FILE", "Write the files that were read, as a Make rule"}, options.depfile);
  arguments.option({"--token-header", "NAME", "Also write the header that a yacc file's lexer includes"},
                   options.generate.token_header);
  arguments.repeated({"--also-start", "SYMBOL", "A further start symbol, for Language::starting_at"},
                     [&](const std::string& symbol) { options.grammar.load.other_starts.push_back(symbol); });
  arguments.toggle("--proofs", "Generate --schema for its own proofs, as a GRAMMAR that ends in .schema is",
                   options.proofs);
  declare_compiling(arguments, options.grammar);
  arguments.parse();
  if (options.folder.empty()) throw Failure("--output is required", "`-o .` writes to this folder");
  return options;
}

std::vector<OutputFile> in_folder(const std::filesystem::path& folder,
                                  std::vector<workbench::Generated::File>&& files) {
  std::vector<OutputFile> outputs;
  outputs.reserve(files.size());
  for (auto& [name, text] : files) outputs.push_back({(folder / name).string(), std::move(text)});
  return outputs;
}

bool is_written(const OutputFile& file) {
  std::error_code missing;
  if (std::filesystem::file_size(file.path, missing) != file.text.size()) return false;
  std::ifstream in(file.path, std::ios::binary);
  return std::string(std::istreambuf_iterator<char>(in), {}) == file.text;
}

workbench::Generated generate_proofs(const GenerateOptions& options) {
  const std::optional<std::string>& schema = options.grammar.load.schema;
  if (options.proofs && !schema) throw Failure("--proofs needs --schema");
  if (options.generate.with_main || options.generate.standalone)
    throw Failure("--main and --standalone are for parsers, and this generates a schema");
  workbench::SchemaOptions facts{.values = !options.grammar.no_values};
  if (options.proofs) facts.grammar = options.grammar.read();
  return workbench::generate_schema(options.proofs ? *schema : options.grammar.path, facts, options.generate);
}

Status run_generate(Arguments& arguments) {
  const GenerateOptions options = read_generate_options(arguments);
  workbench::Generated generated = options.proofs || options.grammar.path.ends_with(".schema")
                                       ? generate_proofs(options)
                                       : workbench::generate(options.grammar.read(), options.generate);
  std::vector<OutputFile> outputs = in_folder(options.folder, std::move(generated.files));
  if (options.depfile) outputs.push_back({*options.depfile, depfile(outputs, generated.inputs)});
  // A runtime that is there already keeps its times, so that a change of the grammar does not rebuild it.
  const std::vector<OutputFile> runtime = in_folder(options.folder, std::move(generated.runtime));
  if (!std::all_of(runtime.begin(), runtime.end(), is_written))
    outputs.insert(outputs.end(), runtime.begin(), runtime.end());
  write_files(outputs);
  return Status::success;
}

}  // namespace

Command generate_command() {
  return {"generate", "Write a parser as C++ that needs only Adjoin's runtime",
          "generate grammars/english.adj -o generated", run_generate};
}

}  // namespace adjoin::cli
