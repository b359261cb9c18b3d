# shellcheck shell=bash disable=SC2154
# ./run dist, install and check

version=$(sed -n 's/^Version: //p' r-package/DESCRIPTION)
r_tarball=$PWD/build/dist/epsassign_$version.tar.gz
octave_tarball=$PWD/build/dist/epsassign-$version.tar.gz

command_dist() {
  need_packages "${build_needs[@]}" "${vignette_needs[@]}"
  # R installs the package to build its vignettes. This saves it compiling the core.
  build "$release" epsassign
  rm -rf build/dist
  local folder=build/dist/epsassign-$version
  mkdir -p "$folder/doc"
  (cd build/dist && EPSASSIGN_CORE_BUILD=$release/core R CMD build ../../r-package)
  cp -RL octave/{DESCRIPTION,COPYING,build_for_matlab.m,inst,src} "$folder"
  cp vignettes/tracking.m "$folder/doc"
  tar -C build/dist -czf "$octave_tarball" "epsassign-$version"
  rm -r "$folder"
  ls "$r_tarball" "$octave_tarball"
}

install_tarballs() {
  local library
  library=$(Rscript -e 'cat(path.expand(strsplit(Sys.getenv("R_LIBS_USER"), ":")[[1]][1]))')
  mkdir -p "$library"
  R CMD INSTALL --library="$library" "$r_tarball"
  TARBALL=$octave_tarball run_octave --eval "pkg('install', '-local', getenv('TARBALL'))"
}

command_install() {
  command_dist
  install_tarballs
  echo 'Installed. In R: library(epsassign). In Octave: pkg load epsassign.'
}

# Solves a problem with the R package, which must come from under the current folder.
try_r() {
  Rscript -e 'library(epsassign)
    stopifnot(startsWith(find.package("epsassign"), getwd()),
              eps_assign(rbind(c(3, 6), c(6, 50)), 2.5, 2.5)[["objective"]] == 8)'
}

try_octave() {
  run_octave --eval "pkg load epsassign;
    assert(strncmp(which('eps_assign'), pwd(), numel(pwd())));
    assert(eps_assign([3 6; 6 50], 2.5, 2.5), [1 0]);
    assert(matchpairs([3 6; 6 50], 2.5), [1 1]);
    source(fullfile(fileparts(which('eps_assign')), 'doc', 'tracking.m'));
    pkg unload epsassign; assert(~exist('matchpairs'))"
}

check_as_cran() {
  # Neither of these two checks can be made offline.
  # CRAN has no CUDA toolkit, whose runtime would take the package over the limit on size.
  # So would the debugging symbols that R's own -g adds, which are four times the code.
  EPSASSIGN_CUDA=no _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
    R_STRIP_SHARED_LIB='strip --strip-debug' \
    R CMD check --as-cran --no-manual --install-args=--strip "$r_tarball"
  if grep -E '(NOTE|WARNING)$' epsassign.Rcheck/00check.log | grep -vE '^Status|CRAN incoming'; then
    return 1
  fi
}

block_of() { awk -v start="\`\`\`$1" '/^```/ { inside = $0 == start; next } inside' "$2"; }

# Installs the core, and builds the example of docs/c.md in both ways that the page gives.
try_c() (
  page=$PWD/docs/c.md
  outside=$(mktemp -d)
  trap 'rm -rf "$outside"' EXIT
  cd "$outside" || return
  cmake --install "$release" --prefix prefix >/dev/null
  block_of c "$page" >example.c
  block_of cmake "$page" >CMakeLists.txt
  block_of sh "$page" | PKG_CONFIG_PATH=$(dirname "$(find "$PWD" -name epsassign.pc)") sh -e
  cmake -S . -B build -DCMAKE_PREFIX_PATH="$PWD/prefix" >/dev/null
  cmake --build build >/dev/null
  for program in ./example build/example; do
    [ "$("$program")" = "2 1 at cost 4" ]
  done
  echo 'The installed C library works through CMake and pkg-config.'
)

# Each release's own C tests, compiled with its header, must pass on today's library.
try_released_programs() {
  local commit folder name link_line
  link_line=$(sed -n 's/^Libs:.*-lepsassign//p' "$release/core/epsassign.pc")
  for commit in 6c116a5 27fc859; do
    if ! git cat-file -e "$commit" 2>/dev/null; then
      echo "SKIPPED the programs of release $commit, which is not in this clone"
      continue
    fi
    folder=build/released-$commit
    mkdir -p "$folder"
    git archive "$commit" core/include tests/c | tar -x -C "$folder"
    for name in exact_small gradient marginals most points quality sinkhorn sparse structure; do
      [ -f "$folder/tests/c/test_$name.c" ] || continue
      # shellcheck disable=SC2086 # it holds several options
      cc -O1 -I"$folder/core/include" "$folder"/tests/c/{"test_$name",support,costs,soft}.c \
        "$release/core/libepsassign.a" $link_line -lcmocka -o "$folder/test"
      "$folder/test" >"$folder/log" 2>&1 || { cat "$folder/log" >&2 && return 1; }
    done
    echo "The programs of release $commit still work."
  done
}

command_check() {
  need_packages "${build_needs[@]}" "${test_needs[@]}" "${check_needs[@]}"
  command_dist
  try_released_programs
  local project=$PWD
  trial=$(mktemp -d)
  trap 'rm -rf "$trial"' EXIT
  cd "$trial" || return
  unset R_LIBS R_LIBS_USER OCTAVE_PATH XDG_DATA_HOME XDG_CONFIG_HOME
  export HOME=$trial R_PROFILE_USER=$trial/profile.R
  # An empty local repository keeps R off the network.
  mkdir -p repository/src/contrib && touch repository/src/contrib/PACKAGES
  echo "options(repos = c(CRAN = 'file://$trial/repository'))" >profile.R

  echo '== R CMD check --as-cran'
  check_as_cran
  echo '== The tarballs, as ./run install installs them'
  install_tarballs
  try_r
  try_octave
  echo '== remotes::install_git, from the last commit'
  rm -r R/*/*/epsassign
  EPSASSIGN_CUDA=no Rscript -e "remotes::install_git('file://$project', subdir = 'r-package', upgrade = 'never')"
  try_r
  echo '== R, from a checkout with CRLF and no links, without CMake'
  try_bare_checkout "$project"
  echo '== The build script for MATLAB, run by Octave'
  try_matlab_script "$project"
  echo 'Every way of installing works.'
}
