# usage: standalone.sh ADJOIN
# Standalone parsers of each kind build with the compiler alone, and link with each other.
set -euo pipefail
adjoin=$1
source=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$source"/grammars/{json,copy,abcd_tag,english}.adj .
echo 'tig sides; initial s = (S "a"); auxiliary l = (S "b" S*);' >sides.adj
echo 'cfg weighed; S -> S S @0.5 | "a" @0.5;' >weighed.adj
cat >blocks.adj <<'END'
cfg blocks;
token Newline = /\n/;
token Long = /\[(=*)\[/ until /\]\1\]/;
indent Newline Indent Dedent;
skip / +/;
S -> "a" Newline Indent Long Newline Dedent;
END

expect() { [[ $1 == "$2" ]] || { echo "got '$1', not '$2'" && exit 1; }; }

# program FILE PARSER...: it prints the count of each argument under the parser at that place.
program() {
  printf '#include "%s.hpp"\n' "${@:2}" >"$1"
  cat >>"$1" <<END
#include <iostream>
int main(int, char** words) {
  for (const adjoin::Language& language : {$(printf '%s::language(), ' "${@:2}")}) {
    const adjoin::Result result = adjoin::Parser(language).parse(*++words);
    if (result.accepted()) std::cout << result.count().to_string() << result.tree().label() << ' ';
    else std::cout << "error@" << result.error().token() << ' ';
  }
}
END
}

# compile FOLDER FILE...
compile() { (cd "$1" && shift && "$CXX" -std=c++20 -Wall -Wextra -Werror -I . -c "$@"); }

echo "== the core alone, through CMake"
cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES CXX)
include("$source/cmake/AdjoinAddParser.cmake")
adjoin_add_parser(json GRAMMAR json.adj STANDALONE)
add_executable(app app.cpp)
target_link_libraries(app PRIVATE json)
END
program app.cpp json
"$CMAKE" -B build "-DADJOIN_HOST_TOOL=$adjoin"
"$CMAKE" --build build
expect "$(build/app '[1]')$(build/app '[1 2]')" '1Value error@2 '
expect "$(find build/json_generated -name 'chart_engine*' -o -name 'unify_forest*' -o -name 'sheet*' -o -name 'gap_spacing*')" ''
echo 'Value -> "nil";' >>json.adj
expect "$("$CMAKE" --build build | grep -c 'Building.*adjoin-' || true)" 0
expect "$(build/app nil)" '1Value '

echo "== three kinds with the chart, in one folder"
for name in copy abcd_tag sides; do "$adjoin" generate $name.adj -o trees --standalone; done
expect "$(find trees -name 'unify_forest*')" ''
program trees/app.cpp copy abcd_tag sides
compile trees $(cd trees && echo *.cpp)
"$CXX" trees/*.o -o app
expect "$(./app 'a b a b' 'a b d c' 'b a')" '1S error@2 1S '

echo "== features, values and indentation, added to that folder"
for name in english weighed blocks; do "$adjoin" generate $name.adj -o trees --standalone; done
program trees/app.cpp english weighed blocks
compile trees app.cpp english.cpp weighed.cpp blocks.cpp adjoin-input.cpp adjoin-features.cpp adjoin-values.cpp
"$CXX" trees/*.o -o app
expect "$(./app 'the dog saw a man with a telescope' 'a a a a' $'a\n  [=[ ]=]\n')" '2S 5S 1S '

echo "== two folders in one program"
program trees/app.cpp json copy
compile trees -I ../build/json_generated app.cpp
"$CXX" $(find build/CMakeFiles/json.dir -name '*.o') trees/*.o -o app
expect "$(./app '{}' 'b b')" '1Value 1S '
