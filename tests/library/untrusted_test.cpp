// Grammars from strangers: the limits of a load, and the files that it may read.
#include <doctest/doctest.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <map>

#include <adjoin/jit.hpp>

#include "tests/support/process.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::test {
namespace {

const std::string small = R"(cfg g; S -> "a";)";

/// Each rule needs 2^13 states.
std::string many_states() {
  std::string text = "cfg g; S -> R0";
  for (int rule = 1; rule < 30; ++rule) text += " | R" + std::to_string(rule);
  text += ';';
  for (int rule = 0; rule < 30; ++rule)
    text += 'R' + std::to_string(rule) + R"( -> ("a"|"b")* "a")" + repeat(R"( ("a"|"b"))", 12) + ';';
  return text;
}

std::string exponential_lexer() { return "cfg g; token T = /[ab]*a[ab]{40}[^c]{900}/; S -> T;"; }

std::string many_levels() {
  std::string levels;
  std::string rules = R"(E -> "n")";
  for (int level = 0; level < 100'000; ++level) {
    levels += "left \"o" + std::to_string(level) + "\";\n";
    rules += " | E \"o" + std::to_string(level) + "\" E";
  }
  return "cfg g;\n" + levels + rules + ';';
}

std::optional<Limit> limit_of(const std::string& text, const Limits& limits) {
  try {
    jit::load(text, {.limits = limits});
  } catch (const LimitError& error) {
    return error.limit();
  }
  return std::nullopt;
}

TEST_CASE("a load ends at its limit, and the next one works") {
  for (const std::string& text : {many_states(), exponential_lexer(), many_levels()}) {
    INFO(text.substr(0, 60));
    CHECK(limit_of(text, {.time = std::chrono::milliseconds(20)}) == Limit::time);
    CHECK(Parser(jit::load(small, {.limits = {.time = std::chrono::minutes(1)}})).recognize("a"));
  }
  CHECK(limit_of(small, {.cancelled = std::make_shared<std::atomic<bool>>(true)}) == Limit::cancelled);
}

// In a process of its own, since this one may have freed memory to reuse.
TEST_CASE_FIXTURE(Workspace, "the tool ends a load at its limit of memory, with status 3") {
  for (const std::string& text : {many_states(), exponential_lexer(), many_levels()}) {
    write("g.adj", text);
    const Run done = run("adjoin parse g.adj --no-cache --load-memory 3M --text a");
    CHECK(done.status == 3);
    CHECK(has(done.err, "the memory limit for loading the grammar was reached"));
  }
}

TEST_CASE("every stage of a load asks whether to stop, and may be stopped there") {
  const std::string text = R"(cfg g; token N = /[0-9]+/; left "+"; E -> E "+" E | N | E E;)";
  std::size_t asked = 0;
  jit::load(text, {.limits = {.should_stop = [&] { return ++asked == 0; }}});
  for (std::size_t part = 1; part <= 100; ++part) {
    std::size_t left = (asked * part + 99) / 100;
    CHECK(limit_of(text, {.should_stop = [&] { return --left == 0; }}) == Limit::cancelled);
  }
}

/// For each format that can name a file, a grammar that names `other`, and what that holds.
struct Naming {
  std::string name;
  std::string text;
  std::string other;
  std::string content;
};

std::vector<Naming> namings() {
  return {
      {"g.adj", R"(cfg g; include "w.adj";)", "w.adj", R"(S -> "a";)"},
      {"p.adj", R"(pda p; include "t.adj";)", "t.adj", R"(go: $0 -> $0 A; A -"a"-> $f;)"},
      {"g.g4", "parser grammar g; options { tokenVocab = w; } s : A ;", "w.g4", "lexer grammar w; A : 'a' ;"},
      {"g.gram", R"((defgrammar g (:tree-files "t")))", "t.trees",
       R"(("one") (((("S" . ""))) (((("a" . "")) :display-feature? NIL))))"}};
}

TEST_CASE_FIXTURE(Workspace, "with includes off, no file is opened") {
  for (const Naming& each : namings()) write(each.other, each.content);
  write("steps.schema", "");
  const int watch = ::inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
  REQUIRE(::inotify_add_watch(watch, path("").c_str(), IN_OPEN) >= 0);
  const auto was_opened = [&] {
    std::array<char, 4096> events{};
    return ::read(watch, events.data(), events.size()) > 0;
  };
  for (const Naming& each : namings()) {
    CHECK_THROWS_WITH(jit::load(each.text, {.name = path(each.name), .includes = false}),
                      doctest::Contains("includes are turned off"));
  }
  CHECK_THROWS_AS(jit::load(small, {.schema = path("top.schema"),
                                    .schema_text = R"(schema s for cfg; include "steps.schema";)",
                                    .includes = false}),
                  GrammarError);
  CHECK(!was_opened());
  jit::load(namings()[0].text, {.name = path("g.adj")});
  CHECK(was_opened());
  ::close(watch);
}

TEST_CASE_FIXTURE(Workspace, "a pipe is not included") {
  for (const Naming& each : namings()) {
    REQUIRE(::mkfifo(path(each.other).c_str(), S_IRWXU) == 0);
    CHECK_THROWS_WITH(jit::load(each.text, {.name = path(each.name)}),
                      doctest::Contains("only a regular file"));
  }
}

TEST_CASE("a resolver gives the other files, in every format") {
  for (const Naming& each : namings()) {
    INFO(each.name);
    const auto resolver = [&](const std::string& file) {
      return file == "nowhere/" + each.other ? std::optional(each.content) : std::nullopt;
    };
    CHECK(Parser(jit::load(each.text, {.name = "nowhere/./" + each.name, .resolver = resolver}))
              .recognize("a"));
  }
}

}  // namespace
}  // namespace adjoin::test
