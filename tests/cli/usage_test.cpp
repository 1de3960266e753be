// Help, bad usage and bad grammars.
#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "tests/support/process.hpp"

namespace adjoin::test {

TEST_CASE_FIXTURE(Workspace, "each command's help has an example that runs") {
  std::filesystem::create_directory_symlink(ADJOIN_SOURCE_DIR "/examples", path("examples"));
  std::istringstream names(run(R"(adjoin --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')").out);
  int commands = 0;
  for (std::string name; names >> name; ++commands) {
    const Run help = run("adjoin " + name + " --help");
    INFO(help.out);
    CHECK(help.status == 0);
    const std::size_t example = help.out.find("Example:\n  adjoin " + name);
    REQUIRE(example != std::string::npos);
    CHECK(run(help.out.substr(example + std::string_view("Example:\n").size())).status == 0);
  }
  CHECK(commands >= 3);
  CHECK(run("adjoin --version").out.starts_with("adjoin "));
}

TEST_CASE_FIXTURE(Workspace, "bad usage names its cause") {
  write("g.adj", R"(cfg g; S -> "a";)");
  const auto check = [&](const std::string& words, std::string_view message) {
    const Run done = run("adjoin " + words);
    INFO(words, ": ", done.err);
    CHECK(done.status == 2);
    CHECK(done.out.empty());
    CHECK(has(done.err, message));
  };
  check("", "Commands:");
  check("prase g.adj", "did you mean `parse`?");
  check("parse", "GRAMMAR is required");
  check("parse missing.adj", "cannot read `missing.adj`");
  check("parse g.adj --stratgy auto", "did you mean `--strategy`?");
  check("parse g.adj --strategy nonsense", "nonsense");
  check("parse g.adj --strategy auto --schema g.adj", "exclude each other");
  check("parse g.adj --schema missing.schema", "cannot read `missing.schema`");
  check("parse g.adj --start Nowhere", "Nowhere");
  check("parse g.adj --show count,trees", "did you mean `tree`?");
  check("parse g.adj --format xml", "--format: `xml` is not one of text, json");
  check("parse g.adj --dump nothing", "--dump: `nothing`");
  check("parse g.adj --lines --whole", "exclude each other");
  check("parse g.adj --jobs 0", "--jobs: `0`");
  check("parse g.adj --max-trees -1", "--max-trees: `-1`");
  check("parse g.adj --max-memory 5X", "--max-memory: `5X` is not a size");
  check("parse g.adj --timeout nan", "--timeout: `nan`");
  check("parse g.adj --text", "--text");
  check("strategies g.adj extra", "unexpected argument `extra`");
  check("generate g.adj", "--output is required");
  check("generate g.adj -o out --name ../up", "cannot be a C++ namespace");
}

TEST_CASE_FIXTURE(Workspace, "a grammar's errors are each reported once, with their place") {
  write("bad.adj", "cfg bad;\nS -> Nuon Vreb;\nNoun -> \"a\";\nVerb -> \"b\";\n");
  const Run done = run("adjoin parse bad.adj --text a 2>&1 | grep error:");
  CHECK(done.out.starts_with("bad.adj:2:6: error: "));
  CHECK(has(done.out, "\nbad.adj:2:11: error: "));
  CHECK(std::count(done.out.begin(), done.out.end(), '\n') == 2);
  CHECK(run("adjoin parse bad.adj --text a").status == 2);
}

TEST_CASE_FIXTURE(Workspace, "warnings go to standard error, unless --quiet") {
  write("g.adj", R"(cfg g; S -> "a"; Unused -> "b";)");
  const Run done = run("adjoin parse g.adj --text a");
  CHECK(done.out == "(S a)\n");
  CHECK(has(done.err, "warning: "));
  CHECK(run("adjoin parse g.adj --text a --quiet").err.empty());
}

}  // namespace adjoin::test
