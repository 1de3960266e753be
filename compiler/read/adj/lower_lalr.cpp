// `lalr` and `expect`, and the annotations that only they give a meaning.
#include <fmt/core.h>

#include <charconv>

#include "compiler/read/adj/lowering.hpp"

namespace adjoin::read {
namespace {

using syntax::Declaration;

std::uint32_t whole_number(Lowering& lowering, const Word& word) {
  std::uint32_t value = 0;
  const char* last = word.text.data() + word.text.size();
  const auto [end, error] = std::from_chars(word.text.data(), last, value);
  if (error != std::errc() || end != last)
    lowering.error(word, fmt::format("`{}` is not a whole number", word.text));
  return value;
}

bool require_lalr(Lowering& lowering, const Word& word, std::string_view what) {
  if (lowering.builder.grammar.lalr) return true;
  lowering.error(word, fmt::format("`{}` needs the statement `lalr;`", what));
  return false;
}

void lower_options(Lowering& lowering, const Declaration& declaration) {
  if (!lowering.require({grammar::Kind::cfg}, declaration.keyword, "`lalr`")) return;
  std::optional<grammar::Lalr>& lalr = lowering.builder.grammar.lalr;
  if (!lalr) lalr.emplace().location = lowering.at(declaration.keyword);
  for (const syntax::Symbol& option : declaration.arguments) {
    if (option.word.text == "resolve" || option.word.text == "split") {
      (option.word.text == "resolve" ? lalr->resolves : lalr->splits) = true;
    } else {
      lowering.error(option.word, fmt::format("`{}` is not an option of `lalr`", option.word.text),
                     "they are `resolve` and `split`");
    }
  }
}

void lower_expectation(Lowering& lowering, const Declaration& declaration) {
  if (!require_lalr(lowering, declaration.keyword, "expect")) return;
  grammar::Lalr& lalr = *lowering.builder.grammar.lalr;
  const std::vector<syntax::Symbol>& numbers = declaration.arguments;
  lalr.expected_shift_reduce = whole_number(lowering, numbers[0].word);
  lalr.expected_reduce_reduce = numbers.size() > 1 ? whole_number(lowering, numbers[1].word) : 0;
  lalr.location = lowering.at(numbers[0].word);
}

}  // namespace

void lower_lalr(Lowering& lowering) {
  lowering.for_each<Declaration>([&](const Declaration& declaration) {
    if (declaration.keyword.text == "lalr") lower_options(lowering, declaration);
  });
  lowering.for_each<Declaration>([&](const Declaration& declaration) {
    if (declaration.keyword.text == "expect") lower_expectation(lowering, declaration);
  });
}

std::uint32_t lower_dprec(Lowering& lowering, const Word& rank) {
  return require_lalr(lowering, rank, "@dprec") ? whole_number(lowering, rank) : 0;
}

}  // namespace adjoin::read
