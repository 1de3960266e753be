// What a network shares, drops and keeps free of gaps. Its derivations are tested with the forest.
#include "compiler/network/network.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "compiler/network/text.hpp"
#include "compiler/read/read.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::network {
namespace {

using Kind = Network::Symbol::Kind;

Network network_of(const std::string& text) { return build_network(read::read_text(text)); }

bool needs_gaps(const std::string& trees) {
  return !network_of(R"(tag g; initial seed = (S "e");)" + trees).wraps.empty();
}

void check_layout(const Network& network) {
  const auto& symbols = network.symbols;
  REQUIRE(std::is_sorted(symbols.begin(), symbols.end(), [](const auto& a, const auto& b) {
    return std::pair(a.kind, a.owner) < std::pair(b.kind, b.owner);
  }));
  for (const auto& step : network.transitions) {
    REQUIRE(symbols[step.from].owner == symbols[step.to].owner);
    REQUIRE(symbols[symbols[step.to].owner].entry.value() < step.to);
    REQUIRE(int{symbols[step.to].gapped} ==
            int{symbols[step.from].gapped} + int{symbols[step.symbol].gapped});
  }
  for (const auto& exit : network.exits) {
    REQUIRE(symbols[exit.state].owner == exit.nonterminal);
    REQUIRE(symbols[exit.state].gapped == symbols[exit.nonterminal].gapped);
  }
  for (const auto& wrap : network.wraps) {
    REQUIRE(symbols[wrap.outer].gapped);
    REQUIRE(symbols[wrap.foot].kind == Kind::foot);
    REQUIRE(symbols[wrap.result].gapped == symbols[wrap.host].gapped);
  }
}

}  // namespace

TEST_CASE("random networks have the layout that is promised") {
  using reference::Kind;
  for (const Kind kind : {Kind::cfg, Kind::tag, Kind::tig, Kind::lig}) {
    for (std::uint32_t seed = 0; seed < reference::scaled(20); ++seed) {
      const std::string text = reference::to_text(reference::random_grammar(kind, seed));
      INFO(text);
      check_layout(network_of(text));
    }
  }
}

TEST_CASE("useless symbols are dropped") {
  const auto grammar = read::read_text(R"(cfg g; S -> "x" | "w" U; U -> "v" U; V -> "y";)");
  CHECK(to_text(build_network(grammar), grammar) ==
        "start S#1\nS#1, from 2\n  2 \"x\" -> 3\n  3 builds (S ...)\n");
  const Network empty = network_of(R"(lig g; S[..] -> "a" T[.. x]; T[] -> ;)");
  REQUIRE(empty.symbols.size() == 1);
  CHECK(!empty.symbols[empty.start].entry);
}

TEST_CASE("one-sided trees need no gap, whatever adjoins at their roots") {
  CHECK(!needs_gaps(R"(auxiliary l = (S "a" S*); auxiliary r = (S S* "b");)"));
  CHECK(!needs_gaps(R"(auxiliary l = (S (S "a" S*) (X)); auxiliary x = (X (Y) X*);)"));
  CHECK(needs_gaps(R"(auxiliary w = (S "a" S* "b");)"));
}

TEST_CASE("a tree needs a gap if words can come to its other side") {
  CHECK(needs_gaps(R"(auxiliary l = (S (S "a" S*)); auxiliary r = (S S* "b");)"));
  CHECK(needs_gaps(R"(auxiliary l = (S "a" S*@sa); auxiliary r = (S S* "b");)"));
  CHECK(needs_gaps(R"(auxiliary l = (S "a" S* (X)); auxiliary x = (X "b" X*);)"));
  CHECK(needs_gaps(
      R"(auxiliary l = (S (X@sa{x} "a" S*)); auxiliary x = (X "a" X*); auxiliary y = (X X* "b");)"));
}

TEST_CASE("trees that differ in one word are one shape") {
  const std::string trees = R"(tag g; initial a = (S (V "give") "up"); initial b = (S (V "take") "up");
      initial c = (S (V "look") "up");)";
  const Network network = network_of(trees);
  REQUIRE(network.shapes.size() == 1);
  CHECK(network.shapes[0].anchors.size() == 3);
  CHECK(network.shapes[0].fixed.size() == 1);
  CHECK(network.shapes[0].transitions.size() == 2);
  CHECK(network.transitions.size() == 2);

  CHECK(network_of(trees + R"(initial d = (S (V "take") "off");)").shapes.size() == 2);
  CHECK(network_of(trees + R"(initial d = (S (V "take") "up");)").shapes.size() == 2);
  CHECK(network_of(trees + R"(initial d @0.5 = (S (V "put") "up");)").shapes.size() == 2);
}

TEST_CASE("a network is cyclic if a symbol derives itself without a word") {
  CHECK(is_cyclic(network_of(R"(cfg g; S -> S S | "a" E | "b"*; E -> ;)")));
  CHECK(!is_cyclic(network_of(R"(cfg g; S -> S S | "a" E | "b"+; E -> ;)")));
  CHECK(is_cyclic(network_of(R"(cfg g; S -> "a" E*; E -> ;)")));
  CHECK(is_cyclic(network_of(R"(tag g; initial a = (S "a"); auxiliary b = (S S*);)")));
  CHECK(!is_cyclic(network_of(R"(tag g; initial a = (S "a"); auxiliary b = (S@na S*);)")));
  CHECK(is_cyclic(network_of(R"(lig g; S[..] -> S[.. x] | T[..]; T[.. x] -> T[..]; T[] -> "a";)")));
}

}  // namespace adjoin::network
