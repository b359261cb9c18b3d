\name{eps_grad}
\alias{eps_grad}
\title{The Gradient of a Soft Plan}
\description{
The gradient of \code{sum(g * fit$plan)} by the input, by implicit
differentiation. It warns if the fit has not converged. It also warns if \code{g}
is infinite or huge in an allowed cell whose mass is below \code{tol}, or that a
plan of points omits. That is what the log of a mass does: use
\code{\link{eps_log_loss}} for it.
}
\usage{
eps_grad(fit, g, backend = NULL, threads = NULL, progress = interactive(),
         by = "cells")
}
\arguments{
\item{fit}{A result of \code{\link{eps_soft}} or \code{\link{eps_sinkhorn}},
  or a list of them.}
\item{g}{Shaped like the plan: the gradient of a loss by the plan. It is ignored
  in the corner and where the plan is 0. For a list of fits, a list, a 3-D array
  or one matrix for all.}
\item{backend}{\code{"cpu"} or \code{"cuda"}. By default, the fit's.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
\item{by}{\code{"cells"} for the gradient by each cost or similarity. On a fit of
  \code{\link{eps_points}}, \code{"points"} gives it by the coordinates and the edits.}
}
\value{
A matrix shaped like the plan, with the deletions in its last column and the
insertions in its last row. It is 0 in the corner, in forbidden cells, and in
pairs that \code{simplify} replaced.

With \code{by = "points"} it is a list, as \code{\link{eps_log_loss}} describes.
A sparse \code{g} and a fit with \code{plan = FALSE} then keep the memory linear in
the points.
}
\examples{
# Learn costs under which row 1 takes column 2, and row 2 column 1.
cost <- rbind(c(4, 1, 3, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))
target <- rbind(c(0, 1, 0, 0), c(1, 0, 0, 0), c(0, 0, 1, 1))
fit <- NULL
for (step in 1:20) {
  fit <- eps_soft(cost, temperature = 0.5, init = fit)
  cost <- cost - 0.3 * eps_grad(fit, 2 * (fit$plan - target))
}
eps_round(fit)
}
