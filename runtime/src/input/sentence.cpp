#include "sentence.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include <adjoin/parser.hpp>

#include "../support/unicode.hpp"
#include "language_data.hpp"
#include "lexing.hpp"
#include "ties.hpp"
#include "weighted_lattice.hpp"

namespace adjoin::detail {
namespace {

class WordScanner {
 public:
  explicit WordScanner(std::string_view text) : text_(text) {}

  /// Whether a word follows.
  bool skip_space() {
    while (at_ < text_.size()) {
      const Character next = peek();
      if (!is_white_space(next.value)) return true;
      at_ += next.size;
    }
    return false;
  }

  /// Returns whether the word is in ASCII.
  bool skip_word() {
    bool ascii = true;
    while (at_ < text_.size()) {
      const Character next = peek();
      if (is_white_space(next.value)) break;
      ascii &= next.value < 0x80;
      at_ += next.size;
    }
    return ascii;
  }

  [[nodiscard]] std::uint32_t offset() const { return static_cast<std::uint32_t>(at_); }

 private:
  [[nodiscard]] Character peek() const {
    const auto byte = static_cast<unsigned char>(text_[at_]);
    return byte < 0x80 ? Character{byte, 1} : first_character(text_.substr(at_));
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

class WordSource final : public TokenSource {
 public:
  WordSource(Sentence& sentence, const Vocabulary& vocabulary, std::string_view text, bool keep_places,
             Budget& budget)
      : TokenSource(sentence.input, Pace::any_time),
        sentence_(sentence),
        vocabulary_(vocabulary),
        text_(text),
        scanner_(text),
        keep_places_(keep_places),
        budget_(budget) {}

 private:
  bool pull(ParseContext* /*context*/) override {
    constexpr std::uint32_t batch = 1024;
    for (std::uint32_t words = 0; words < batch; ++words) {
      if (!scanner_.skip_space()) {
        if (keep_places_) sentence_.end_places();
        return false;
      }
      read_word();
    }
    budget_.charge(batch * (sizeof(TokenId) + (keep_places_ ? sizeof(Extent) : 0)));
    budget_.poll();
    return true;
  }

  void read_word() {
    const std::uint32_t begin = scanner_.offset();
    const bool ascii = scanner_.skip_word();
    const std::string_view word = text_.substr(begin, scanner_.offset() - begin);
    sentence_.input.tokens.push_back(ascii ? vocabulary_.find_decomposed(word) : vocabulary_.find(word));
    if (keep_places_) sentence_.places.push_back({begin, scanner_.offset()});
    ++sentence_.input.length;
  }

  Sentence& sentence_;
  const Vocabulary& vocabulary_;
  std::string_view text_;
  WordScanner scanner_;
  bool keep_places_;
  Budget& budget_;
};

}  // namespace

void check_length(std::size_t length) {
  // Leaves room for the positions that the search for an error adds.
  constexpr std::size_t longest_input = 0xFFFF'FF00;
  if (length > longest_input) throw LimitError(Limit::size, "the input has more than 2^32 bytes or tokens");
}

void throw_bad_token(TokenId id, std::size_t tokens) {
  throw std::invalid_argument("the token id " + std::to_string(id) + " is not one of the language's " +
                              std::to_string(tokens));
}

void Input::spell_out(Budget& budget) const {
  if (!edges.empty()) return;
  const auto for_each_edge = [&](const auto& visit) {
    for (u32 from = 0; from < tokens.size(); ++from) {
      if (ties != nullptr) {
        for_each_terminal(*ties, tokens[from], [&](u32 terminal) { visit({terminal, from, from + 1}); });
      } else if (tokens[from] != unknown) {
        visit({tokens[from], from, from + 1});
      }
    }
  };
  std::size_t count = 0;
  for_each_edge([&](InputEdge) { ++count; });
  budget.charge(count * sizeof(InputEdge));
  edges.reserve(count);
  for_each_edge([&](InputEdge edge) { edges.push_back(edge); });
}

void Sentence::clear(std::size_t length) {
  check_length(length);
  input.length = static_cast<std::uint32_t>(length);
  input.edges.clear();
  input.tokens.clear();
  input.ties = nullptr;
  input.log_weights.clear();
  input.log_sums.clear();
  edge_texts.clear();
  text.clear();
  places.clear();
  origins.clear();
  forgotten = 0;
  input.prefix = {};
  faults.clear();
  trivia.reset();
  lines_.clear();
}

std::unique_ptr<TokenSource> Sentence::open(const Language& language, std::string_view source, bool keep_text,
                                            Budget& budget, const LexerOptions& options) {
  clear(0);
  check_length(source.size());
  if (keep_text) {
    budget.charge(source.size());
    text = source;
    if (options.keeps_trivia) trivia.emplace();
  }
  const LanguageData& data = data_of(language);
  if (data.program->scan == nullptr)
    return std::make_unique<WordSource>(*this, data.vocabulary, source, keep_text, budget);
  const Lexed out = keep_text ? Lexed{input, &places, &faults, trivia ? &*trivia : nullptr} : Lexed{input};
  return std::make_unique<Lexer>(*data.program, source, out, options, budget);
}

void Sentence::end_places() { Lexed{input, &places}.end_places(); }

void Sentence::read(const Language& language, std::span<const TokenId> tokens, Budget& budget) {
  clear(tokens.size());
  budget.charge(tokens.size() * sizeof(TokenId));
  static_assert(unknown_token == Input::unknown && unknown_token + 1 == 0);
  input.tokens.assign(tokens.begin(), tokens.end());
  // Without a branch for each token, so that it is vectorised.
  const auto known = static_cast<TokenId>(language.token_count());
  const auto is_bad = [&](TokenId id) { return id + 1 > known; };
  TokenId bad = 0;
  for (const TokenId id : tokens) bad |= static_cast<TokenId>(is_bad(id));
  if (bad != 0) throw_bad_token(*std::find_if(tokens.begin(), tokens.end(), is_bad), known);
}

void Sentence::read(const Language& language, const Lattice& lattice, Budget& budget) {
  clear(lattice.length);
  check_length(lattice.edges.size());
  budget.charge(lattice.edges.size() * sizeof(InputEdge));
  for (const Lattice::Edge& edge : lattice.edges) {
    if (edge.from >= edge.to || edge.to > lattice.length) {
      throw std::invalid_argument(
          "the edge from " + std::to_string(edge.from) + " to " + std::to_string(edge.to) +
          " does not go forward within a lattice of length " + std::to_string(lattice.length));
    }
    if (edge.token == unknown_token) continue;
    if (edge.token >= language.token_count()) throw_bad_token(edge.token, language.token_count());
    input.edges.push_back({edge.token, edge.from, edge.to});
  }
  auto& edges = input.edges;
  const auto key = [](const InputEdge& edge) { return std::tie(edge.from, edge.to, edge.terminal); };
  std::sort(edges.begin(), edges.end(), [&](const auto& a, const auto& b) { return key(a) < key(b); });
  edges.erase(
      std::unique(edges.begin(), edges.end(), [&](const auto& a, const auto& b) { return key(a) == key(b); }),
      edges.end());
}

void Sentence::read(const Language& language, const WeightedLattice& lattice, Budget& budget) {
  clear(lattice.length);
  read_weighted(lattice, language.token_count(), input, edge_texts, budget);
  check_length(input.edges.size());
}

std::string_view Sentence::token_text(const Language& language, TokenId id, std::uint32_t position) const {
  if (const std::string_view own = edge_text(input, edge_texts, id, position); !own.empty()) return own;
  if (places.empty()) return id == unknown_token ? std::string_view() : language.token_text(id);
  return std::string_view(text).substr(0, places[position].end).substr(places[position].begin);
}

Token Sentence::token(const Language& language, TokenId id, std::uint32_t position) const {
  if (places.empty()) return {id, token_text(language, id, position)};
  if (origins.empty()) return token_in(id, places[position]);
  const Origin& origin = origins[position];
  return {id, token_text(language, id, position), origin.offset, origin.line, origin.column};
}

Token Sentence::token_in(TokenId id, Extent place) const {
  const Lines::Point point = lines_.find(text, place.begin);
  return {id, std::string_view(text).substr(place.begin, place.end - place.begin), point.offset, point.line,
          point.column};
}

bool Sentence::starts_line(std::uint32_t position) const {
  if (position == 0 || position >= places.size()) return false;
  if (!origins.empty()) return origins[position].line > origins[position - 1].line;
  const std::uint32_t from = std::min(places[position - 1].end, places[position].begin);
  return std::string_view(text).substr(from, places[position].begin - from).find_first_of("\r\n") !=
         std::string_view::npos;
}

const LexerFault* Sentence::fault_at(std::uint32_t position) const {
  const auto fault = std::partition_point(faults.begin(), faults.end(),
                                          [&](const LexerFault& each) { return each.token < position; });
  return fault != faults.end() && fault->token == position ? &*fault : nullptr;
}

std::vector<Trivia> Sentence::trivia_before(const Language& language, std::size_t position) const {
  if (!trivia) throw std::logic_error("trivia are kept only of text, and after Parser::keep_trivia(true)");
  if (position > input.length) throw std::out_of_range("there is no token " + std::to_string(position));
  std::size_t at = position == 0 ? 0 : places[position - 1].end;
  const std::size_t end = position == input.length ? text.size() : places[position].begin;
  std::vector<Trivia> pieces;
  const auto add = [&](std::string_view name, std::size_t until) {
    if (at < until) pieces.push_back({name, std::string_view(text).substr(at, until - at), at});
    at = until;
  };
  auto named = std::partition_point(trivia->begin(), trivia->end(),
                                    [&](const NamedTrivia& each) { return each.place.begin < at; });
  for (; named != trivia->end() && named->place.begin < end; ++named) {
    add({}, named->place.begin);
    add(data_of(language).program->layout.lexer.trivia_names[named->name], named->place.end);
  }
  add({}, end);
  return pieces;
}

std::vector<std::string_view> token_texts(const Language& language, std::string_view text) {
  Budget unlimited;
  Sentence sentence;
  sentence.read(language, text, true, unlimited);
  std::vector<std::string_view> texts;
  for (const Extent& place : std::span(sentence.places).first(sentence.input.length))
    texts.push_back(text.substr(place.begin, place.end - place.begin));
  return texts;
}

}  // namespace adjoin::detail
