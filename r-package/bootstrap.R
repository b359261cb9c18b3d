# A checkout without symbolic links has a small file in place of each. This puts
# a copy of the folder there. pkgbuild runs it before R CMD build.
for (link in c("src/core", "vignettes")) {
  original <- file.path("..", basename(link))
  if (!dir.exists(link) && dir.exists(original)) {
    unlink(link)
    stopifnot(file.copy(original, dirname(link), recursive = TRUE))
  }
}
