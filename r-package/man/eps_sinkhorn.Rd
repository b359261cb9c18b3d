\name{eps_sinkhorn}
\alias{eps_sinkhorn}
\alias{print.eps_soft_fit}
\alias{summary.eps_soft_fit}
\encoding{UTF-8}
\title{Scale Similarities into a Soft Matching}
\description{
Scales the rows and columns of a similarity matrix until each sums to 1, where
a row may also be deleted and a column inserted. With deletions and insertions
of 0 this is classical Sinkhorn scaling.
}
\usage{
eps_sinkhorn(x, deletion = NULL, insertion = NULL, method = "auto",
  simplify = FALSE, tol = 1e-9, max_iter = 10000, init = NULL, plan = TRUE,
  backend = "cpu", threads = NULL, progress = interactive())
}
\arguments{
\item{x, deletion, insertion}{The problem, in a form that \link{epsassign}
  lists. Similarities are finite and not negative, and 0 forbids a cell.}
\item{method}{\code{"d1d2"} and \code{"sp"} are the paper's two algorithms.
  \code{"auto"} reaches the same limit by the fastest way.}
\item{simplify}{Whether to scale \code{\link{eps_simplify}(x)}, without
  forming it.}
\item{tol}{The largest error allowed in a row or column sum.}
\item{max_iter}{The most iterations.}
\item{init}{An earlier fit of the same size to start from.}
\item{plan}{Whether to form the plan.}
\item{backend}{\code{"cpu"}, or \code{"cuda"} for dense problems on a GPU. That
  never falls back to the CPU, and has been tested only under emulation.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
}
\details{
Unlike classical scaling, the plan changes when all of \code{x} is multiplied
by a constant. A matrix without support is an error. One with support but
without total support warns, and is scaled on the cells that can carry mass.
}
\value{
A list with \code{print} and \code{summary} methods:
\item{plan}{The (n+1) by (m+1) plan with corner 1, or \code{NULL}.}
\item{row_scaling, col_scaling}{The diagonals of D1 and D2. One that a double
  cannot hold is 0 or \code{Inf}, and the plan is right all the same.}
\item{objective}{The sum of input times plan, without the corner and without
  simplification.}
\item{residual}{The largest error in a row or column sum of the plan. For
  \code{"sp"} it is taken before the closing step, which forces the sums.}
\item{iterations, converged}{\code{converged} is \code{residual <= tol}.
  Anything else also warns.}
\item{problem}{The input and the settings.}
}
\references{
L. Brun, B. \enc{Gaüzère}{Gauzere}, S. Bougleux and F. Yger (2021). A new
Sinkhorn algorithm with deletion and insertion operations.
}
\examples{
similarity <- rbind(a = c(y = 9, z = 1), b = c(1, 8), c = c(1, 1))
fit <- eps_sinkhorn(similarity, deletion = 0.5, insertion = 0.5)
fit
summary(fit)
}
