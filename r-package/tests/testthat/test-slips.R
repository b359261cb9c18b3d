test_that("numeric identifiers are not taken silently for positions", {
  expect_warning(eps_pairs(1000001:1000002, 2000001:2000002, 0.1), "factor",
                 class = "epsassign_identifiers")
  expect_silent(eps_pairs(1001, 1001, 0.1, dim = c(2000, 2000)))
  expect_warning(eps_pairs(c("a", "a "), 1:2, 0), "trimws",
                 class = "epsassign_identifiers")
  expect_refusal(eps_pairs(c(1, 9876543210), 1:2, 0), "pass them as text")
  expect_refusal(eps_pairs(0:1, 1:2, 0), "add 1")
  long <- structure(1e-300, class = "integer64")
  expect_refusal(eps_pairs(long, 1, 0), "as.character()")
})

test_that("forgotten edits warn, with the call that was meant", {
  skip_if_not_installed("Matrix")
  for (x in list(dist(1:3), table(1:3, 1:3), 1 - diag(3))) {
    expect_warning(eps_assign(x), "eps_assign(x, deletion, insertion",
                   fixed = TRUE, class = "epsassign_corner")
  }
  expect_warning(eps_sinkhorn(Matrix::Matrix(1 - diag(3), sparse = TRUE)),
                 "diagonal of zeros", class = "epsassign_corner")
  expect_silent(eps_assign(dist(1:3), most = TRUE))
})

test_that("a refusal gives the remedy", {
  days <- as.difftime(matrix(1:4, 2), units = "days")
  expect_refusal(eps_assign(days, 1, 1), "units =")
  expect_refusal(eps_assign(diag(2), days[1], 1), "units =")
  expect_refusal(eps_assign(rbind(c(1, NA)), 1, 1), "x[is.na(x)] <- Inf")
  expect_refusal(eps_pairs(1:3, 1:3, c("1", "n/a", "2")), "Row 2 is \"n/a\"")
  expect_refusal(eps_assign(data.frame(a = c("1,200.5", "3")), 1, 1),
                 "separate thousands")
})

test_that("messages use the names that rows and columns have", {
  x <- rbind(ann = c(p = 1, q = Inf), bob = c(1, Inf))
  expect_refusal(eps_assign(x, Inf, 0), "rows 1 (\"ann\") and 2 (\"bob\")",
                 "infeasible")
  expect_refusal(eps_soft(list(x), c(1, NA), 0, 1), "`deletion[2]` (\"bob\")")
})

test_that("a printed fit says what its figures are", {
  expect_output(print(eps_soft(known_cost, temperature = 1)),
                "bound.*no assignment is better")
})

test_that("the borders of a large plot show the share left out", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  paired <- which(seq_len(4000) %% 4 > 0)
  shown <- plot(eps_assign(eps_pairs(paired, paired, 0, c(4000, 4000)), 1, 1))
  expect_equal(unique(c(shown[-126, 126], shown[126, -126])), 1 / 4)
})
