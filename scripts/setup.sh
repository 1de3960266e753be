# Sourced by the scripts: installs what is missing, and builds. All chatter goes to standard error.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
configuration=()

build_packages=(g++ cmake ninja-build pkg-config llvm-dev zlib1g-dev libboost-dev libfmt-dev libcli11-dev
  nlohmann-json3-dev libpugixml-dev libutf8proc-dev libicu-dev doctest-dev)
test_packages=(bison flex clang make git file dpkg-dev parallel python3-nltk python3-numpy python3-distributed
  python3-pip lua5.4 lua-penlight)
python_packages=(python3-dev pybind11-dev)

# require_packages NAME...
require_packages() {
  # Elsewhere than on Debian and its kin, CMake names what it does not find.
  command -v dpkg-query >/dev/null || return 0
  local installed name missing=() as_root=()
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for name in "$@"; do
    [[ $'\n'$installed == *$'\n'"$name installed"* ]] || missing+=("$name")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    as_root=(sudo)
    if ! command -v sudo >/dev/null; then
      echo "error: packages are missing; as root, run: apt-get install ${missing[*]}" >&2
      return 2
    fi
  fi
  echo "Installing the missing packages: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || true # one broken source need not stop the install
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2 || return 2
}

# One job for each core, as long as each has 2 GB.
job_count() {
  local cores by_memory
  cores=$(nproc)
  by_memory=$(($(getconf _PHYS_PAGES) * $(getconf PAGE_SIZE) / 2000000000))
  echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
}

# From now on the build also makes the Python package, for the system's Python, which has NLTK and NumPy.
with_python() {
  require_packages "${python_packages[@]}"
  configuration+=(-DADJOIN_PYTHON=ON)
  [[ ! -x /usr/bin/python3 ]] || configuration+=(-DPython3_EXECUTABLE=/usr/bin/python3)
}

# build_targets TARGET...   Several scripts may run at once; one builds while the others wait.
build_targets() {
  mkdir -p "$build"
  (
    flock 9
    if [[ ! -f $build/build.ninja && ! -f $build/Makefile ]]; then
      options=(-DCMAKE_BUILD_TYPE=Release)
      [[ -f $build/CMakeCache.txt ]] || options+=(-G Ninja)
      if command -v ccache >/dev/null; then options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
      cmake -S "$root" -B "$build" "${options[@]}" "${configuration[@]}" || exit 2
    elif ((${#configuration[@]} > 0)) && ! grep -qx ADJOIN_PYTHON:BOOL=ON "$build/CMakeCache.txt"; then
      cmake -S "$root" -B "$build" "${configuration[@]}" || exit 2
    fi
    # With these, checkouts in different folders share the compiler's cache.
    CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1 cmake --build "$build" --parallel "$(job_count)" --target "$@" |
      sed -u -e '/^ninja: no work to do/d' -e '/Re-checking globbed directories/d'
    ((PIPESTATUS[0] == 0)) || exit 2
  ) 9>"$build/.lock" </dev/null >&2
}
