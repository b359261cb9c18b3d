"""Points that compete for partners, on one thread, beside forming their matrix and solving that."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from statistics import geometric_mean

import numpy as np
from peers import fastest_peer
from timing import in_child, table_head, table_row, time_and_memory, timed

from core import METRICS, Points, Problem, assigner


def crowd(n: int, m: int, dim: int, metric: str, kind: str) -> Points:
    """Normal points, with the rows shifted along each axis, or else in clusters of other sizes."""
    random = np.random.default_rng(1)
    x, y = random.normal(size=(n, dim)), random.normal(size=(m, dim))
    if kind == "clustered":
        centres = 3 * random.normal(size=(6, dim))
        x += centres[random.choice(6, n, p=random.dirichlet(np.ones(6)))]
        y += centres[random.choice(6, m)]
    else:
        x += 1 if n < m else 0.5
    return Points(*(np.round(at, 1) if kind == "rounded" else at for at in (x, y)), metric)


def cases() -> Iterator[tuple]:
    """Each shape, dimension and metric once, with the kinds in turn."""
    kinds = ("shifted", "rounded", "clustered")
    for shape, dim, metric in product(((3000, 12000), (6000, 6000)), (2, 3, 5), METRICS):
        yield *shape, dim, metric, kinds[(dim + dim // 5 * 2 + METRICS.index(metric) + 1) % 3]


def solve(costs: Points | np.ndarray) -> float:
    return assigner(Problem(costs, 0, 0), 1, most=1)()


def beside_matrices() -> None:
    table_head("rows", "columns", "dimensions", "metric", "kind", "s", "as a matrix, s", "speed-up")
    gains = []
    for case in cases():
        points = crowd(*case)
        ours, optimum = timed(partial(solve, points), 0.1)
        matrix, expected = timed(lambda points=points: solve(points.matrix()), 0.1)
        assert np.isclose(optimum, expected, rtol=1e-9)
        gains.append(matrix / ours)
        table_row(*case, ours, matrix, gains[-1])
    print(f"\nGeometric mean {geometric_mean(gains):.3g}, and least {min(gains):.3g}.")


def measure(*case: object) -> tuple[float, float]:
    return time_and_memory(partial(solve, crowd(*case)))


def growth() -> None:
    table_head("shifted, in the plane", "3000 x 12,000, s", "ten times that, s", "growth", "MB")
    for metric in METRICS[:2]:
        tenth, whole = (
            in_child(partial(measure, n, 4 * n, 2, metric, "shifted"), 600) for n in (3000, 30000)
        )
        table_row(metric, tenth[0], whole[0], whole[0] / tenth[0], whole[1])


def on_line() -> None:
    """Scores between 0 and 1, of which the rows' are mostly higher."""
    table_head("scores", "100,000 rows, s", "a million, s", "growth")
    ways = {
        "twice as many columns": (2, METRICS[0], np.inf, 0),
        "the same, squared": (2, METRICS[1], np.inf, 0),
        "as many columns, caliper 0.05": (1, METRICS[0], 0.05, 0),
        "twice as many, squared, caliper 0.05": (2, METRICS[1], 0.05, 0),
        "as many, squared, edits 0.01": (1, METRICS[1], np.inf, 0.01),
    }
    for name, (ratio, metric, radius, edit) in ways.items():
        times = []
        for n in (10**5, 10**6):
            random = np.random.default_rng(1)
            odds = (
                np.exp(random.normal(size=(n, 1))),
                np.exp(random.normal(-1, size=(ratio * n, 1))),
            )
            points = Points(*(each / (1 + each) for each in odds), metric, radius)
            times.append(
                timed(assigner(Problem(points, edit, edit), 1, most=int(not edit)), 0.2)[0]
            )
        table_row(name, *times, times[1] / times[0])


def beside_peers() -> None:
    table_head("shifted, in the plane", "s", "emd, s", "lapcpp, s")
    for shape in ((3000, 12000), (6000, 6000)):
        points = crowd(*shape, 2, METRICS[0], "shifted")
        ours, optimum = timed(partial(solve, points), 0.1)
        problem = Problem(points.matrix(), np.inf, 0)
        times = [fastest_peer(problem, optimum, (peer,), 30, 0.1)[0] for peer in ("emd", "lapcpp")]
        table_row(" x ".join(map(str, shape)), ours, *(t if t < 30 else "> 30" for t in times))


if __name__ == "__main__":
    for section in (on_line, growth, beside_matrices, beside_peers):
        section()
        print()
