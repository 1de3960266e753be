#include <adjoin/parser.hpp>

#include <cmath>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include <adjoin/detail/program.hpp>

#include "../errors/prefixes.hpp"
#include "../errors/recoverer.hpp"
#include "../features/unification.hpp"
#include "../input/lexemes.hpp"
#include "../input/lexing.hpp"
#include "../support/sole_owner.hpp"
#include "result_data.hpp"
#include "watcher.hpp"

namespace adjoin {
namespace {

using detail::Allowance;
using detail::is_sole_owner;
using detail::Sentence;

std::unique_ptr<detail::TokenSource> open(Sentence& sentence, const Language& language, std::string_view text,
                                          bool keep_text, detail::Budget& budget,
                                          const detail::LexerOptions& options) {
  return sentence.open(language, text, keep_text, budget, options);
}

struct Stream {
  const std::function<std::optional<Lexeme>()>& next;
  detail::TokenSource::Pace pace;
};

std::unique_ptr<detail::TokenSource> open(Sentence& sentence, const Language& language, const Stream& stream,
                                          bool /*keep_text*/, detail::Budget& budget,
                                          const detail::LexerOptions& /*options*/) {
  return detail::open_lexemes(sentence, language, stream.next, stream.pace, budget);
}

template <typename Tokens>
std::unique_ptr<detail::TokenSource> open(Sentence& sentence, const Language& language, const Tokens& tokens,
                                          bool /*keep_text*/, detail::Budget& budget,
                                          const detail::LexerOptions& /*options*/) {
  sentence.read(language, tokens, budget);
  return std::make_unique<detail::TokenSource>(sentence.input);
}

}  // namespace

class Parser::State {
 public:
  State(Language of, Limits first_limits)
      : language(std::move(of)),
        limits(std::move(first_limits)),
        parts_(detail::data_of(language).program->parts),
        engines_(detail::data_of(language), parts_) {
    const detail::LanguageData& data = detail::data_of(language);
    if (has_features()) features_ = data.program->parts.features().make_unifier(*data.description);
  }

  /// One stack is enough only for the trees and errors of sequences. Naming the rest here, and not in
  /// generated code, leaves it out of a program that asks for no more.
  void need_tabulation() {
    if (!engines_.has_one_stack()) return;
    parts_.one_stack = nullptr;
    parts_.lr = detail::make_lr_engine;
    parts_.forest_trees = detail::make_forest_trees;
    detail::Engines engines(detail::data_of(language), parts_);
    engines.beam = engines_.beam;
    engines_ = std::move(engines);
  }

  template <typename Source>
  bool recognize(const Source& source) {
    need_tabulation();
    release_last_result();
    Allowance allowance(limits);
    const Allowance::Turn turn(allowance);
    const bool accepted = engines_.recognize(*load(source, false, allowance.budget), allowance.budget);
    has_chart_ = true;
    return accepted && unifies(engines_, sentence_->input, allowance.budget);
  }

  template <typename Source>
  Result parse(const Source& source) {
    release_last_result();
    if (!result_) result_ = std::make_shared<detail::ResultData>(language);
    detail::ResultData& result = *result_;
    result.parts = parts_;
    result.allowance = Allowance(limits);
    const Allowance::Turn turn(result.allowance);
    detail::Budget& budget = result.allowance.budget;
    // A lexer with indentation reads broken text by guesses, which valid text must be spared.
    const bool lexes_again = recoverer && std::is_same_v<Source, std::string_view> &&
                             detail::guesses_in_recovery(detail::data_of(language).program->layout.lexer);
    auto tokens = run_engines(source, recoverer && !lexes_again, result);
    if (lexes_again && !result.accepted) tokens = run_engines(source, true, result);
    const bool has_skeleton = result.accepted;
    const bool has_forest = result.accepted && language.has_trees();
    if (has_forest) engines_.last().record(sentence_->input, result.findings, budget);
    has_chart_ = true;
    if (has_forest && has_features()) result.accepted = features_->filter(result.findings.forest());
    if (watcher && result.accepted) finish_watching(result);
    if (recoverer && !result.accepted && sentence_->input.is_sequence())
      recover(result, *tokens, has_skeleton);
    return Result(result_);
  }

  template <typename Source>
  Completion complete(const Source& source) {
    need_tabulation();
    Allowance allowance(limits);
    const Allowance::Turn turn(allowance);
    Sentence prefix;
    detail::LexerOptions options = lexer_options;
    options.is_prefix = true;
    const auto tokens = open(prefix, language, source, false, allowance.budget, options);
    tokens->drain();
    if (!tokens->ended())
      detail::Engines(detail::data_of(language), parts_).recognize(*tokens, allowance.budget);
    if (!prefixes_) prefixes_ = std::make_unique<detail::Prefixes>(language, parts_);
    const detail::Outlook outlook = prefixes_->outlook(prefix.input, prefix.input.length, allowance.budget);
    Completion completion{outlook.complete || !outlook.classes.empty(), outlook.complete,
                          detail::terminal_classes(detail::data_of(language)).texts(outlook.classes)};
    // The end of a text may bring tokens of its own, or leave something unclosed.
    const bool end_counts = detail::has_memory(detail::data_of(language).program->layout.lexer);
    if (end_counts || (completion.complete && has_features())) {
      detail::Engines engines(detail::data_of(language), parts_);
      const auto whole = open(prefix, language, source, false, allowance.budget, lexer_options);
      completion.complete =
          engines.recognize(*whole, allowance.budget) && unifies(engines, prefix.input, allowance.budget);
    }
    return completion;
  }

  Stats stats() {
    need_tabulation();
    if (!std::exchange(has_chart_, false)) return {sentence_->forgotten + input().length};
    Allowance allowance(limits);
    const Allowance::Turn turn(allowance);
    const Stats all{input().length, engines_.last().count_items(input(), allowance.budget, nullptr),
                    engines_.last().count_steps(input(), allowance.budget)};
    has_chart_ = true;
    return all;
  }

  std::vector<detail::ChartItem> items() {
    need_tabulation();
    Allowance allowance(limits);
    const Allowance::Turn turn(allowance);
    return has_chart_ ? engines_.items(input(), allowance.budget) : std::vector<detail::ChartItem>();
  }

  void set_beam(std::optional<double> beam) { engines_.beam = beam; }
  [[nodiscard]] const detail::Input& input() const { return sentence_->input; }

  Language language;
  Limits limits;
  // At most one of these.
  std::unique_ptr<detail::Recoverer> recoverer;
  std::unique_ptr<detail::Watcher> watcher;
  detail::LexerOptions lexer_options;

 private:
  /// Keeps the last result's memory if nobody else holds it.
  void release_last_result() {
    if (is_sole_owner(result_)) {
      // Recovery may have put a tree from the forest there, which has more than its arrays.
      std::shared_ptr<detail::TreeData>& tree = result_->tree;
      if (!is_sole_owner(tree) || !tree->uses.empty() || !tree->features.empty()) tree.reset();
      result_->clear();
    } else {
      result_.reset();
    }
  }

  template <typename Source>
  std::unique_ptr<detail::TokenSource> load(const Source& source, bool keep_text, detail::Budget& budget,
                                            bool lexer_recovers = false) {
    has_chart_ = false;
    lexer_options.recovers = lexer_recovers;
    if (!is_sole_owner(sentence_)) sentence_ = std::make_shared<Sentence>();
    budget.poll();
    auto tokens = open(*sentence_, language, source, keep_text, budget, lexer_options);
    lexer_options.recovers = false;
    return tokens;
  }

  template <typename Source>
  std::unique_ptr<detail::TokenSource> run_engines(const Source& source, bool lexer_recovers,
                                                   detail::ResultData& result) {
    detail::Budget& budget = result.allowance.budget;
    auto tokens = load(source, true, budget, lexer_recovers);
    result.sentence = sentence_;
    prepare_first_tree(result);
    result.accepted = engines_.parse(
        *tokens, {.budget = budget, .may_give_up = !watcher, .follower = start_following(result)},
        result.first);
    return tokens;
  }

  void prepare_first_tree(detail::ResultData& result) const {
    if (!result.tree) result.tree = std::make_shared<detail::TreeData>(language);
    result.tree->sentence = sentence_;
    result.tree->may_break_rules = watcher != nullptr;
    result.tree->note_change();
    result.first.reset(result.tree.get());
  }

  detail::lr::Follower* start_following(detail::ResultData& result) {
    if (watcher) watcher->start(result.tree, *sentence_);
    return recoverer ? recoverer->start() : watcher.get();
  }

  void finish_watching(detail::ResultData& result) {
    if (!watcher->has_followed) return watcher->hand_over_all(Result(result_).tree());
    watcher->finish();
    result.has_dropped = watcher->has_dropped;
    has_chart_ = !result.has_dropped;
  }

  void recover(detail::ResultData& result, detail::TokenSource& tokens, bool has_skeleton) {
    const detail::Recoverer::Task task{engines_, tokens, sentence_, result.tree, result.allowance.budget};
    has_chart_ = false;
    result.errors = has_skeleton ? std::vector{Result(result_).error()} : recoverer->recover(task);
    if (has_skeleton) recoverer->take_skeleton(task);
  }

  [[nodiscard]] bool has_features() const { return detail::data_of(language).description->has_features(); }

  /// One of `engines` has just accepted `input` with the skeleton.
  bool unifies(const detail::Engines& engines, const detail::Input& input, detail::Budget& budget) {
    if (!has_features()) return true;
    detail::Findings findings;
    const bool had_chart = std::exchange(has_chart_, false);
    engines.last().record(input, findings, budget);
    has_chart_ = had_chart;
    return features_->unifies(findings.forest());
  }

  detail::Parts parts_;
  detail::Engines engines_;
  std::unique_ptr<detail::Unifier> features_;
  bool has_chart_ = false;
  std::shared_ptr<Sentence> sentence_ = std::make_shared<Sentence>();
  std::shared_ptr<detail::ResultData> result_;
  std::unique_ptr<detail::Prefixes> prefixes_;
};

Parser::Parser(Language language, Limits limits)
    : state_(std::make_unique<State>(std::move(language), std::move(limits))) {}
Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

const Language& Parser::language() const { return state_->language; }
void Parser::set_limits(Limits limits) { state_->limits = std::move(limits); }
void Parser::keep_trivia(bool keeps) { state_->lexer_options.keeps_trivia = keeps; }

void Parser::set_scanner(std::shared_ptr<Scanner> scanner) {
  if (scanner && detail::data_of(language()).program->layout.lexer.external.empty())
    throw std::invalid_argument("the grammar declares no `external` token for a scanner to find");
  state_->lexer_options.first_state = scanner ? scanner->save() : "";
  state_->lexer_options.scanner = std::move(scanner);
}

void Parser::set_beam(double ratio) {
  if (!(ratio >= 0 && ratio <= 1)) throw std::invalid_argument("a beam is a ratio from 0 to 1");
  state_->set_beam(ratio > 0 ? std::optional(-std::log(ratio)) : std::nullopt);
}

void Parser::set_recovery(const Recovery& recovery) {
  if (!language().has_trees()) throw std::logic_error("an automaton has no trees, and so no recovery");
  if (state_->watcher) throw std::logic_error("a parser cannot both watch nodes and recover from errors");
  state_->need_tabulation();
  state_->recoverer = detail::make_recoverer(language(), recovery);
}

void Parser::clear_recovery() { state_->recoverer.reset(); }

void Parser::watch(std::string_view symbol, std::function<Then(const Tree&)> take) {
  if (state_->recoverer) throw std::logic_error("a parser cannot both watch nodes and recover from errors");
  auto watcher = state_->watcher ? nullptr : detail::make_watcher();
  (watcher ? watcher : state_->watcher)->add(language(), symbol, std::move(take));
  if (watcher) state_->watcher = std::move(watcher);
}

bool Parser::recognize(std::string_view text) { return state_->recognize(text); }
bool Parser::recognize(std::span<const TokenId> tokens) { return state_->recognize(tokens); }
bool Parser::recognize(const Lattice& lattice) { return state_->recognize(lattice); }

Result Parser::parse(std::string_view text) { return state_->parse(text); }
Result Parser::parse(std::span<const TokenId> tokens) { return state_->parse(tokens); }

Result Parser::parse(const Lattice& lattice) {
  state_->need_tabulation();
  return state_->parse(lattice);
}

Result Parser::parse_weighted(const WeightedLattice& lattice) {
  state_->need_tabulation();
  return state_->parse(lattice);
}

Result Parser::parse(std::span<const Lexeme> lexemes) {
  auto next = lexemes.begin();
  return parse_stream([&] { return next == lexemes.end() ? std::nullopt : std::optional(*next++); });
}

Result Parser::parse_stream(const std::function<std::optional<Lexeme>()>& next) {
  using Pace = detail::TokenSource::Pace;
  const bool has_table = detail::data_of(language()).program->layout.lr.states > 0;
  return state_->parse(Stream{next, state_->watcher && has_table ? Pace::with_parser : Pace::any_time});
}

Completion Parser::complete(std::string_view prefix) { return state_->complete(prefix); }
Completion Parser::complete(std::span<const TokenId> prefix) { return state_->complete(prefix); }

Stats Parser::stats() const { return state_->stats(); }

std::vector<detail::ChartItem> detail::chart_items(const Parser& parser) { return parser.state_->items(); }

const detail::Input& detail::last_input(const Parser& parser) {
  Budget unlimited;
  parser.state_->input().spell_out(unlimited);
  return parser.state_->input();
}

}  // namespace adjoin
