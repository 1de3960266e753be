# Sourced by scripts/sanitize and scripts/fuzz, which each have an instrumented build.
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

if [[ ${1:-} == -h || ${1:-} == --help ]]; then
  sed -n '2,/^[^#]/s/^# \?//p' "$0"
  exit
fi
require_packages "${build_packages[@]}" clang libclang-rt-dev llvm lld ccache

# A status that the tool never has, so that no test takes a report for a rejected input.
export ASAN_OPTIONS=exitcode=99:malloc_context_size=6:quarantine_size_mb=32:${ASAN_OPTIONS:-}
export UBSAN_OPTIONS=exitcode=99:print_stacktrace=1:${UBSAN_OPTIONS:-}

# Before Clang 18, the sanitizers fail where Linux randomises addresses with more than 28 bits.
fixed_addresses=()
if setarch -R true 2>/dev/null; then fixed_addresses=(setarch -R); fi

# configure_sanitized OPTION...
configure_sanitized() {
  # The checks that are left out would double the code, and ASan catches a null or wild pointer in use.
  local flags=(-O0 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined
    -fno-sanitize=null,vptr,function,alignment,pointer-overflow,object-size -fno-sanitize-recover=all)
  CC=clang CXX=clang++ cmake -S "$root" -B "$build" -G Ninja -DADJOIN_SANITIZE=ON -DCMAKE_BUILD_TYPE=Sanitize \
    -DCMAKE_CXX_FLAGS_SANITIZE="${flags[*]}" -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld \
    -DCMAKE_CXX_COMPILER_LAUNCHER=ccache --log-level=WARNING "$@" >&2
}
