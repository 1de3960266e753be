#include "lexemes.hpp"

#include <adjoin/detail/meter.hpp>

#include "lines.hpp"

namespace adjoin::detail {
namespace {

class LexemeSource final : public TokenSource {
 public:
  LexemeSource(Sentence& sentence, const Language& language,
               const std::function<std::optional<Lexeme>()>& next, Pace pace, Budget& budget)
      : TokenSource(sentence.input, pace),
        sentence_(sentence),
        terminals_(language.token_count()),
        next_(next),
        meter_(budget) {}

 private:
  bool pull(ParseContext* /*context*/) override {
    constexpr std::size_t batch = 256;
    for (std::size_t left = needs_context() ? 1 : batch; left > 0; --left) {
      const std::optional<Lexeme> lexeme = next_();
      if (!lexeme) return finish();
      add(*lexeme);
    }
    return true;
  }

  void add(const Lexeme& lexeme) {
    if (lexeme.id != unknown_token && lexeme.id >= terminals_) throw_bad_token(lexeme.id, terminals_);
    const std::size_t begin = sentence_.text.size();
    check_length(begin + lexeme.text.size() + sentence_.input.length);
    sentence_.text += lexeme.text;
    sentence_.places.push_back({static_cast<u32>(begin), static_cast<u32>(sentence_.text.size())});
    sentence_.origins.push_back({lexeme.offset, lexeme.line, lexeme.column, lexeme.value});
    sentence_.input.tokens.push_back(lexeme.id);
    ++sentence_.input.length;
    meter_.hold(sentence_.text.size() +
                bytes_of(sentence_.places, sentence_.origins, sentence_.input.tokens));
    meter_.tick();
  }

  /// The end of the input is just after the last token.
  bool finish() {
    Sentence::Origin end{0, 1, 1};
    if (!sentence_.origins.empty()) {
      end = sentence_.origins.back();
      const std::string_view last = std::string_view(sentence_.text).substr(sentence_.places.back().begin);
      const Lines::Point point = Lines().find(last, static_cast<u32>(last.size()));
      const std::size_t column = point.line > 1 ? point.column : end.column + point.column - 1;
      end = {end.offset + last.size(), end.line == 0 ? 0 : end.line + point.line - 1,
             end.column == 0 ? 0 : column};
    }
    sentence_.origins.push_back(end);
    const auto size = static_cast<u32>(sentence_.text.size());
    sentence_.places.push_back({size, size});
    return false;
  }

  Sentence& sentence_;
  std::size_t terminals_;
  const std::function<std::optional<Lexeme>()>& next_;
  Meter meter_;
};

}  // namespace

std::unique_ptr<TokenSource> open_lexemes(Sentence& sentence, const Language& language,
                                          const std::function<std::optional<Lexeme>()>& next,
                                          TokenSource::Pace pace, Budget& budget) {
  sentence.clear(0);
  return std::make_unique<LexemeSource>(sentence, language, next, pace, budget);
}

void forget_lexemes(Sentence& sentence, std::uint32_t count) {
  const u32 bytes = sentence.places[count - 1].end;
  const auto drop = [&](auto& values) { values.erase(values.begin(), values.begin() + count); };
  drop(sentence.input.tokens);
  drop(sentence.places);
  drop(sentence.origins);
  sentence.text.erase(0, bytes);
  for (Extent& place : sentence.places) place = {place.begin - bytes, place.end - bytes};
  sentence.input.length -= count;
  sentence.forgotten += count;
}

}  // namespace adjoin::detail
