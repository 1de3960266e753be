#include "compiler/workbench/show/fragments_field.hpp"

#include <fmt/core.h>

#include "compiler/workbench/forest/fragments.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

std::string to_json(const Fragment& piece) {
  return json::Object()
      .add("from", std::to_string(piece.span.from))
      .add("to", std::to_string(piece.span.to))
      .add("labels", json::array(piece.labels, json::string))
      .add("text", json::string(piece.text))
      .text();
}

}  // namespace

Shown fragments(Subject& subject) {
  if (subject.accepted) return {[](Text&) {}, [](json::Object&) {}};
  const std::vector<Fragment> pieces = find_fragments(subject.compiled, subject.input.text, subject.limits);
  return {[pieces](Text& text) {
            for (const Fragment& piece : pieces) {
              text.out += fmt::format("{}..{} {}: {}\n", piece.span.from, piece.span.to,
                                      piece.labels.empty() ? "-" : join(piece.labels, ", "), piece.text);
            }
          },
          [pieces](json::Object& object) { object.add("fragments", json::array(pieces, to_json)); }};
}

}  // namespace adjoin::workbench
