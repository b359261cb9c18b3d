# shellcheck shell=bash disable=SC2154
# ./run bench

# The last release, which some benchmarks run beside today's code.
baseline_commit=6c116a5
baseline=$PWD/build/baseline

# build_baseline TARGET
build_baseline() {
  if [ ! -d "$baseline/sources" ]; then
    git cat-file -e "$baseline_commit" || { echo "This needs the git history." >&2 && return 1; }
    mkdir -p "$baseline/sources"
    git archive "$baseline_commit" | tar -x -C "$baseline/sources"
  fi
  sources_at=$baseline/sources build "$baseline" "$1" -DEPSA_CUDA=OFF >&2
}

# One thread for the peers, as for us.
run_peers() {
  need_python bench
  build "$release" bench_core >&2
  build_baseline bench_core
  EPSASSIGN_BENCH_LIBRARY=$release/tests/libbench_core.so \
    EPSASSIGN_BENCH_BASELINE=$baseline/tests/libbench_core.so OPENBLAS_NUM_THREADS=1 \
    build/bench-python/bin/python "tests/bench/$1.py"
}

command_bench() {
  need_packages "${build_needs[@]}" "${bench_needs[@]}"
  build_packages
  [ $# -gt 0 ] || set -- sweep sinkhorn assign real cliffs points crowds forms groups soft thin marginals sparse scale threads strategies batch calls flags release paper cuda
  for name in "$@"; do
    printf '\n## %s\n\n' "$name"
    case $name in
    sweep)
      build "$release" bench_sweep >&2
      "$release/tests/bench_sweep"
      ;;
    sinkhorn)
      Rscript tests/bench/sinkhorn.R
      run_octave tests/bench/sinkhorn.m
      ;;
    assign)
      run_peers assign
      Rscript tests/bench/assign.R
      ;;
    groups)
      run_peers groups
      if need_conda optmatch r-optmatch; then
        Rscript tests/bench/groups.R "$PWD/build/conda-optmatch/bin/Rscript"
      else
        echo 'SKIPPED optmatch, since there is no micromamba'
      fi
      ;;
    paper | cuda) Rscript "tests/bench/$name.R" ;;
    real | cliffs | points | crowds | forms | thin | soft | marginals | sparse | scale | threads | strategies | release) run_peers "$name" ;;
    calls)
      Rscript tests/bench/calls.R
      build_baseline packages
      echo
      EPSASSIGN_BENCH_BASELINE=$baseline/octave:$baseline/sources/octave/inst run_octave tests/bench/calls.m
      ;;
    flags)
      mkdir -p build/r-flags
      EPSASSIGN_CUDA=no R CMD INSTALL --preclean --clean -l build/r-flags r-package >build/r-flags.log 2>&1
      Rscript tests/bench/flags.R build/r-flags "$release/R"
      ;;
    batch)
      Rscript tests/bench/batch.R
      run_peers batch
      ;;
    *)
      echo "There is no benchmark called $name." >&2
      return 2
      ;;
    esac
  done
}
