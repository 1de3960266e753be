#include "compiler/workbench/schemata/load_schema.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "compiler/driver/schemata.hpp"
#include "compiler/schema/fact_rows.hpp"
#include "compiler/support/includes.hpp"
#include "compiler/support/unicode.hpp"
#include "compiler/workbench/compiled.hpp"

namespace adjoin::workbench {
namespace {

class HypothesisReader {
 public:
  explicit HypothesisReader(const Schema& schema) : schema_(schema) {}

  std::vector<Hypotheses> read(const Input& input) {
    const auto source = std::make_shared<support::Source>(support::Source{input.origin, input.text});
    schema::for_each_row(source, diagnostics_, [&](std::span<const schema::Spelling> row) {
      if (row[0].text == "input") return start(row.subspan(1));
      if (inputs_.empty())
        support::fail("this schema has input facts, so an input starts with a line `input`",
                      "its words follow on that line", row[0].location);
      add(row);
    });
    diagnostics_.throw_if_errors();
    return std::move(inputs_);
  }

 private:
  void start(std::span<const schema::Spelling> fields) {
    std::vector<std::string> words;
    for (const schema::Spelling& word : fields) words.push_back(word.text);
    inputs_.emplace_back(schema_, words);
    length_ = words.size();
  }

  std::uint32_t value(const std::string& sort, const schema::Spelling& field) const {
    if (sort == "position") {
      std::uint32_t position = 0;
      const auto [end, error] =
          std::from_chars(field.text.data(), field.text.data() + field.text.size(), position);
      if (error == std::errc() && end == field.text.data() + field.text.size() && position <= length_)
        return position;
      support::fail(fmt::format("a position of this input is a whole number from 0 to {}", length_), {},
                    field.location);
    }
    const std::string in_quotes = '"' + field.text + '"';
    for (const std::string& text :
         {field.quoted ? in_quotes : field.text, field.quoted ? field.text : in_quotes}) {
      if (const auto found = schema_.find_value(sort, text)) return *found;
    }
    support::fail(fmt::format("the sort `{}` has no value `{}`", sort, field.text),
                  "the schema and its files of facts give a sort its values", field.location);
  }

  void add(std::span<const schema::Spelling> row) {
    const auto& facts = schema_.input_facts();
    const auto fact = std::find_if(facts.begin(), facts.end(),
                                   [&](const Schema::InputFact& one) { return one.name == row[0].text; });
    if (fact == facts.end())
      support::fail(fmt::format("the schema declares no input fact `{}`", row[0].text), {}, row[0].location);
    const std::optional<double> weight =
        schema::weight_of_row(row, fact->sorts.size(), fact->weighted, diagnostics_);
    diagnostics_.throw_if_errors();
    std::vector<std::uint32_t> values;
    for (std::size_t i = 0; i < fact->sorts.size(); ++i) values.push_back(value(fact->sorts[i], row[i + 1]));
    inputs_.back().add(fact - facts.begin(), values, std::log(weight.value_or(1)));
  }

  const Schema& schema_;
  support::Diagnostics diagnostics_;
  std::vector<Hypotheses> inputs_;
  std::size_t length_ = 0;
};

}  // namespace

describe::CompiledSchema compile_schema_file(const std::filesystem::path& path,
                                             const SchemaOptions& options) {
  support::Diagnostics diagnostics;
  const auto source = support::load_companion(path.string(), diagnostics);
  driver::Choice choice = options.grammar ? driver::choose_schema(model_of(*options.grammar), source)
                                          : driver::Choice{{}, schema::read_schema(source)};
  for (const std::string& file : options.facts) {
    choice.schema.fact_files.push_back(support::load_companion(file, diagnostics));
    choice.schema.files.push_back(file);
  }
  return options.grammar ? driver::compile_schema_on(model_of(*options.grammar), choice, options.values)
                         : driver::compile_schema_alone(choice.schema, options.values);
}

Schema load_schema(const std::filesystem::path& path, const SchemaOptions& options) {
  return load_compiled(compile_schema_file(path, options));
}

std::vector<Hypotheses> read_hypotheses(const Schema& schema, const Input& text) {
  if (!schema.input_facts().empty()) return HypothesisReader(schema).read(text);
  std::vector<std::string> words(1);
  for (std::string_view rest = text.text; !rest.empty();) {
    const support::CodePoint point = support::first_code_point(rest);
    if (!support::is_white_space(point.value)) words.back() += rest.substr(0, point.size);
    if (support::is_white_space(point.value) && !words.back().empty()) words.emplace_back();
    rest.remove_prefix(point.size);
  }
  if (words.back().empty()) words.pop_back();
  std::vector<Hypotheses> inputs;
  inputs.emplace_back(schema, words);
  return inputs;
}

}  // namespace adjoin::workbench
