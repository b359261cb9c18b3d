# shellcheck shell=bash disable=SC2034
# What each command of ./run needs, and how it gets it.

build_needs=(build-essential cmake libopenblas-dev r-base-core r-base-dev octave octave-dev)
vignette_needs=(r-cran-boot r-cran-matchit r-cran-future.apply r-cran-knitr r-cran-rmarkdown pandoc)
test_needs=(libcmocka-dev r-cran-testthat r-cran-matrix r-cran-future.apply r-cran-tibble
  r-cran-boot r-cran-matchit r-cran-clue gnuplot-nox fonts-freefont-otf)
other_build_needs=(clang libomp-dev pkg-config python3-venv)
cross_needs=(gcc-mingw-w64-x86-64 wine wine64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
check_needs=(devscripts git qpdf r-cran-remotes)
lint_needs=(clang-format clang-tidy libclang-rt-dev libomp-dev shellcheck r-cran-lintr python3-venv)
bench_needs=(git r-cran-clue r-cran-matrix python3-venv python3-dev)

need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system, so nothing is installed for you." >&2
    echo "This command needs your system's equivalents of: $*" >&2
    for tool in cmake make cc R octave-cli mkoctfile; do
      command -v "$tool" >/dev/null || { echo "Missing: $tool" >&2 && exit 1; }
    done
    return
  fi
  local missing=() package as_root=()
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "These Debian packages are missing, and will now be installed: ${missing[*]}" >&2
  if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || { echo "There is no sudo. Install them as root." >&2 && exit 1; }
    as_root=(sudo)
  fi
  mkdir -p build
  echo "What apt says goes to build/apt.log." >&2
  if ! { "${as_root[@]}" apt-get update &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y --no-install-recommends "${missing[@]}"; } >>build/apt.log 2>&1; then
    tail -n 20 build/apt.log >&2
    exit 1
  fi
}

# need_python NAME: the packages in scripts/NAME-requirements.txt, in build/NAME-python.
need_python() {
  local wanted=scripts/$1-requirements.txt folder=build/$1-python
  if ! cmp -s "$wanted" "$folder/requirements.txt"; then
    echo "These PyPI packages will now be installed in $folder: $(xargs <"$wanted")" >&2
    python3 -m venv "$folder"
    "$folder/bin/pip" install --quiet -r "$wanted" >&2
    cp "$wanted" "$folder/requirements.txt"
  fi
}
