has_device <- function() length(eps_info()$devices) > 0

test_that("a missing GPU is explained, and the CPU still works", {
  skip_if(has_device(), "there is a CUDA device")
  reason <- if (eps_info()$cuda) "There is no " else "built without CUDA"
  expect_refusal(eps_sinkhorn(known_similarity, backend = "cuda"), reason,
                 "backend")
  fit <- eps_soft(known_cost, temperature = 1)
  expect_true(fit$converged)
  expect_refusal(eps_grad(fit, known_cost, backend = "cuda"), reason, "backend")
})

test_that("the GPU agrees with the CPU", {
  skip_if_not(has_device(), "there is no CUDA device")
  x <- eps_random(33, 70, 2, seed = 1)
  solvers <- list(
    function(x, ...) eps_sinkhorn(x, method = "d1d2", ...),
    function(x, ...) eps_sinkhorn(x, method = "sp", ...),
    function(x, ...) eps_sinkhorn(x, simplify = TRUE, ...),
    function(x, ...) eps_soft(x, temperature = 0.1, ...)
  )
  for (solve in solvers) {
    cpu <- solve(x, tol = 1e-12)
    gpu <- solve(x, tol = 1e-12, backend = "cuda")
    batch <- solve(list(known_similarity, x), tol = 1e-12, backend = "cuda")
    expect_close(gpu$plan, cpu$plan, 1e-10)
    expect_close(batch[[2]]$plan, cpu$plan, 1e-10)
    expect_close(eps_grad(gpu, x), eps_grad(cpu, x), 1e-10)
    expect_close(eps_grad(batch, list(known_similarity, x))[[2]],
                 eps_grad(cpu, x), 1e-10)
  }
  expect_equal(eps_log_loss(list(gpu, gpu), 1:33)[[2]], eps_log_loss(cpu, 1:33))
  scores <- lapply(c("cpu", "cuda"), function(backend) {
    fit <- eps_soft(eps_points(x[, 1:2], x[, 3:4]), 1, 1, 0.1, plan = FALSE,
                    backend = backend)
    eps_log_loss(fit, 34:1, by = "points")
  })
  expect_equal(scores[[2]], scores[[1]], tolerance = 1e-6)
  pairs <- eps_pairs(1, 1, 1)
  expect_refusal(eps_sinkhorn(pairs, 1, 1, plan = FALSE, backend = "cuda"),
                 "only dense", "backend")
})
