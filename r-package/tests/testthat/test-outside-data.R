test_that("OR-Library's published optima are reached", {
  for (case in list(c(100, 305), c(500, 991))) {
    numbers <- scan(outside_file("orlib", sprintf("assign%d.txt", case[1])),
                    quiet = TRUE)
    x <- matrix(numbers[-1], case[1], byrow = TRUE)
    for (edit in c(51, 1e30, Inf)) {
      expect_equal(eps_assign(x, edit, edit)$objective, case[2])
    }
  }
})

test_that("the cases of lap and SciPy are solved", {
  for (folder in c("lap", "scipy")) {
    cases <- utils::read.csv(outside_file(folder, "expected.csv"))
    for (k in seq_len(nrow(cases))) {
      x <- outside_matrix(folder, cases$file[k])
      edits <- if (cases$kind[k] == "lsap") ifelse(dim(x) > min(dim(x)), 0, Inf)
      found <- tryCatch(eps_assign(x, edits[1], edits[2])$objective,
                        epsassign_infeasible = function(e) Inf)
      expect_equal(found, cases$optimum[k], tolerance = 1e-12)
    }
  }
})

test_that("matching tracks gives the published IDF1", {
  x <- outside_matrix("mot15", "campus-tracks-lsape.csv")
  expect_equal(eps_assign(x)$objective, 257)
})

test_that("the paper's errors are reproduced", {
  settings <- utils::read.csv(outside_file("paper-errors.csv"))
  settings$h[is.na(settings$h)] <- 0
  for (setting in split(settings, seq_len(nrow(settings)))) {
    errors <- vapply(1:20, function(seed) {
      x <- eps_random(setting$n, setting$m, setting$h, seed)
      soft <- eps_sinkhorn(x, simplify = setting$simplify, tol = 1e-6)
      100 * (1 - soft$objective / eps_assign(x, maximize = TRUE)$objective)
    }, 0)
    expect_close(mean(errors), setting$mean_error_percent, setting$sd + 0.01)
  }
})

test_that("the paper's errors are reproduced within sampling error", {
  known <- utils::read.csv(outside_file("paper-errors.csv"))
  known$h[is.na(known$h)] <- 0
  runs <- rbind(
    eps_experiment(unique(known$n), h = 0, seed = 1),
    eps_experiment(unique(known$n), 1:2, setdiff(known$h, 0), seed = 2,
                   simplify = c(FALSE, TRUE))
  )
  both <- merge(known, summary(runs)$means, c("n", "m", "h", "simplify"))
  expect_equal(nrow(both), nrow(known))
  # The known figures are rounded to 0.01, and come from 100 matrices each.
  gap <- abs(100 * both$mean - both$mean_error_percent) - 0.005
  expect_lt(max(gap / (both$sd.x * sqrt(1 / 100 + 1 / both$runs))), 3.5)
})
