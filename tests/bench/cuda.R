# The whole R call on a GPU, beside the same call on the CPU.
source("tests/bench/common.R")

devices <- eps_info()$devices
if (length(devices) == 0) {
  cat("SKIPPED the GPU benchmark, since there is no CUDA device\n")
  quit()
}

large <- eps_random(8000, h = 2, seed = 1)
batch <- lapply(1:10000, function(seed) eps_random(20, seed = seed))
cases <- list(
  "8000 x 8000, auto" = function(...) list(eps_sinkhorn(large, ...)),
  "8000 x 8000, d1d2" = function(...) {
    list(eps_sinkhorn(large, method = "d1d2", ...))
  },
  "8000 x 8000, soft at 0.01" = function(...) {
    list(eps_soft(large, temperature = 0.01, maximize = TRUE, ...))
  },
  "10,000 of 20 x 20" = function(...) eps_sinkhorn(batch, ...)
)
table_head("problem", paste(devices[1], "seconds"), "CPU seconds", "speed-up")
for (name in names(cases)) {
  gpu <- timed(function() cases[[name]](backend = "cuda"))
  cpu <- timed(function() cases[[name]](backend = "cpu"))
  differences <- Map(function(a, b) max(abs(a$plan - b$plan)), gpu$value,
                     cpu$value)
  stopifnot(max(unlist(differences)) < 1e-8)
  table_row(name, gpu$seconds, cpu$seconds, cpu$seconds / gpu$seconds)
}
