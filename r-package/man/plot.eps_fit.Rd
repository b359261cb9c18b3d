\name{plot.eps_fit}
\alias{plot.eps_fit}
\title{Draw a Plan as a Heat Map}
\description{
Draws the plan of a soft or hard fit, with the deletions set apart on the right
and the insertions below. The colour follows the square root of the mass. A
small plan shows its numbers and names.

Beyond 125 rows or columns, each square shows the largest mass in a block of
cells, so that no pair is lost between pixels. A sparse plan is never made dense.
}
\usage{\method{plot}{eps_fit}(x, truth = NULL, ...)}
\arguments{
\item{x}{A result of any solver.}
\item{truth}{If given, \code{\link{eps_calibration}} is drawn instead.}
\item{...}{\code{main}, \code{xlab}, \code{ylab} and other arguments of
  \code{\link{plot.default}}.}
}
\value{Invisibly, the matrix of the masses that are drawn, with corner 0.}
\examples{
x <- eps_random(5, h = 1.5, seed = 1)
plot(eps_soft(x, temperature = 0.1, maximize = TRUE))
}
