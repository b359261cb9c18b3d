# Runs the testthat files of a package or a plain folder, and says what skipped.
folder <- commandArgs(trailingOnly = TRUE)
if (dir.exists(file.path(folder, "tests"))) {
  folder <- file.path(folder, "tests", "testthat")
}
results <- as.data.frame(testthat::test_dir(
  folder, package = "epsassign", load_package = "installed", reporter = "check"
))
cat(sprintf("SKIPPED %s\n", results$test[results$skipped]), sep = "")
