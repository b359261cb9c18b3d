# Running an experiment's replicates, here or on workers.

# The value of `code` or else its failure, and its first warning.
attempt <- function(code) {
  warned <- NULL
  outcome <- withCallingHandlers(
    tryCatch(list(value = code),
             error = function(e) list(failure = conditionMessage(e))),
    warning = function(w) {
      warned <<- c(warned, conditionMessage(w))[1]
      tryInvokeRestart("muffleWarning")
    }
  )
  c(outcome, warning = warned)
}

generate_problem <- function(generator, task) {
  given <- task[c("n", "m", "h")]
  wanted <- names(formals(generator))
  if (!"..." %in% wanted) given <- given[names(given) %in% wanted]
  problem <- do.call(generator, given)
  if (!is_plain_list(problem)) return(list(x = problem))
  fields <- c("x", "deletion", "insertion", "truth")
  if (is.null(problem[["x"]]) || !all(names(problem) %in% fields)) {
    raise("input", "`generator` must return a matrix, or a list of `x` and ",
          "any of `deletion`, `insertion` and `truth`.")
  }
  problem
}

# A function of x, deletion and insertion.
variant_solver <- function(method, variant, options) {
  if (is.function(method)) return(method)
  soft <- options[c("tol", "max_iter")]
  solver <- switch(method, assign = eps_assign, soft = eps_soft, eps_sinkhorn)
  arguments <- c(switch(method,
    assign = options["maximize"],
    soft = c(soft, options["maximize"], variant["temperature"]),
    c(soft, method = method, variant["simplify"])
  ), options["threads"], progress = FALSE)
  function(...) do.call(solver, c(list(...), arguments))
}

measure_run <- function(problem, solver, threads) {
  started <- Sys.time()
  fit <- if (is.null(problem$deletion) && is.null(problem$insertion)) {
    solver(problem$x)
  } else {
    solver(problem$x, problem$deletion, problem$insertion)
  }
  seconds <- as.double(Sys.time()) - as.double(started)
  require_any_fit(fit)
  c(eps_quality(fit, problem$truth, threads, FALSE), seconds = seconds,
    iterations = fit[["iterations"]],
    converged = !isFALSE(fit[["converged"]]))
}

# A list of fields for each variant.
run_task <- function(task, generator, methods, variants, options) {
  with_seed(task$seed, {
    made <- attempt(generate_problem(generator, task))
    lapply(variants, function(variant) {
      if (!is.null(made$failure)) return(made)
      solver <- variant_solver(methods[[variant$method]], variant, options)
      run <- attempt(measure_run(made$value, solver, options$threads))
      c(run$value, run[names(run) != "value"], warning = made$warning)
    })
  })
}

uses_workers <- function() {
  planned <- isNamespaceLoaded("future") &&
    !inherits(future::plan(), "sequential")
  if (planned && !requireNamespace("future.apply", quietly = TRUE)) {
    message("Install future.apply to follow the plan. Running here instead.")
    return(FALSE)
  }
  planned
}

# What the user's functions take from their workspace and attached packages,
# which future_lapply() does not seek in arguments.
needs_of <- function(functions) {
  found <- lapply(Filter(is.function, functions), function(f) {
    home <- list2env(list(.given = f), parent = globalenv())
    future::getGlobalsAndPackages(quote(.given), home)
  })
  globals <- do.call(c, unname(lapply(found, function(one) {
    as.list(one$globals)[names(one$globals) != ".given"]
  })))
  list(globals = globals[!duplicated(names(globals))],
       packages = unique(unlist(lapply(found, `[[`, "packages"))))
}

# A function that runs a list of tasks on the workers. If one dies, the whole
# round is recorded as failed.
worker_runner <- function(generator, methods, variants, options) {
  needs <- needs_of(c(generator, methods))
  function(tasks) {
    tryCatch(
      future.apply::future_lapply(
        tasks, run_task, generator, methods, variants, options,
        future.globals = needs$globals, future.packages = needs$packages,
        future.seed = NULL
      ),
      FutureError = function(e) {
        lost <- list(failure = conditionMessage(e))
        rep(list(rep(list(lost), length(variants))), length(tasks))
      }
    )
  }
}

run_tasks <- function(tasks, progress, ...) {
  run_round <- function(round) lapply(round, run_task, ...)
  per_round <- 1
  if (uses_workers()) {
    run_round <- worker_runner(...)
    # A round costs a trip to each worker, and progress shows between rounds.
    workers <- min(future::nbrOfWorkers(), length(tasks))
    per_round <- workers * ceiling(length(tasks) / 20 / workers)
  }
  rounds <- split(tasks, ceiling(seq_along(tasks) / per_round))
  if (progress) {
    bar <- utils::txtProgressBar(0, length(rounds), style = 3, file = stderr())
    on.exit(close(bar))
  }
  unlist(recursive = FALSE, lapply(seq_along(rounds), function(k) {
    outcomes <- run_round(rounds[[k]])
    if (progress) utils::setTxtProgressBar(bar, k)
    outcomes
  }))
}
