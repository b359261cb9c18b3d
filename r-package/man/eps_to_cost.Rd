\name{eps_to_cost}
\alias{eps_to_cost}
\alias{eps_to_similarity}
\title{Convert Between Similarities and Costs}
\description{
Converts so that the cost and the similarity of every assignment add up to one
constant, and so the best assignment stays the same.
}
\usage{
eps_to_cost(x, shift = NULL, split = "both")
eps_to_similarity(x, shift = NULL, split = "both")
}
\arguments{
\item{x}{An (n+1) by (m+1) matrix.}
\item{shift}{The paper's c. Pairs are subtracted from 2c. By default it is
  twice the largest finite magnitude in \code{x}.}
\item{split}{\code{"both"} subtracts every edit from c. \code{"deletion"}
  subtracts deletions from 2c and insertions from 0, and \code{"insertion"} the
  reverse. Only \code{"both"} keeps a similarity positive.}
}
\details{
A similarity of 0 and a cost of \code{Inf} both forbid a cell, and convert to
each other.
}
\value{A matrix with corner 0. Its attribute \code{offset} is the constant.}
\examples{
cost <- eps_to_cost(eps_random(2, 3, seed = 1), shift = 3)
cost
eps_to_similarity(cost, shift = 3)
}
