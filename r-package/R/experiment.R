# Replicated comparisons of methods on the same problems.

each_of <- function(values, name, check, ...) {
  if (!is.atomic(values) || length(values) == 0) {
    refuse(name, "a vector of one value or more", values)
  }
  unique(unlist(lapply(unname(values), check, name, ...)))
}

setting_grid <- function(n, shape, h) {
  grid <- expand.grid(h = each_of(h, "h", as_nonnegative),
                      n = each_of(n, "n", as_whole, 0),
                      shape = each_of(shape, "shape", as_positive))
  unique(data.frame(n = grid$n, m = round(grid$n * grid$shape), h = grid$h))
}

# A list of names of built-in methods and of the user's functions, all named.
as_methods <- function(method) {
  if (!is.character(method) && !is_plain_list(method) || length(method) == 0) {
    refuse("method", "names of methods, or a list of names and functions",
           method)
  }
  methods <- as.list(method)
  labels <- c(names(methods), character(length(methods)))[seq_along(methods)]
  for (k in which(!vapply(methods, is.function, NA))) {
    as_choice(methods[[k]], "method", c(sinkhorn_methods, "soft", "assign"))
    if (labels[k] == "") labels[k] <- methods[[k]]
  }
  if (any(labels == "") || anyDuplicated(labels)) {
    raise("input", "Each entry of `method` needs a name of its own.")
  }
  `names<-`(methods, labels)
}

# A row for each way of solving: a method, with `simplify` or a temperature.
variant_grid <- function(methods, simplify, temperature, maximize) {
  simplify <- each_of(simplify, "simplify", as_flag)
  kinds <- vapply(methods, function(m) if (is.function(m)) "own" else m, "")
  if (("soft" %in% kinds) == is.null(temperature)) {
    raise("input", "Give both `temperature` and the method \"soft\", or ",
          "neither.")
  }
  if (!maximize && any(kinds %in% sinkhorn_methods)) {
    raise("input", "With `maximize = FALSE` the problems are costs, which ",
          "eps_sinkhorn() does not take. Use \"soft\" or \"assign\".")
  }
  if (!is.null(temperature)) {
    temperature <- each_of(temperature, "temperature", as_positive)
  }
  do.call(rbind, lapply(names(kinds), function(label) {
    data.frame(
      method = label,
      simplify = if (kinds[[label]] %in% sinkhorn_methods) simplify else FALSE,
      temperature = if (kinds[[label]] == "soft") temperature else NA_real_
    )
  }))
}

# Evaluates `code` from a seed, and leaves the caller's generator as it was.
with_seed <- function(seed, code) {
  home <- globalenv()
  before <- home$.Random.seed
  on.exit(if (is.null(before)) {
    rm(".Random.seed", envir = home)
  } else {
    home$.Random.seed <- before # nolint: R's own name
  })
  set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
  code
}

eps_experiment <- function(n = 20, shape = 1, h = 0.5,
                           method = if (is.null(temperature)) "auto" else
                             "soft",
                           temperature = NULL, simplify = FALSE,
                           replicates = 20, generator = eps_random,
                           maximize = TRUE, seed = NULL, tol = 1e-9,
                           max_iter = 10000, threads = 1,
                           progress = interactive()) {
  if (!is.function(generator)) refuse("generator", "a function", generator)
  options <- list(
    maximize = maximize, tol = tol, max_iter = max_iter, threads = threads
  )
  .Call(c_check_settings, list(maximize = maximize, tol = tol,
                               max_iter = max_iter, threads = threads,
                               progress = progress))
  methods <- as_methods(method)
  variants <- variant_grid(methods, simplify, temperature, maximize)
  settings <- setting_grid(n, shape, h)
  replicates <- as_whole(replicates, "replicates", 1, 1e7)
  most <- .Machine$integer.max
  if (is.null(seed)) seed <- sample.int(most, 1)

  # Replicate by replicate, so that any run of tasks has its share of big ones.
  setting <- rep(seq_len(nrow(settings)), replicates)
  tasks <- settings[setting, ]
  tasks$replicate <- rep(seq_len(replicates), each = nrow(settings))
  outcomes <- with_seed(as_whole(seed, "seed", -most, most), {
    tasks$seed <- sample.int(most, nrow(tasks))
    run_tasks(.mapply(list, tasks, NULL), progress, generator, methods,
              .mapply(list, variants, NULL), options)
  })
  by_setting <- order(setting)
  runs <- gather_runs(tasks[by_setting, ], variants, outcomes[by_setting])
  report_trouble(runs)
  runs
}

gather_runs <- function(tasks, variants, outcomes) {
  runs <- unlist(outcomes, recursive = FALSE)
  column <- function(name, absent) {
    vapply(runs, function(run) c(run[[name]], absent)[1], absent)
  }
  measures <- quality_columns
  if (!all(is.na(column("brier", NA_real_)))) {
    measures <- c(measures, truth_measures)
  }
  absent <- c(lapply(`names<-`(measures, measures), function(name) NA_real_),
              list(iterations = NA_integer_, converged = NA, seconds = NA_real_,
                   warning = NA_character_, failure = NA_character_))
  structure(list2DF(c(lapply(tasks, rep, each = nrow(variants)),
                      lapply(variants, rep, nrow(tasks)),
                      Map(column, names(absent), absent))),
            class = c("eps_experiment", "data.frame"))
}

report_trouble <- function(runs) {
  verbs <- c(failure = "failed", warning = "gave a warning")
  for (name in names(verbs)) {
    texts <- runs[[name]][!is.na(runs[[name]])]
    if (length(texts) > 0) {
      caution("experiment", length(texts), " of ", nrow(runs), " runs ",
              verbs[[name]], ". See the column `", name, "`. The first: ",
              texts[1])
    }
  }
}
