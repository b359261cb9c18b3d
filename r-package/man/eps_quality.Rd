\name{eps_quality}
\alias{eps_quality}
\title{How Good a Matching Is}
\description{
Measures soft and hard fits against the exact optimum of their problem, which it
finds, and against a known truth.
}
\usage{eps_quality(fit, truth = NULL, threads = NULL, progress = interactive())}
\arguments{
\item{fit}{A result of any solver or of \code{\link{eps_round}}, or a list of
  them.}
\item{truth}{Each row's true column, by number or by name, or \code{NA} if it
  has none. If it has the names of the rows it is aligned by them. Or else a
  table of two columns, with the identifiers or positions of a row and of its
  true column on each line. A true pair that was never a candidate counts as
  missed. For a list of fits the truth is shared, or is a list.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
}
\value{
A data frame with a row for each fit. Below, an \emph{element} is a row or a
column of the problem, and \emph{the assignment} is a hard fit itself, or
\code{\link{eps_round}} of a soft one.
\item{objective}{The sum of input times plan, without the corner.}
\item{optimum}{The best objective of any assignment. Similarities are maximised
  as given, without simplification, and their zeros stay forbidden.}
\item{relative_error}{How much worse the objective is, over \code{abs(optimum)}:
  a fraction. At an optimum of 0 it is 0 if the objective is 0 too, and
  otherwise infinite, so compare the two directly. Only a plan whose sums miss 1
  can make it negative.}
\item{rounded_error}{The same for the assignment.}
\item{agreement}{The share of elements that make the same choice in the
  assignment as in the optimum of \code{\link{eps_assign}}. It is 1 if the
  assignment ties with that optimum.}
\item{entropy}{The mean over elements of \code{-sum(p * log(p))}, where \code{p}
  is the element's row or column of the plan. Its exponential is a typical
  number of candidates. It is 0 for a hard fit.}
\item{residual}{That of the fit, and 0 for a hard one.}
\item{matched, deleted, inserted}{The mass of the pairs and of each edit. For a
  hard fit these are counts.}
With \code{truth} there are also:
\item{precision}{The share of the assignment's pairs that are true. \code{NA} if
  it has none.}
\item{recall}{The share of the true pairs that it has. \code{NA} if there are
  none.}
\item{f1}{Twice its true pairs, over its pairs plus all true pairs. \code{NA} if
  both are 0.}
\item{brier}{The mean over elements of \code{sum((p - t)^2)}, where \code{t} is
  1 for the true choice and 0 elsewhere. It runs from 0, the best, to 2. A true
  pair that the problem does not allow has no mass.}
}
\seealso{\code{\link{eps_calibration}}, \code{\link{eps_experiment}},
\code{\link{eps_regret}}}
\examples{
cost <- rbind(c(4, 1, 3, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))
fits <- list(exact = eps_assign(cost), soft = eps_soft(cost, temperature = 0.5))
eps_quality(fits, truth = c(3, 2))
}
