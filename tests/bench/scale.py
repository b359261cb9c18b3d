"""eps_soft on large sparse problems, on one thread, beside the last release."""

from functools import partial

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree
from sparse import candidates
from timing import table_head, table_row, timed

from core import Problem, baseline, library, soft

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


def solve(problem: Problem, core: object, threads: int = 1) -> tuple[float, object]:
    return timed(partial(soft, problem, core=core, temperature=TEMPERATURE, threads=threads), 0.1)


if __name__ == "__main__":
    table_head(f"family, {ROWS} rows", "seconds", "two threads", "release", "speed-up")
    for name, problem in families(ROWS).items():
        (ours, fit), (before, old) = solve(problem, library), solve(problem, baseline)
        assert fit.converged and np.isclose(fit.value, old.value, rtol=1e-8)
        table_row(name, ours, solve(problem, library, 2)[0], before, before / ours)
