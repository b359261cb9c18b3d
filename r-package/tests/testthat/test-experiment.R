without_times <- function(runs) runs[names(runs) != "seconds"]

test_that("every method runs on the same matrices, which a seed makes again", {
  runs <- eps_experiment(c(4, 6), 1:2, c(0.5, 2), c("sp", "soft", "assign"),
                         temperature = c(1, 0.1), simplify = c(FALSE, TRUE),
                         replicates = 3, seed = 1)
  expect_equal(nrow(runs), 8 * 3 * 5)
  expect_equal(nrow(unique(runs[c("seed", "optimum")])), 8 * 3)
  expect_equal(runs$relative_error[runs$method == "assign"], numeric(24))
  run <- runs[runs$simplify & runs$m == 12 & runs$h == 2, ][2, ]
  set.seed(run$seed)
  fit <- eps_sinkhorn(eps_random(6, 12, 2), method = "sp", simplify = TRUE)
  expect_equal(c(run$objective, run$iterations),
               c(fit$objective, fit$iterations))
  expect_true(all(runs$seconds > 0))
})

test_that("a seed fixes the results and leaves R's generator alone", {
  set.seed(5)
  before <- .Random.seed
  first <- eps_experiment(4, replicates = 2, seed = 1)
  expect_identical(.Random.seed, before)
  RNGkind("L'Ecuyer-CMRG")
  on.exit(RNGkind("default"))
  second <- eps_experiment(4, replicates = 2, seed = 1)
  expect_identical(without_times(second), without_times(first))
  expect_equal(RNGkind()[1], "L'Ecuyer-CMRG")
  expect_false(eps_experiment(4)$seed[1] == eps_experiment(4)$seed[1])
})

test_that("a failed replicate is recorded and the rest are kept", {
  flaky <- function(n) {
    if (runif(1) < 0.3) stop("no data")
    list(x = 1 - diag(n), deletion = 1, insertion = 1, truth = seq_len(n))
  }
  methods <- list("assign", broken = function(...) stop("no fit"))
  expect_warning(
    runs <- eps_experiment(3, method = methods, generator = flaky, seed = 1,
                           maximize = FALSE),
    "runs failed", class = "epsassign_experiment"
  )
  expect_setequal(runs$failure, c(NA, "no data", "no fit"))
  expect_true(all(runs$f1[is.na(runs$failure)] == 1))
  means <- summary(runs, "f1")$means
  expect_equal(means$runs + means$failed, c(20, 20))
  expect_equal(means$mean, c(1, NA))
  expect_warning(runs <- eps_experiment(method = "d1d2", max_iter = 2),
                 "No convergence", class = "epsassign_experiment")
  expect_false(any(runs$converged))
})

test_that("the intervals are those of t.test, in any order of rows", {
  runs <- eps_experiment(5, h = 2, simplify = c(FALSE, TRUE), seed = 1)
  errors <- split(runs$relative_error, runs$simplify)
  about <- summary(runs[c(1, 40:2), ], level = 0.9)
  limits <- function(table) c(table$lower[1], table$upper[1])
  expect_equal(limits(about$means),
               c(t.test(errors[[1]], conf.level = 0.9)$conf.int))
  paired <- t.test(errors[[1]], errors[[2]], paired = TRUE, conf.level = 0.9)
  expect_equal(limits(about$differences), c(paired$conf.int))
  expect_output(print(about), "auto simplified")
})

test_that("the intervals cover known means at their level", {
  # A 1 x 1 similarity s with edits of 1 gives its pair the mass p that solves
  # p = s (1 - p)^2. As a reward at temperature 1 it acts as exp(s - 2).
  mass <- function(s) 1 + (1 - sqrt(1 + 4 * s)) / (2 * s)
  first <- integrate(mass, 1, 2)$value
  second <- integrate(function(s) mass(exp(s - 2)), 1, 2)$value
  runs <- eps_experiment(
    1, h = 1:400, method = c("auto", "soft"), temperature = 1, replicates = 10,
    generator = function() rbind(c(runif(1, 1, 2), 1), c(1, 0)), seed = 1
  )
  about <- summary(runs, "matched", level = 0.9)
  coverage <- function(table, x) mean(table$lower <= x & x <= table$upper)
  # Three standard errors of a share among 400.
  expect_close(coverage(about$means, c(first, second)), 0.9, 0.045)
  expect_close(coverage(about$differences, first - second), 0.9, 0.045)
})

test_that("two workers give the results of one process", {
  skip_if_not_installed("future.apply")
  assign("largest_edit", 3, globalenv())
  on.exit(rm("largest_edit", envir = globalenv()))
  generator <- function(n) {
    warning(Sys.getpid())
    eps_random(n, h = runif(1, 0, largest_edit))
  }
  own <- function(x) eps_soft(x, temperature = largest_edit, maximize = TRUE)
  environment(generator) <- environment(own) <- globalenv()
  run <- function() {
    suppressWarnings(eps_experiment(c(5, 9), method = list("sp", own = own),
                                    generator = generator, replicates = 3,
                                    seed = 7))
  }
  here <- run()
  cluster <- parallel::makeCluster(2)
  before <- future::plan(future::cluster, workers = cluster)
  on.exit(future::plan(before), add = TRUE)
  on.exit(parallel::stopCluster(cluster), add = TRUE)
  away <- run()
  expect_setequal(away$warning, as.character(
    parallel::clusterEvalQ(cluster, Sys.getpid())
  ))
  away$warning <- here$warning
  expect_identical(without_times(away), without_times(here))
})

test_that("progress shows, and bad designs are refused", {
  shown <- capture.output(type = "message", invisible(
    eps_experiment(3, replicates = 4, progress = TRUE)
  ))
  expect_match(paste(shown, collapse = ""), "50%.*100%")
  expect_refusal(eps_experiment(c(5, -1)), "`n` must be")
  expect_refusal(eps_experiment(method = "fast"), "`method` must be one of")
  expect_refusal(eps_experiment(method = "soft"), "`temperature`")
  expect_refusal(eps_experiment(method = list(eps_assign)), "needs a name")
  expect_refusal(eps_experiment(maximize = FALSE), "are costs")
  expect_refusal(summary(eps_experiment(2), "speed"), "`measure` must be")
})
