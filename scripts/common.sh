# shellcheck shell=bash
# Shared by the scripts: where the build is, and how to install packages and build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
llvm=${LLVM_VERSION:-19}
build=$root/build
[[ $llvm == 19 ]] || build+=-$llvm
[[ -z ${SANITIZE:-} ]] || build+=-sanitize

die() {
  echo "${0##*/}: $*" >&2
  exit 2
}

[[ $llvm =~ ^(19|20|21|22)$ ]] || die "LLVM_VERSION is '$llvm'; it must be 19, 20, 21 or 22"

# Prints the value of a variable in the build's CMake cache.
cmake_value() {
  sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"
}

# shellcheck disable=SC2034 # Read by the scripts that source this file.
build_packages=(binutils ccache cmake glslang-dev ninja-build
  "clang-$llvm" "clang-tidy-$llvm" "libclang-$llvm-dev" "llvm-$llvm-dev")
[[ -z ${SANITIZE:-} ]] || build_packages+=("libclang-rt-$llvm-dev")

# Installs those of the given Debian packages that are missing. Elsewhere, only names them.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This needs your system's equivalents of these Debian packages: $*" >&2
    return
  fi

  local package missing=()
  for package; do
    # shellcheck disable=SC2016 # The variable is dpkg-query's.
    [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2>/dev/null) == *[ih]i* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing ${missing[*]}" >&2
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  fi
  local install=("${apt[@]}" install -y --no-install-recommends "${missing[@]}")
  "${install[@]}" >/dev/null 2>&1 && return
  # The package lists are absent or stale. One unreachable source fails the update, yet may not
  # be the one that is needed.
  "${apt[@]}" update >&2 || true
  "${install[@]}" >/dev/null ||
    die "could not install ${missing[*]}; if your release lacks LLVM $llvm, see https://apt.llvm.org"
}

# Configures the build, passing the arguments on to CMake.
configure() {
  local first_time=()
  if [[ ! -f $build/CMakeCache.txt ]]; then
    first_time=(-G Ninja)
    [[ -z ${SANITIZE:-} ]] || first_time+=(-DOPENGL_TIDY_SANITIZE=ON -DCMAKE_BUILD_TYPE=None)
    if [[ -z ${CXX:-} ]] && command -v "clang++-$llvm" >/dev/null; then
      first_time+=("-DCMAKE_C_COMPILER=clang-$llvm" "-DCMAKE_CXX_COMPILER=clang++-$llvm")
    fi
  fi
  cmake -S "$root" -B "$build" --log-level=WARNING "-DLLVM_VERSION=$llvm" "${first_time[@]}" "$@" \
    >/dev/null
}
