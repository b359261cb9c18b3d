\name{eps_marginals}
\alias{eps_marginals}
\title{The Probability That Each Pair Is Right}
\description{
Gives every assignment a probability in proportion to
\code{exp(-cost / temperature)}, and returns the probability of each pair,
deletion and insertion. If the costs are negative log-likelihoods, these are the
posterior probabilities of record linkage, and the JPDA weights of tracking.
The masses of \code{\link{eps_soft}} are not. The same call always gives the
same answer, and leaves R's random numbers alone.
}
\usage{
eps_marginals(x, deletion = NULL, insertion = NULL, temperature = 1,
  maximize = FALSE, method = "auto", tol = 1e-9, max_iter = 10000,
  threads = NULL, progress = interactive(), accuracy = 0.05)
}
\arguments{
\item{x, deletion, insertion, maximize}{As for \code{\link{eps_assign}}.}
\item{temperature}{A positive number in the units of the costs. Keep 1 for
  natural logarithms of likelihoods.}
\item{method}{Rows and columns that allowed pairs connect form a component.
  \code{"auto"} sums over all the assignments of a component that is small or
  narrow. From any other it drops the pairs that hardly matter, and sums or
  samples what remains. \code{"exact"} refuses a component that is too large
  to sum, and \code{"sample"} samples every one.

  \code{"bethe"} is belief propagation. It is quick, but where two partners
  could swap at nearly the same cost, it is sure of one of them: it can give
  0.999 for a true 0.6, and it cannot say where.}
\item{tol}{The largest error in the sum of a row or column.}
\item{max_iter}{The most sweeps of sampling, or rounds of propagation.}
\item{accuracy}{Sampling goes on until the \code{error} of every row is within
  this. If \code{max_iter} is spent first, a warning counts the rows that are
  not. Half the error takes four times as long.}
\item{threads, progress}{As for \code{\link{eps_sinkhorn}}.}
}
\value{
A list with \code{print}, \code{summary}, \code{plot} and \code{as.data.frame}
methods:
\item{plan}{The probabilities, with deletions in the last column and insertions
  in the last row. It is sparse if the problem is.}
\item{exact}{For each row, whether its probabilities are exact.}
\item{error}{For each row, an estimate of the largest error among its
  probabilities, which is too low for at most about one row in 20. It is 0 for
  an exact row, and \code{NaN} under \code{"bethe"}.}
\item{objective}{The expected total cost.}
\item{value}{\code{-temperature * log(sum(exp(-cost / temperature)))} over all
  assignments. Its gradient by the costs is the plan. For a component that was
  sampled, it is only the rough estimate of belief propagation.}
\item{residual, iterations, converged}{The largest error of a sum, the sweeps or
  rounds that were made, and whether the accuracy was reached.}
\item{problem}{The input and the settings.}
}
\seealso{\code{\link{eps_calibration}}, \code{\link{eps_table}},
\code{vignette("record-linkage")}}
\examples{
cost <- rbind(c(4, 1, 3), c(2, 0, 5))
fit <- eps_marginals(cost, deletion = c(2, 3), insertion = c(1, 2, 2))
fit
eps_table(fit, least = 0.2)

# A crowd that is too dense for exact sums.
set.seed(1)
at <- matrix(runif(120, 0, 8), 60)
crowd <- eps_points(at, at + rnorm(120), "squared")
range(eps_marginals(as.matrix(crowd), 8, 8, temperature = 2)$error)
}
