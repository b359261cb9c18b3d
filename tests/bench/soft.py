"""eps_soft beside its peers, to a residual of 1e-6 on one thread. Peers get reduced costs."""

import time
import warnings
from functools import partial

import numpy as np
import ot
import pygmtools
import regot
from families import FAMILIES
from timing import in_child, speed_up, summarise, table_head, table_row, timed

from core import Problem, gradient, soft

TOL = 1e-6
CAP = 20
SIZE = 1000
CASES = [
    (name, tau)
    for name in ("paper, h = 0.5", "uniform", "plane, dear edits")
    for tau in (1e-2, 1e-3)
]
warnings.simplefilter("ignore")


def reduce_costs(problem):
    """Shifts that leave the plan alone and put a 0 in every row and column."""
    u = np.minimum(problem.pairs.min(axis=1), problem.deletion)
    v = np.minimum((problem.pairs - u[:, None]).min(axis=0), problem.insertion)
    pairs = np.ascontiguousarray(problem.pairs - u[:, None] - v)
    return pairs, problem.deletion - u, problem.insertion - v


def plain_sweeps(pairs, deletion, insertion, tau):
    """Two dgemv a sweep, absorbing large scalings. Returns the pairs' plan, residual and sweeps."""
    deadline = time.perf_counter() + CAP
    u, v, sweeps = np.zeros(len(deletion)), np.zeros(len(insertion)), 0
    while True:
        exponents = (u[:, None] + v - pairs) / tau
        kernel = np.exp(np.maximum(exponents, -300, out=exponents), out=exponents)
        d, e = np.exp((u - deletion) / tau), np.exp((v - insertion) / tau)
        sums = kernel.sum(axis=1) + d
        while True:
            x = 1 / sums
            y = 1 / (x @ kernel + e)
            sums = kernel @ y + d
            sweeps += 1
            residual = np.abs(x * sums - 1).max()
            if residual <= TOL or time.perf_counter() > deadline:
                return x[:, None] * kernel * y, residual, sweeps
            if max(x.max(), y.max()) > 1e30:
                break
        u, v = u + tau * np.log(x), v + tau * np.log(y)


def pygm(pairs, deletion, insertion, tau, half_sweeps):
    return pygmtools.sinkhorn(
        -pairs,
        unmatch1=-deletion,
        unmatch2=-insertion,
        max_iter=half_sweeps,
        tau=tau,
        backend="numpy",
    )


def ours(problem, tau):
    seconds, fit = timed(partial(soft, problem, temperature=tau, tol=TOL, threads=1))
    assert fit.converged
    return seconds, fit.outputs[0].reshape(SIZE + 1, SIZE + 1).T[:-1, :-1]


def with_edits():
    table_head(
        "family",
        "τ",
        "ms",
        "sweeps, ms",
        "their residual",
        "pygmtools, ms",
        "its error",
        "speed-up",
    )
    for name, tau in CASES:
        problem = FAMILIES[name](SIZE)
        seconds, plan = ours(problem, tau)
        costs = reduce_costs(problem)
        plain, (theirs, residual, sweeps) = timed(partial(plain_sweeps, *costs, tau))
        assert residual > TOL or np.abs(theirs - plan).max() < 1e-3
        # pygmtools has no stopping rule, so it gets the sweeps that were needed, or what fits.
        each = timed(partial(pygm, *costs, tau, 10), 0.1)[0] / 10
        slow, theirs = timed(partial(pygm, *costs, tau, min(2 * sweeps, int(CAP / each))))
        error = float(np.abs(theirs - plan).max())
        # A peer that was stopped short would have taken longer, so its time is a lower bound.
        best = min(plain, slow) if residual <= TOL and 2 * sweeps * each < CAP else plain
        bound = "" if residual <= TOL else "> "
        table_row(
            name,
            tau,
            1e3 * seconds,
            1e3 * plain,
            residual,
            1e3 * slow,
            error,
            f"{bound}{best / seconds:.3g}",
        )


def marginal_error(plan):
    return float(np.abs(np.concatenate([plan.sum(axis=0), plan.sum(axis=1)]) - 1).max())


def fastest(methods, expected, cap=CAP):
    """Each method gets the loosest tolerance of its own kind at which it meets ours."""
    best, winner = float(cap), f"none within {cap} s"
    for name, method in methods.items():
        for tol in TOL * np.array([30, 10, 3, 1]):
            result = in_child(partial(timed, partial(method, tol), 0.3), 1.2 * best + 1)
            if result is None or result[0] > best:
                break
            if marginal_error(result[1]) <= TOL and np.abs(result[1] - expected).max() < 1e-3:
                best, winner = result[0], name
                break
    return best, winner


def pot_plan(cost, tau, method, tol):
    ones = np.ones(len(cost))
    return ot.sinkhorn(ones, ones, cost, tau, method=method, stopThr=tol, numItermax=10**7)


def regot_plan(cost, tau, method, tol):
    size = len(cost)
    mass = np.full(size, 1 / size)
    solver = getattr(regot, f"sinkhorn_{method}")
    return size * solver(cost, mass, mass, tau, tol=tol / size, max_iter=10**6).plan


def without_edits():
    table_head("family", "τ", "ms", "peer, ms", "fastest peer", "speed-up")
    ratios = []
    for name, tau in CASES:
        problem = Problem(FAMILIES[name](SIZE).pairs, np.inf, np.inf)
        seconds, plan = ours(problem, tau)
        cost = reduce_costs(problem)[0]
        by_columns = np.asfortranarray(cost)
        methods = {"POT, sinkhorn": partial(pot_plan, cost, tau, "sinkhorn")}
        for method in ("ssns", "splr", "lbfgs_dual", "bcd"):
            methods[f"regot, {method}"] = partial(regot_plan, by_columns, tau, method)
        for method in ("sinkhorn_stabilized", "sinkhorn_log"):
            methods[f"POT, {method}"] = partial(pot_plan, cost, tau, method)
        best, winner = fastest(methods, plan)
        ratios.append(speed_up(seconds, best, winner))
        table_row(name, tau, 1e3 * seconds, 1e3 * best, winner, ratios[-1])
    summarise(ratios)


def gradients_and_warm_starts():
    table_head("family", "τ", "solve, ms", "gradient / solve", "cold / warm")
    random = np.random.default_rng(2)
    g = random.standard_normal((SIZE + 1) ** 2)
    for name, tau in CASES:
        problem = FAMILIES[name](SIZE)
        settings = {"temperature": tau, "threads": 1}
        solve, fit = timed(partial(soft, problem, **settings))
        differentiate = timed(partial(gradient, problem, fit, g, **settings))[0]
        noise = 1 + 0.01 * random.uniform(-1, 1, problem.pairs.shape)
        changed = Problem(problem.pairs * noise, problem.deletion, problem.insertion)
        cold = timed(partial(soft, changed, **settings))[0]
        warm = timed(partial(soft, changed, fit, **settings))[0]
        table_row(name, tau, 1e3 * solve, differentiate / solve, cold / warm)


if __name__ == "__main__":
    for table in (with_edits, without_edits, gradients_and_warm_starts):
        table()
        print()
