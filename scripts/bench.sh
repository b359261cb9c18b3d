# shellcheck shell=bash disable=SC2154
# ./run bench

# build_baseline COMMIT: its core, to run beside today's.
build_baseline() {
  local commit folder
  commit=$(git rev-parse --short "$1^{commit}")
  folder=$PWD/build/baseline-$commit
  if [ ! -d "$folder/sources" ]; then
    mkdir -p "$folder/sources"
    git archive "$commit" | tar -x -C "$folder/sources"
  fi
  sources_at=$folder/sources build "$folder" bench_core -DEPSA_CUDA=OFF >&2
  export EPSASSIGN_BENCH_BASELINE=$folder/tests/libbench_core.so
}

# One thread for the peers, as for us.
run_peers() {
  need_python bench
  build "$release" bench_core >&2
  EPSASSIGN_BENCH_LIBRARY=$release/tests/libbench_core.so OPENBLAS_NUM_THREADS=1 \
    build/bench-python/bin/python "tests/bench/$1.py"
}

command_bench() {
  need_packages "${build_needs[@]}" "${bench_needs[@]}"
  build_packages
  if [ "${1:-}" = against ]; then
    build_baseline "${2:?Name a commit.}"
    run_peers against
    run_peers thin
    return
  fi
  [ $# -gt 0 ] || set -- sizes real assign cliffs points crowds sparse groups soft learning scale thin \
    marginals forms threads batch calls sweep sinkhorn flags strategies paper cuda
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
    sizes | real | cliffs | points | crowds | forms | thin | soft | learning | marginals | sparse | scale | threads | strategies) run_peers "$name" ;;
    calls)
      Rscript tests/bench/calls.R
      echo
      run_octave tests/bench/calls.m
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
