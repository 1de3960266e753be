#include "compiler/workbench/show/formats.hpp"

#include <fmt/core.h>

#include "compiler/workbench/limits.hpp"
#include "compiler/workbench/show/pictures.hpp"
#include "compiler/workbench/show/weight_fields.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

Text text_result(Subject& /*subject*/, const std::vector<Shown>& shown) {
  Text text;
  for (const Shown& field : shown) field.text(text);
  return text;
}

Text text_limit(const Input& input, const LimitError& error) {
  const char* hint = error.limit() == Limit::memory ? "--max-memory sets the limit"
                     : error.limit() == Limit::time ? "--timeout sets the limit"
                                                    : "";
  return {fmt::format("limit: {}\n", name_of(error.limit())), {error_at(input, 0, 0, error.what(), hint)}};
}

Text picture_limit(const Input& input, const LimitError& error) {
  return {"", text_limit(input, error).errors};
}

Text ptb_limit(const Input& input, const LimitError& error) {
  return {std::string(no_ptb_tree), text_limit(input, error).errors};
}

Text json_result(Subject& subject, const std::vector<Shown>& shown) {
  json::Object object;
  object.add("accepted", json::boolean(subject.accepted));
  for (const Shown& field : shown) field.json(object);
  return {object.text() + '\n'};
}

Text json_limit(const Input& /*input*/, const LimitError& error) {
  return {json::Object().add("accepted", "null").add("limit", json::string(name_of(error.limit()))).text() +
          '\n'};
}

}  // namespace

const std::vector<Format>& formats() {
  static const std::vector<Format> all = {
      {"text", text_result, text_limit},
      {"json", json_result, json_limit},
      {"ptb", ptb_result, ptb_limit, {"tree"}, {"likeliest", "error"}},
      {"dot", dot_result, picture_limit, {"count", "error"}, {"forest"}},
      {"svg", svg_result, picture_limit, {"count", "error"}, {"tree", "derivation", "features"}, true},
      {"html",
       html_result,
       picture_limit,
       {"ambiguity", "error"},
       {"count", "tree", "derivation", "features", "weight"},
       true,
       50},
  };
  return all;
}

}  // namespace adjoin::workbench
