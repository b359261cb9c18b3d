library(testthat)
library(epsassign)

test_check("epsassign")
