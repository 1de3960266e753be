#include "compiler/driver/schemata.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/precedence.hpp"

namespace adjoin::driver {
namespace {

schema::SortId token_sort_of(const schema::System& system, const schema::Facts& facts) {
  const auto is_it = [&](const schema::NamedSort& sort) { return sort.name == facts.token_sort; };
  return std::find_if(system.sorts.begin(), system.sorts.end(), is_it) - system.sorts.begin();
}

}  // namespace

describe::CompiledSchema compile_schema_alone(const schema::Schema& schema, bool with_values) {
  if (!schema.family.text.empty())
    support::fail(fmt::format("this schema needs the facts of a `{}`", schema.family.text),
                  "name one with --grammar", schema.family.location);
  const schema::Facts facts = schema::no_facts();
  const schema::System system = schema::instantiate(schema, facts);
  const schema::SortId sort = token_sort_of(system, facts);
  std::vector<std::string> terminals;
  for (schema::Value value = 0; value < system.sorts[sort].size; ++value)
    terminals.push_back(system.sorts[sort].spell(value));
  describe::CompiledSchema compiled = describe::describe_schema(system, sort, terminals, with_values);
  compiled.files = schema.files;
  return compiled;
}

describe::CompiledSchema compile_schema_on(const grammar::Grammar& grammar, const Choice& choice,
                                           bool with_values) {
  if (!grammar.levels.empty())
    return compile_schema_on(grammar::apply_precedence(grammar), choice, with_values);
  const schema::Facts facts =
      choice.strategy.prepare(grammar::has_anchors(grammar) ? grammar::lexicalize(grammar) : grammar).facts;
  const schema::System system = schema::instantiate(choice.schema, facts);
  std::vector<std::string> terminals;
  for (const grammar::Terminal& terminal : grammar.terminals) terminals.push_back(terminal.text);
  describe::CompiledSchema compiled =
      describe::describe_schema(system, token_sort_of(system, facts), terminals, with_values);
  compiled.files = choice.schema.files;
  compiled.files.insert(compiled.files.end(), grammar.files.begin(), grammar.files.end());
  return compiled;
}

}  // namespace adjoin::driver
