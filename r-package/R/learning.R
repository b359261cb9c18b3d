# Gradients through a soft matching, and its log loss.

eps_grad <- function(fit, g, backend = NULL, threads = NULL,
                     progress = interactive(), by = "cells") {
  batch <- is_plain_list(fit)
  fits <- each_fit(fit, function(fit, k) {
    if (inherits(fit, "eps_marginals")) {
      raise("input", "eps_grad() does not take a fit of eps_marginals(). The ",
            "gradient of its `value` is its `plan`, and eps_log_loss() gives ",
            "that of its log loss.")
    }
    require_soft_fit(fit)
  })
  if (batch && is_batch(g)) g <- as_members(g, "g")
  g <- if (batch) per_member(g, "g", fit) else list(g)
  weights <- each_fit(fit, function(fit, k) as_plan(member_of(g, k), "g"))
  settings <- learning_settings(by, backend)
  if (!identical(by, "points")) {
    return(.Call(c_grad, fits, batch, weights, settings, threads, progress))
  }
  aims <- Map(function(fit, g) list(g = g, settled = fit$converged), fits,
              weights)
  results <- learn(fits, batch, aims, settings, threads, progress)
  if (batch) lapply(results, `[[`, "gradient") else results$gradient
}

eps_log_loss <- function(fit, truth, by = "cells", backend = NULL,
                         threads = NULL, progress = interactive()) {
  if (missing(truth) || is.null(truth)) {
    raise("input", "`truth` is missing. Give each row's true column, or NA.")
  }
  fits <- each_fit(fit, function(fit, k) require_soft_fit(fit))
  aims <- with_each_truth(fit, truth, function(fit, known) {
    if (known$outside > 0) {
      raise("input", "`truth` has a pair that `x` does not list, so its loss ",
            "would be infinite: ", known$first_outside, ".")
    }
    infers <- inherits(fit, "eps_marginals")
    list(truth = known$truth,
         settled = if (infers) all(fit$exact) else fit$converged)
  })
  learn(fits, is_plain_list(fit), aims, learning_settings(by, backend),
        threads, progress)
}

learning_settings <- function(by, backend) {
  c(list(by = by), if (!is.null(backend)) list(backend = backend))
}

learn <- function(fits, batch, aims, settings, threads, progress) {
  results <- .Call(c_learn, fits, batch, aims, settings, threads, progress)
  if (settings$by != "points") return(results)
  shape <- function(result, fit) {
    for (side in 1:2) {
      result$gradient[[side]] <- by_given_columns(result$gradient[[side]],
                                                  fit$problem$x, side)
    }
    result
  }
  if (batch) Map(shape, results, fits) else shape(results, fits[[1]])
}

# With the columns in the user's order, and zeros for those that are not used.
by_given_columns <- function(slopes, points, side) {
  places <- points[["columns"]][[side]]
  if (!are_partners(places, length(places), ncol(slopes))) {
    places <- seq_len(ncol(slopes))
  }
  slopes <- slopes[, places, drop = FALSE]
  slopes[, is.na(places)] <- 0
  labels <- list(dimnames(points)[[side]], names(places))
  if (any(lengths(labels) > 0)) dimnames(slopes) <- labels
  slopes
}
