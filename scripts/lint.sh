# shellcheck shell=bash disable=SC2154
# ./run lint

# lint_calls FOLDER: no two of its object files may call each other, even by way of others.
lint_calls() {
  find "$1" -name '*.o' -exec nm -A -g {} + | awk '
    { file = $1; sub(/:[0-9a-f]*$/, "", file) }
    $(NF - 1) == "U" { used[file " " $NF] }
    $(NF - 1) != "U" { home[$NF] = file }
    END { for (use in used) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }' |
    tsort >/dev/null
}

# lint_glue PACKAGE [COMPILER OPTION...]
lint_glue() {
  local source objects=build/strict/glue-$1
  rm -rf "$objects"
  mkdir -p "$objects"
  while read -r source; do
    cc -c "${@:2}" "$source" -o "$objects/$(basename "$source").o"
  done < <(find "$1/src" -name '*.c')
  lint_calls "$objects"
}

lint_folder_sizes() {
  local crowded
  crowded=$(find core/src r-package/src octave/src -regex '.*\.\(c\|inc\|cu\)' -printf '%h\n' |
    sort | uniq -c | awk '$1 > 16')
  [ -z "$crowded" ] || { echo "These folders have over 16 sources: $crowded" >&2 && return 1; }
}

lint_c() {
  local sources hosts strict=(-std=c11 -D_DEFAULT_SOURCE -Wall -Wextra -Wpedantic -Wshadow -Werror)
  mapfile -t sources < <(find core tests r-package/src octave/src -regex '.*\.\(c\|h\|inc\|cu\|cuh\|cpp\)')
  clang-format --dry-run --Werror "${sources[@]}"
  build build/strict epsassign -DEPSA_WRAPPERS=OFF -DEPSA_STRICT=ON -DEPSA_CUDA_ARCHITECTURES=all
  grep 'CUDA architectures' build/strict/build.log || echo "SKIPPED nvcc, since there is none"
  read -ra hosts <<<"-Icore/include -Icore/src $({ R CMD config --cppflags && mkoctfile -p INCFLAGS; } | xargs |
    sed 's/\(^\| \)-I/ -isystem /g')"
  lint_calls build/strict/core
  lint_glue r-package "${strict[@]}" "${hosts[@]}"
  lint_glue octave "${strict[@]}" "${hosts[@]}"
  printf '%s\n' "${sources[@]}" | grep '\.c$' |
    xargs -P "$(getconf _NPROCESSORS_ONLN)" -I{} clang-tidy --quiet {} -- \
      -std=c11 -D_DEFAULT_SOURCE -fopenmp -fno-caret-diagnostics -Icore/src "${hosts[@]}"
  # clang-tidy reads the CUDA sources as the emulation does.
  printf '%s\n' "${sources[@]}" | grep -E '\.(cu|cpp)$' |
    xargs -P "$(getconf _NPROCESSORS_ONLN)" -I{} clang-tidy --quiet {} -- \
      -xc++ -std=c++17 -fno-caret-diagnostics -Itests/emulation -Icore/include -Icore/src
}

# A folder of the core may include only from itself and those before it.
lint_layers() {
  local layers=(runtime problem backend structure exact groups soft marginals learning analysis wrapping) k later
  for ((k = 0; k < ${#layers[@]} - 1; k++)); do
    later=$(IFS='|' && echo "${layers[*]:k+1}")
    if grep -rnE "#include \"($later)/" "core/src/${layers[k]}"; then
      echo "core/src/${layers[k]} must not use a later layer." >&2
      return 1
    fi
  done
}

# The package's own .m files, and the example, must also be valid MATLAB.
lint_matlab() {
  local files octave_only='merge|rows|columns|lookup|printf|puts|fputs|fdisp|ifelse|nthargout|numfields'
  octave_only+='|print_usage|postpad|prepad|isargout|is_function_handle|index|vec|sumsq|glob|stdout'
  mapfile -t files < <(find octave/inst octave/build_for_matlab.m vignettes -name '*.m')
  build/lint-python/bin/mh_lint --brief --ignore-config --matlab 2020b "${files[@]}"
  # Outside comments and text: Octave's functions, f(...)(...), f(...){...}, its operators and its quotes.
  if sed -E "s/(^|[ ([{,;=])'([^']|'')*'/\\1/g; s/%.*//" "${files[@]}" |
    grep -E "(^|[^.[:alnum:]_])($octave_only)\\(|[^)]*[[:alnum:]'] ?\\)[({]|[-+*/|&]=|[!\"#]|\\b__|\\bend[a-z_]"; then
    echo 'Only Octave understands the lines above.' >&2
    return 1
  fi
}

lint_r() {
  Rscript -e 'found <- c(lintr::lint_package("r-package"), lintr::lint_dir("tests"),
    lintr::lint_dir("demo")); for (one in found) print(one); quit(status = length(found) > 0)'
}

command_lint() {
  need_packages "${build_needs[@]}" "${test_needs[@]}" "${lint_needs[@]}"
  need_python lint
  build_packages
  lint_layers
  lint_folder_sizes
  lint_c
  lint_r
  lint_matlab
  build/lint-python/bin/mh_style --brief octave demo tests vignettes
  build/lint-python/bin/mh_lint --brief octave demo tests vignettes
  build/lint-python/bin/ruff check --quiet tests
  build/lint-python/bin/ruff format --quiet --check tests
  shellcheck -x run .ci/run scripts/*.sh core/*.sh tests/*.sh r-package/configure* r-package/cleanup*
  echo "Lint is clean."
}
