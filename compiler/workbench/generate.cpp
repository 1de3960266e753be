// A parser as C++.
#include "compiler/emit/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "compiler/emit/standalone.hpp"
#include "compiler/emit/token_header.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/schemata/load_schema.hpp"

namespace adjoin::workbench {
namespace {

bool is_stem(const std::string& stem) {
  const auto fits = [](unsigned char c) {
    return (c < 0x80 && std::isalnum(c) != 0) || c == '_' || c == '-' || c == '.';
  };
  return !stem.empty() && std::all_of(stem.begin(), stem.end(), fits);
}

void add_token_header(const Grammar& grammar, const std::string& file, const std::string& name,
                      Generated& result) {
  const auto is_taken = [&](const Generated::File& other) { return other.name == file; };
  if (!is_stem(file) || std::any_of(result.files.begin(), result.files.end(), is_taken))
    support::fail(fmt::format("--token-header: `{}` cannot name a file beside the parser's", file));
  result.files.push_back({file, emit::print_token_header(model_of(grammar), name)});
}

void check_names(const GenerateOptions& options) {
  if (options.name && emit::identifier(*options.name) != *options.name) {
    support::fail(fmt::format("--name: `{}` cannot be a C++ namespace", *options.name),
                  fmt::format("`{}` can", emit::identifier(*options.name)));
  }
  if (options.stem && !is_stem(*options.stem))
    support::fail(fmt::format("--stem: `{}` cannot name the files", *options.stem),
                  "use letters, digits, `_`, `-` and `.`");
}

Generated named(emit::Files files, const std::string& stem, std::vector<std::string> inputs) {
  Generated result{.inputs = std::move(inputs)};
  result.files.push_back({stem + ".cpp", std::move(files.source)});
  result.files.push_back({stem + ".hpp", std::move(files.header)});
  return result;
}

emit::Options settle_names(const GenerateOptions& options, const std::string& own_name) {
  const std::string name = options.name.value_or(emit::identifier(options.stem.value_or(own_name)));
  return {name, options.stem.value_or(name), options.with_main};
}

}  // namespace

Generated generate(const Grammar& grammar, const GenerateOptions& options) {
  check_names(options);
  const support::LoadScope scope = scope_of(grammar);
  describe::Compilation compilation = driver::compile(*reading_of(grammar));
  compilation.other_starts = driver::compile_other_starts(*reading_of(grammar));
  const emit::Options names = settle_names(options, compilation.name);
  Generated result = named(emit::generate(compilation, names), names.stem,
                           driver::files_of(*reading_of(grammar), compilation));
  if (options.token_header) add_token_header(grammar, *options.token_header, names.name, result);
  if (!options.standalone) return result;
  for (emit::RuntimeFile& file : emit::standalone_runtime(emit::needed_parts(compilation))) {
    if (file.name == names.stem + ".cpp")
      support::fail(fmt::format("--stem: `{}` is a file of the runtime", file.name));
    result.runtime.push_back({std::move(file.name), std::move(file.text)});
  }
  return result;
}

Generated generate_schema(const std::filesystem::path& path, const SchemaOptions& options,
                          const GenerateOptions& naming) {
  check_names(naming);
  const describe::CompiledSchema compiled = compile_schema_file(path, options);
  const emit::Options names = settle_names(naming, compiled.tables.name);
  return named(emit::generate_schema(compiled, names), names.stem, compiled.files);
}

}  // namespace adjoin::workbench
