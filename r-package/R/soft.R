# The soft solvers.

eps_sinkhorn <- function(x, deletion = NULL, insertion = NULL, method = "auto",
                         simplify = FALSE, tol = 1e-9, max_iter = 10000,
                         init = NULL, plan = TRUE, backend = "cpu",
                         threads = NULL) {
  settings <- c(call_settings(threads), list(
    method = as_choice(method, "method", c("auto", "d1d2", "sp")),
    simplify = as_flag(simplify, "simplify"),
    tol = as_nonnegative(tol, "tol"),
    max_iter = as_limit(max_iter, "max_iter"),
    plan = as_flag(plan, "plan"),
    backend = as_choice(backend, "backend", c("cpu", "cuda")),
    class = c("eps_sinkhorn", "eps_soft_fit", "eps_fit")
  ))
  settings$problem <- problem_template(
    solver = "sinkhorn", method = method, simplify = settings$simplify,
    tol = settings$tol, max_iter = settings$max_iter, backend = backend
  )
  inputs <- as_inputs(x, deletion, insertion)
  inits <- if (!is.null(init)) list(init)
  deliver_fits(.Call(c_solve_soft, inputs, inits, settings), inputs)
}
