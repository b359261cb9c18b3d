# How good a matching is, beside the optimum and beside a known truth.

quality_columns <- c("objective", "optimum", "relative_error", "rounded_error",
                     "agreement", "entropy", "residual", "matched", "deleted",
                     "inserted")
truth_measures <- c("precision", "recall", "f1", "brier")

eps_quality <- function(fit, truth = NULL, threads = NULL,
                        progress = interactive()) {
  meanings <- c("similarity", "cost", "reward")
  matchings <- with_each_truth(fit, truth, function(fit, known) {
    c(list(fit = with_plan(fit, threads, progress),
           meaning = match(value_meaning(fit$problem), meanings) - 1L), known)
  })
  columns <- .Call(c_quality, lapply(matchings, `[[`, "fit"),
                   is_plain_list(fit), matchings, threads, progress)
  shown <- c(quality_columns, if (!is.null(truth)) truth_measures)
  quality <- list2DF(columns[shown])
  labels <- names(matchings)
  if (!is.null(labels) && !anyNA(labels)) {
    unnamed <- which(labels == "")
    row.names(quality) <- make.unique(replace(labels, unnamed, unnamed))
  }
  quality
}
