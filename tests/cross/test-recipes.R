# Runs both calls of each recipe in docs/coming-from.md. Ours must reach the
# total of an exhaustive search, and so must the peer's where that is installed.
library(epsassign)

table_lines <- grep("^[|] [^|]+ [|] `", readLines("../../docs/coming-from.md"),
                    value = TRUE)
recipes <- lapply(strsplit(gsub("`", "", table_lines), "|", fixed = TRUE),
                  function(cells) {
                    setNames(as.list(trimws(cells[2:5])),
                             c("peer", "theirs", "ours", "note"))
                  })

inputs_for <- function(recipe) {
  set.seed(3)
  shapes <- if (grepl("tall", recipe$note)) c(5, 2) else c(2, 5)
  data <- data.frame(treated = rep(1:0, shapes), age = round(rnorm(7), 2),
                     pay = round(rnorm(7), 2))
  x <- data[data$treated == 1, -1]
  y <- data[data$treated == 0, -1]
  cost <- as.matrix(dist(data[-1]))[data$treated == 1, data$treated == 0]
  if (grepl("mahalanobis", recipe$ours)) {
    pooled <- ((nrow(x) - 1) * cov(x) + (nrow(y) - 1) * cov(y)) / 5
    cost[] <- sqrt(t(apply(x, 1, mahalanobis, x = y, cov = pooled)))
  }
  if (grepl("caliper", recipe$ours)) {
    cost[abs(outer(x$age, y$age, "-")) > sd(data$age)] <- Inf
  }
  if (grepl("(A)", recipe$ours, fixed = TRUE)) cost[which.min(cost)] <- Inf
  sparse <- Matrix::Matrix(replace(cost, cost == Inf, 0), sparse = TRUE)
  list(C = cost, A = sparse, x = x, y = y, data = data,
       t = median(cost) / 2, a = 0.7, b = 0.6)
}

# The bounds on the partners of a row and of a column, and what a pair saves.
rule_of <- function(recipe, given) {
  says <- function(text) grepl(text, paste(recipe$theirs, recipe$note))
  if (says("cost_limit")) return(c(0, 1, 0, 1, given$t))
  if (says("a, b")) return(c(0, 1, 0, 1, given$a + given$b))
  bounds <- list("C, t" = c(0, 1, 0, 1, 2 * given$t), tall = c(0, 1, 1, 1, 0),
                 max.controls = c(1, 3, 1, 1, 0), fullmatch = c(1, 9, 1, 9, 0),
                 "controls = 2" = c(2, 2, 0, 1, 0), replace = c(1, 1, 0, 9, 0))
  c(bounds[vapply(names(bounds), says, NA)], list(c(1, 1, 0, 1, 0)))[[1]]
}

best_total <- function(cost, rule, maximize) {
  subsets <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), length(cost))))
  totals <- apply(subsets, 1, function(chosen) {
    dim(chosen) <- dim(cost)
    fits <- all(rowSums(chosen) %in% rule[1]:rule[2],
                colSums(chosen) %in% rule[3]:rule[4])
    if (fits) sum(cost[chosen] - rule[5]) else NA
  })
  if (maximize) max(totals, na.rm = TRUE) else min(totals, na.rm = TRUE)
}

numbers_from <- function(command, code, ...) {
  scan(text = system2(command, c(code[1], shQuote(code[2])), TRUE, ...),
       quiet = TRUE)
}

by_python <- function(call, given) {
  python <- Filter(file.exists, c("../../build/bench-python/bin/python",
                                  Sys.which("python3")))
  has_peers <- length(python) > 0 &&
    system2(python[1], "-c 'import scipy, lap'", stderr = FALSE) == 0
  testthat::skip_if_not(has_peers, "SciPy and lap are not installed")
  arrays <- vapply(c("C", "x", "y"), function(name) {
    values <- as.matrix(given[[name]])
    sprintf("%s = np.array([%s]).reshape(%d, -1)", name,
            toString(sprintf("%.17g", t(values))), nrow(values))
  }, "")
  code <- c("import numpy as np; from numpy import inf as Inf",
            "from lap import lapjv; from scipy.sparse import csr_array",
            "from scipy.optimize import linear_sum_assignment",
            "from scipy.sparse.csgraph import *",
            "from scipy.spatial.distance import cdist", arrays,
            paste("A, t = csr_array(np.where(C < Inf, C, 0)),", given$t),
            paste("found =", call),
            "pairs = zip(*found) if len(found) == 2 else enumerate(found[1])",
            "print(*(k + 1 for pair in pairs if pair[1] >= 0 for k in pair))")
  matrix(numbers_from(python[1], c("-c", paste(code, collapse = "\n"))),
         ncol = 2, byrow = TRUE)
}

by_octave <- function(call, given) {
  matrix(from_octave(sprintf( # nolint: object_usage.
    "C = reshape([%s], 2, []); t = %.17g; a = %g; b = %g; result = double(%s);",
    toString(sprintf("%.17g", given$C)), given$t, given$a, given$b, call
  )), ncol = 2)
}

by_optmatch <- function(call, given) {
  rscript <- "../../build/conda-optmatch/bin/Rscript"
  testthat::skip_if_not(file.exists(rscript), "optmatch is not installed")
  saveRDS(given$C, file <- tempfile())
  code <- sprintf(paste(
    "C <- readRDS('%s'); g <- suppressWarnings(optmatch::%s);",
    "cat(which(outer(g[rownames(C)], g[colnames(C)], '=='), arr.ind = TRUE))"
  ), file, call)
  unset <- c("R_LIBS=", "R_LIBS_SITE=", "R_LIBS_USER=", "R_HOME=",
             "LD_LIBRARY_PATH=")
  matrix(numbers_from(rscript, c("-e", code), env = unset), ncol = 2)
}

by_package <- function(package, call, given) {
  testthat::skip_if_not_installed(package)
  found <- eval(str2lang(paste0(package, "::", call)), given)
  if (package == "MatchIt") {
    found <- match(found$match.matrix, rownames(given$y))
  }
  cbind(seq_along(found), c(found))
}

for (recipe in recipes) {
  test_that(paste(recipe$theirs, "is", recipe$ours), {
    skip_if_not_installed("Matrix")
    given <- inputs_for(recipe)
    rule <- rule_of(recipe, given)
    total <- function(pairs) sum(given$C[pairs] - rule[5])
    best <- best_total(given$C, rule, grepl("maximum", recipe$theirs))
    cells <- eps_table(eval(str2lang(recipe$ours), given))
    expect_equal(total(na.omit(cbind(cells$row, cells$col))), best)
    if (grepl("wide|tall", recipe$note)) {
      hopeless <- list(C = given$C + Inf, A = Matrix::drop0(0 * given$A))
      expect_error(eval(str2lang(recipe$ours), hopeless),
                   class = "epsassign_infeasible")
    }
    theirs <- total(switch(
      recipe$peer,
      SciPy = , lap = by_python(recipe$theirs, given),
      MATLAB = by_octave(recipe$theirs, given),
      optmatch = by_optmatch(recipe$theirs, given),
      by_package(recipe$peer, recipe$theirs, given)
    ))
    if (grepl("greedy", recipe$note)) theirs <- min(theirs, best)
    expect_equal(theirs, best)
  })
}

test_that("the recipes were found", expect_gte(length(recipes), 18))
