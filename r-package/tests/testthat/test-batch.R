mixed_batch <- function() {
  sizes <- list(a = c(3, 4), b = c(0, 2), c = c(60, 55), d = c(1, 1), e = 9:10)
  lapply(sizes, function(size) eps_random(size[1], size[2], seed = sum(size)))
}

test_that("a batch equals its members solved singly", {
  batch <- mixed_batch()
  expect_identical(eps_assign(batch), lapply(batch, eps_assign))
  expect_identical(eps_sinkhorn(batch), lapply(batch, eps_sinkhorn))
  expect_identical(eps_kbest(batch, k = 2), lapply(batch, eps_kbest, k = 2))
  fits <- eps_soft(batch, temperature = 0.01)
  expect_identical(fits, lapply(batch, eps_soft, temperature = 0.01))
  expect_identical(eps_grad(fits, batch), Map(eps_grad, fits, batch))
  expect_identical(eps_round(fits), lapply(fits, eps_round))
  fits$e <- eps_sinkhorn(batch$e, simplify = TRUE)
  expect_identical(eps_grad(fits, batch), Map(eps_grad, fits, batch))
  expect_identical(eps_assign(list(), 1, 1), list())
})

test_that("members may differ in form, edits and start", {
  skip_if_not_installed("Matrix")
  batch <- list(diag(2), data.frame(a = 1:3), eps_pairs(1, 2, 5))
  edits <- list(1:2, 2, 3)
  fits <- eps_soft(batch, edits, 1, 0.5)
  expect_identical(fits, Map(eps_soft, batch, edits, 1, 0.5))
  warm <- eps_soft(batch, edits, 1, 0.5, init = fits)
  expect_identical(sapply(warm, `[[`, "iterations"), rep(1L, 3))
})

test_that("a 3-D array is a batch", {
  x <- array(1:12, c(2, 2, 3), list(c("p", "q"), NULL, c("a", "b", "c")))
  fits <- eps_soft(x, 4, 4, 1)
  expect_named(fits, c("a", "b", "c"))
  expect_identical(fits$b$plan, eps_soft(x[, , 2], 4, 4, 1)$plan)
  g <- array(sin(1:27), c(3, 3, 3))
  expect_identical(eps_grad(fits, g)$c, eps_grad(fits$c, g[, , 3]))
})

test_that("the first bad member is named", {
  batch <- rep(list(diag(2)), 3000)
  batch[c(1700, 2900)] <- list(diag(c(1, NA)))
  expect_refusal(eps_assign(batch, 1, 1), "Problem 1700 of the batch: `x[2, 2]")
  expect_refusal(eps_sinkhorn(list(a = diag(2), b = "x")), "Problem 2 (\"b\")")
  expect_refusal(eps_assign(list(diag(2), diag(3)), 1:2, 1), "Problem 2 of")
  expect_refusal(eps_assign(list(diag(2), cbind(1:2)), Inf, Inf), "Problem 2",
                 "infeasible")
  expect_refusal(eps_assign(batch, list(1, 2), 1), "list of 2")
  expect_warning(eps_sinkhorn(mixed_batch(), max_iter = 1),
                 "Problem 1 .* and 3 more", class = "epsassign_not_converged")
})

test_that("one batch gives the published tracking totals", {
  truth <- outside_matrix("mot15", "campus-truth.csv")
  found <- outside_matrix("mot15", "campus-tracker.csv")
  costs <- lapply(unique(c(truth[, 1], found[, 1])), function(frame) {
    a <- truth[truth[, 1] == frame, 3:6, drop = FALSE]
    b <- found[found[, 1] == frame, 3:6, drop = FALSE]
    overlap <- function(k) {
      pmax(outer(a[, k] + a[, k + 2], b[, k] + b[, k + 2], pmin) -
             outer(a[, k], b[, k], pmax), 0)
    }
    shared <- overlap(1) * overlap(2)
    cost <- 1 - shared / (outer(a[, 3] * a[, 4], b[, 3] * b[, 4], "+") - shared)
    replace(cost, cost > 0.5, Inf)
  })
  choices <- do.call(rbind, lapply(eps_assign(costs, .25, .25), as.data.frame))
  expect_equal(c(table(choices$type)),
               c(deletion = 150, insertion = 13, pair = 209))
  expect_close(sum(choices$cost), 97.2554706745672, 1e-10)
})

test_that("frames without boxes are matched too", {
  boxes <- outside_matrix("mot15", "kitti13-detections.csv")
  left <- split(boxes[, 3], factor(boxes[, 1], seq_len(max(boxes[, 1]))))
  expect_true(any(lengths(left) == 0))
  costs <- Map(function(a, b) abs(outer(a, b, "-")), left[-length(left)],
               left[-1])
  expect_identical(eps_assign(costs, 9, 9), lapply(costs, eps_assign, 9, 9))
})
