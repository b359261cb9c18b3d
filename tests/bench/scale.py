"""Large sparse problems."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree
from sparse import candidates
from timing import table_head, table_row, timed

from core import Problem, assigner, soft

ROWS = 10**5
TEMPERATURE = 0.01  # the costs span 0 to 1


def listed(cols: np.ndarray, costs: np.ndarray, m: int) -> sparse.csr_array:
    starts = np.arange(0, cols.size + 1, cols.shape[1])
    pairs = sparse.csr_array((costs.ravel() / costs.max(), cols.ravel(), starts), (len(cols), m))
    return pairs.sorted_indices()


def families(n: int) -> dict[str, Problem]:
    random = np.random.default_rng(1)
    gaps, nearest = KDTree(random.random((2 * n, 1))).query(random.random((n, 1)), 20)
    band = np.clip(np.arange(n) - 2, 0, n - 5)[:, None] + np.arange(5)
    blocks = np.arange(n)[:, None] // 10 * 10 + np.arange(10)
    plane = candidates("nearest", n)
    return {
        "10 random pairs a row": Problem(candidates("random", n), 0.5, 0.5),
        "10 nearest in the plane, edits 0.5": Problem(plane, 0.5, 0.5),
        "10 nearest in the plane, edits 100": Problem(plane, 100, 100),
        "20 nearest of twice as many scores": Problem(listed(nearest, gaps, 2 * n), 0.5, 0.5),
        "a band of 5, edits 50": Problem(listed(band, random.random((n, 5)), n), 50, 50),
        "blocks of 10, five costs": Problem(
            listed(blocks, random.integers(5, size=(n, 10)), n), 0.5, 0.5
        ),
    }


def variants(n: int) -> Iterator[tuple[str, Problem, float]]:
    """Other orientations, ties, structures and temperatures."""
    _, plane, _, scores, band, _ = families(n).values()
    random = np.random.default_rng(2)
    tied = candidates("random", n)
    tied.data = np.ceil(5 * tied.data) / 5
    gaps, nearest = KDTree(random.random((n, 5))).query(random.random((n, 5)), 30)
    yield "the scores, transposed", Problem(scores.pairs.T, 0.5, 0.5), TEMPERATURE
    yield "random pairs, five costs", Problem(tied, 0.5, 0.5), TEMPERATURE
    yield "30 nearest in 5 dimensions", Problem(listed(nearest, gaps, n), 0.5, 0.5), TEMPERATURE
    yield "the plane, edits 0.5, at 0.001", plane, 0.001
    yield "the plane, edits 0.5, at 0.1", plane, 0.1
    yield "the band at 0.03", band, 0.03


def solve(
    problem: Problem, temperature: float = TEMPERATURE, threads: int = 1
) -> tuple[float, int]:
    seconds, fit = timed(partial(soft, problem, temperature=temperature, threads=threads), 2)
    assert fit.converged
    return seconds, fit.iterations


def million_rows() -> None:
    table_head("candidates", "solver", "a tenth, s", "seconds", "growth")
    solvers = {
        "eps_assign": lambda problem: timed(assigner(problem, 2), 2)[0],
        "eps_soft": lambda problem: solve(problem, threads=2)[0],
    }
    for kind in ("random", "nearest"):
        problems = [Problem(candidates(kind, n), 0.5, 0.5) for n in (ROWS, 10 * ROWS)]
        for name, seconds in solvers.items():
            tenth, whole = map(seconds, problems)
            table_row(kind, name, tenth, whole, whole / tenth)


if __name__ == "__main__":
    table_head(f"family, {ROWS} rows", "seconds", "iterations")
    for name, *given in (*families(ROWS).items(), *variants(ROWS)):
        table_row(name, *solve(*given))
    print()
    million_rows()
