\name{eps_matched}
\alias{eps_matched}
\title{Matched Data, With Groups and Weights}
\description{
Stacks the two data frames that were matched, and adds what a model needs to
compare them.
}
\usage{eps_matched(fit, x, y, estimand = "ATT", drop = TRUE)}
\arguments{
\item{fit}{A fit of \code{\link{eps_groups}}, \code{\link{eps_assign}} or
  \code{\link{eps_round}}.}
\item{x, y}{Data frames with the same columns: the treated units, which were the
  rows of the problem, and the controls. They go by row name where the fit has
  the same names, and otherwise by position.}
\item{estimand}{Whose average effect the weights aim at. Under \code{"ATT"}, the
  treated, a row weighs 1 and a column weighs its group's rows over its group's
  columns. \code{"ATC"}, the controls, is the mirror. Under \code{"ATE"},
  everyone, each side of a group weighs the group's size in total.}
\item{drop}{With \code{FALSE} the unmatched stay, at weight 0, as tables of
  balance need.}
}
\value{
A data frame with three more columns. It is an error if one exists already.
\item{.group}{A factor.}
\item{.side}{A factor with the levels \code{"x"} and \code{"y"}.}
\item{.weight}{The weight.}
}
\examples{
manual <- subset(mtcars, am == 1)
automatic <- subset(mtcars, am == 0)
cars <- eps_points(manual, automatic, "mahalanobis", use = c("wt", "hp"))
matched <- eps_matched(eps_groups(cars, 1, Inf, 1, Inf), manual, automatic)
coef(lm(mpg ~ am, matched, weights = .weight))
}
