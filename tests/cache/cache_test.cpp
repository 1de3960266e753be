// The JIT's cache on disk. An entry is replaced by renaming, so one that keeps its inode was used.
#include <doctest/doctest.h>

#include <chrono>
#include <filesystem>

#include <adjoin/jit.hpp>

#include "compiler/jit/cache.hpp"
#include "compiler/read/read.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

namespace fs = std::filesystem;

struct Cache : Workspace {
  Cache() {
    put("g.adj", "cfg g; include \"words.adj\"; start S; S -> W | S S; Lost -> \"c\";");
    put("words.adj", "W -> \"a\";");
  }

  /// A file that is too new is not cached, since it may have changed while it was read.
  void put(const std::string& name, std::string_view text) const {
    write(name, text);
    fs::last_write_time(path(name), fs::file_time_type::clock::now() - std::chrono::hours(1));
  }
  [[nodiscard]] Run shell(const std::string& script) const {
    return run("export XDG_CACHE_HOME=$PWD/cache\n" + script);
  }
  [[nodiscard]] Run count(const std::string& options = "") const {
    return shell("adjoin parse g.adj --text 'a a a' --show count " + options);
  }
  [[nodiscard]] std::string entries() const { return shell("ls -i cache/adjoin").out; }
};

TEST_CASE_FIXTURE(Cache, "the second load uses the entry, and says what the first said") {
  const Run first = count();
  const std::string stored = entries();
  CHECK(first.out == "2\n");
  CHECK(has(first.err, "Lost"));
  CHECK(occurrences(stored, "grammar-") == 1);
  const Run second = count();
  CHECK(second.out == first.out);
  CHECK(second.err == first.err);
  CHECK(entries() == stored);
  CHECK(shell("stat -c %a cache/adjoin cache/adjoin/*").out == "700\n600\n");
}

TEST_CASE_FIXTURE(Cache, "an entry with a long run of zeros is read back") {
  const std::string zeros(std::size_t{1} << 16, '\0');
  const jit::CacheEntry entry(path("cache"), {}, jit::Effort::quick);
  static_cast<void>(entry.store(driver::compile(read::read_text("cfg g; S -> \"a\";")), {}, {zeros}));
  const auto found = entry.find();
  CHECK((found && found->notes.at(0) == zeros));
}

TEST_CASE_FIXTURE(Cache, "`complete` shares its entries with `parse`") {
  const std::string complete = "adjoin complete g.adj --text 'a a a'";
  CHECK(shell(complete + " --no-cache").out == "a\n<end>\n");
  CHECK(entries().empty());
  CHECK(shell(complete).out == "a\n<end>\n");
  const std::string stored = entries();
  CHECK(occurrences(stored, "grammar-") == 1);
  CHECK(shell(complete).out == "a\n<end>\n");
  CHECK(count().out == "2\n");
  CHECK(entries() == stored);
}

TEST_CASE_FIXTURE(Cache, "each kind of grammar and input comes back whole") {
  for (const std::string arguments : {"grammars/english.adj --text 'the dog saw a man' --text 'a dog saw' "
                                      "--show tree,derivation,features,error",
                                      "grammars/json.adj --text '[1, {\"a\": null}]' --text '[1,,'",
                                      "grammars/abcd_lig.adj --text 'a b c d'",
                                      "grammars/automata/mirror.adj --text 'a a' --show verdict"}) {
    INFO(arguments);
    const Run fresh = shell("adjoin parse --no-cache " + arguments);
    CHECK(fresh.status < 2);
    for (int time = 0; time < 2; ++time) {
      const Run cached = shell("adjoin parse " + arguments);
      CHECK(cached.out == fresh.out);
      CHECK(cached.err == fresh.err);
    }
  }
}

TEST_CASE_FIXTURE(Cache, "an include and the options are part of the key") {
  CHECK(count().out == "2\n");
  CHECK(count("--start W").out == "0\n");
  put("words.adj", "W -> \"b\";");
  CHECK(count().out == "0\n");
  fs::remove(path("words.adj"));
  CHECK(count().status == 2);
}

TEST_CASE_FIXTURE(Cache, "a file that a schema includes is part of the key") {
  put("top.schema", "schema top for cfg; include \"steps.schema\";");
  const std::string steps =
      "schema steps for cfg; item [position, position]; step Word: token[_, i, j] |- [i, j]; goal [0, n];";
  put("steps.schema", steps);
  const std::string command = "adjoin parse g.adj --schema top.schema --text 'a a' --show verdict";
  CHECK(shell(command).out == "rejected\n");
  put("steps.schema", steps + "step Pair: [i, k], [k, j] |- [i, j];");
  CHECK(shell(command).out == "accepted\n");
}

TEST_CASE_FIXTURE(Cache, "a damaged entry is replaced") {
  CHECK(count().out == "2\n");
  for (const std::string damage : {"truncate -s 0 $f", "truncate -s 900 $f", "echo more >>$f",
                                   "printf damage | dd of=$f bs=1 seek=2000 conv=notrunc"}) {
    INFO(damage);
    REQUIRE(shell("f=$(echo cache/adjoin/*); " + damage).status == 0);
    const std::string damaged = entries();
    CHECK(count().out == "2\n");
    CHECK(entries() != damaged);
  }
}

TEST_CASE_FIXTURE(Cache, "runs at the same time leave one whole entry") {
  CHECK(shell("for i in 1 2 3 4; do adjoin parse g.adj --text 'a a a' --show count & done; wait").out ==
        "2\n2\n2\n2\n");
  const std::string stored = entries();
  CHECK(occurrences(stored, "grammar-") == 1);
  CHECK(count().out == "2\n");
  CHECK(entries() == stored);
}

TEST_CASE_FIXTURE(Cache, "no cache is used with --no-cache, nor one that others can write to") {
  CHECK(count("--no-cache").out == "2\n");
  CHECK_FALSE(fs::exists(path("cache")));
  REQUIRE(shell("mkdir -p cache/adjoin && chmod 777 cache/adjoin").status == 0);
  CHECK(count().out == "2\n");
  CHECK(entries().empty());
}

TEST_CASE_FIXTURE(Cache, "the entries that were used longest ago go, and no other file") {
  REQUIRE(shell("mkdir -p cache/adjoin && cd cache/adjoin && chmod 700 . && touch -d 2001-01-01 mine "
                "grammar-{1..300}")
              .status == 0);
  CHECK(count().out == "2\n");
  CHECK(occurrences(entries(), "grammar-") == jit::CacheEntry::max_entries);
  REQUIRE(shell("truncate -s 600M cache/adjoin/grammar-big && touch -d 2002-01-01 cache/adjoin/grammar-big")
              .status == 0);
  CHECK(count("--start W").out == "0\n");
  CHECK(occurrences(entries(), "grammar-") == 2);
  CHECK(has(entries(), "mine"));
}

TEST_CASE_FIXTURE(Cache, "the library uses the folder that it is given") {
  const auto count_with = [&](const jit::Options& options) {
    return Parser(jit::load_file(path("g.adj"), options)).parse("a a a").count().to_string();
  };
  CHECK(count_with({.cache = path("cache/adjoin")}) == "2");
  const std::string stored = entries();
  CHECK(occurrences(stored, "grammar-") == 1);
  CHECK(count_with({.cache = path("cache/adjoin")}) == "2");
  CHECK(entries() == stored);
  CHECK(count_with({.start = "W", .cache = path("cache/adjoin")}) == "0");
}

}  // namespace
}  // namespace adjoin::test
