# scripts/check-includes passes an include that runs the right way, and names each other kind.
set -euo pipefail
check=$(cd "$(dirname "$0")/../.." && pwd)/scripts/check-includes
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir -p compiler/{grammar,lr,attic,jit/include/adjoin} runtime/src/{tree,api} runtime/include/adjoin
touch compiler/{grammar,lr}/a.hpp compiler/jit/include/adjoin/jit.hpp runtime/src/{tree,api}/a.hpp

# refuses FILE INCLUDE MESSAGE
refuses() {
  echo "#include $2" >"$1"
  if said=$("$check" . 2>&1); then exit 1; fi
  grep -F "$3" <<<"$said"
  rm "$1"
}

echo '#include "compiler/grammar/a.hpp"' >compiler/lr/b.cpp
echo '#include "../tree/a.hpp"' >runtime/src/api/b.cpp
"$check" .
refuses compiler/grammar/b.cpp '"compiler/lr/a.hpp"' 'b.cpp:1: error: cannot include compiler/lr/a.hpp: lr comes after'
refuses compiler/grammar/b.cpp '<adjoin/jit.hpp>' 'jit comes after grammar'
refuses compiler/grammar/b.cpp '<llvm/IR/Module.h>' 'only compiler/jit'
mkdir -p compiler/cli
refuses compiler/cli/b.cpp '<adjoin/detail/forest.hpp>' 'a client of the public API'
refuses compiler/attic/b.cpp '<vector>' 'has no place'
refuses runtime/src/tree/b.cpp '"../api/a.hpp"' 'api comes after tree'
refuses runtime/src/tree/b.cpp '<fmt/core.h>' 'only the standard library'
refuses runtime/include/adjoin/b.hpp '"compiler/lr/a.hpp"' 'compiler is private'
