# The numbers that Octave leaves in `result` after running `code`.
from_octave <- function(code) {
  path <- tempfile()
  save <- "f = fopen('%s', 'w'); fwrite(f, full(result), 'double'); fclose(f);"
  script <- shQuote(paste(code, sprintf(save, path)))
  status <- system2("octave-cli", c("--norc --no-history --eval", script))
  stopifnot(status == 0)
  readBin(path, "double", file.size(path) / 8)
}

expect_agreement <- function(in_r, octave_code, within = 1e-12) {
  in_octave <- from_octave(octave_code)
  testthat::expect_length(in_octave, length(in_r))
  testthat::expect_lte(max(abs(in_r - in_octave)), within)
}
