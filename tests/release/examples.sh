# usage: examples.sh CMAKE PREFIX NAME. Builds a stored example, unchanged, against an install, and runs it.
set -euo pipefail
cmake=$1 prefix=$2 name=$3
stored=$(dirname "$(readlink -f "$0")")/stored
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT

"$cmake" -S "$stored/examples/$name" -B "$build" "-DCMAKE_PREFIX_PATH=$prefix"
"$cmake" --build "$build"
case $name in
  generated) diff <("$build/calculator" '9 - 2 - 2 * ( 1 + 2 )') <(echo 1) ;;
  calculator) diff <("$build/calculator" <<<'-2^2^3 / 0.5') <(echo -512) ;;
  jit) diff <("$build/readings" "$stored/grammars/copy.adj" 'a b a b' | sed 1q) <(echo 1 readings) ;;
esac
