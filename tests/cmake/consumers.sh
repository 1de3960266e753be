# usage: consumers.sh TEST, where TEST is one of the test_ functions. CMakeLists.txt sets the environment.
set -euo pipefail
: "${source:?}" "${binary:?}" "${prefix:?}" "${CMAKE:?}" "${CPACK:?}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/my project"
cd "$scratch/my project"

fail() {
  echo "failed: $*"
  exit 1
}
skip() {
  echo "skipped: $*"
  exit 77
}
expect() { [[ $1 == "$2" ]] || fail "got '$1', not '$2'"; }
# expect_failure TEXT COMMAND...
expect_failure() {
  local output
  if output=$("${@:2}" 2>&1); then fail "${*:2} succeeded"; fi
  [[ $(tr -s ' \n' ' ' <<<"$output") == *"$1"* ]] || fail "no '$1' in: $output"
}

configure() { "$CMAKE" -S . -B "my build" "-DCMAKE_PREFIX_PATH=$prefix" "$@"; }
build() { "$CMAKE" --build "my build" --parallel "${1:-2}"; }
count() { "my build/count" <<<"$1"; }

# project_with ARGUMENTS [HOW TO GET ADJOIN]: count.cpp, with a parser made from these arguments.
project_with() {
  cp "$source/tests/cmake/count.cpp" .
  cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES CXX)
${2:-find_package(Adjoin REQUIRED)}
adjoin_add_parser(parser NAME subject $1)
add_executable(count count.cpp)
target_link_libraries(count PRIVATE parser)
END
}

small_project() {
  echo 'cfg small; S -> "x"; Pairs -> Pairs Pairs | Word; include "the words.adj";' >"my grammar.adj"
  echo 'Word -> "a";' >"the words.adj"
  project_with 'GRAMMAR "my grammar.adj" START Pairs' "$@"
}

build_example() {
  mkdir "$1" && cd "$1"
  cp -r "$source/examples/$1/." .
  configure
  build
}

test_install() {
  rm -rf "$prefix"
  "$CMAKE" --install "$binary" --prefix "$scratch/first prefix"
  mv "$scratch/first prefix" "$prefix"
  if grep -rF -e "$source" -e "$scratch" --include '*.cmake' "$prefix"; then fail "the package names its origin"; fi
  expect "$("$prefix/bin/adjoin" parse "$prefix/share/adjoin/grammars/copy.adj" --text 'a b a b' --show count)" 1
}

test_example_generated() (
  build_example generated
  expect "$("my build/calculator" '9 - 2 - 2 * ( 1 + 2 )')" 1
  expect_failure '"+"' "my build/calculator" '1 + + 2'
  if ldd "my build/calculator" | grep -E 'LLVM|fmt|utf8proc'; then fail "it needs more than the runtime"; fi
)

test_example_calculator() (
  build_example calculator
  expect "$("my build/calculator" <<<$'9-2-2*(1+2)\n-2^2^3 / 0.5')" $'1\n-512'
  expect "$({ printf '(%.0s' {1..100000}; printf 7; printf ')%.0s' {1..100000}; } | "my build/calculator")" 7
  expect_failure '^ unexpected "*"; expected "(", "-" or Number' "my build/calculator" <<<'1 + * 2'
)

test_example_antlr() (
  build_example antlr
  expect "$("my build/evaluate" <<<'a = 2 + 3 * 4 /* /* in */ cm */ b = a - 1 - 1')" $'a = 14\nb = 12'
  expect_failure 'no token matches "A"' "my build/evaluate" <<<'A = 1'
  sed -i 's/a-z_/A-Za-z_/' SettingsLexer.g4
  build
  expect "$("my build/evaluate" <<<'A = 1')" 'A = 1'
)

# block LANGUAGE: the tutorial's block of that language.
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{//!p}" "$source/docs/tutorial-cmake.md"; }

test_tutorial() {
  block adj >tally.adj
  block cmake >CMakeLists.txt
  block cpp >main.cpp
  configure
  build
  expect "$(block tally | "my build/run")" "$(block output)"
}

test_example_flex() (
  command -v flex >/dev/null || exit 77
  build_example flex
  expect "$("my build/evaluate" <<<$'9 - 2 - 2 * (1 + 2)\n-1.5 * 4 + 1')" $'1\n-5'
  expect_failure 'line 2: unexpected "*"' "my build/evaluate" <<<$'1\n1 + * 2'
)

test_example_formatter() (
  mkdir formatter && cd formatter
  cp -r "$source/examples/formatter/." .
  configure "-DLUA_GRAMMAR=$prefix/share/adjoin/grammars/lua.adj"
  build
  tidy=$'if a then -- why\n  f(- -1, t[ [[k]]])\n\n  -- last\nend'
  expect "$("my build/format_lua" <<<$'if a then -- why\nf ( - - 1 ,t [ [[k]] ] )\n\n\n-- last\n   end')" "$tidy"
  expect "$("my build/format_lua" <<<"$tidy")" "$tidy"
  expect_failure '1:5: "[[" is never closed' "my build/format_lua" <<<'x = [[a'
)

test_example_jit() (
  build_example jit
  output=$("my build/readings" "$source/grammars/english.adj" 'the dog saw a man with a telescope')
  expect "${output%%$'\n'*}" '2 readings'
  expect "$(grep -c '^(S ' <<<"$output")" 2
  expect_failure 'missing.adj' "my build/readings" missing.adj words
)

# rebuilds GENERATOR
rebuilds() {
  small_project
  configure -G "$1"
  build 8
  expect "$(count $'a a a\nb')" $'2\n0'
  expect "$(build | grep -cE 'Generating|Building|Linking' || true)" 0
  echo 'Word -> "b";' >>"the words.adj"
  build
  expect "$(count b)" 1
  expect "$(build | grep -cE 'Generating|Building|Linking' || true)" 0
  expect "$(echo *)" 'CMakeLists.txt count.cpp my build my grammar.adj the words.adj'
  echo 'Word -> Undefined;' >>"my grammar.adj"
  expect_failure "$PWD/my grammar.adj:2:9: error: " build
}

test_rebuilds_with_ninja() {
  command -v ninja || skip "there is no ninja"
  LC_ALL=C rebuilds Ninja
}

test_rebuilds_with_make() {
  command -v make || skip "there is no make"
  LC_ALL=C rebuilds "Unix Makefiles"
}

test_mistakes() {
  project_with 'GRAMMAR g.adj STRATEGIE auto'
  expect_failure 'unknown arguments: STRATEGIE auto' configure
  project_with 'GRAMMAR g.adj START'
  expect_failure 'no value for START' configure
  project_with ''
  expect_failure 'GRAMMAR is required' configure
  project_with 'GRAMMAR g.adj' 'find_package(Adjoin 99 REQUIRED)'
  expect_failure 'compatible with requested version' configure
}

test_awkward_names() {
  echo 'cfg printf; token PI = /3/; token B0 = /0/; Sum -> yes: first=PI B0;' >g.adj
  cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES CXX)
find_package(Adjoin REQUIRED)
add_executable(app app.cpp)
foreach(target select time 3d my--parser gamma)
  adjoin_add_parser(${target} GRAMMAR g.adj)
  target_link_libraries(app PRIVATE ${target})
endforeach()
END
  "$prefix/bin/adjoin" generate g.adj -o .
  cat >app.cpp <<'END'
#include <termios.h>
#include <cmath>
#include <cstdio>
#define PI 3.25
#define yes 1
#include "3d.hpp"
#include "gamma.hpp"
#include "my_parser.hpp"
#include "printf_grammar.hpp"
#include "select.hpp"
#include "time.hpp"
int main() {
  for (auto language : {grammar_3d::language, gamma_grammar::language, my_parser::language,
                        select_grammar::language, time_grammar::language})
    printf("%d", adjoin::Parser(language()).recognize("30"));
  printf(" %g %d %d", PI, B0, yes);
}
END
  configure -DCMAKE_CXX_FLAGS="-Wall -Werror"
  build
  expect "$("my build/app")" '11111 3.25 0 1'
}

# The runtime is this build's own, copied to where the subproject would have built it.
test_export_from_subproject() {
  small_project "set(ADJOIN_JIT OFF)
set(ADJOIN_INSTALL ON)
add_subdirectory(\"$source\" adjoin)"
  cat >>CMakeLists.txt <<'END'
install(TARGETS parser EXPORT Mine INCLUDES DESTINATION include)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/parser_generated/subject.hpp" TYPE INCLUDE)
install(EXPORT Mine FILE MineConfig.cmake DESTINATION lib/cmake/Mine)
END
  configure "-DADJOIN_HOST_TOOL=$prefix/bin/adjoin" -G "Unix Makefiles"
  "$CMAKE" --build "my build" --target parser/fast
  cp "$binary/runtime/libadjoin_runtime.a" "my build/adjoin/runtime"
  "$CMAKE" --install "my build" --prefix "$scratch/theirs"
  rm -r "my build"
  cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES CXX)
find_package(Adjoin REQUIRED)
find_package(Mine REQUIRED)
add_executable(count count.cpp)
target_link_libraries(count PRIVATE parser)
END
  prefix=$scratch/theirs configure
  build
  expect "$(count 'a a a')" 2
}

test_host_tool() {
  small_project
  expect_failure 'set ADJOIN_HOST_TOOL' configure -DCMAKE_SYSTEM_NAME=Linux
  printf '#!/bin/sh\ntouch "%s"\nexec "%s" "$@"\n' "$PWD/was run" "$prefix/bin/adjoin" >"host adjoin"
  chmod +x "host adjoin"
  configure "-DADJOIN_HOST_TOOL=$PWD/host adjoin"
  build
  [[ -f "was run" ]] || fail "the host tool was not run"
  expect "$(count 'a a a')" 2
}

test_atis() {
  [[ -n ${ADJOIN_DATA:-} ]] || skip "ADJOIN_DATA is not set"
  project_with "GRAMMAR \"$ADJOIN_DATA/nltk/atis.cfg\""
  configure -DCMAKE_BUILD_TYPE=Release
  build
  cut -f 2 "$ADJOIN_DATA/nltk/atis.tsv" | "my build/count" | diff - <(cut -f 1 "$ADJOIN_DATA/nltk/atis.tsv")
}

test_packages() {
  command -v dpkg-shlibdeps || skip "there is no dpkg-shlibdeps"
  "$CPACK" --config "$binary/CPackConfig.cmake" -B packages
  dpkg-deb --field packages/*.deb Depends | grep libllvm
  dpkg-deb --extract packages/*.deb deb
  expect "$(tar -tf packages/*.tar.gz | grep -c -e /bin/adjoin$ -e /AdjoinConfig.cmake$)" 2
  prefix=$PWD/deb/usr
  test_example_generated
  test_example_jit
}

# This builds Adjoin again, and without the JIT.
test_fetch_content() {
  git -C "$source" rev-parse HEAD || skip "the source is not a git checkout"
  small_project "
set(ADJOIN_JIT OFF)
include(FetchContent)
FetchContent_Declare(Adjoin GIT_REPOSITORY \"file://$source\" GIT_TAG $(git -C "$source" rev-parse HEAD))
FetchContent_MakeAvailable(Adjoin)
enable_testing()"
  configure -DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON
  build
  expect "$(count 'a a a')" 2
  if grep -E '^ADJOIN_|^CMAKE_BUILD_TYPE:STRING=.' "my build/CMakeCache.txt"; then fail "the parent got options"; fi
  if grep -r add_test --include CTestTestfile.cmake "my build"; then fail "the parent got tests"; fi
  expect_failure 'needs the JIT' "my build/_deps/adjoin-build/compiler/cli/adjoin" parse "my grammar.adj" --text x
}

"test_$1"
