#include <adjoin/push_parser.hpp>

#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

#include "../input/lexing.hpp"
#include "../input/sentence.hpp"
#include "../support/allowance.hpp"
#include "earley_stack.hpp"
#include "table_stack.hpp"

namespace adjoin {
namespace detail {

/// Earley's sets serve any `cfg`, but know nothing of what was taken out of an LR table.
class PushedSets {
 public:
  explicit PushedSets(const LanguageData& language)
      : either_(language.program->layout.lr.prunes != 0 ? Either(TableStack(language))
                                                        : Either(EarleyStack(language))) {}

  bool push(std::span<const TokenId> terminals, Meter& meter) {
    return std::visit([&](auto& sets) { return sets.push(terminals, meter); }, either_);
  }
  void keep(std::size_t tokens) {
    std::visit([&](auto& sets) { sets.keep(tokens); }, either_);
  }
  [[nodiscard]] std::size_t tokens() const {
    return std::visit([](const auto& sets) { return sets.tokens(); }, either_);
  }
  [[nodiscard]] bool accepts() const {
    return std::visit([](const auto& sets) { return sets.accepts(); }, either_);
  }
  [[nodiscard]] std::vector<TokenId> next() const {
    return std::visit([](const auto& sets) { return sets.next(); }, either_);
  }

 private:
  using Either = std::variant<EarleyStack, TableStack>;
  Either either_;
};

}  // namespace detail

struct PushParser::State {
  Language language;
  Limits limits;
  detail::PushedSets sets;
  std::vector<Lattice::Edge> edges;  // the tokens, if the grammar has features

  [[nodiscard]] bool has_features() const { return detail::data_of(language).description->has_features(); }

  bool push(std::span<const TokenId> terminals, detail::Meter& meter) {
    const auto from = static_cast<std::uint32_t>(sets.tokens());
    if (!sets.push(terminals, meter)) return false;
    if (!has_features()) return true;
    for (const TokenId terminal : terminals) edges.push_back({terminal, from, from + 1});
    return true;
  }

  bool push(const detail::Input& input, detail::Meter& meter) {
    std::vector<TokenId> terminals;
    auto edge = input.edges.begin();
    for (std::uint32_t position = 0; position < input.length; ++position) {
      terminals.clear();
      for (; edge != input.edges.end() && edge->from == position; ++edge) terminals.push_back(edge->terminal);
      if (!push(terminals, meter)) return false;
    }
    return true;
  }

  /// Runs `pushes` within the limits, and takes them back unless it returns true.
  template <typename Pushes>
  bool all_or_none(const Pushes& pushes) {
    detail::Allowance allowance(limits);
    const detail::Allowance::Turn turn(allowance);
    allowance.budget.poll();
    detail::Meter meter(allowance.budget);
    const std::size_t before = sets.tokens();
    try {
      if (pushes(allowance.budget, meter)) return true;
    } catch (...) {
      keep(before);
      throw;
    }
    keep(before);
    return false;
  }

  void keep(std::size_t tokens) {
    sets.keep(tokens);
    while (!edges.empty() && edges.back().from >= tokens) edges.pop_back();
  }
};

PushParser::PushParser(Language language, Limits limits) {
  const detail::LanguageData& data = detail::data_of(language);
  if (data.description->kind != detail::Description::cfg)
    throw std::invalid_argument("a push parser needs a cfg; Parser::complete serves every kind of grammar");
  state_ = std::make_unique<State>(State{std::move(language), std::move(limits), detail::PushedSets(data)});
}

PushParser::PushParser(const PushParser& other) : state_(std::make_unique<State>(*other.state_)) {}
PushParser::PushParser(PushParser&&) noexcept = default;
PushParser& PushParser::operator=(const PushParser& other) {
  if (this != &other) *this = PushParser(other);
  return *this;
}
PushParser& PushParser::operator=(PushParser&&) noexcept = default;
PushParser::~PushParser() = default;

void PushParser::set_limits(Limits limits) { state_->limits = std::move(limits); }

bool PushParser::push(TokenId token) {
  if (token == unknown_token) return false;
  if (token >= state_->language.token_count())
    throw std::invalid_argument("the language has no token " + std::to_string(token));
  return state_->all_or_none([&](detail::Budget&, detail::Meter& meter) {
    return state_->push({&token, 1}, meter);
  });
}

bool PushParser::push(std::string_view text) {
  if (detail::has_memory(detail::data_of(state_->language).program->layout.lexer))
    throw std::logic_error(
        "this language's tokens depend on the text before them: push their ids, or use Parser::complete");
  return state_->all_or_none([&](detail::Budget& budget, detail::Meter& meter) {
    detail::Sentence sentence;
    sentence.read(state_->language, text, false, budget);
    sentence.input.spell_out(budget);
    return state_->push(sentence.input, meter);
  });
}

void PushParser::pop(std::size_t tokens) {
  if (tokens > size())
    throw std::out_of_range("cannot take back " + std::to_string(tokens) + " of " + std::to_string(size()) +
                            " tokens");
  state_->keep(size() - tokens);
}

std::size_t PushParser::size() const { return state_->sets.tokens(); }

bool PushParser::complete() const {
  if (!state_->sets.accepts()) return false;
  return !state_->has_features() ||
         Parser(state_->language, state_->limits)
             .recognize(Lattice{static_cast<std::uint32_t>(size()), state_->edges});
}

std::vector<TokenId> PushParser::next() const { return state_->sets.next(); }

}  // namespace adjoin
