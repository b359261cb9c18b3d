\name{summary.eps_experiment}
\alias{summary.eps_experiment}
\alias{plot.eps_experiment}
\title{Means, Paired Differences and Plots of an Experiment}
\description{
The mean of one measure for each setting and method, and the differences between
methods on the same problems, with Student's confidence intervals.
}
\usage{
\method{summary}{eps_experiment}(object, measure = "relative_error", level = 0.95, ...)

\method{plot}{eps_experiment}(x, measure = "relative_error", along = NULL, level = 0.95,
     log = NULL, xlab = NULL, ylab = gsub("_", " ", measure), ylim = NULL,
     main = NULL, ...)
}
\arguments{
\item{object, x}{A result of \code{\link{eps_experiment}}, some of its rows, or
  several bound by \code{rbind}.}
\item{measure}{The name of a column, such as \code{"seconds"} or \code{"f1"}.}
\item{level}{The confidence level of each interval. None is adjusted for the
  number of comparisons.}
\item{along}{The horizontal axis: \code{"temperature"}, \code{"h"}, \code{"n"}
  or \code{"method"}. By default, the first of these that varies. Other settings
  get panels.}
\item{log, xlab, ylab, ylim, main, ...}{As for \code{\link{plot.default}}.}
}
\details{
A run whose measure is \code{NA}, as after a failure, is left out of its mean,
and its problem is left out of its differences. The intervals take the mean to
be normal. They can be too short for a few replicates of a skewed measure, such
as a time or an error that is mostly 0.
}
\value{
\code{summary} gives a list with two data frames. \code{means} has the setting,
the method, and the number \code{failed}. \code{differences} has the setting and
the methods \code{first} and \code{second}, and is for the first minus the
second. Both have \code{runs}, \code{mean}, \code{sd}, \code{lower} and
\code{upper}.

\code{plot} gives the means, invisibly.
}
\examples{
runs <- eps_experiment(n = 10, temperature = c(0.3, 0.1, 0.03), seed = 1)
summary(runs)$differences
plot(runs, "rounded_error")
}
