# Runs the R and Octave examples of each page in order, in a fresh process. What
# follows "#> " or "%> " must be a line of the output.
pages <- c("../../README.md", Sys.glob("../../docs/*.md"))
hosts <- list(r = "Rscript", matlab = c("octave-cli", "--norc", "--no-history"))

code_of <- function(page, language) {
  lines <- readLines(page, encoding = "UTF-8")
  fence <- startsWith(lines, "```")
  opening <- c("", lines[fence])[cumsum(fence) + 1]
  # The package is on the path here. ./run check tries it installed.
  lines[!fence & opening == paste0("```", language) &
          lines != "pkg load epsassign"]
}

run_example <- function(host, code) {
  folder <- tempfile()
  dir.create(folder)
  before <- setwd(folder)
  on.exit(setwd(before))
  writeLines(code, "example")
  system2(host[1], c(host[-1], "example"), stdout = TRUE)
}

for (language in names(hosts)) {
  test_that(paste("the", language, "examples run, and print what they say"), {
    examples <- Filter(length, lapply(pages, code_of, language))
    expect_gte(length(examples), 2)
    for (code in examples) {
      said <- run_example(hosts[[language]], code)
      expect_null(attr(said, "status"))
      promised <- substring(grep("^[#%]> ", code, value = TRUE), 4)
      expect_equal(setdiff(trimws(promised), trimws(said)), character())
    }
  })
}
