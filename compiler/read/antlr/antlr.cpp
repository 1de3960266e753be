// ANTLR 4's `.g4`. docs/antlr.md says what each part becomes.
#include <fmt/core.h>

#include "compiler/read/antlr/files.hpp"
#include "compiler/read/antlr/lowering.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read {
namespace {

void report_code(const antlr::File& file, support::Diagnostics& diagnostics) {
  const std::size_t actions = file.actions.size();
  if (actions == 1) diagnostics.note(file.actions[0], "this action is skipped");
  if (actions > 1)
    diagnostics.note(file.actions[0], fmt::format("this action and {} more are skipped", actions - 1));
  support::WarningGroup predicates(diagnostics, "predicates are taken as true");
  for (const Location& place : file.predicates) {
    predicates.add(place, "this predicate is taken as true",
                   "so the language, or a tree, may differ from ANTLR's");
  }
  predicates.close();
}

}  // namespace

void read_antlr(const SourcePointer& source, Builder& builder) {
  const antlr::File file = antlr::read_whole(source, builder);
  builder.grammar.name = file.name.text;
  report_code(file, builder.diagnostics);
  antlr::Vocabulary vocabulary = antlr::lower_lexer(file, builder);
  builder.diagnostics.throw_if_errors();
  antlr::lower_parser(file, std::move(vocabulary), builder);
}

}  // namespace adjoin::read
