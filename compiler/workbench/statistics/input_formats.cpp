#include <adjoin/workbench/statistics.hpp>

#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {

std::vector<std::string> input_format_names() { return {"text", "json", "fst"}; }

Result parse_input(Parser& parser, const Input& input, std::string_view format) {
  if (format == "text") return parser.parse(input.text);
  find_choice(format, input_format_names());
  return parser.parse_weighted(
      (format == "json" ? read_json_lattice : read_fst_lattice)(parser.language(), input));
}

}  // namespace adjoin::workbench
