# The soft solvers.

sinkhorn_methods <- c("auto", "d1d2", "sp")

# Checks the settings that a soft fit stores, and puts them as C reads them.
soft_settings <- function(stored, threads, progress) {
  checks <- list(
    temperature = as_positive,
    maximize = as_flag,
    method = function(...) as_choice(..., sinkhorn_methods),
    simplify = as_flag,
    tol = as_nonnegative,
    max_iter = as_limit,
    backend = function(...) as_choice(..., c("cpu", "cuda"))
  )
  settings <- call_settings(threads, progress)
  for (name in intersect(names(checks), names(stored))) {
    settings[[name]] <- checks[[name]](stored[[name]], name)
  }
  settings
}

solve_soft <- function(x, deletion, insertion, stored, init, plan, threads,
                       progress) {
  settings <- c(soft_settings(stored, threads, progress), list(
    plan = as_flag(plan, "plan"),
    class = c(paste0("eps_", stored$solver), "eps_soft_fit", "eps_fit"),
    problem = stored
  ))
  inputs <- as_inputs(x, deletion, insertion, costs = stored$solver == "soft")
  inits <- list(init)
  if (isTRUE(inputs$batch)) inits <- per_member(init, "init", inputs$x)
  sparse <- if (plan) sparse_members(inputs)
  if (length(sparse) > 0) need_matrix_package()
  solve_members(inputs, .Call(c_solve_soft, inputs, inits, settings),
                finish = function(fits) {
                  fits[sparse] <- lapply(fits[sparse], with_sparse_plan)
                  fits
                })
}

with_sparse_plan <- function(fit) {
  fit$plan <- as_sparse_plan(fit$plan, fit$problem$x)
  fit
}

eps_sinkhorn <- function(x, deletion = NULL, insertion = NULL, method = "auto",
                         simplify = FALSE, tol = 1e-9, max_iter = 10000,
                         init = NULL, plan = TRUE, backend = "cpu",
                         threads = NULL, progress = interactive()) {
  stored <- problem_template(
    method = method, simplify = simplify, tol = tol, max_iter = max_iter,
    backend = backend, solver = "sinkhorn"
  )
  solve_soft(x, deletion, insertion, stored, init, plan, threads, progress)
}

eps_soft <- function(x, deletion = NULL, insertion = NULL, temperature,
                     maximize = FALSE, tol = 1e-9, max_iter = 10000,
                     init = NULL, plan = TRUE, backend = "cpu",
                     threads = NULL, progress = interactive()) {
  if (missing(temperature)) {
    raise("input", "`temperature` is missing. Give it by name, in the units ",
          "of the costs.")
  }
  stored <- problem_template(
    temperature = temperature, maximize = maximize, tol = tol,
    max_iter = max_iter, backend = backend, solver = "soft"
  )
  solve_soft(x, deletion, insertion, stored, init, plan, threads, progress)
}

eps_grad <- function(fit, g, backend = NULL, threads = NULL,
                     progress = interactive()) {
  if (!is_plain_list(fit)) {
    require_soft_fit(fit)
    weights <- list(as_plan_cells(g, fit$problem$x, "g"))
    return(differentiate(list(fit), weights, FALSE, backend, threads, progress))
  }
  g <- per_member(if (is_batch(g)) as_members(g, "g") else g, "g", fit)
  shared <- c("maximize", "simplify", "tol", "max_iter", "backend")
  kinds <- each_member(fit, function(k) {
    require_soft_fit(fit[[k]])
    fit[[k]]$problem[shared]
  })
  # One trip into C has one set of options.
  if (length(unique(kinds)) != 1) {
    return(each_member(fit, function(k) {
      eps_grad(fit[[k]], member_of(g, k), backend, threads, progress)
    }))
  }
  weights <- each_member(fit, function(k) {
    as_plan_cells(member_of(g, k), fit[[k]]$problem$x, "g")
  })
  differentiate(fit, weights, TRUE, backend, threads, progress)
}

differentiate <- function(fits, weights, batch, backend, threads, progress) {
  stored <- fits[[1]]$problem
  if (!is.null(backend)) stored$backend <- backend
  settings <- soft_settings(stored, threads, progress)
  inputs <- c(fit_inputs(fits), batch = batch)
  sparse <- sparse_members(inputs)
  if (length(sparse) > 0) need_matrix_package()
  solve_members(inputs, .Call(c_grad, inputs, fits, weights, settings),
                finish = function(slopes) {
                  slopes[sparse] <- Map(as_sparse_plan, slopes[sparse],
                                        inputs$x[sparse])
                  slopes
                })
}

# The fit, with its plan formed if it was made without one.
with_plan <- function(fit, threads = NULL, progress = FALSE) {
  if (!is.null(fit[["plan"]])) return(fit)
  stored <- fit$problem
  stored$backend <- "cpu"
  solve_soft(stored$x, stored$deletion, stored$insertion, stored, fit, TRUE,
             threads, progress)
}

eps_round <- function(fit, threads = NULL, progress = interactive()) {
  if (is_plain_list(fit)) {
    return(each_member(fit, function(k) eps_round(fit[[k]], threads, progress)))
  }
  require_soft_fit(fit)
  meaning <- value_meaning(fit$problem)
  settings <- hard_settings("round", meaning != "cost", threads, progress,
                            similarity = meaning == "similarity")
  plan <- with_plan(fit, threads, progress)$plan
  .Call(c_round_plan, fit_inputs(list(fit)), fit,
        as_plan_cells(plan, fit$problem$x, "fit$plan"), settings)
}
