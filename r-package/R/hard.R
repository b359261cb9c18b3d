# The exact solvers.

eps_assign <- function(x, deletion = NULL, insertion = NULL, maximize = FALSE,
                       threads = NULL, progress = interactive(), most = FALSE) {
  .Call(c_assign, x, deletion, insertion,
        list(solver = "assign", maximize = maximize, most = most), threads,
        progress)
}

eps_kbest <- function(x, deletion = NULL, insertion = NULL, k, maximize = FALSE,
                      threads = NULL, progress = interactive()) {
  if (missing(k)) raise("input", "`k` is missing. Give it by name, as `k = 5`.")
  .Call(c_kbest, x, deletion, insertion,
        list(solver = "kbest", maximize = maximize), list(k = k), threads,
        progress)
}

eps_regret <- function(fit, threads = NULL, progress = interactive()) {
  fits <- each_fit(fit, function(fit, k) {
    require_fit(fit, "eps_assign", "eps_assign()")
  })
  .Call(c_regret, fits, is_plain_list(fit), threads, progress)
}
