"""Ten candidates a row: beside SciPy, lapmod and emd at 10^5 rows, and from R up to 10^6."""

import subprocess
import tempfile
from collections.abc import Callable
from functools import partial

import lap
import numpy as np
import ot
from scipy import sparse
from scipy.sparse.csgraph import min_weight_full_bipartite_matching
from scipy.spatial import KDTree
from timing import in_child, speed_up, table_head, table_row, timed

from core import Problem, assigner

EACH = 10
EDIT = 0.5
LONGEST = 20


def candidates(kind, n):
    """Costs from 0 to 1, so that every candidate beats its two edits."""
    random = np.random.default_rng(1)
    if kind == "random":
        cols = (random.random((n, EACH)) + np.arange(EACH)) * (n // EACH)
        cols, costs = random.permutation(n)[cols.astype(int)], random.random((n, EACH))
    else:
        points = random.random((2, n, 2))
        costs, cols = KDTree(points[0]).query(points[1], EACH)
    starts = np.arange(0, EACH * n + 1, EACH)
    pairs = sparse.csr_array((costs.ravel() / costs.max(), cols.ravel(), starts), shape=(n, n))
    return pairs.sorted_indices()


def emd_of(pairs: sparse.csr_array) -> Callable[[], np.ndarray]:
    """One more row and column take the edits, as in the paper's form."""
    n = pairs.shape[0]
    edits = np.full((n, 1), 1 + EDIT)
    raised = pairs.copy()
    raised.data += 1
    bordered = sparse.coo_matrix(sparse.block_array([[raised, edits], [edits.T, np.ones((1, 1))]]))
    mass = np.r_[np.ones(n), n]

    def solve() -> np.ndarray:
        plan = sparse.coo_array(ot.emd(mass, mass, bordered, numItermax=2**31 - 1))
        row_to_col = np.zeros(n + 1, int)
        row_to_col[plan.row[plan.data > 0.5]] = plan.col[plan.data > 0.5]
        return row_to_col[:n]

    return solve


def layered(n: int) -> Problem:
    """Each row may also take the two columns of the next layer, which no full matching does."""
    rows = np.repeat(np.arange(n), 3)
    cols = np.c_[np.arange(n), np.arange(n) // 2 * 2 + 2, np.arange(n) // 2 * 2 + 3].ravel()
    costs = np.random.default_rng(1).random(3 * n) + (rows == cols)
    kept = cols < n
    return Problem(sparse.csc_array((costs[kept], (rows[kept], cols[kept]))), np.inf, np.inf)


def layers() -> None:
    table_head("layered, rows", "ms", "growth")
    before = None
    for n in (10**3, 10**4, 10**5, 10**6):
        problem = layered(n)
        seconds, optimum = timed(assigner(problem, 1))
        assert np.isclose(optimum, problem.pairs.diagonal().sum())
        table_row(n, 1e3 * seconds, seconds / before if before else "")
        before = seconds


def peers(pairs):
    """Each row has a column of its own for its edits. Every cost is raised by 1, to be nonzero."""
    n = pairs.shape[0]
    raised, ones = pairs.copy(), pairs.copy()
    raised.data += 1
    ones.data[:] = 1
    unit = sparse.eye_array(n)
    wide = sparse.hstack([raised, (1 + 2 * EDIT) * unit], format="csr")
    square = sparse.block_array(
        [[raised, (1 + EDIT) * unit], [(1 + EDIT) * unit, ones.T]], format="csr"
    )
    square.sort_indices()
    return {
        "SciPy": lambda: min_weight_full_bipartite_matching(wide)[1],
        "lapmod": lambda: lap.lapmod(2 * n, square.data, square.indptr, square.indices)[1][:n],
        "emd": emd_of(pairs),
    }


def beside_peers(n):
    table_head("candidates", "seconds", "SciPy", "lapmod", "emd", "speed-up")
    for kind in ("random", "nearest"):
        pairs = candidates(kind, n)
        seconds, optimum = timed(assigner(Problem(pairs, EDIT, EDIT), 1))
        times = []
        for solve in peers(pairs).values():
            result = in_child(partial(timed, solve), LONGEST)
            times.append(result[0] if result else np.inf)
            if result:
                rows = np.flatnonzero(result[1] < n)
                total = pairs[rows, result[1][rows]].sum() + 2 * EDIT * (n - len(rows))
                assert abs(total - optimum) < 1e-9 * optimum
        shown = [time if time < np.inf else f"> {LONGEST}" for time in times]
        winner = "a peer" if min(times) < np.inf else "none"
        table_row(kind, seconds, *shown, speed_up(seconds, min(*times, LONGEST), winner))


def from_r():
    table_head(
        "candidates", "rows", "solver", "eps_pairs, s", "solver, s", "peak of the process, MB"
    )
    for kind in ("random", "nearest"):
        for n in (10**5, 10**6):
            pairs = candidates(kind, n)
            with tempfile.NamedTemporaryFile() as file:
                pairs.indices.astype(np.int32).tofile(file)
                pairs.data.tofile(file)
                file.flush()
                for solver in ("eps_assign", "eps_soft"):
                    command = ["Rscript", "tests/bench/sparse.R", kind, str(n), solver, file.name]
                    subprocess.run(command, check=True)


if __name__ == "__main__":
    beside_peers(10**5)
    print()
    layers()
    print()
    from_r()
