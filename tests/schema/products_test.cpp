// Dense charts, whose joins run as products. A kernel that counts its steps has none, so it is the check.
#include <doctest/doctest.h>

#include <map>

#include <adjoin/adjoin.hpp>
#include <adjoin/detail/product.hpp>

#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {
std::size_t sums = 0;
}

// The linker puts the second in place of the first: see CMakeLists.txt.
std::uint64_t real_sum_group(detail::Product* product,
                             std::uint64_t group) asm("__real__ZN6adjoin6detail9sum_groupEPNS0_7ProductEm");
std::uint64_t counted_sum_group(detail::Product* product, std::uint64_t group) asm(
    "__wrap__ZN6adjoin6detail9sum_groupEPNS0_7ProductEm");
std::uint64_t counted_sum_group(detail::Product* product, std::uint64_t group) {
  ++sums;
  return real_sum_group(product, group);
}

namespace {

/// Returns for how many of the inputs a product ran.
std::size_t check_products(const std::string& text, const std::string& strategy,
                           const std::vector<std::string>& inputs) {
  const grammar::Grammar grammar = read::read_text(text);
  const describe::Compilation counting =
      driver::compile(grammar, {.strategy = strategy, .count_steps = true});
  Parser plain(
      detail::make_language(jit::compile_kernel(counting.kernel, jit::Effort::quick), counting.description));
  Parser parser(test::jit_language(grammar, strategy));
  std::size_t with_products = 0;
  for (const std::string& input : inputs) {
    INFO(text, "\n", strategy, ", ", input.size() / 2, " tokens");
    sums = 0;
    const bool accepted = plain.recognize(input);
    CHECK(sums == 0);
    CHECK(parser.recognize(input) == accepted);
    with_products += sums > 0 ? 1 : 0;
    CHECK(parser.stats().items == plain.stats().items);
  }
  return with_products;
}

/// With one word in place of two, most spans of a^n have a derivation.
std::string with_one_word(reference::Kind kind, std::uint32_t seed) {
  std::string text = to_text(reference::random_grammar(kind, seed));
  for (std::size_t at = 0; (at = text.find("\"b\"", at)) != std::string::npos;) text[at + 1] = 'a';
  return text;
}

TEST_CASE("products derive the same items on random grammars") {
  using reference::Kind;
  std::map<Kind, std::size_t> with_products;
  for (std::uint32_t seed = 0; seed < reference::scaled(4); ++seed) {
    for (const char* strategy : {"earley", "pda/earley/nederhof"})
      with_products[Kind::cfg] += check_products(with_one_word(Kind::cfg, seed), strategy,
                                                 {test::repeat("a ", 70), test::repeat("a ", 33)});
    with_products[Kind::tig] +=
        check_products(with_one_word(Kind::tig, seed), "auto", {test::repeat("a ", 130)});
    for (const Kind kind : {Kind::tag, Kind::lig})
      with_products[kind] += check_products(with_one_word(kind, seed), "auto", {test::repeat("a ", 32)});
  }
  for (const auto& entry : with_products) CHECK_MESSAGE(entry.second > 0, static_cast<int>(entry.first));
}

TEST_CASE("products add up rows of which none has all the others") {
  std::string input;
  for (std::uint32_t i = 0, state = 1; i < 560; ++i)
    input += (state = state * 69069 + 1) >> 31 != 0 ? "a " : "b ";
  CHECK(check_products(
            R"(tig balanced; initial s = (S S! S!); initial t = (S "a" S! "b"); initial u = (S "b" S! "a");
                    initial v = (S "a" "b"); initial w = (S "b" "a");)",
            "auto", {input, input.substr(0, 200)}) >= 1);
  CHECK(check_products(R"(tag balanced; initial s = (S "a"); initial t = (S "b");
                    auxiliary u = (S (S "a" S*) "b"); auxiliary v = (S (S "b" S*) "a");
                    auxiliary w = (S "a" S*); auxiliary x = (S S* "b");)",
                       "auto", {input.substr(0, 80), input.substr(100, 132)}) == 2);
}

TEST_CASE("products derive the same items where a dense part lies in a long input") {
  const std::string dense = test::repeat("a b a a b ", 9);
  const std::string rest = test::repeat("c ", 4200);
  CHECK(
      check_products(R"(tag parts; initial two = (T T! "c"); initial more = (T T! S! "c"); initial none = (T);
                    initial s = (S "a"); initial t = (S "b");
                    auxiliary u = (S (S "a" S*) "b"); auxiliary v = (S (S "b" S*) "a");
                    auxiliary w = (S "a" S*); auxiliary x = (S S* "b");)",
                     "auto", {dense + rest, rest + dense + "c", dense + rest + dense + "c"}) >= 2);
}

}  // namespace
}  // namespace adjoin
