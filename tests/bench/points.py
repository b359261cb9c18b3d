"""From coordinates to the optimum, on one thread, beside forming the matrix and solving it."""

from functools import partial

import numpy as np
from peers import fastest_peer
from scipy.spatial.distance import cdist
from timing import in_child, speed_up, summarise, table_head, table_row, time_and_memory, timed

from core import Points, Problem, assigner, library


def draw(n: int, m: int, dim: int, shift: float = 0) -> list[np.ndarray]:
    """Normal points, with the first coordinate of the rows shifted."""
    x, y = (np.asfortranarray(np.random.default_rng(k).normal(size=(k, dim))) for k in (n, m + 1))
    x[:, 0] += shift
    return [x, np.asfortranarray(y[:m])]


def solve(
    x: np.ndarray,
    y: np.ndarray,
    edits: tuple,
    radius: float = np.inf,
    most: int = 0,
    core: object = library,
    **given: object,
) -> float:
    return assigner(Problem(Points(x, y, radius=radius), *edits), 1, core, most=most, **given)()


def by_products(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    costs = (-2 * x) @ y.T
    costs += (x**2).sum(1)[:, None]
    costs += (y**2).sum(1)
    return np.sqrt(costs, out=costs)


def compare(name: str, x: np.ndarray, y: np.ndarray, edits: tuple) -> float | str:
    ours, optimum = timed(partial(solve, x, y, edits), 0.3)
    forming, costs = timed(partial(by_products if x.shape[1] > 8 else cdist, x, y), 0.3)
    problem = Problem(costs, *edits)
    del costs
    matrix, expected = timed(assigner(problem, 1), 0.3)
    assert np.isclose(optimum, expected, rtol=1e-9)
    theirs, winner = fastest_peer(
        problem, optimum, ("lapcpp", "SciPy", "emd"), round(max(2, 10 * ours)), 0.1
    )
    theirs += forming
    ratio = speed_up(ours, theirs, winner)
    table_row(name, 1e3 * ours, 1e3 * (forming + matrix), 1e3 * theirs, winner, ratio)
    return ratio


def beside_matrices() -> None:
    table_head("points", "ms", "our matrix path, ms", "peer, ms", "fastest peer", "speed-up")
    ratios = []
    for dim, shift in ((1, 0), (1, 1), (2, 0), (2, 1), (5, 0), (5, 1), (64, 0)):
        name = f"5000 x 20000 in {dim}, shift {shift}"
        ratios.append(compare(name, *draw(5000, 20000, dim, shift), (np.inf, 0)))
    for dim in (2, 5):
        name = f"2000 x 2000 in {dim}, edits 100"
        ratios.append(compare(name, *draw(2000, 2000, dim), (100, 100)))
    summarise(ratios)


def large_case(name: str, share: int) -> tuple[float, float]:
    if name.startswith("20,000"):
        work = partial(solve, *draw(20000 // share, 200000 // share, 5), (np.inf, 0))
    elif name.startswith("100,000"):
        work = partial(solve, *draw(10**5 // share, 10**6 // share, 1, 0.5), (0, 0), 0.2, 1)
    else:
        n = 10**6 // share
        x, y = (np.random.default_rng(k).random((2, n)).T for k in (1, 2))
        work = partial(solve, x, y, (1.5 / np.sqrt(n),) * 2)
    return time_and_memory(work)


def large() -> None:
    table_head("points", "seconds", "a tenth of each side", "growth", "MB")
    for name in (
        "20,000 x 200,000 in 5, every row matched",
        "A million a side in the unit square, edits 0.0015",
        "100,000 x 1,000,000 in 1, shift 0.5, caliper 0.2",
    ):
        tenth, whole = (in_child(partial(large_case, name, share), 600) for share in (10, 1))
        table_row(name, whole[0], tenth[0], whole[0] / tenth[0], whole[1])


if __name__ == "__main__":
    large()
    print()
    beside_matrices()
