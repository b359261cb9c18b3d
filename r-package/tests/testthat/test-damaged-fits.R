# Every copy of a list with one field, at any depth, removed or replaced.
damaged_copies <- function(x) {
  unlist(recursive = FALSE, lapply(seq_along(x), function(k) {
    field <- .subset2(x, k)
    values <- list(NULL, NA, "a", -1L, 1e9, NaN, list(1), sum, numeric())
    if (is.atomic(field)) {
      values <- c(values, list(field[-1], rev(field), c(field, field),
                               replace(field, 1, NA)))
    }
    if (is.numeric(field)) values <- c(values, list(-field, field * 1000L))
    if (is.list(field)) values <- c(values, damaged_copies(field))
    lapply(values, function(value) {
      copy <- unclass(x)
      copy[[k]] <- value
      `class<-`(copy, oldClass(x))
    })
  }))
}

# The messages of any errors that are not the package's own.
foreign_errors <- function(fits, use) {
  unique(unlist(lapply(fits, function(fit) {
    tryCatch({
      utils::capture.output(suppressWarnings(use(fit)))
      NULL
    }, epsassign_error = function(e) NULL, error = conditionMessage)
  })))
}

test_that("an edited or shortened fit gives a result or a clear error", {
  skip_if_not_installed("Matrix")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  listed <- eps_pairs(c("a", "b", "a"), c(1, 2, 3), c(4, 1, 3))
  shared <- list(print, summary, plot, eps_quality,
                 function(fit) eps_calibration(fit, c(3, 2)))
  soft <- c(shared, eps_round, function(fit) eps_grad(fit, known_cost),
            function(fit) eps_soft(known_cost, temperature = 1, init = fit),
            function(fit) eps_sinkhorn(known_cost, init = fit))
  fits <- list(eps_assign(known_cost), eps_assign(listed, 2, 2),
               eps_soft(listed, 2, 2, 1), eps_sinkhorn(known_cost),
               eps_marginals(known_cost),
               eps_assign(eps_points(c(a = 1, b = 2), 1:3), 2, 2),
               eps_soft(known_cost, temperature = 1, plan = FALSE))
  for (fit in fits) {
    copies <- damaged_copies(fit)
    expect_gt(length(copies), 100)
    uses <- if (inherits(fit, "eps_assign")) c(shared, eps_regret) else soft
    for (use in uses) expect_null(foreign_errors(copies, use))
  }
})

test_that("so do damaged groups, and points with calipers", {
  x <- data.frame(a = c(1, 2, 4), b = c(2, 1, 5), row.names = c("p", "q", "r"))
  points <- eps_points(x, x + 1, "mahalanobis", 1:3, caliper = c(b = 2))
  copies <- damaged_copies(eps_groups(points, 1, 2))
  for (use in c(print, summary, eps_table, function(f) eps_matched(f, x, x))) {
    expect_null(foreign_errors(copies, use))
  }
  for (use in c(print, as.matrix, eps_groups)) {
    expect_null(foreign_errors(damaged_copies(points), use))
  }
})
