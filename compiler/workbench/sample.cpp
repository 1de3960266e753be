// Random sentences of a given length.
#include <fmt/core.h>

#include "compiler/analysis/speller.hpp"
#include "compiler/grammar/features.hpp"
#include "compiler/lr/table_grammar.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/forest/packed_forest.hpp"
#include "compiler/workbench/limits.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

/// How far past a length that has no sentence another is looked for.
constexpr std::uint32_t lookahead = 32;
constexpr std::size_t plain_attempts = 20;
constexpr std::size_t most_layers = 16;

network::Network spellable_network(const grammar::Grammar& grammar, const analysis::Speller& speller) {
  network::Network network = network::build_network(analysis::skeleton_of(grammar));
  for (auto& symbol : network.symbols) {
    std::erase_if(symbol.words, [&](grammar::TerminalId word) { return !speller.can_spell(word); });
  }
  return network;
}

}  // namespace

/// Draws from the skeleton, and asks the parser where that is not enough.
class Sampler::Source {
 public:
  Source(const grammar::Grammar& grammar, std::uint32_t length, const SampleOptions& options)
      : options_(options),
        length_(length),
        has_features_(has_features(grammar)),
        speller_(grammar),
        network_(spellable_network(grammar, speller_)),
        sampler_(network_, length),
        random_(options.seed) {
    if (is_empty() ||
        (!has_features_ && grammar.input != grammar::InputMode::text && !lr::may_prune(grammar)))
      return;
    judge_.emplace(load_language(driver::compile(grammar), jit::Effort::quick), with_default_memory({}));
  }

  [[nodiscard]] bool is_empty() const { return !sampler_.has_length(length_); }

  [[nodiscard]] std::vector<std::size_t> nearest_lengths() const {
    const analysis::Sampler further(network_, length_ + lookahead);
    std::vector<std::size_t> nearest;
    for (std::uint32_t other = 0; other <= length_ + lookahead; ++other) {
      if (!further.has_length(other)) continue;
      if (other < length_) nearest.clear();
      nearest.push_back(other);
      if (other > length_) break;
    }
    return nearest;
  }

  std::string next() {
    if (is_empty()) throw std::logic_error(fmt::format("no sentence has the length {}", length_));
    for (std::size_t attempt = 0; attempt < options_.attempts; ++attempt) {
      std::vector<std::string> tokens;
      for (const grammar::TerminalId terminal : draw(attempt)) {
        tokens.push_back(speller_.random_text(terminal, random_));
      }
      if (tokens.size() != length_) continue;
      for (const std::string& separator : speller_.separators()) {
        std::string text = join(tokens, separator);
        if (!judge_ || (judge_->recognize(text) && judge_->stats().tokens == tokens.size())) return text;
      }
    }
    throw LimitError(
        Limit::size,
        fmt::format("features, precedence or the lexer rejected {} sentences of the skeleton in a row; "
                    "try a smaller --length, or more --attempts",
                    options_.attempts));
  }

 private:
  /// Where features reject draw after draw, several are laid over each other as a lattice, in which the
  /// parser tries all their mixtures at once. Gives no terminals if it finds no sentence there.
  std::vector<grammar::TerminalId> draw(std::size_t attempt) {
    const std::uint32_t length = length_;
    if (!has_features_ || attempt < plain_attempts) return sampler_.sample(length, random_);
    Lattice lattice{length};
    for (std::size_t layer = 0; layer < std::min(2 + attempt - plain_attempts, most_layers); ++layer) {
      std::uint32_t at = 0;
      for (const grammar::TerminalId terminal : sampler_.sample(length, random_)) {
        lattice.edges.push_back({terminal, at, at + 1});
        ++at;
      }
    }
    const Result result = judge_->parse(lattice);
    std::vector<grammar::TerminalId> terminals;
    if (!result.accepted()) return terminals;
    for (const Token& token : tokens_of(result.tree())) terminals.push_back(token.id);
    return terminals;
  }

  SampleOptions options_;
  std::uint32_t length_;
  bool has_features_;
  analysis::Speller speller_;
  network::Network network_;
  analysis::Sampler sampler_;
  analysis::Random random_;
  std::optional<Parser> judge_;
};

Sampler::Sampler(const Grammar& grammar, std::size_t length, const SampleOptions& options) {
  if (length > max_length) support::fail(fmt::format("a sample has at most {} tokens", max_length));
  const support::LoadScope scope = scope_of(grammar);
  source_ = std::make_unique<Source>(as_grammar(grammar), length, options);
}

Sampler::Sampler(Sampler&&) noexcept = default;
Sampler& Sampler::operator=(Sampler&&) noexcept = default;
Sampler::~Sampler() = default;

bool Sampler::is_empty() const { return source_->is_empty(); }
std::vector<std::size_t> Sampler::nearest_lengths() const { return source_->nearest_lengths(); }
std::string Sampler::next() { return source_->next(); }

}  // namespace adjoin::workbench
