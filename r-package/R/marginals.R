# The probability of each pair, deletion and insertion.

eps_marginals <- function(x, deletion = NULL, insertion = NULL, temperature = 1,
                          maximize = FALSE, method = "auto", tol = 1e-9,
                          max_iter = 10000, threads = NULL,
                          progress = interactive(), accuracy = 0.05) {
  .Call(c_marginals, x, deletion, insertion,
        list(temperature = temperature, maximize = maximize, method = method,
             tol = tol, max_iter = max_iter, solver = "marginals",
             accuracy = accuracy),
        threads, progress)
}
