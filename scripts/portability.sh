# shellcheck shell=bash disable=SC2154
# Other systems than this one: part of ./run test all and ./run check, and ./run current.

# cross_test NAME SYSTEM COMPILER EMULATOR [CMAKE OPTION...]
cross_test() {
  build "build/$1" all -DEPSA_WRAPPERS=OFF -DEPSA_CUDA=OFF -DEPSA_BLAS=none \
    -DCMAKE_SYSTEM_NAME="$2" -DCMAKE_C_COMPILER="$3" -DCMAKE_CROSSCOMPILING_EMULATOR="$4" "${@:5}"
  run_ctest "build/$1" -E cuda
}

# Not strict: MinGW's isinf and isfinite are macros that trip -Wfloat-conversion.
test_on_windows() (
  export WINEPREFIX=$PWD/build/wine WINEDEBUG=-all
  mkdir -p "$WINEPREFIX"
  wineboot --init >build/wine.log 2>&1
  cross_test windows Windows x86_64-w64-mingw32-gcc-posix wine "-DCMAKE_EXE_LINKER_FLAGS=-static -fopenmp" \
    -DCMAKE_FIND_LIBRARY_SUFFIXES=.a
  wineserver --kill || true
  if x86_64-w64-mingw32-objdump -d build/windows/core/libepsassign.a | grep -E 'vmov(ap|dqa).*mm.*\(%rsp'; then
    echo 'An aligned vector move reaches the stack, which GCC may not have aligned.' >&2
    return 1
  fi
)

test_on_arm() {
  cross_test arm Linux aarch64-linux-gnu-gcc 'qemu-aarch64;-L;/usr/aarch64-linux-gnu' -DEPSA_STRICT=ON
}

# The host code, against the real headers of older toolkits. Only nvcc knows the rest.
try_cuda_headers() {
  local wheel wheel_version folder source
  for wheel in 'cu11==11.8.*' 'cu12==12.4.*'; do
    wheel_version=${wheel#*==}
    folder=build/cuda-${wheel_version%.*}
    if [ ! -d "$folder" ]; then
      python3 -m venv build/wheels
      build/wheels/bin/pip install --quiet --no-deps --target "$folder" "nvidia-cuda-runtime-$wheel" \
        "nvidia-cuda-nvcc-$wheel"
    fi
    for source in core/src/*/*/*.cu; do
      g++ -std=c++17 -fsyntax-only -xc++ -Icore/include -Icore/src -include tests/emulation/builtins.h \
        -isystem "$folder/nvidia/cuda_runtime/include" -isystem "$folder/nvidia/cuda_nvcc/include" "$source"
    done
    echo "The CUDA host code compiles against the headers of ${wheel_version%.*}."
  done
}

# The device must round a distance as the host does, so nvcc may fuse nothing in it.
try_cuda_distance() {
  local nvcc
  if ! nvcc=$(PATH=$PATH:/usr/local/cuda/bin command -v nvcc); then
    echo 'SKIPPED the check of distances in PTX, since there is no nvcc'
    return
  fi
  "$nvcc" -O3 -ptx -Icore/include -Icore/src tests/emulation/distance.cu -o build/distance.ptx
  grep -q 'sqrt\.rn\.f64' build/distance.ptx
  if grep -E '(fma\.rn|mul)\.f64' build/distance.ptx; then
    echo 'The device may fuse a multiplication in a distance.' >&2
    return 1
  fi
  echo 'The device rounds each step of a distance.'
}

# As a Windows user's git leaves it, with a CMake and an nvcc that both fail.
try_bare_checkout() (
  git clone --quiet -c core.autocrlf=true -c core.symlinks=false "file://$1" bare
  grep -q $'\r' bare/core/include/epsassign.h
  [ -f bare/r-package/src/core ]
  mkdir broken bare-library
  for tool in cmake nvcc; do
    printf '#!/bin/sh\nexit 1\n' >"broken/$tool"
    chmod +x "broken/$tool"
  done
  export PATH=$PWD/broken:$PATH R_LIBS=$PWD/bare-library
  R CMD INSTALL bare/r-package 2>&1 | grep 'without its GPU back end'
  try_r
  (cd bare/r-package && Rscript bootstrap.R && [ -d src/core/include ] && [ -d vignettes ])
)

# Octave stands in for MATLAB, with a matchpairs of its own that must not be shadowed.
try_matlab_script() (
  mkdir own
  printf 'function x = matchpairs()\n  x = 7;\nend\n' >own/matchpairs.m
  run_octave --eval "addpath('$1/octave', 'own'); build_for_matlab('built'); addpath('built');
    assert(eps_assign([3 6; 6 50], 2.5, 2.5), [1 0]); assert(matchpairs(), 7);
    assert(assignjv(1, 1), uint32([1 1]));"
)

# Debian 13 in a folder, from the mirror that apt uses. This needs root.
# A background job ignores Ctrl-C, which the tests send to themselves.
enter_current() {
  chroot build/current env -i --default-signal=INT PATH=/usr/bin:/usr/sbin HOME=/root LANG=C.UTF-8 "$@"
}

command_current() {
  need_packages debootstrap
  command_dist
  test_newest_octave
  test_newest_r
  if [ ! -f build/current/ready ]; then
    echo "Installing Debian 13 in build/current. What it says goes to build/current.log."
    # shellcheck disable=SC2016 # apt's own field
    [ -x build/current/usr/bin/apt-get ] || debootstrap --variant=minbase trixie build/current \
      "$(apt-get indextargets --format '$(REPO_URI)' | grep -v security | head -n 1)" >build/current.log
    enter_current env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
      r-base-dev r-cran-testthat r-cran-matrix r-cran-future.apply r-cran-tibble octave-dev clang-19 \
      libomp-19-dev libopenblas0 gnuplot-nox fonts-freefont-otf >>build/current.log 2>&1
    touch build/current/ready
  fi
  rm -rf build/current/trial
  mkdir -p build/current/trial/{octave,vignettes}
  cp -R "$r_tarball" "$octave_tarball" r-package/tests tests/run_current.sh build/current/trial
  cp -R octave/tests build/current/trial/octave
  cp vignettes/tracking.m build/current/trial/vignettes
  local compiler waiting=()
  for compiler in gcc clang-19; do
    enter_current sh /trial/run_current.sh "$compiler" >"build/current-$compiler.log" 2>&1 &
    waiting+=($!)
  done
  for compiler in gcc clang-19; do
    wait "${waiting[0]}" || { tail -n 40 "build/current-$compiler.log" >&2 && return 1; }
    waiting=("${waiting[@]:1}")
    grep '^==' "build/current-$compiler.log"
  done
}

# need_conda NAME PACKAGE...: makes build/conda-NAME from conda-forge. Fails if there is no micromamba.
need_conda() {
  local folder=$PWD/build/conda-$1
  command -v micromamba >/dev/null || return 1
  if [ ! -f "$folder/ready" ]; then
    echo "These conda-forge packages will now be installed in $folder: ${*:2}" >&2
    rm -rf "$folder"
    micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "${@:2}" >&2 ||
      exit 1
    touch "$folder/ready"
  fi
}

# in_conda NAME COMMAND...: its mkoctfile must be told of its own compilers.
in_conda() {
  env -u R_LIBS -u OCTAVE_PATH CC=cc CXX=c++ CXXLD=c++ micromamba run --prefix "$PWD/build/conda-$1" "${@:2}"
}

need_newest_octave() { need_conda octave 'octave>=10' c-compiler cxx-compiler make; }

test_newest_octave() {
  if ! need_newest_octave; then
    echo 'SKIPPED the tests on Octave 10, since there is no micromamba'
    return
  fi
  local folder=$PWD/build/newest-octave
  rm -rf "$folder"
  mkdir -p "$folder"
  cp -RL octave/src/. "$folder"
  EPSASSIGN_CUDA=no in_conda octave make -s -j "$(getconf _NPROCESSORS_ONLN)" -C "$folder"
  in_conda octave octave-cli --norc --no-history --quiet --path "$folder:$PWD/octave/inst" \
    --eval "printf('Octave %s: ', version()); source('octave/tests/run_tests.m')"
}

# conda-forge has no testthat for its newest R, so the help's examples run in the place of the tests.
test_newest_r() {
  if ! need_conda r 'r-base>=4.6' c-compiler make; then
    echo 'SKIPPED the tests on the newest R, since there is no micromamba'
    return
  fi
  local library=$PWD/build/newest-r
  mkdir -p "$library"
  EPSASSIGN_CUDA=no in_conda r R CMD INSTALL --library="$library" "$r_tarball"
  in_conda r env R_LIBS="$library" Rscript -e 'library(epsassign); pdf(NULL)
    for (name in getNamespaceExports("epsassign")) example(name, "epsassign", character.only = TRUE)' \
    >"$library/examples.log"
  echo "== $(in_conda r R --version | head -n 1): installed, and its examples run"
}
