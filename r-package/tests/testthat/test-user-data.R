clean <- matrix(c(3, 1, 4, 1, 5, 9), 2,
                dimnames = list(c("a", "b"), c("x", "y", "z")))

expect_same_results <- function(given, expected) {
  results <- function(x) {
    hard <- epsassign::eps_assign(x, 2, 2)
    list(hard[1:5], as.data.frame(hard), epsassign::eps_soft(x, 2, 2, 1)[1:5],
         epsassign::eps_sinkhorn(x, 2, 2)[1:4],
         epsassign::eps_quality(epsassign::eps_assign(list(x), 2, 2)))
  }
  testthat::expect_identical(results(given), results(expected))
}

through_csv <- function(x, write = utils::write.csv, ...) {
  path <- tempfile()
  on.exit(unlink(path))
  write(x, path)
  utils::read.csv(path, ...)
}

test_that("other kinds of matrix give the results of doubles", {
  expect_same_results(`storage.mode<-`(clean, "integer"), clean)
  expect_same_results(clean > 2, (clean > 2) + 0)
  expect_same_results(as.table(clean), clean)
  expect_same_results(through_csv(clean, row.names = 1), clean)
  expect_same_results(dist(t(clean)), as.matrix(dist(t(clean))))
  expect_same_results(3L, matrix(3))
  expect_equal(eps_assign(ftable(as.table(clean)), 2, 2)$objective, 6)
  expect_equal(eps_assign(array(clean > 2, c(2, 3, 1)), 2, 2)[[1]]$objective, 3)
})

test_that("tibbles and dense Matrix classes do too", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("Matrix")
  expect_same_results(tibble::as_tibble(clean), `rownames<-`(clean, NULL))
  expect_same_results(Matrix::Matrix(clean), clean)
  expect_same_results(Matrix::Matrix(clean) > 0, clean / clean)
  expect_same_results(Matrix::pack(Matrix::Matrix(crossprod(clean))),
                      crossprod(clean))
})

test_that("a column that is no data is named, with the likely cause", {
  refused <- function(x, text) expect_refusal(eps_assign(x, 1, 1), text)
  refused(through_csv(clean), "Column 1 (`X`) of `x` is not numeric")
  refused(through_csv(clean, stringsAsFactors = TRUE), "may be row names")
  refused(as.matrix(through_csv(clean)), "may be row names")
  refused(through_csv(unname(clean)), "Column 1 (`X`) of `x` looks like row")
  refused(through_csv(clean / 2, write.csv2, sep = ";", row.names = 1),
          "Row 1 is \"1,5\". These may be decimal commas")
  refused(through_csv(clean, write.csv2), "another separator")
  refused(through_csv(clean, write.csv2, row.names = 1), "another separator")
  refused(data.frame(a = 1:2, b = factor(c(10, 20))), "(`b`) of `x` is not")
  refused(data.frame(a = 1:2, b = c("1", "n/a")), "Row 2 is \"n/a\"")
  refused(data.frame(a = 1, b = Sys.Date()), "not numeric but Date")
  refused(data.frame(a = 1, b = NA), "`x[1, 2]` is NaN or NA")
  refused(matrix(1i), "type complex")
})

test_that("named edits are matched by name, or refused", {
  expected <- eps_soft(clean, c(1, 5), c(2, 3, 4), 1)$plan
  deletion <- c(b = 5, a = 1)
  forms <- list(deletion, as.table(deletion), cbind(deletion), rbind(deletion),
                data.frame(deletion), c(deletion, other = 9))
  for (form in forms) {
    fit <- eps_soft(clean, form, c(z = 4, x = 2, y = 3), 1)
    expect_equal(fit$plan, expected)
  }
  expect_refusal(eps_assign(clean, c(b = 5), 1), "\"a\" is missing")
  expect_refusal(eps_assign(clean, c(A = 1, B = 5), 1), "\"a\" is missing")
  expect_equal(eps_assign(clean, quantile(1:3, 0.5), 2)$objective, 6)
})
