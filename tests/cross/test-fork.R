# The parent starts OpenMP's threads through other code, and never loads us.
test_that("a fork that is the first to load the package ends", {
  skip_on_os(c("windows", "mac"))
  folder <- tempfile()
  dir.create(folder)
  before <- setwd(folder)
  on.exit(setwd(before))
  writeLines(c("void team(int *count) {", "#pragma omp parallel num_threads(2)",
               "#pragma omp atomic", "++*count; }"), "team.c")
  system2("cc", "-shared -fPIC -fopenmp team.c -o team.so")
  writeLines(c(
    "dyn.load('team.so'); stopifnot(.C('team', 0L)[[1]] == 2)",
    "solve <- function() epsassign::eps_soft(matrix(1, 600, 600), 1, 1, 1)",
    "child <- parallel::mcparallel(solve()$converged)",
    "ended <- parallel::mccollect(child, wait = FALSE, timeout = 30)",
    "if (is.null(ended)) tools::pskill(child$pid, tools::SIGKILL)",
    "cat(unlist(ended), epsassign::eps_info()$threads)"
  ), "parent.R")
  said <- system2("Rscript", "parent.R", stdout = TRUE,
                  env = "OMP_NUM_THREADS=2")
  expect_identical(said, "TRUE 2")
})
