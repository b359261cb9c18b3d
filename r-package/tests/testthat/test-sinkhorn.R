test_that("every method and kernel gives the known plan", {
  expected <- rbind(
    c(0.196212810463, 0.445571688237, 0.358215501299),
    c(0.494040195897, 0.280473945130, 0.225485858973),
    c(0.172809305466, 0.196212810463, 0.630977884070),
    c(0.136937688173, 0.077741556169, 1)
  )
  before <- Sys.getenv("EPSASSIGN_KERNEL")
  on.exit(Sys.setenv(EPSASSIGN_KERNEL = before))
  for (kernel in eps_info()$kernels) {
    Sys.setenv(EPSASSIGN_KERNEL = kernel)
    expect_identical(eps_info()$kernel, kernel)
    for (method in c("auto", "d1d2", "sp")) {
      fit <- eps_sinkhorn(known_similarity, method = method, tol = 1e-13)
      expect_close(fit$plan, expected, 1e-12)
      expect_close(fit$objective, 3.679293972384, 1e-11)
      expect_true(fit$converged)
    }
  }
  Sys.setenv(EPSASSIGN_KERNEL = "abacus")
  expect_refusal(eps_info(), "EPSASSIGN_KERNEL")
})

test_that("the input forms agree", {
  x <- eps_random(4, 6, 2, seed = 1)
  plan <- eps_sinkhorn(x)$plan
  expect_identical(eps_sinkhorn(inner(x), deletions(x), insertions(x))$plan,
                   plan)
  expect_close(eps_sinkhorn(as.data.frame(x))$plan, plan, 0)
  expect_identical(eps_sinkhorn(matrix(1:6, 2), 1L, 2L)$plan,
                   eps_sinkhorn(matrix(1:6 + 0, 2), c(1, 1), 2)$plan)
})

test_that("simplify scales the simplified matrix but scores the original", {
  x <- eps_random(8, 9, 2, seed = 2)
  fit <- eps_sinkhorn(x, simplify = TRUE)
  expect_close(fit$plan, eps_sinkhorn(eps_simplify(x))$plan, 1e-12)
  expect_equal(fit$objective, sum(x * fit$plan))
})

test_that("names are carried through, and align named edits", {
  x <- matrix(1:4, 2, dimnames = list(a = c("p", "q"), b = c("y", "z")))
  fit <- eps_sinkhorn(x, c(q = 5, p = 1), 1)
  expect_identical(
    dimnames(fit$plan),
    list(a = c("p", "q", "(inserted)"), b = c("y", "z", "(deleted)"))
  )
  expect_named(fit$col_scaling, c("y", "z"))
  expect_identical(fit$plan, eps_sinkhorn(x, c(1, 5), 1)$plan)
  expect_named(eps_sinkhorn(fit$plan)$row_scaling, c("p", "q"))
  expect_refusal(eps_sinkhorn(x, c(q = 5, r = 1), 1), "\"p\" is missing")
})

test_that("a saved fit starts another, with or without a plan", {
  x <- eps_random(30, 40, seed = 3)
  path <- tempfile()
  saveRDS(eps_sinkhorn(x), path)
  warm <- eps_sinkhorn(x, init = readRDS(path), plan = FALSE)
  expect_identical(warm$iterations, 1L)
  expect_null(warm$plan)
  expect_equal(warm$objective, readRDS(path)$objective)
  expect_refusal(eps_sinkhorn(known_similarity, init = warm), "same size")
  expect_refusal(eps_sinkhorn(x, init = 1), "`init`")
})

test_that("empty sides work", {
  expect_equal(eps_sinkhorn(matrix(0, 0, 3), 1, 2)$plan, matrix(1, 1, 4))
  expect_equal(eps_sinkhorn(matrix(0, 3, 0), 2, numeric())$objective, 6)
  expect_equal(eps_sinkhorn(matrix(0))$plan, matrix(1))
})

test_that("bad input is named", {
  for (bad in c(-1, NA, NaN, Inf)) {
    x <- known_similarity
    x[3, 2] <- bad
    expect_refusal(eps_sinkhorn(x), "`x[3, 2]`")
    expect_refusal(eps_sinkhorn(diag(2), 1, c(1, bad)), "`insertion[2]`")
  }
  expect_refusal(eps_sinkhorn(matrix(c(1L, NA), 1), 1, 1), "`x[1, 2]`")
  expect_refusal(eps_sinkhorn(diag(2), NA, 1), "`deletion[1]`")
  expect_refusal(eps_sinkhorn(diag(2), 1:3, 1), "`deletion` has length 3")
  expect_refusal(eps_sinkhorn(diag(2), 1), "both")
  expect_refusal(eps_sinkhorn(diag(2), "1", 1), "`deletion`")
  expect_refusal(eps_sinkhorn(matrix("1")), "not numeric")
  expect_refusal(eps_sinkhorn(data.frame(a = 1, b = "x")), "Column 2")
  expect_refusal(eps_sinkhorn(matrix(0, 0, 0)), "no last row")
  options <- list(method = "fast", simplify = NA, tol = -1, max_iter = 0.5,
                  plan = "no", backend = 1, threads = 0)
  for (name in names(options)) {
    expect_refusal(do.call(eps_sinkhorn, c(list(diag(2)), options[name])), name)
  }
  expect_refusal(eps_sinkhorn(cbind(1:2, 0), 0, 1), "rows 1 and 2",
                 "infeasible")
})

test_that("doubtful results warn", {
  for (method in c("auto", "d1d2", "sp")) {
    expect_warning(
      fit <- eps_sinkhorn(known_similarity, method = method, max_iter = 2),
      class = "epsassign_not_converged"
    )
    expect_false(fit$converged)
  }
  expect_warning(eps_sinkhorn(matrix(2, 3, 3)), class = "epsassign_corner")
  expect_silent(eps_sinkhorn(matrix(c(1, 1, 1, NA), 2)))
  expect_warning(eps_sinkhorn(rbind(1:2, 0:1), 0, 0),
                 class = "epsassign_support")
})

test_that("the input is neither copied nor changed", {
  x <- eps_random(600, 700, 2, seed = 4)
  for (simplify in c(FALSE, TRUE)) {
    expect_lt(peak_doubles(eps_sinkhorn(x, simplify = simplify, plan = FALSE)),
              length(x) / 4)
  }
  expect_lt(peak_doubles(eps_sinkhorn(x)), 1.25 * length(x))
  expect_identical(x, eps_random(600, 700, 2, seed = 4))
})

test_that("fits print", {
  fit <- eps_sinkhorn(known_similarity)
  expect_output(print(fit), "3 rows and 2 columns.*3.679294.*0.1962")
  expect_output(print(summary(fit)), "deleted +1.215")
  expect_output(print(summary(eps_sinkhorn(diag(2), plan = FALSE))), "residual")
})
