// check --ambiguity: the network proposes sentences, and the parser judges them.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/analysis/ambiguity_search.hpp"
#include "compiler/analysis/speller.hpp"
#include "compiler/grammar/features.hpp"
#include "compiler/grammar/order.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/workbench/check/report.hpp"
#include "compiler/workbench/forest/rule_sources.hpp"
#include "compiler/workbench/limits.hpp"
#include "compiler/workbench/show/forest_fields.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

constexpr std::size_t default_budget = 1'000'000;
/// With features, each sentence is parsed.
constexpr std::size_t default_feature_budget = 100'000;

/// Blanks at the ends of a sentence are hard to see, so such sentences come last.
std::vector<std::string> texts_of(const std::vector<analysis::Letters>& candidates,
                                  const analysis::Speller& speller, const std::string& separator) {
  std::vector<std::string> texts;
  for (const analysis::Letters& letters : candidates) {
    std::vector<std::string> tokens;
    for (const char32_t letter : letters) tokens.push_back(speller.shortest_text(letter));
    texts.push_back(join(tokens, separator));
  }
  const auto is_blank = [](unsigned char byte) { return byte <= ' '; };
  std::stable_partition(texts.begin(), texts.end(), [&](const std::string& text) {
    return text.empty() || (!is_blank(text.front()) && !is_blank(text.back()));
  });
  return texts;
}

class Judge {
 public:
  /// `grammar` is that of the reading, without any order.
  Judge(const driver::Reading& reading, const grammar::Grammar& grammar)
      : reading_(reading), grammar_(grammar) {}

  /// From now on, it is known only that no sentence of fewer than `cleared` tokens is ambiguous.
  void give_up_on_shortest(std::uint32_t cleared) { cleared_ = cleared; }

  /// Reports the first text that has two derivations.
  bool confirm(const std::vector<std::string>& texts, Report& report) {
    if (!parser_) parser_.emplace(compiled_.emplace(load(grammar_)).language, limits_);
    for (const std::string& text : texts) {
      Result result = parser_->parse(text);
      if (!result.accepted() || result.count() == 1) continue;
      const Input input{text};
      Subject subject{*compiled_, *parser_, limits_, input, 2, SIZE_MAX, 0, true, std::move(result)};
      add_finding(subject, report);
      return true;
    }
    return false;
  }

 private:
  [[nodiscard]] Compiled load(const grammar::Grammar& grammar) const {
    auto quick = std::make_shared<driver::Reading>(driver::Reading{grammar});
    quick->options.optimize = false;
    quick->options.limits = reading_.options.limits;
    return workbench::load_reading(std::move(quick));
  }

  void add_choice(const std::string& sentence, Text& text, json::Object& object) const {
    const std::string tree =
        Parser(load(*reading_.grammar()).language, limits_).parse(sentence).tree().to_string();
    text.out += fmt::format("the order chooses {}\n", tree);
    object.add("chosen", json::string(tree));
  }

  void add_finding(Subject& subject, Report& report) {
    prepare_ambiguity(*compiled_);
    const std::string count = subject.result->count().to_string();
    Text text{fmt::format("{} has {} derivations\n", grammar::write_string(subject.input.text),
                          count == "inf" ? "infinitely many" : count)};
    json::Object object;
    object.add("found", "true").add("text", json::string(subject.input.text));
    const std::size_t tokens = parser_->stats().tokens;
    const bool is_shortest = tokens <= cleared_.value_or(tokens);
    if (!is_shortest) text.out += fmt::format("a shorter one would have at least {} tokens\n", *cleared_);
    object.add("tokens", std::to_string(tokens)).add("shortest", json::boolean(is_shortest));
    object.add("count", json::string(count));
    for (const Field& field : fields()) {
      if (field.name != "tree" && field.name != "ambiguity" &&
          (field.name != "derivation" || grammar_.trees.empty()))
        continue;
      const Shown shown = field.compute(subject);
      shown.text(text);
      shown.json(object);
    }
    if (reading_.grammar()->ordered) add_choice(subject.input.text, text, object);
    report.add_row("ambiguity", lines_of(text.out));
    report.json.add("ambiguity", object.text());
  }

  const driver::Reading& reading_;
  const grammar::Grammar& grammar_;
  Limits limits_ = with_default_memory({});
  std::optional<std::size_t> cleared_;
  std::optional<Compiled> compiled_;
  std::optional<Parser> parser_;
};

/// Searches that get further than `search`, by leaving sentences out.
std::vector<analysis::AmbiguitySearch> partial_searches(const grammar::Grammar& grammar,
                                                        const network::Network& network,
                                                        const analysis::AmbiguitySearch& search) {
  std::vector<analysis::AmbiguitySearch> searches;
  if (grammar.kind == grammar::Kind::cfg) {
    if (const auto table = lr::build_lalr(network, grammar.terminals.size()))
      searches = analysis::searches_near_conflicts(network, *table, search);
  }
  // Only what is ambiguous in the skeleton, with one word for all that the skeleton takes alike.
  if (search.every_sentence) searches.emplace_back(search).every_sentence = false;
  return searches;
}

void add_no_finding(const analysis::SearchOutcome& outcome, std::uint32_t max_length, Report& report) {
  std::string text = fmt::format("none in sentences of fewer than {} token{}", outcome.cleared,
                                 outcome.cleared == 1 ? "" : "s");
  if (outcome.cleared <= max_length) text += "; a larger --budget looks further";
  report.add_row("ambiguity", {outcome.exhausted ? "none in any sentence" : text});
  json::Object object;
  object.add("found", "false").add("exhausted", json::boolean(outcome.exhausted));
  report.json.add("ambiguity", object.add("searched_below", std::to_string(outcome.cleared)).text());
}

}  // namespace

void describe_ambiguity(const driver::Reading& reading, std::optional<std::size_t> budget, Report& report) {
  require_jit();
  const grammar::Grammar grammar = grammar::without_order(*reading.grammar());
  const analysis::Speller speller(grammar);
  Judge judge(reading, grammar);
  analysis::AmbiguitySearch search{.letters = speller.letters(), .every_sentence = has_features(grammar)};
  search.budget = budget.value_or(search.every_sentence ? default_feature_budget : default_budget);
  search.confirm = [&](const std::vector<analysis::Letters>& candidates) {
    return std::any_of(speller.separators().begin(), speller.separators().end(),
                       [&](const std::string& separator) {
                         return judge.confirm(texts_of(candidates, speller, separator), report);
                       });
  };
  const network::Network network = network::build_network(analysis::skeleton_of(grammar));
  const analysis::SearchOutcome outcome = analysis::search_ambiguity(network, search);
  if (outcome.confirmed) return;
  judge.give_up_on_shortest(outcome.cleared);
  if (!outcome.exhausted) {
    for (const analysis::AmbiguitySearch& further : partial_searches(grammar, network, search)) {
      if (analysis::search_ambiguity(network, further).confirmed) return;
    }
  }
  add_no_finding(outcome, search.max_length, report);
}

}  // namespace adjoin::workbench
