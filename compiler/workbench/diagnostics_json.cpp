#include "compiler/workbench/diagnostics_json.hpp"

#include <array>

#include "compiler/workbench/json.hpp"

namespace adjoin::workbench {

std::string diagnostics_json(const std::vector<Diagnostic>& diagnostics) {
  static constexpr std::array severities = {"note", "warning", "error"};
  return json::array(diagnostics, [](const Diagnostic& each) {
    json::Object object;
    object.add("severity", json::string(severities[static_cast<std::size_t>(each.severity)]));
    if (each.line > 0) {
      object.add("file", json::string(each.file))
          .add("line", std::to_string(each.line))
          .add("column", std::to_string(each.column));
    }
    object.add("message", json::string(each.message));
    if (!each.hint.empty()) object.add("hint", json::string(each.hint));
    return object.text();
  });
}

}  // namespace adjoin::workbench
