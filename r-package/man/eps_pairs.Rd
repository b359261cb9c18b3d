\name{eps_pairs}
\alias{eps_pairs}
\title{A Problem in Which Few Pairs Are Allowed}
\description{
Lists the allowed pairs with their costs or similarities. Every solver takes the
result as \code{x}, and none allocates anything of the size of the full matrix.
}
\usage{eps_pairs(i, j, value, dim = NULL)}
\arguments{
\item{i, j}{The row and the column of each pair: positions, or identifiers as
  characters or factors. Identifiers name the results, in the order of a
  factor's levels or else of first appearance. Numbers are always positions, so
  pass numeric identifiers through \code{factor}. Alternatively \code{i} alone is a
  sparse matrix from the Matrix package, whose stored entries are the pairs.}
\item{value}{The value of each pair, or one for all. A listed cost of 0 is a cost
  like any other.}
\item{dim}{The numbers of rows and columns. By default, the largest positions.}
}
\value{
A list of \code{i}, \code{j} and \code{value}, sorted by column and then by row,
with \code{dim} and \code{dimnames}.
}
\examples{
candidates <- eps_pairs(
  c("r1", "r1", "r2", "r3"), c("s1", "s2", "s1", "s2"), c(0, 0.4, 0.3, 2)
)
as.data.frame(eps_assign(candidates, deletion = 0.5, insertion = 0.5))
}
