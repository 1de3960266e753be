#include "compiler/emit/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include <adjoin/detail/generated.hpp>

#include "compiler/describe/values.hpp"
#include "compiler/emit/enums.hpp"
#include "compiler/emit/literals.hpp"
#include "compiler/emit/print_kernel.hpp"
#include "compiler/emit/print_records.hpp"
#include "compiler/emit/typed_tree.hpp"
#include "compiler/kernel/builder.hpp"
#include "compiler/kernel/lower_values.hpp"
#include "compiler/support/templates.hpp"

namespace adjoin::emit {
namespace {

std::string entry_points(const kernel::Module& module) {
  std::string text;
  for (const auto& [field, function] : module.entry_points()) {
    text += fmt::format("  program->{} = {};\n", field,
                        function == module.recognize ? "recognize_with_widest_vectors()" : function->name);
  }
  return text;
}

bool follows_patterns(const detail::LexerAction& action) {
  return action.kind == detail::LexerAction::deep || action.closer != detail::no_match;
}

/// The parts of the runtime that it needs, and what names each.
std::map<std::string, std::string> parts_of(const describe::Compilation& compilation) {
  std::map<std::string, std::string> parts;
  const detail::Layout& layout = compilation.kernel->layout;
  if (compilation.kernel->build_tree != nullptr && detail::fits_one_stack(layout, *compilation.description)) {
    parts.emplace("one_stack", "make_one_stack_engine");
  } else {
    parts.emplace("forest_trees", "make_forest_trees");
    if (layout.lr.states > 0) parts.emplace("lr", "make_lr_engine");
  }
  if (compilation.kernel->recognize != nullptr) parts.emplace("chart", "make_chart_engine");
  if (layout.lr.filters_chart != 0) parts.emplace("filter", "make_filtered_engine");
  if (!layout.lexer.spacing.roles.empty()) parts.emplace("spacing", "make_spacing");
  if (std::any_of(layout.lexer.actions.begin(), layout.lexer.actions.end(), follows_patterns))
    parts.emplace("patterns", "make_pattern_runner");
  if (compilation.description->has_features()) parts.emplace("features", "unification");
  return parts;
}

std::string print_parts(const describe::Compilation& compilation) {
  std::string text;
  for (const auto& [part, function] : parts_of(compilation))
    text += fmt::format("  program->parts.{} = rt::{};\n", part, function);
  return text;
}

/// Replaces each `@KEY@` of a template, in one pass, so a value is never searched for keys.
std::string expand(std::string_view path, const std::map<std::string_view, std::string>& values) {
  std::string_view rest = support::find_template(path).value();
  std::string text;
  for (std::size_t open = 0; (open = rest.find('@')) != std::string_view::npos;) {
    const std::size_t close = rest.find('@', open + 1);
    text.append(rest.substr(0, open)).append(values.at(rest.substr(open + 1, close - open - 1)));
    rest.remove_prefix(close + 1);
  }
  return text.append(rest);
}

std::string print_values(const detail::ValueTables& plan, Constants& constants) {
  kernel::Module module;
  kernel::lower_values(plan, module);
  std::string functions;
  for (const kernel::Function* function : module.values)
    functions += (functions.empty() ? "      " : ",\n      ") + function->name;
  return expand("values.cpp.in", {{"CODE", print_code(module)},
                                  {"FUNCTIONS", functions},
                                  {"PLAN", print_fields(plan, constants)},
                                  {"PLAN_TABLES", constants.take_text()}});
}

/// Without weights a kernel would serve only counts, which is too little for its size.
bool has_value_kernel(const describe::Compilation& compilation) {
  const detail::Description& description = *compilation.description;
  return compilation.kernel->recognize != nullptr && description.suits_values() &&
         !description.weights.empty();
}

constexpr const char* value_headers =
    "#include <adjoin/detail/lanes.hpp>\n#include <adjoin/detail/value_engine.hpp>\n";
constexpr const char* value_engine =
    "  program->values = rt::make_value_engine([](const rt::Description&) { return make_value_kernel(); },\n"
    "                                          rt::ValueUse::where_it_pays);\n";

bool lists(std::string_view words, std::string_view word) {
  const auto is_gap = [&](std::size_t at) {
    return at >= words.size() || words[at] == ' ' || words[at] == '\n';
  };
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    if (is_gap(at - 1) && is_gap(at + word.size())) return true;
  }
  return false;
}

std::string print_start(const describe::Compilation& compilation, Constants& constants) {
  const kernel::Module& module = *compilation.kernel;
  const bool has_values = has_value_kernel(compilation);
  for (const kernel::Table& table : module.tables) constants.define(table);
  // The elements of a braced list are made in order, so each `take_text` gets what the line above defined.
  const std::map<std::string_view, std::string> values{
      {"TABLES", constants.take_text()},
      {"CODE", print_code(module)},
      {"VECTOR_PATHS", module.recognize == nullptr
                           ? ""
                           : expand("vector_paths.cpp.in", {{"RECOGNIZE", module.recognize->name}})},
      {"VALUES",
       has_values ? print_values(describe::plan_network_values(*compilation.description), constants) : ""},
      {"ENTRY_POINTS", entry_points(module) + (has_values ? value_engine : "")},
      {"PARTS", print_parts(compilation)},
      {"LAYOUT", print_fields(module.layout, constants)},
      {"LAYOUT_TABLES", constants.take_text()},
      {"DESCRIPTION", print_fields(*compilation.description, constants)},
      {"DESCRIPTION_TABLES", constants.take_text()}};
  return expand("start.cpp.in", values);
}

/// Their definitions, and the list of calls that make them. Each further start symbol has a namespace, and
/// uses the arrays of those before it where they are equal to its own.
std::pair<std::string, std::string> print_starts(const describe::Compilation& compilation) {
  Constants constants;
  std::string text = print_start(compilation, constants);
  std::string calls = "::make_start()";
  constants.qualify("::");
  for (std::size_t i = 0; i < compilation.other_starts.size(); ++i) {
    const describe::Compilation& other = compilation.other_starts[i];
    const std::string scope = fmt::format("further_start_{}", i + 1);
    text += fmt::format("\n{}namespace {} {{\n\n{}\n}}  // namespace {}\n",
                        comment("From the start symbol " + std::string(other.description->starts[0])), scope,
                        print_start(other, constants), scope);
    calls += fmt::format(", ::{}::make_start()", scope);
    constants.qualify("::" + scope + "::");
  }
  return {text, calls};
}

/// Global names of the standard library and of the generated source, which no namespace can share.
bool is_taken(const std::string& name) {
  constexpr std::string_view own =
      "adjoin main posix Tables make_program make_description make_start make_tables make_value_kernel "
      "alarm dup link nice pause pipe read signal sleep stat sync write";  // which most programs see
  return kernel::is_reserved(name) || lists(own, name) ||
         lists(support::find_template("global_names.txt").value(), name);
}

}  // namespace

std::vector<std::string> needed_parts(const describe::Compilation& compilation) {
  std::vector<std::string> names;
  for (const auto& [part, function] : parts_of(compilation)) names.push_back(part);
  if (has_value_kernel(compilation)) names.emplace_back("values");
  for (const describe::Compilation& other : compilation.other_starts) {
    for (std::string& name : needed_parts(other)) names.push_back(std::move(name));
  }
  return names;
}

std::string identifier(const std::string& name) {
  std::string result;
  for (const unsigned char c : name) {
    if (c < 0x80 && std::isalnum(c) != 0) {
      result += static_cast<char>(c);
    } else if (!result.empty() && result.back() != '_') {
      result += '_';
    }
  }
  if (result.empty()) return "grammar";
  if (std::isdigit(static_cast<unsigned char>(result[0])) != 0) return "grammar_" + result;
  return is_taken(result) ? result + "_grammar" : result;
}

Files generate(const describe::Compilation& compilation, const Options& options) {
  const kernel::Module& module = *compilation.kernel;
  const auto [starts, languages] = print_starts(compilation);
  const std::vector<describe::Compilation>& others = compilation.other_starts;
  const bool has_values =
      has_value_kernel(compilation) || std::any_of(others.begin(), others.end(), has_value_kernel);
  const std::map<std::string_view, std::string> values{
      {"NAME", options.name},
      {"STEM", options.stem},
      {"STRATEGY", string_literal(compilation.strategy)},
      {"ABI", std::to_string(detail::abi_version)},
      {"DECLARATIONS",
       shielded({declare_enums(*compilation.description), declare_typed_tree(*compilation.description)})},
      {"READS_WORDS", module.scan == nullptr ? "true" : "false"},
      {"VALUE_HEADERS", has_values ? value_headers : ""},
      {"STARTS", starts},
      {"LANGUAGES", languages}};
  return {expand("parser.hpp.in", values),
          expand("parser.cpp.in", values) + (options.with_main ? expand("main.cpp.in", values) : "")};
}

Files generate_schema(const describe::CompiledSchema& schema, const Options& options) {
  Constants constants;
  const std::map<std::string_view, std::string> values{
      {"NAME", options.name},
      {"STEM", options.stem},
      {"ABI", std::to_string(detail::abi_version)},
      {"VALUES", schema.values ? print_values(*schema.values, constants) : ""},
      {"KERNEL", schema.values ? "::make_value_kernel()" : "{}"},
      {"FIELDS", print_fields(schema.tables, constants)},
      {"TABLES", constants.take_text()}};
  return {expand("schema.hpp.in", values), expand("schema.cpp.in", values)};
}

}  // namespace adjoin::emit
