"""The exact peers, each given its best formulation with the shorter side as rows."""

import sys
from collections.abc import Callable, Iterator
from functools import partial

import lap
import lapcpp
import lapjv
import numpy as np
import ot
from scipy.optimize import linear_sum_assignment
from timing import in_child, timed

from core import Problem

EVERY_PEER = ("lapcpp", "SciPy", "lap", "lapjv", "emd")
Matching = tuple[np.ndarray, np.ndarray]


def by_columns(solve: Callable, cost: np.ndarray) -> Matching:
    return np.arange(len(cost)), solve(cost)


def by_emd(supply: np.ndarray, cost: np.ndarray) -> np.ndarray:
    return ot.emd(supply, np.ones(cost.shape[1]), cost, numItermax=2**31 - 1, check_marginals=False)


def without_inf(cost: np.ndarray) -> np.ndarray:
    allowed = np.isfinite(cost)
    return np.where(allowed, cost, len(cost) * (1 + np.abs(cost[allowed]).max()))


def calls(cost: np.ndarray, peers: tuple) -> Iterator[tuple[str, str, Callable]]:
    """Every way for a peer to match all the rows of `cost`, which has no more rows than columns."""
    n, m = cost.shape
    forms = {"plain": cost}
    if n == m:
        reduced = cost - cost.min(axis=1, keepdims=True)
        forms = {"reduced": reduced - reduced.min(axis=0), "plain": cost}
    for form, matrix in forms.items():
        yield "lapcpp", form, partial(lapcpp.lapjv, matrix, True, return_cost=False)
        yield "SciPy", form, partial(linear_sum_assignment, matrix)
        if "lap" in peers:
            square = np.vstack([without_inf(matrix), np.zeros((m - n, m))])
            yield "lap", form, partial(by_columns, lambda c: lap.lapjv(c)[1], square)
            solve = lambda c: lapjv.lapjv(c, force_doubles=True)[0]  # noqa: E731
            yield "lapjv", form, partial(by_columns, solve, square)
    if "emd" in peers:
        # One more row takes the columns that are left. The costs must not be negative.
        moved = without_inf(cost) - cost.min()
        spare = int(m > n)
        supply = np.r_[np.ones(n), [m - n] * spare]
        yield "emd", "plain", partial(by_emd, supply, np.vstack([moved, np.zeros((spare, m))]))


def matching_of(answer: object, n: int) -> Matching:
    rows, cols = np.nonzero(answer > 0.5) if isinstance(answer, np.ndarray) else answer
    return rows[rows < n], cols[rows < n]


def formulations(problem: Problem, peers: tuple) -> Iterator[tuple[str, str, Callable, Callable]]:
    """Yields a peer, its form, its call, and what turns the call's answer into an objective."""
    pairs, deletion, insertion = problem.pairs, problem.deletion, problem.insertion
    if len(deletion) > len(insertion):
        pairs, deletion, insertion = pairs.T, insertion, deletion
    pairs = np.ascontiguousarray(pairs)
    n = len(pairs)

    def objective(answer: object) -> float:
        rows, cols = matching_of(answer, n)
        kept = pairs[rows, cols] < deletion[rows] + insertion[cols]
        rows, cols = rows[kept], cols[kept]
        edits = np.delete(deletion, rows).sum() + np.delete(insertion, cols).sum()
        return pairs[rows, cols].sum() + edits

    if np.isfinite(np.r_[deletion, insertion]).all() and np.ptp(deletion) == 0 == np.ptp(insertion):
        limit = deletion[0] + insertion[0]
        call = partial(lapcpp.lapjv, pairs, cost_limit=limit, return_cost=False)
        yield "lapcpp", "cost_limit", call, objective
    # A pair that costs as much as its two edits stands for them.
    offset = insertion - insertion.min() if np.isfinite(insertion).all() else 0
    cost = np.minimum(pairs, deletion[:, None] + insertion) - offset
    for peer, form, call in calls(cost, peers):
        yield peer, form, call, objective


def fastest_peer(
    problem: Problem,
    optimum: float,
    peers: tuple = EVERY_PEER,
    longest: float = 20,
    patience: float = 0.3,
) -> tuple[float, str]:
    """Times the peer's call alone. Preparing its matrix is free, and a wrong answer is void."""
    best, winner = float(longest), f"none within {longest} s"

    def race(call: Callable, objective: Callable) -> tuple[float, float]:
        seconds, answer = timed(call, patience)
        return seconds, objective(answer)

    for peer, form, call, objective in formulations(problem, peers):
        if peer not in peers:
            continue
        result = in_child(partial(race, call, objective), 1.1 * best + 2 * patience + 0.2)
        if result is None:
            continue
        if not np.isclose(result[1], optimum, rtol=1e-10, atol=1e-10):
            assert result[1] > optimum, f"{peer} found {result[1]}, below {optimum}"
            print(f"{peer} ({form}) gave {result[1]}, not {optimum}", file=sys.stderr)
        elif result[0] < best:
            best, winner = result[0], f"{peer}, {form}"
    return best, winner
