#!/usr/bin/env bash
# The check of abi_version fails for a new field, and only for a change of code. Usage: notices.sh CMAKE SCRATCH
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cmake=$1
copy=$2
rm -rf "$copy"
cp -r "$here/../../runtime/include" "$copy"
: >"$copy/recorded"
check() { "$cmake" "-DINCLUDE=$copy" "-DRECORDED=$copy/recorded" "$@" -P "$here/fingerprint.cmake" 2>&1; }
refuses() { if said=$(check "${@:2}"); then exit 1; else grep -q "$1" <<<"$said"; fi; }

check -DRECORD=ON
echo '// A remark.' >>"$copy/adjoin/detail/program.hpp"
check
sed -i 's/^struct Layout {/& ADJOIN_FIELD(u32, more);/' "$copy/adjoin/detail/program.hpp"
refuses 'layouts have changed'
refuses 'layouts have changed' -DRECORD=ON
sed -i 's/abi_version = /&100/' "$copy/adjoin/detail/generated.hpp"
refuses 'is new'
check -DRECORD=ON
check
