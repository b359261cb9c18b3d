\name{eps_experiment}
\alias{eps_experiment}
\title{Compare Methods on Replicated Problems}
\description{
For each setting of \code{n}, \code{shape} and \code{h} it makes
\code{replicates} problems, runs every method on each, and measures the results
with \code{\link{eps_quality}}.
}
\usage{
eps_experiment(n = 20, shape = 1, h = 0.5,
               method = if (is.null(temperature)) "auto" else "soft",
               temperature = NULL, simplify = FALSE, replicates = 20,
               generator = eps_random, maximize = TRUE, seed = NULL,
               tol = 1e-9, max_iter = 10000, threads = 1,
               progress = interactive())
}
\arguments{
\item{n}{Numbers of rows.}
\item{shape}{Numbers of columns for each row, so that \code{m} is
  \code{round(shape * n)}.}
\item{h}{Values for the generator. For \code{\link{eps_random}} they are the
  largest edit, and 0 gives classical Sinkhorn.}
\item{method}{Any of \code{"auto"}, \code{"d1d2"} and \code{"sp"} for
  \code{\link{eps_sinkhorn}}, \code{"soft"} and \code{"assign"}. In a list they
  can be mixed with named functions of your own. Such a function gets \code{x},
  and the two edits if the generator gave them, and returns a fit.}
\item{temperature}{The temperatures for \code{"soft"}.}
\item{simplify}{\code{FALSE}, \code{TRUE} or both, for \code{eps_sinkhorn}.}
\item{replicates}{The number of problems for each setting.}
\item{generator}{A function that is given those of \code{n}, \code{m} and
  \code{h} that it has arguments for. It returns a matrix with its edits in the
  border, or a list of \code{x} and any of \code{deletion}, \code{insertion} and
  \code{truth}.}
\item{maximize}{Whether the problems hold similarities. With \code{FALSE} they
  hold costs, which \code{eps_sinkhorn} does not take.}
\item{seed}{By default, one is drawn from R's generator. Otherwise that
  generator is left as it was.}
\item{tol, max_iter}{For the soft solvers.}
\item{threads}{For each solve. With 1, no result depends on the number of cores.}
\item{progress}{Whether to show a progress bar.}
}
\details{
Each fit is measured on its own problem. A 0 is forbidden for
\code{eps_sinkhorn}, but is a value for \code{"soft"} and \code{"assign"}.

To use several cores or a cluster, install \pkg{future.apply} and set a plan,
such as \code{future::plan("multisession")}. The workers need \pkg{epsassign}. A
seed gives the same results under any plan, apart from the times.

A run that fails is recorded and the rest are kept. One warning of class
\code{epsassign_experiment} counts the failures, and another the runs that
warned. If a worker dies, what was finished is kept, and the problems that the
plan can no longer run are recorded as failed.
}
\value{
A data frame of class \code{eps_experiment}, with a row for each run.
\item{n, m, h, replicate, seed}{The problem. With R's default generators,
  \code{set.seed(seed)} and a call to \code{generator} make it again.}
\item{method, simplify, temperature}{How it was solved.}
\item{objective, ...}{The columns of \code{\link{eps_quality}}.}
\item{iterations, converged, seconds}{Of the solver's call alone.}
\item{warning, failure}{The first message of each kind, or \code{NA}.}
}
\seealso{\code{\link{summary.eps_experiment}}}
\examples{
runs <- eps_experiment(n = 10, h = c(0.5, 2, 4), simplify = c(FALSE, TRUE),
                       seed = 1)
summary(runs)
plot(runs)
}
