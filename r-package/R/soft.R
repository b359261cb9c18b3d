# The soft solvers.

# Checks the settings that a soft fit stores, and puts them as C reads them.
soft_settings <- function(stored, threads) {
  checks <- list(
    temperature = as_positive,
    maximize = as_flag,
    method = function(...) as_choice(..., c("auto", "d1d2", "sp")),
    simplify = as_flag,
    tol = as_nonnegative,
    max_iter = as_limit,
    backend = function(...) as_choice(..., c("cpu", "cuda"))
  )
  settings <- call_settings(threads)
  for (name in intersect(names(checks), names(stored))) {
    settings[[name]] <- checks[[name]](stored[[name]], name)
  }
  settings
}

solve_soft <- function(x, deletion, insertion, stored, init, plan, threads) {
  settings <- c(soft_settings(stored, threads), list(
    plan = as_flag(plan, "plan"),
    class = c(paste0("eps_", stored$solver), "eps_soft_fit", "eps_fit"),
    problem = stored
  ))
  inputs <- as_inputs(x, deletion, insertion, costs = stored$solver == "soft")
  inits <- if (!is.null(init)) list(init)
  deliver_fits(.Call(c_solve_soft, inputs, inits, settings), inputs)
}

eps_sinkhorn <- function(x, deletion = NULL, insertion = NULL, method = "auto",
                         simplify = FALSE, tol = 1e-9, max_iter = 10000,
                         init = NULL, plan = TRUE, backend = "cpu",
                         threads = NULL) {
  stored <- problem_template(
    method = method, simplify = simplify, tol = tol, max_iter = max_iter,
    backend = backend, solver = "sinkhorn"
  )
  solve_soft(x, deletion, insertion, stored, init, plan, threads)
}

eps_soft <- function(x, deletion = NULL, insertion = NULL, temperature,
                     maximize = FALSE, tol = 1e-9, max_iter = 10000,
                     init = NULL, plan = TRUE, backend = "cpu",
                     threads = NULL) {
  if (missing(temperature)) {
    raise("input", "`temperature` is missing. Give it by name, in the units ",
          "of the costs.")
  }
  stored <- problem_template(
    temperature = temperature, maximize = maximize, tol = tol,
    max_iter = max_iter, backend = backend, solver = "soft"
  )
  solve_soft(x, deletion, insertion, stored, init, plan, threads)
}

eps_grad <- function(fit, g, backend = NULL, threads = NULL) {
  require_fit(fit, "eps_soft_fit", "eps_soft() or eps_sinkhorn()")
  stored <- fit$problem
  if (!is.null(backend)) stored$backend <- backend
  inputs <- fit_inputs(list(fit))
  weights <- list(as_cells(g, name = "g"))
  deliver_fits(
    .Call(c_grad, inputs, list(fit), weights, soft_settings(stored, threads)),
    inputs
  )
}

eps_round <- function(fit, threads = NULL) {
  require_fit(fit, "eps_soft_fit", "eps_soft() or eps_sinkhorn()")
  stored <- fit$problem
  plan <- fit[["plan"]]
  if (is.null(plan)) {
    stored$backend <- "cpu"
    plan <- solve_soft(stored$x, stored$deletion, stored$insertion, stored, fit,
                       TRUE, threads)$plan
  }
  maximize <- stored$solver == "sinkhorn" || isTRUE(stored$maximize)
  .Call(c_round_plan, fit_inputs(list(fit)), fit, plan,
        hard_settings("round", maximize, threads))
}
