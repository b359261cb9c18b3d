\name{eps_log_loss}
\alias{eps_log_loss}
\title{The Log Loss of a Soft Matching, and Its Gradient}
\description{
How unlikely a fit finds the true matching, and how that changes with the costs
or with the points. It is the loss to minimise when learning a cost. It stays
finite and right where a true mass is too small for a double.
}
\usage{
eps_log_loss(fit, truth, by = "cells", backend = NULL, threads = NULL,
             progress = interactive())
}
\arguments{
\item{fit}{A result of \code{\link{eps_soft}}, \code{\link{eps_sinkhorn}} or
  \code{\link{eps_marginals}}, or a list of them.}
\item{truth}{Each row's true column or \code{NA}, or a table of true pairs, as in
  \code{\link{eps_quality}}. A true pair, deletion or insertion that is forbidden
  is an error.}
\item{by}{\code{"cells"} for the gradient by each cost or similarity. On a fit of
  \code{\link{eps_points}}, \code{"points"} gives it by the coordinates and the edits.}
\item{backend}{\code{"cpu"} or \code{"cuda"}. By default, the fit's. Listed pairs
  and probabilities always use the CPU.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
}
\details{
For \code{eps_soft} and \code{eps_sinkhorn} the loss is minus the sum of the logs
of the masses of the true pairs, deletions and insertions. For
\code{eps_marginals} it is minus the log of the probability of the whole true
assignment, and there is a warning unless every row of the fit is \code{exact}.
}
\value{
A list of \code{loss} and \code{gradient}, or for a list of fits one such list each.

By cells, the gradient is shaped like the plan, with the deletions in its last
column and the insertions in its last row. It includes true pairs that a plan of
points omits.

By points, it is a list of \code{x} and \code{y}, with a slope for each coordinate
as it was given, and \code{deletion} and \code{insertion}, with one for each
element. Sum those for the slope by an edit that all share. A factor has a column
for each level, and a column outside \code{use} has zeros. A covariance is held
fixed. Where a distance has no slope, as at 0, its slope counts as 0. After a fit
with \code{plan = FALSE}, the memory is linear in the points.
}
\seealso{\code{\link{eps_grad}} for any other loss, and
\code{vignette("learning-a-cost")}.}
\examples{
# Learn how much each coordinate matters. Only the first tells who is who.
set.seed(1)
x <- cbind(rnorm(30), rnorm(30))
y <- cbind(x[, 1] + rnorm(30, sd = 0.05), rnorm(30))
weights <- c(1, 1)
for (step in 1:30) {
  points <- eps_points(x \%*\% diag(weights), y \%*\% diag(weights), "squared")
  score <- eps_log_loss(eps_soft(points, 2, 2, temperature = 1, plan = FALSE),
                        truth = 1:30, by = "points")
  slope <- colSums(score$gradient$x * x) + colSums(score$gradient$y * y)
  weights <- weights - 0.02 * slope
}
weights
}
