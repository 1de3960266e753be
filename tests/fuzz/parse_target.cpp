// The parse of any input. The first byte picks a language, the second what the rest stands for, and
// the third a limit on memory.
#include <type_traits>
#include <vector>

#include <adjoin/jit.hpp>

#include "tests/fuzz/targets.hpp"

namespace adjoin::fuzz {
namespace {

constexpr std::size_t most_tokens = 24;
constexpr std::size_t most_bytes = 120;

/// They are used again and again, so that what one input leaves behind meets the next.
std::vector<Parser>& parsers() {
  static std::vector<Parser> all = [] {
    std::vector<Parser> made;
    for (const std::string name : {"english", "json", "copy", "abcd_lig", "automata/mirror"})
      made.emplace_back(jit::load_file(ADJOIN_SOURCE_DIR "/grammars/" + name + ".adj"));
    for (
        const char* text :
        {R"(cfg cycles; S -> S S @0.25 | A @0.5 | "é" @0.125; A -> S @0.5 | "a" | @0.25;)",
         R"adj(cfg ties; token N = /\w+/; token H = /[0-9a-f]+/; skip /\s+|#.*/; soft "let"; left "+";
                E -> E "+" E | "let" N E | N | H | "(" E* ")";)adj",
         R"(cfg letters; input chars; S -> /\p{L}/ S? | S "é" | "ab"+;)",
         R"(cfg agree; S[n=?n] -> S[n=?n] S[n=?n]; S[n=a] -> "a"; S[n=b|a] -> "b"; S[n=[p=?n]] -> "c" S[n=?n];)",
         R"(tig sides; initial a = (S "a"); auxiliary l = (S "b" S*); auxiliary r = (S S* S);)"})
      made.emplace_back(jit::load(text));
    return made;
  }();
  return all;
}

template <class Input>
void ask_everything(Parser& parser, const Input& input, bool accepted) {
  const Result result = parser.parse(input);
  require(result.accepted() == accepted, "`parse` and `recognize` agree");
  if (!accepted) {
    require(!result.error().message().empty(), "an error has a message");
    require(result.error().token() <= parser.stats().tokens, "an error lies within the input");
  }
  if (!parser.language().has_trees()) return;
  require((result.count() == 0) != accepted, "only what is accepted has derivations");
  require(result.total_weight() >= 0, "a weight is a number");
  std::uint64_t trees = 0;
  for (const Tree& tree : result.trees()) {
    require(tree.to_string().starts_with('('), "a tree can be printed");
    if (++trees == 3) return;
  }
  require(result.count() == trees, "there is a tree for each derivation");
}

std::size_t count_given_tokens(const Tree& node) {
  std::size_t tokens = node.is_token() ? node.to() - node.from() : 0;
  for (const Tree& child : node) tokens += count_given_tokens(child);
  return tokens;
}

template <class Input>
void recover(Parser& parser, const Input& input, bool accepted) {
  parser.set_recovery({.max_errors = 4, .max_edits = 1});
  const Result result = parser.parse(input);
  require(result.errors().empty() == accepted, "recovery finds errors in what is rejected, and only there");
  require(count_given_tokens(result.tree()) == result.tree().to(), "a recovered tree has every token");
  parser.clear_recovery();
}

template <class Input>
void check_input(Parser& parser, const Input& input, std::size_t tight_limit) {
  try {
    parser.clear_recovery();
    parser.set_limits({.memory = 20'000'000});
    const bool accepted = parser.recognize(input);
    ask_everything(parser, input, accepted);
    if (!std::is_same_v<Input, Lattice> && parser.language().has_trees()) recover(parser, input, accepted);
    parser.set_limits({.memory = tight_limit});
    ask_everything(parser, input, accepted);
  } catch (const LimitError& error) {
    require(error.limit() == Limit::memory || error.limit() == Limit::size,
            "only a limit that is set is met");
  }
}

}  // namespace

void parse_input(std::string_view bytes) {
  if (bytes.size() < 3) return;
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
  Parser& parser = parsers()[byte(0) % parsers().size()];
  const auto known = static_cast<TokenId>(parser.language().token_count());
  const auto token = [&](std::size_t at) { return byte(at) == 0xFF ? unknown_token : byte(at) % known; };
  const std::size_t limit = std::size_t{byte(2)} * byte(2) * 16;
  if (byte(1) % 4 == 0) {
    std::vector<TokenId> tokens;
    for (std::size_t at = 3; at < bytes.size() && tokens.size() < most_tokens; ++at)
      tokens.push_back(token(at));
    check_input(parser, tokens, limit);
  } else if (byte(1) % 4 == 1) {
    Lattice lattice{byte(1) / 4U % 8 + 1};
    for (std::size_t at = 3; at + 1 < bytes.size() && lattice.edges.size() < most_tokens; at += 2) {
      const std::uint32_t from = byte(at + 1) % lattice.length;
      lattice.edges.push_back({token(at), from, from + 1 + byte(at + 1) / 16 % (lattice.length - from)});
    }
    check_input(parser, lattice, limit);
  } else {
    check_input(parser, bytes.substr(3, most_bytes), limit);
  }
}

}  // namespace adjoin::fuzz
