skip_if_not_installed("Matrix")

gated_costs <- function(n, m, seed) {
  set.seed(seed)
  x <- matrix(sample(0:40, n * m, replace = TRUE) / 8, n, m)
  replace(x, runif(n * m) < 0.7, Inf)
}

listed <- function(x, forbidden = Inf) {
  cells <- which(x != forbidden, arr.ind = TRUE)
  cells <- cells[sample.int(nrow(cells)), , drop = FALSE]
  eps_pairs(cells[, 1], cells[, 2], x[cells], dim(x))
}

test_that("sparse and dense forms agree, with listed costs of 0", {
  for (size in list(c(9, 14), c(70, 60), c(1, 1), c(0, 2))) {
    x <- gated_costs(size[1], size[2], 1)
    pairs <- listed(x)
    dense <- eps_assign(x, 1.01, 1.02)
    sparse <- eps_assign(pairs, 1.01, 1.02)
    expect_equal(sparse$objective, dense$objective)
    expect_equal(sum(as.data.frame(sparse)$cost), dense$objective)
    expect_equal(eps_regret(sparse), eps_regret(dense))
    totals <- function(x) sapply(eps_kbest(x, 1, 1, k = 5), `[[`, "objective")
    expect_equal(totals(pairs), totals(x))

    dense <- eps_soft(x, 1, 1, 0.05)
    sparse <- eps_soft(pairs, 1, 1, 0.05)
    expect_s4_class(sparse$plan, "dgCMatrix")
    expect_close(as.matrix(sparse$plan), dense$plan, 1e-8)
    expect_equal(eps_round(sparse)$objective, eps_round(dense)$objective)
    g <- matrix(rbinom(length(dense$plan), 1, 0.5), nrow(dense$plan))
    for (weights in list(g, Matrix::Matrix(g, sparse = TRUE))) {
      expect_close(as.matrix(eps_grad(sparse, weights)), eps_grad(dense, g),
                   1e-6)
    }
    expect_close(as.matrix(eps_grad(sparse, sparse$plan)),
                 eps_grad(dense, dense$plan), 1e-6)
    expect_output(print(summary(sparse)), "inserted")
  }
})

test_that("a sparse similarity is read as it is, in both forms", {
  x <- exp(-gated_costs(12, 10, 2))
  x[12, ] <- x[, 10] <- 1
  sparse <- Matrix::Matrix(x, sparse = TRUE)
  for (method in c("auto", "d1d2", "sp")) {
    expected <- eps_sinkhorn(x, method = method, simplify = TRUE)$plan
    plan <- eps_sinkhorn(sparse, method = method, simplify = TRUE)$plan
    expect_close(as.matrix(plan), expected, 1e-9)
  }
  expect_close(as.matrix(eps_sinkhorn(sparse, 1, 2)$plan),
               eps_sinkhorn(x, 1, 2)$plan, 1e-9)
  expect_identical(eps_check(listed(x, 0), 0, 1), eps_check(x, 0, 1))
  expect_warning(eps_sinkhorn(2 * sparse), class = "epsassign_corner")
  expect_refusal(eps_assign(sparse, 1, 1), "as.matrix(x) if")
  expect_refusal(eps_soft(sparse, 1, 1, 1), "eps_pairs(x)")
})

test_that("every kind of sparse matrix lists all its entries", {
  upper <- Matrix::sparseMatrix(1:2, 2:3, x = c(0, 5), dims = c(3, 3))
  expect_identical(eps_pairs(upper)$value, c(0, 5))
  expect_length(eps_pairs(Matrix::forceSymmetric(upper))$i, 4)
  expect_identical(eps_pairs(Matrix::Diagonal(2))$value, c(1, 1))
  expect_identical(eps_pairs(Matrix::sparseMatrix(2, 1))$value, 1)
})

test_that("identifiers come back in the results", {
  pairs <- eps_pairs(c("q", "p", "p"), factor(c("y", "y", "z"), letters[24:26]),
                     c(0, 1, 3))
  fit <- eps_assign(pairs, c(p = 9, q = 1), 1)
  expect_identical(fit$row_to_col, c(q = 2L, p = 3L))
  expect_identical(as.data.frame(fit)$col_name, c("y", "z", "x"))
  expect_identical(rownames(eps_soft(pairs, 1, 1, 1)$plan),
                   c("q", "p", "(inserted)"))
  expect_output(print(pairs), "3 allowed pairs among 2 rows and 3 columns")
})

test_that("bad pairs are named", {
  expect_refusal(eps_pairs(c(2, 1, 2), c(3, 1, 3), 1), "(2, 3) is listed twice")
  expect_refusal(eps_pairs(c("a", "a"), c(3, 3), 1), "(a, 3) is listed twice")
  for (bad in c(0, 4, 1.5, NA, Inf)) {
    expect_refusal(eps_pairs(1:2, c(1, bad), 1, c(3, 3)), "`j[2]`")
  }
  expect_refusal(eps_pairs(1:2, 1:2, c(1, NA)), "`value[2]`")
  expect_refusal(eps_pairs(1:2, 1:3, 1), "lengths")
  expect_refusal(eps_pairs(diag(2)), "one sparse matrix")
  pairs <- eps_pairs(1:2, 1:2, 1)
  expect_refusal(eps_assign(pairs), "both")
  expect_refusal(eps_assign(`$<-`(pairs, "j", 2:1), 1, 1), "damaged")
  expect_refusal(eps_assign(`$<-`(pairs, "i", 2:3), 1, 1), "`x` is damaged")
})

test_that("memory follows the input", {
  size <- 200000
  pairs <- eps_pairs(1:size, size:1, 1)
  expect_equal(eps_assign(pairs, 1, 1)$objective, size)
  expect_equal(eps_soft(pairs, 1, 1, 0.01)$objective, size)
  expect_refusal(eps_sinkhorn(rep(list(diag(2000)), 1e6)), "memory", "memory")
})

test_that("without Matrix a small sparse plan is an ordinary matrix", {
  points <- eps_points(c(a = 0, b = 1), c(0, 2, 9), radius = 3)
  usual <- epsassign:::has_matrix_package
  utils::assignInNamespace("has_matrix_package", function() FALSE, "epsassign")
  on.exit(utils::assignInNamespace("has_matrix_package", usual, "epsassign"))
  fit <- eps_soft(points, 1, 1, 0.5)
  expect_equal(fit$plan, eps_soft(as.matrix(points), 1, 1, 0.5)$plan,
               tolerance = 1e-7)
  expect_identical(eps_round(fit)$row_to_col, c(a = 1L, b = 2L))
  expect_refusal(eps_soft(eps_points(1:4000, 1:4000), 1, 1, 1),
                 "needs the Matrix")
})
