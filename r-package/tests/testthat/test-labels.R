allowed <- function(x_block, y_block) {
  points <- eps_points(numeric(NROW(x_block)), numeric(NROW(y_block)),
                       x_block = x_block, y_block = y_block)
  is.finite(as.matrix(points))
}

expect_doubt <- function(x_block, y_block, ...) {
  doubt <- testthat::expect_warning(allowed(x_block, y_block),
                                    class = "epsassign_identifiers")
  for (text in c(...)) {
    testthat::expect_match(conditionMessage(doubt), text, fixed = TRUE)
  }
}

test_that("equal labels are equal whatever their class", {
  days <- as.Date("2020-01-01") + 0:1
  times <- as.POSIXct(format(days), tz = "UTC")
  equals <- list(
    list(c(250.1, 401.9), factor(c(250.1, 401.9))),
    list(c(1e5, 1 / 3), factor(c(1e5, 1 / 3))),
    list(c(100000L, 7L), c("1e5", "007")),
    list(c(TRUE, FALSE), c(1, 0)), list(c(TRUE, FALSE), c("TRUE", "FALSE")),
    list(2^53 - 1:2, 2^53 - 1:2), list(days, times), list(days, format(days)),
    list(times, `attr<-`(times, "tzone", "Asia/Tokyo")),
    list(as.POSIXlt(times), times),
    list(c("\u00e9", "a"), iconv(c("\u00e9", "a"), "UTF-8", "latin1")),
    list(as.difftime(1:2, units = "hours"),
         as.difftime(60 * 1:2, units = "mins")),
    list(data.frame(sex = c("f", "m")), c("f", "m"))
  )
  for (sides in equals) {
    expect_identical(expect_silent(allowed(sides[[1]], sides[[2]])),
                     diag(2) == 1)
  }
  expect_identical(allowed(times, times + c(0, 90)), diag(1:0) == 1)
})

test_that("labels that nearly agree, or never, are named in a warning", {
  for (typed in c("BLACK", "black ", "black.", " Black", "black\u00a0", "blakc",
                  "blck", "bl\u00e1ck", "\ufeffblack")) {
    expect_doubt(c("black", typed), c("black", "white"), "\"black\"")
  }
  expect_doubt(c("caf\u00e9", "a"), c("cafe\u0301", "a"), "nearly the same")
  expect_doubt(c("a", "B"), c("b", "a", "B"), "\"B\" and \"b\"")
  expect_doubt(c(0.3, 1), c(0.1 + 0.2, 1), "0.30000000000000004")
  expect_doubt(c("7", "07"), c(7, 8), "\"7\" and \"07\"")
  expect_doubt(c("f", "m"), 0:1, "no label in common", "\"f\" and \"0\"")
  expect_doubt(c("f", ""), c("f", "m"), "blank")
  expect_doubt(c("f", "<b>f</b>"), c("f", "m"), "markup")
  distinct <- c("A+", "A-", "A", "1.5", "15", "-15", "site A", "site B", "male",
                "female", "group 1", "group 12", "\u5317", "\u5357")
  expect_silent(allowed(distinct, c("A", "other")))
})

test_that("named labels go by name, unless the names are of something else", {
  x <- c(ann = 0, bob = 0)
  by_name <- eps_points(x, 0, x_block = c(bob = "m", ann = "f"), y_block = "f")
  expect_identical(as.matrix(by_name)[, 1], c(ann = 0, bob = Inf))
  looked_up <- eps_points(x, 0, x_block = c(ny = "e", ca = "w"), y_block = "w")
  expect_identical(as.matrix(looked_up)[, 1], c(ann = Inf, bob = 0))
  expect_warning(eps_points(x, 0, x_block = c(bob = 1, anne = 2), y_block = 1),
                 "read by position")
})

test_that("a pair at the radius is allowed, up to the rounding of decimals", {
  at <- 0:200 / 10
  steps <- abs(outer(0:200, 0:200, "-"))
  for (origin in c(0, 1e6)) {
    line <- eps_points(origin + at, origin + at, radius = 0.3)
    expect_identical(is.finite(as.matrix(line)), steps <= 3)
    plane <- eps_points(cbind(origin + at, 0.7), cbind(origin + at + 0.3, 1.1),
                        "squared", 0.16)
    expect_equal(sum(!is.na(eps_assign(plane, most = TRUE)$row_to_col)), 198)
  }
  at_radius <- eps_points(0.1, 0.4, radius = 0.3)
  expect_identical(eps_assign(at_radius, 1, 1)$row_to_col, 1L)
  shared_code <- eps_points(cbind(1e60, 0), cbind(1e60, 1.001), radius = 1)
  expect_identical(as.matrix(shared_code), matrix(Inf))
})

test_that("Mahalanobis drops the columns that tell nothing new", {
  set.seed(1)
  at <- cbind(matrix(rnorm(120), 60), diag(3)[sample(3, 60, TRUE), 1:2])
  costs <- function(at) {
    as.matrix(eps_points(at[1:20, ], at[-(1:20), ], "mahalanobis"))
  }
  for (extra in list(rep(c(0.3, 0.1 + 0.2), 30), 1 - at[, 3] - at[, 4],
                     1e6 + at %*% c(0.3, 2, 1, -1))) {
    expect_equal(costs(cbind(at, extra)), costs(at), tolerance = 1e-9)
    expect_equal(costs(cbind(extra, at)), costs(at), tolerance = 1e-8)
  }
  expect_refusal(costs(cbind(at, treated = 1:60 <= 20)), "5 (\"treated\")")
})

test_that("columns are read with their classes, and named when at fault", {
  measured <- function(unit) {
    structure(1:2, class = "units", units = list(numerator = unit))
  }
  expect_refusal(eps_points(list2DF(list(h = measured("m"))),
                            list2DF(list(h = measured("cm")))),
                 "in m and `y` in cm (column `h`)")
  coded <- structure(c(30, 99), class = "haven_labelled_spss", na_values = 99)
  expect_refusal(eps_points(list2DF(list(age = coded)), 1), "SPSS code")
  x <- data.frame(age = 1:2, pay = 3:4)
  y <- data.frame(pay = c(1, NA), age = 1:2, row.names = c("Ann", "Bob"))
  expect_refusal(eps_points(x, y),
                 "`y[2, 1]` is missing (row \"Bob\", column `pay`)")
  expect_refusal(eps_points(1, c(a = 0), "cosine"), "`y[1, ]` (row \"a\")")
  x$both <- cbind(1:2, 0)
  expect_equal(as.matrix(eps_points(x, x))[1, 2], sqrt(3))
})
