#include "compiler/workbench/forest/fragments.hpp"

#include <set>

#include "compiler/grammar/features.hpp"
#include "compiler/strategy/fragments.hpp"

namespace adjoin::workbench {
namespace {

std::vector<strategy::Fragment> find_cover(const Language& language, std::string_view text,
                                           const Limits& limits) {
  Parser parser(language, limits);
  parser.recognize(text);
  const Stats stats = parser.stats();
  // The list of items is not the parser's memory, so it does not see it.
  constexpr std::size_t bytes_for_each_item = 80;
  if (limits.memory && stats.items > *limits.memory / bytes_for_each_item) {
    throw LimitError(Limit::memory, "the fragments exceed the memory limit");
  }
  return strategy::fewest_fragments(detail::chart_items(parser), static_cast<std::uint32_t>(stats.tokens));
}

std::vector<std::string> names_of(const strategy::Fragment& fragment, const grammar::Grammar& grammar) {
  std::set<grammar::NonterminalId> shown;
  for (const grammar::NonterminalId label : fragment.labels) {
    shown.insert(grammar.nonterminals[label].origin.value_or(label));
  }
  std::vector<std::string> names;
  names.reserve(shown.size());
  for (const grammar::NonterminalId label : shown) names.push_back(grammar.nonterminals[label].name);
  return names;
}

/// A fragment stands in no context, so nothing that chooses between trees applies to it.
grammar::Grammar unconstrained(grammar::Grammar grammar) {
  grammar.levels.clear();
  grammar.lalr.reset();
  for (grammar::Rule& rule : grammar.rules) {
    rule.level = rule.left_level = std::nullopt;
    rule.not_before.clear();
  }
  return grammar::without_features(std::move(grammar));
}

}  // namespace

void prepare_fragments(Compiled& compiled) {
  if (!compiled.grammar) support::fail("--show fragments needs a grammar: an automaton has no constituents");
  const support::LoadScope scope = driver::scope_of(compiled.reading->options);
  const driver::Options options{.schema = strategy::fragment_schema(compiled.grammar->kind)};
  compiled.fragment_language =
      load_language(driver::compile(unconstrained(*compiled.grammar), options),
                    compiled.reading->options.optimize ? jit::Effort::full : jit::Effort::quick);
}

std::vector<Fragment> find_fragments(const Compiled& compiled, std::string_view text, const Limits& limits) {
  const std::vector<std::string_view> words = detail::token_texts(compiled.language, text);
  std::vector<Fragment> fragments;
  for (const strategy::Fragment& found : find_cover(compiled.fragment_language.value(), text, limits)) {
    Fragment& fragment =
        fragments.emplace_back(Fragment{{found.from, found.to}, names_of(found, *compiled.grammar)});
    for (std::uint32_t at = found.from; at < found.to; ++at) {
      const bool apart =
          at > found.from && words.at(at).data() != words[at - 1].data() + words[at - 1].size();
      fragment.text.append(apart ? " " : "").append(words.at(at));
    }
  }
  return fragments;
}

}  // namespace adjoin::workbench
