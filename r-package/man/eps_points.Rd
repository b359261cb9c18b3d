\name{eps_points}
\alias{eps_points}
\alias{as.matrix.eps_points}
\title{Costs That Are Distances Between Points}
\description{
A problem whose cost is the distance from a row of \code{x} to a row of
\code{y}. Every solver of costs takes it in the place of a matrix, with
\code{deletion} and \code{insertion}. \code{\link{eps_assign}} finds the optimum
over all pairs. It forms their matrix only where that is quicker and takes
little of the memory.
}
\usage{
eps_points(x, y, metric = "euclidean", radius = Inf, x_block = NULL,
  y_block = NULL, caliper = NULL, use = NULL, covariance = NULL)

\method{as.matrix}{eps_points}(x, ...)
}
\arguments{
\item{x, y}{Numeric vectors, such as propensity scores, or matrices or data
  frames with a point in each row. Columns are matched by name, and row names
  carry into the results. A factor becomes one indicator of 0 and 1 for each
  level, and a \code{Date} becomes days. Text is refused. For \code{as.matrix}, \code{x} is a result of
  \code{eps_points}.}
\item{metric}{\code{"euclidean"}, \code{"squared"} (its square),
  \code{"manhattan"}, \code{"cosine"} (1 less the cosine of the angle) or
  \code{"mahalanobis"}. The last is not squared, and uses the covariance pooled
  within the two sets. It leaves out a column that is constant or follows from
  the others.}
\item{radius}{A pair that costs more is forbidden. A pair at it, up to the
  rounding of its coordinates, is allowed. It is one number, or one for each row
  of \code{x}.}
\item{x_block, y_block}{A label for each point, or several columns of labels.
  Only points whose labels all agree may pair, which matches exactly on a factor.
  Labels are compared by value, whatever
  their class, and go by name if they have the points' names. A warning names
  labels that differ only in case, accents, spaces, punctuation or one letter.}
\item{caliper}{The largest allowed difference in some of the columns, by name.
  It is in the column's own units, whatever the metric. MatchIt's is in standard
  deviations, so multiply such a caliper by the column's \code{sd}.}
\item{use}{The columns that make the distance, by default all. So a propensity
  score can have a caliper and stay out of the distance. Columns that are in
  neither \code{use} nor \code{caliper} may be of any type.}
\item{covariance}{For \code{"mahalanobis"}, a positive semi-definite matrix in the
  place of the pooled covariance.}
\item{...}{Not used.}
}
\value{
An object with \code{dim}, \code{dimnames} and \code{print} methods. For the last
two metrics it holds the coordinates after they were normalised.
\code{as.matrix} forms the costs, with \code{Inf} for forbidden pairs.

The plan of a soft fit is sparse. It omits cells that together hold less than
\code{tol} in any row or column.
}
\seealso{\code{vignette("getting-started")}}
\examples{
manual <- mtcars$am == 1
cars <- mtcars[c("wt", "hp")]
points <- eps_points(cars[manual, ], cars[!manual, ], "mahalanobis", radius = 1)
eps_assign(points, most = TRUE)
eps_points(mtcars[manual, ], mtcars[!manual, ], use = "wt", caliper = c(hp = 20))
}
