#include "compiler/emit/typed_tree.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

#include "compiler/emit/literals.hpp"
#include "compiler/emit/type_summary.hpp"

namespace adjoin::emit {
namespace {

class TypedTreePrinter {
 public:
  explicit TypedTreePrinter(const detail::Description& description) : tables_(description.node_types) {
    for (std::uint32_t type = 0; type < tables_.types.size(); ++type)
      symbols_.try_emplace(tables_.types[type].symbol, SymbolClass{type}).first->second.last_type = type;
    name_classes(description);
    accessors_ = enumerators({tables_.field_names.begin(), tables_.field_names.end()});
    out_.names.insert(accessors_.begin(), accessors_.end());
  }

  Declarations print() {
    std::string& text = out_.text =
        "/// Views of a tree's nodes. Each is valid while some Tree of that tree lives.\nnamespace typed "
        "{\n\n";
    for (const auto& [id, symbol] : symbols_) text += fmt::format("class {};\n", symbol.name);
    for (const auto& [id, symbol] : symbols_) print_symbol(symbol);
    text += definitions_.empty() ? "" : '\n' + definitions_;
    text +=
        "\n/// A visit calls the one of `visitors` that takes the node's own class, and must have one for "
        "each.";
    for (const auto& [id, symbol] : symbols_) {
      if (has_labels(symbol))
        print_visit(qualified(symbol.name), classes(symbol.first_type, symbol.last_type),
                    fmt::format("::adjoin::detail::ViewAccess::type(node) - {}", symbol.first_type));
    }
    std::vector<std::string> all = classes(0, static_cast<std::uint32_t>(type_names_.size() - 1));
    all.emplace_back("::adjoin::TokenView");
    print_visit(
        "::adjoin::NodeView", all,
        fmt::format("node.is_token() ? {} : ::adjoin::detail::ViewAccess::type(node)", type_names_.size()));
    text += "\n}  // namespace typed\n\n";
    return std::move(out_);
  }

 private:
  struct SymbolClass {
    std::uint32_t first_type = 0;
    std::uint32_t last_type = 0;
    std::string name;
  };

  static std::string qualified(const std::string& name) { return "typed::" + name; }

  [[nodiscard]] bool has_labels(const SymbolClass& symbol) const {
    return symbol.first_type != symbol.last_type || !tables_.labels[symbol.first_type].empty();
  }

  /// Symbols have the first claim to a name.
  void name_classes(const detail::Description& description) {
    std::vector<std::string> wishes{"typed", "visit"};
    for (const auto& [id, symbol] : symbols_) wishes.emplace_back(description.labels[id]);
    std::vector<std::string> names = enumerators(wishes);
    std::size_t next = 2;
    for (auto& [id, symbol] : symbols_) symbol.name = names[next++];
    std::set<std::string> taken(names.begin(), names.end());
    for (std::uint32_t type = 0; type < tables_.types.size(); ++type) {
      const SymbolClass& symbol = symbols_.at(tables_.types[type].symbol);
      const std::string_view label = tables_.labels[type];
      type_names_.push_back(has_labels(symbol)
                                ? compound_name(symbol.name, label.empty() ? "unlabelled" : label, taken)
                                : symbol.name);
    }
    out_.names = std::move(taken);
  }

  [[nodiscard]] std::vector<std::string> classes(std::uint32_t first, std::uint32_t last) const {
    std::vector<std::string> names;
    for (std::uint32_t type = first; type <= last; ++type) names.push_back(qualified(type_names_[type]));
    return names;
  }

  void print_symbol(const SymbolClass& symbol) {
    const bool is_base = has_labels(symbol);
    print_class(symbol.name, "::adjoin::NodeView", symbol.first_type, symbol.last_type, !is_base);
    for (std::uint32_t type = symbol.first_type; is_base && type <= symbol.last_type; ++type)
      print_class(type_names_[type], qualified(symbol.name), type, type, true);
  }

  void print_class(const std::string& name, const std::string& base, std::uint32_t first_type,
                   std::uint32_t last_type, bool with_fields) {
    out_.text += fmt::format(
        "\nclass {} : public ::adjoin::detail::TypedView_<{}, {}, {}> {{\n public:\n  using "
        "TypedView_::TypedView_;\n",
        name, base, first_type, last_type);
    if (with_fields) {
      for (const auto& [field, summary] : summarise_fields(tables_, first_type))
        print_accessor(name, field, summary);
    }
    out_.text += "};\n";
  }

  [[nodiscard]] std::string class_of(const FieldSummary& field) const {
    if (field.symbols.empty()) return "::adjoin::TokenView";
    const auto symbol = symbols_.find(*field.symbols.begin());
    if (field.has_tokens || field.symbols.size() > 1 || symbol == symbols_.end()) return "::adjoin::NodeView";
    return qualified(symbol->second.name);
  }

  void print_accessor(const std::string& owner, std::uint32_t field, const FieldSummary& summary) {
    constexpr std::array results{"{}", "::std::optional<{}>", "::adjoin::NodeRange<{}>"};
    constexpr std::array helpers{"one_child", "optional_child", "all_children"};
    const auto number = static_cast<std::size_t>(summary.number);
    const std::string view = class_of(summary);
    const std::string result = fmt::format(fmt::runtime(results[number]), view);
    std::string name = accessors_[field - 1];
    if (name == owner) name += name.ends_with('_') ? "field" : "_";  // it would be a constructor
    out_.text += fmt::format("  [[nodiscard]] {} {}() const;\n", result, name);
    definitions_ +=
        fmt::format("inline {} {}::{}() const {{\n  return ::adjoin::detail::{}<{}>(*this, {});\n}}\n",
                    result, owner, name, helpers[number], view, field);
  }

  void print_visit(const std::string& parameter, const std::vector<std::string>& classes,
                   const std::string& index) {
    out_.text += fmt::format(
        "\ntemplate <class... Visitors>\ndecltype(auto) visit({} node, Visitors&&... visitors) {{\n"
        "  return ::adjoin::detail::visit_by_index<\n{}"
        "    node, {},\n    ::adjoin::detail::together(::std::forward<Visitors>(visitors)...));\n}}\n",
        parameter,
        wrapped(classes.size(),
                [&](std::size_t i) { return classes[i] + (i + 1 < classes.size() ? "," : ">("); }),
        index);
  }

  const detail::NodeTypes& tables_;
  std::map<std::uint32_t, SymbolClass> symbols_;
  std::vector<std::string> type_names_;
  std::vector<std::string> accessors_;  // by field
  std::string definitions_;
  Declarations out_;
};

}  // namespace

Declarations declare_typed_tree(const detail::Description& description) {
  if (description.node_types.types.empty()) return {};
  return TypedTreePrinter(description).print();
}

}  // namespace adjoin::emit
