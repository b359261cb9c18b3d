"""One problem as points, as a matrix and as pairs, on one thread. Each form is timed against the
best of the others, with what converting to that takes."""

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

import numpy as np
from scipy import sparse
from timing import in_child, table_head, table_row, timed

from core import Points, Problem, assigner, gradient, plan_length, ranker, regretter, soft

# A form that takes this many seconds is not waited for.
LONGEST = 20
Solver = Callable[[object], Callable[[], object]]


def listed(costs: np.ndarray) -> sparse.csc_array:
    allowed = np.isfinite(costs.T)
    places = np.flatnonzero(allowed)
    starts = np.r_[0, allowed.sum(1).cumsum()]
    return sparse.csc_array((costs.T.ravel()[places], places % len(costs), starts), costs.shape)


def filled(pairs: sparse.csc_array) -> np.ndarray:
    costs = np.full(pairs.shape, np.inf, order="F")
    costs[pairs.indices, np.repeat(np.arange(pairs.shape[1]), np.diff(pairs.indptr))] = pairs.data
    return costs


def softly(temperature: float, costs: object) -> Callable[[], object]:
    return partial(soft, Problem(costs, 2, 2), temperature=temperature, threads=1)


def by_gradient(costs: object) -> Callable[[], object]:
    problem = Problem(costs, 2, 2)
    fit = soft(problem, temperature=0.1, threads=1)
    g = np.random.default_rng(1).random(plan_length(problem))
    return partial(gradient, problem, fit, g, temperature=0.1, threads=1)


SOLVERS: dict[str, Solver] = {
    "eps_assign, edits 0.2": lambda costs: assigner(Problem(costs, 0.2, 0.2), 1),
    "eps_assign, edits 5": lambda costs: assigner(Problem(costs, 5, 5), 1),
    "eps_assign, most": lambda costs: assigner(Problem(costs, 0, 0), 1, most=1),
    "eps_regret, edits 0.2": lambda costs: regretter(Problem(costs, 0.2, 0.2)),
    "eps_regret, most": lambda costs: regretter(Problem(costs, 0, 0), most=1),
    "eps_kbest, edits 5": lambda costs: ranker(Problem(costs, 5, 5), 5),
    "eps_soft at 1": partial(softly, 1),
    "eps_soft at 0.1": partial(softly, 0.1),
    "eps_soft at 0.01": partial(softly, 0.01),
    "eps_grad at 0.1": by_gradient,
}


def scenes() -> Iterator[tuple[str, Points]]:
    """The shares lie on both sides of those at which a solver changes the form."""
    random = np.random.default_rng(1)
    shapes = ((1500, 1500, 2), (600, 2400, 4))
    for (n, m, dim), share in product(shapes, (0.01, 0.04, 0.15, 0.4, 1)):
        x, y = random.normal(0.3, size=(n, dim)), random.normal(size=(m, dim))
        radius = np.quantile(Points(x[:200], y).matrix(), share) if share < 1 else np.inf
        yield f"{n} x {m} in {dim}, {share:.0%} allowed", Points(x, y, radius=radius)


def race(solver: Solver, points: Points) -> dict[str, tuple[float, float]]:
    """Each form's time, and that over the best way to an answer from it."""
    forming, matrix = timed(points.matrix, 0.02)
    listing, pairs = timed(partial(listed, matrix), 0.02)
    filling, _ = timed(partial(filled, pairs), 0.02)
    forms = {"points": points, "matrix": matrix, "pairs": pairs}
    if solver is by_gradient:
        del forms["points"]
    times = {
        form: in_child(lambda costs=costs: timed(solver(costs), 0.02)[0], LONGEST) or LONGEST
        for form, costs in forms.items()
    }
    by_hand = {
        "points": forming + min(times["matrix"], listing + times["pairs"]),
        "matrix": listing + times["pairs"],
        "pairs": filling + times["matrix"],
    }
    return {form: (seconds, seconds / by_hand[form]) for form, seconds in times.items()}


def main() -> None:
    """BENCH_CASES holds a pattern for the names of some solvers."""
    results = [
        (ratio, name, scene, form, 1e3 * seconds)
        for (name, solver), (scene, points) in product(SOLVERS.items(), scenes())
        if re.search(os.environ.get("BENCH_CASES", ""), name)
        for form, (seconds, ratio) in race(solver, points).items()
    ]
    table_head("times as long", "call", "problem", "form", "ms")
    for result in sorted(results, reverse=True)[: int(os.environ.get("BENCH_ROWS", "5"))]:
        table_row(*result)
    print(
        f"\n{sum(result[0] > 2 for result in results)} of {len(results)} take over twice as long."
    )


if __name__ == "__main__":
    main()
