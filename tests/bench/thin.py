"""eps_soft on bands, rings and grids with dear edits, on one thread."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import sparse
from timing import in_child, table_head, table_row, timed

from core import Problem, baseline, library, soft


def neighbours(n: int, steps: list[int], wraps: bool) -> Problem:
    rows = np.repeat(np.arange(n), len(steps))
    cols = rows + np.tile(steps, n)
    kept = wraps | (cols >= 0) & (cols < n)
    costs = np.random.default_rng(1).random(kept.sum())
    return Problem(sparse.csc_array((costs, (rows[kept], cols[kept] % n)), (n, n)), 50, 50)


def shapes(n: int) -> Iterator[tuple[str, Problem, float]]:
    side = int(np.sqrt(n))
    grid = [across + side * down for across in (-1, 0, 1) for down in (-1, 0, 1)]
    for temperature in (0.01, 0.1):
        yield "a band of 8, off centre", neighbours(n, list(range(-2, 6)), False), temperature
        yield "a band of 5", neighbours(n, list(range(-2, 3)), False), temperature
        yield "a ring of 7", neighbours(n, list(range(-3, 4)), True), temperature
        yield "a grid of 9", neighbours(n, grid, False), temperature


def seconds(problem: Problem, temperature: float, core: object = library) -> float:
    def work() -> float:
        spent, fit = timed(
            partial(soft, problem, core=core, temperature=temperature, threads=1), 0.2
        )
        assert fit.converged
        return spent

    return in_child(work, 30) or np.inf


if __name__ == "__main__":
    earlier = ["the baseline, s"] if baseline else []
    table_head("pairs of a row", "temperature", "8000 rows, s", "80,000, s", "growth", *earlier)
    for (name, tenth, tau), (_, whole, _) in zip(shapes(8000), shapes(80000), strict=True):
        times = seconds(tenth, tau), seconds(whole, tau)
        table_row(
            name,
            tau,
            *times,
            times[1] / times[0],
            *(seconds(whole, tau, baseline) for _ in earlier),
        )
