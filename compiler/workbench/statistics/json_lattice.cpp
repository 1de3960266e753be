// A weighted lattice as one JSON object. It is read straight into edges, so that each mistake has its place.
#include <fmt/core.h>

#include <cmath>
#include <functional>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/grammar/supertags.hpp"
#include "compiler/support/unicode.hpp"
#include "compiler/workbench/statistics/input_cursor.hpp"

namespace adjoin::workbench {
namespace {

class JsonLatticeReader {
 public:
  JsonLatticeReader(const Language& language, const Input& input)
      : language_(language), input_(input), cursor_(input.text) {}

  WeightedLattice read() {
    const std::string_view start = cursor_.peek();
    int lists = 0;
    object([&](const std::string& key, std::string_view where) {
      if (key == "id") return static_cast<void>(cursor_.peek() == "\"" ? string().size() : bare().size());
      if (key != "edges" && key != "words") unknown_key(key, where, "`edges`, `words` or `id`");
      list("[", "]", [&] { key == "edges" ? edge() : word(); });
      ++lists;
    });
    if (lists != 1) fail_at(input_, start, "a lattice has either `edges` or `words`");
    if (!cursor_.peek().empty())
      fail_at(input_, cursor_.peek(), "expected the end of the line", "each line holds one object");
    return std::move(lattice_);
  }

 private:
  using Edge = WeightedLattice::Edge;

  [[noreturn]] void unknown_key(const std::string& key, std::string_view where,
                                std::string_view known) const {
    fail_at(input_, where, fmt::format("`{}` means nothing here", key), fmt::format("expected {}", known));
  }
  void expect(std::string_view mark) {
    if (!cursor_.accept(mark)) fail_at(input_, cursor_.peek(), fmt::format("expected `{}`", mark));
  }

  void list(std::string_view open, std::string_view close, const std::function<void()>& element) {
    expect(open);
    if (cursor_.accept(close)) return;
    do element();
    while (cursor_.accept(","));
    expect(close);
  }

  void object(const std::function<void(const std::string& key, std::string_view where)>& member) {
    list("{", "}", [&] {
      const std::string_view where = cursor_.peek();
      const std::string key = string();
      expect(":");
      member(key, where);
    });
  }

  char32_t code_unit() {
    const std::string_view digits = cursor_.take(4);
    std::uint32_t unit = 0;
    if (digits.size() < 4 ||
        std::from_chars(digits.data(), digits.data() + 4, unit, 16).ptr != digits.data() + 4)
      fail_at(input_, digits, "expected four hexadecimal digits");
    return unit;
  }

  void escape(std::string& text) {
    const std::string_view letter = cursor_.take(1);
    if (letter != "u") {
      const std::size_t which =
          letter.empty() ? std::string_view::npos : std::string_view("\"\\/bfnrt").find(letter);
      if (which == std::string_view::npos) fail_at(input_, letter, "JSON has no such escape");
      text += "\"\\/\b\f\n\r\t"[which];
      return;
    }
    char32_t point = code_unit();
    if (point >= 0xD800 && point < 0xE000) {
      const char32_t low = point < 0xDC00 && cursor_.take(2) == "\\u" ? code_unit() : 0;
      if (low < 0xDC00 || low >= 0xE000) fail_at(input_, letter, "this is half of a surrogate pair");
      point = 0x10000 + ((point - 0xD800) << 10U) + (low - 0xDC00);
    }
    support::append_utf8(text, point);
  }

  std::string string() {
    const std::string_view start = cursor_.peek();
    expect("\"");
    for (std::string text;;) {
      text += cursor_.take_until("\"\\");
      const std::string_view mark = cursor_.take(1);
      if (mark.empty()) fail_at(input_, start, "this string does not end");
      if (mark == "\"") return text;
      escape(text);
    }
  }

  std::string_view bare() {
    cursor_.peek();
    return cursor_.take_until(" \t\r\n,]}");
  }

  std::uint32_t position() {
    constexpr std::uint32_t last = 100'000'000;
    const std::string_view text = bare();
    const auto value = as_number<std::uint32_t>(text);
    if (!value || *value > last)
      fail_at(input_, text, fmt::format("a position is a whole number from 0 to {}", last));
    return *value;
  }

  double log_weight(bool is_logarithm) {
    const std::string_view text = bare();
    const std::optional<double> value = as_number<double>(text);
    if (!value || std::isnan(*value) || *value == HUGE_VAL)
      fail_at(input_, text, "a weight is a finite number");
    if (!is_logarithm && *value < 0)
      fail_at(input_, text, "a weight is not negative",
              "logarithms go under `log_weight`, `log_tokens` or `log_trees`");
    return is_logarithm ? *value : std::log(*value);
  }

  /// An unknown word that a class stands for is still shown as itself.
  TokenId token(std::string& text) {
    const std::string_view start = cursor_.peek();
    if (start == "\"") {
      const std::string word = string();
      if (text.empty()) text = word;
      return language_.find_token(word);
    }
    if (bare() != "null") fail_at(input_, start, "a token is a string, or `null` on an empty edge");
    return empty_token;
  }

  [[nodiscard]] TokenId supertag(const std::string& name, std::string_view where) const {
    const std::string terminal = grammar::supertag_terminal(name);
    const TokenId id = language_.find_token(terminal);
    if (id == unknown_token || language_.token_text(id) != terminal)
      fail_at(input_, where, fmt::format("no tree or family `{}` takes a word of the input", name),
              "it needs an anchor, and the grammar needs --supertags");
    return id;
  }

  void edge() {
    const std::string_view start = cursor_.peek();
    std::optional<std::uint32_t> from;
    std::optional<std::uint32_t> to;
    std::optional<TokenId> id;
    Edge read;
    object([&](const std::string& key, std::string_view where) {
      if (key == "from" || key == "to") {
        (key == "from" ? from : to) = position();
      } else if (key == "token" || key == "tree") {
        id = key == "token" ? token(read.text) : supertag(string(), where);
      } else if (key == "weight" || key == "log_weight") {
        read.log_weight = log_weight(key == "log_weight");
      } else {
        if (key != "text")
          unknown_key(key, where, "`from`, `to`, `token`, `tree`, `weight`, `log_weight` or `text`");
        read.text = string();
      }
    });
    if (!from || !to || !id) fail_at(input_, start, "an edge needs `from`, `to`, and a `token` or a `tree`");
    if (*from >= *to)
      fail_at(input_, start, fmt::format("the edge from {} to {} does not go forward", *from, *to));
    lattice_.edges.push_back({*id, *from, *to, read.log_weight, std::move(read.text)});
    lattice_.length = std::max(lattice_.length, *to);
  }

  void choices(const std::string& kind, std::string_view place, std::uint32_t from) {
    const bool logarithms = kind.starts_with("log_");
    const std::string_view what = std::string_view(kind).substr(logarithms ? 4 : 0);
    if (what != "tokens" && what != "trees")
      unknown_key(kind, place, "`text`, `tokens`, `trees`, `log_tokens` or `log_trees`");
    object([&](const std::string& name, std::string_view where) {
      const TokenId id = what == "trees" ? supertag(name, where) : language_.find_token(name);
      lattice_.edges.push_back({id, from, from + 1, log_weight(logarithms)});
    });
  }

  void word() {
    const std::uint32_t from = lattice_.length++;
    const std::size_t first = lattice_.edges.size();
    std::string text;
    if (cursor_.peek() == "\"") {
      text = string();
    } else {
      object([&](const std::string& key, std::string_view where) {
        key == "text" ? static_cast<void>(text = string()) : choices(key, where, from);
      });
    }
    if (lattice_.edges.size() == first)
      lattice_.edges.push_back({language_.find_token(text), from, from + 1});
    for (Edge& choice : std::span(lattice_.edges).subspan(first)) choice.text = text;
  }

  const Language& language_;
  const Input& input_;
  InputCursor cursor_;
  WeightedLattice lattice_;
};

}  // namespace

WeightedLattice read_json_lattice(const Language& language, const Input& input) {
  return JsonLatticeReader(language, input).read();
}

}  // namespace adjoin::workbench
