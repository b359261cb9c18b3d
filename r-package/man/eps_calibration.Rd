\name{eps_calibration}
\alias{eps_calibration}
\alias{plot.eps_calibration}
\title{Whether a Plan's Masses Can Be Read as Chances}
\description{
Sorts the pairs, deletions and insertions that have mass into bins, and counts
how many in each bin are true. A calibrated plan lies on the diagonal. Pairs,
deletions and insertions are printed and drawn apart, because their errors can
cancel when they are pooled. For masses that are meant as probabilities, use
\code{\link{eps_marginals}}.
}
\usage{
eps_calibration(fit, truth, bins = 10, level = 0.95)

\method{plot}{eps_calibration}(x, xlab = "Mass in the plan",
     ylab = "Share that is true", ...)
}
\arguments{
\item{fit, truth}{As for \code{\link{eps_quality}}. A list of fits is pooled.}
\item{bins}{How many bins of equal width divide 0 to 1.}
\item{level}{The confidence level.}
\item{x}{A result of \code{eps_calibration}.}
\item{xlab, ylab, ...}{Passed to \code{\link{plot.default}}.}
}
\value{
A data frame with a row for each bin that has cells: its limits \code{from} and
\code{to}, the number of \code{cells}, their mean \code{mass}, the share
\code{observed} to be true, and its Clopper-Pearson interval from \code{lower}
to \code{upper}. The interval takes the cells as independent, which those of one
row or column are not, so it is a guide.

Those five columns pool all choices. They are repeated for each type of choice
with the prefixes \code{pair_}, \code{deletion_} and \code{insertion_}, and are
\code{NA} where a bin has no cell of that type.

If some probabilities are not exact, \code{pair_error} is the mean \code{error}
of the rows of a bin's pairs.

The plot writes the number of pairs above each bin, and draws that error as a
horizontal line.
}
\examples{
set.seed(1)
points <- runif(200)
cost <- outer(points, points + rnorm(200, sd = 0.002), "-")^2
fit <- eps_marginals(cost, 1, 1, temperature = 2 * 0.002^2)
plot(eps_calibration(fit, truth = 1:200))
}
