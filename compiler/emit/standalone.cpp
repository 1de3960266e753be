// A runtime that may be linked twice
// ----------------------------------
// Two standalone parsers bring a copy each, and a program must see one `adjoin::Parser`. So the copies keep
// the same names, their functions are weak, and the linker takes the first of each. That is right only
// for copies that are alike. So the names lie in an inline namespace that is named by a hash of the sources,
// and another version of the runtime, or an installed one, is apart from them.
//
//     json.cpp  json.hpp           the parser
//     adjoin-lr.cpp  …             a unit for each folder, which includes those of its files that are there
//     adjoin/*.hpp                 the headers
//     adjoin/src/lr/memo.inc  …    the sources, which no `*.cpp` will match
#include "compiler/emit/standalone.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>

namespace adjoin::emit {
namespace {

struct Embedded {
  std::string_view path;
  const char* text;  // a view would have the compiler count its bytes
};

// NOLINTNEXTLINE(modernize-avoid-c-arrays): its size is that of the list
constexpr Embedded runtime_files[] = {
#include "runtime.inc"
};

constexpr std::string_view notice = "// A copy of a part of Adjoin's runtime. Do not edit.\n";

std::string_view embedded_text(std::string_view path) {
  const auto* found = std::find_if(std::begin(runtime_files), std::end(runtime_files),
                                   [&](const Embedded& file) { return file.path == path; });
  if (found == std::end(runtime_files)) throw std::logic_error(fmt::format("the runtime has no {}", path));
  return found->text;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

/// The part that has this source file; empty for the core.
std::string part_of(std::string_view path) {
  for (const std::string_view line : lines_of(embedded_text("parts.txt"))) {
    std::istringstream words{std::string(line.substr(0, line.find('#')))};
    std::string part;
    words >> part;
    for (std::string start; words >> start;) {
      if (path.starts_with("src/" + start)) return part;
    }
  }
  return {};
}

std::string version_namespace() {
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a
  for (const Embedded& file : runtime_files) {
    for (const unsigned char c : std::string_view(file.text)) hash = (hash ^ c) * 0x100000001B3;
  }
  return fmt::format("runtime_{:08x}", hash >> 32U);
}

std::string in_namespace(std::string_view source, const std::string& version) {
  constexpr std::string_view opening = "namespace adjoin";
  std::string text(notice);
  for (const std::string_view line : lines_of(source)) {
    if (line.starts_with(opening)) {
      text.append(opening).append("::inline ").append(version).append(line.substr(opening.size()));
    } else {
      text += line;
    }
  }
  return text;
}

/// Adds a file, and the private headers that it needs.
void add_with_headers(const std::string& path, std::set<std::string>& paths) {
  constexpr std::string_view directive = "#include \"";
  if (!paths.insert(path).second) return;
  for (std::string_view line : lines_of(embedded_text(path))) {
    if (!line.starts_with(directive)) continue;
    line.remove_prefix(directive.size());
    const auto header = std::filesystem::path(path).parent_path() / line.substr(0, line.find('"'));
    add_with_headers(header.lexically_normal().generic_string(), paths);
  }
}

std::string copy_name(std::string_view path) {
  if (path.starts_with("include/")) return std::string(path.substr(path.find('/') + 1));
  return path.ends_with(".cpp") ? fmt::format("adjoin/{}.inc", path.substr(0, path.rfind('.')))
                                : fmt::format("adjoin/{}", path);
}

void add_to_unit(std::string& unit, std::string_view path, bool is_optional) {
  if (unit.empty())
    unit.append(notice).append("#pragma GCC diagnostic ignored \"-Wmissing-field-initializers\"\n");
  unit += is_optional ? fmt::format("#if __has_include(\"{0}\")\n#include \"{0}\"\n#endif\n", copy_name(path))
                      : fmt::format("#include \"{}\"\n", copy_name(path));
}

/// Whether what starts here defines a function that other units can see, and that is not already inline.
bool defines_function(std::string_view rest) {
  for (const std::string_view start : {" ", "\n", "#", "/", "}", "namespace ", "using ", "template ",
                                       "class ", "struct ", "enum ", "static", "inline ", "constexpr "}) {
    if (rest.starts_with(start)) return false;
  }
  const std::string_view head = rest.substr(0, rest.find_first_of("{;") + 1);
  const bool is_variable = head.substr(0, head.find('(')).find(" = ") != std::string_view::npos;
  return head.find('(') != std::string_view::npos && !is_variable &&
         (head.ends_with('{') || head.ends_with("= default;"));
}

}  // namespace

std::string with_weak_functions(std::string_view source) {
  std::string text;
  std::size_t private_lines = 0;  // of the unnamed namespace that is open
  bool may_start = true;          // the last line of code ended a declaration, or opened a namespace
  for (const std::string_view line : lines_of(source)) {
    // clang-format puts a remark after each namespace of more than one line.
    if (line == "}  // namespace\n" || (line == "}\n" && private_lines == 2)) private_lines = 0;
    if (private_lines > 0 || line == "namespace {\n") ++private_lines;
    if (may_start && private_lines == 0 && defines_function(source.substr(line.data() - source.data())))
      text += "[[gnu::weak]] ";
    text += line;
    const std::string_view code = line.substr(0, line.substr(0, line.find("//")).find_last_not_of(" \n") + 1);
    if (!code.empty() && !code.starts_with('#'))
      may_start = code.ends_with(';') || code.ends_with('}') || code.starts_with("namespace ");
  }
  return text;
}

std::vector<RuntimeFile> standalone_runtime(const std::vector<std::string>& parts) {
  std::set<std::string> paths;
  std::map<std::string, std::string> units;  // by folder
  for (const Embedded& file : runtime_files) {
    const std::filesystem::path path(file.path);
    if (file.path.starts_with("include/")) paths.emplace(file.path);
    if (path.extension() != ".cpp") continue;
    const std::string part = part_of(file.path);
    add_to_unit(units[path.parent_path().filename().string()], file.path, !part.empty());
    if (part.empty() || std::find(parts.begin(), parts.end(), part) != parts.end())
      add_with_headers(std::string(file.path), paths);
  }
  std::vector<RuntimeFile> files{{"adjoin/LICENSE", std::string(embedded_text("../LICENSE"))}};
  for (auto& [folder, text] : units) files.push_back({fmt::format("adjoin-{}.cpp", folder), std::move(text)});
  const std::string version = version_namespace();
  for (const std::string& path : paths) {
    const std::string_view text = embedded_text(path);
    files.push_back(
        {copy_name(path), in_namespace(path.ends_with(".cpp") ? with_weak_functions(text) : text, version)});
  }
  return files;
}

}  // namespace adjoin::emit
