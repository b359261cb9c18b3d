"""Large sparse problems, beside the last release."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree
from sparse import candidates
from timing import table_head, table_row, timed

from core import Problem, assigner, baseline, library, soft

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
    problem: Problem, core: object, threads: int = 1, temperature: float = TEMPERATURE
) -> tuple[float, object]:
    return timed(partial(soft, problem, core=core, temperature=temperature, threads=threads), 2)


def compare(name: str, problem: Problem, temperature: float = TEMPERATURE) -> None:
    ours, fit = solve(problem, library, 1, temperature)
    before, old = solve(problem, baseline, 1, temperature)
    assert fit.converged and np.isclose(fit.value, old.value, rtol=1e-8)
    table_row(name, ours, fit.iterations, before, old.iterations, before / ours)


def on_two_threads(problem: Problem, solver: str, core: object) -> tuple[float, float]:
    if solver == "eps_assign":
        return timed(assigner(problem, 2, core), 2)
    seconds, fit = solve(problem, core, 2)
    assert fit.converged
    return seconds, fit.value


def million_rows() -> None:
    table_head("candidates", "solver", "a tenth, s", "seconds", "growth", "release", "speed-up")
    for kind in ("random", "nearest"):
        tenth, whole = (Problem(candidates(kind, n), 0.5, 0.5) for n in (ROWS, 10 * ROWS))
        for solver in ("eps_assign", "eps_soft"):
            small = on_two_threads(tenth, solver, library)[0]
            ours, value = on_two_threads(whole, solver, library)
            before, expected = on_two_threads(whole, solver, baseline)
            assert np.isclose(value, expected, rtol=1e-8)
            table_row(kind, solver, small, ours, ours / small, before, before / ours)


if __name__ == "__main__":
    columns = ("seconds", "iterations", "release", "its iterations", "speed-up")
    table_head(f"family, {ROWS} rows", *columns)
    for family in families(ROWS).items():
        compare(*family)
    print()
    table_head(f"variant, {ROWS // 2} rows", *columns)
    for variant in variants(ROWS // 2):
        compare(*variant)
    print()
    million_rows()
