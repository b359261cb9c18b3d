# The soft solvers.

sinkhorn_methods <- c("auto", "d1d2", "sp")

eps_sinkhorn <- function(x, deletion = NULL, insertion = NULL, method = "auto",
                         simplify = FALSE, tol = 1e-9, max_iter = 10000,
                         init = NULL, plan = TRUE, backend = "cpu",
                         threads = NULL, progress = interactive()) {
  .Call(c_solve_soft, x, deletion, insertion,
        list(method = method, simplify = simplify, tol = tol,
             max_iter = max_iter, backend = backend, solver = "sinkhorn"),
        list(init = init, plan = plan), threads, progress)
}

eps_soft <- function(x, deletion = NULL, insertion = NULL, temperature,
                     maximize = FALSE, tol = 1e-9, max_iter = 10000,
                     init = NULL, plan = TRUE, backend = "cpu",
                     threads = NULL, progress = interactive()) {
  if (missing(temperature)) {
    raise("input", "`temperature` is missing. Give it by name, in the units ",
          "of the costs.")
  }
  .Call(c_solve_soft, x, deletion, insertion,
        list(temperature = temperature, maximize = maximize, tol = tol,
             max_iter = max_iter, backend = backend, solver = "soft"),
        list(init = init, plan = plan), threads, progress)
}

# The fit, with its plan formed if it is soft and was made without one.
with_plan <- function(fit, threads = NULL, progress = FALSE) {
  if (!inherits(fit, "eps_soft_fit") || !is.null(fit[["plan"]])) return(fit)
  stored <- fit$problem
  stored$backend <- "cpu"
  settings <- !names(stored) %in% c("x", "deletion", "insertion",
                                    "format_version")
  .Call(c_solve_soft, stored$x, stored$deletion, stored$insertion,
        stored[settings], list(init = fit), threads, progress)
}

eps_round <- function(fit, threads = NULL, progress = interactive()) {
  fits <- each_fit(fit, function(fit, k) {
    with_plan(require_soft_fit(fit), threads, progress)
  })
  stored <- lapply(fits, function(fit) {
    meaning <- value_meaning(fit$problem)
    list(solver = "round", maximize = meaning != "cost",
         similarity = meaning == "similarity")
  })
  .Call(c_round_plans, fits, is_plain_list(fit), stored, threads, progress)
}
