\name{eps_marginals}
\alias{eps_marginals}
\title{The Probability That Each Pair Is Right}
\description{
Gives every assignment a probability in proportion to
\code{exp(-cost / temperature)}, and returns the probability of each pair,
deletion and insertion. If the costs are negative log-likelihoods, these are the
posterior probabilities of record linkage, and the JPDA weights of tracking.
The masses of \code{\link{eps_soft}} are not.
}
\usage{
eps_marginals(x, deletion = NULL, insertion = NULL, temperature = 1,
  maximize = FALSE, method = "auto", tol = 1e-9, max_iter = 10000,
  threads = NULL, progress = interactive())
}
\arguments{
\item{x, deletion, insertion, maximize}{As for \code{\link{eps_assign}}.}
\item{temperature}{A positive number in the units of the costs. Keep 1 for
  natural logarithms of likelihoods.}
\item{method}{Rows and columns that allowed pairs connect form a block.
  \code{"exact"} sums over all the assignments of each block, and refuses a
  block that is too large. \code{"bethe"} approximates the sums by belief
  propagation. \code{"auto"} is exact on each block that is small or narrow, and
  propagates on the others.}
\item{tol, max_iter}{Propagation stops when its residual is at most \code{tol},
  or with a warning after \code{max_iter} rounds.}
\item{threads, progress}{As for \code{\link{eps_sinkhorn}}.}
}
\value{
A list with \code{print}, \code{summary}, \code{plot} and \code{as.data.frame}
methods:
\item{plan}{The probabilities, with deletions in the last column and insertions
  in the last row. It is sparse if the problem is.}
\item{exact}{For each row, whether its probabilities are exact.}
\item{objective}{The expected total cost.}
\item{value}{\code{-temperature * log(sum(exp(-cost / temperature)))} over all
  assignments. Its gradient by the costs is the plan.}
\item{residual, iterations, converged}{How far propagation got.}
\item{problem}{The input and the settings.}
}
\seealso{\code{\link{eps_calibration}}, \code{\link{eps_table}},
\code{vignette("record-linkage")}}
\examples{
cost <- rbind(c(4, 1, 3), c(2, 0, 5))
fit <- eps_marginals(cost, deletion = c(2, 3), insertion = c(1, 2, 2))
fit
eps_table(fit, least = 0.2)
}
