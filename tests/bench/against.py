"""Today's core beside that of an earlier commit, on one thread. Below 1 is a loss."""

from functools import partial
from itertools import product

import numpy as np
import points
import scale
from families import FAMILIES
from timing import table_head, table_row, timed

from core import Problem, assigner, baseline, library, paper_matrix, soft

ROWS = 1000
METHODS = ("auto", "d1d2")


def soft_value(problem: Problem, temperature: float, core: object) -> float:
    return soft(problem, core=core, temperature=temperature, threads=1).value


def scaled_objective(problem: Problem, method: str, core: object) -> float:
    settings = {"method": METHODS.index(method), "max_iter": 40, "threads": 1}
    return soft(problem, core=core, solver="epsa_sinkhorn", **settings).objective


def compare(name: str, solver: str, works: list) -> None:
    """Takes turns, so that a busy moment harms both alike."""
    times, values = [np.inf, np.inf], [0, 0]
    for turn in range(6):
        seconds, values[turn % 2] = timed(works[turn % 2], 0.15)
        times[turn % 2] = min(times[turn % 2], seconds)
    assert np.isclose(*values, rtol=1e-8)
    table_row(name, solver, 1e3 * times[0], 1e3 * times[1], times[1] / times[0])


table_head("family", "solver", "ms", "before, ms", "ratio")
for name in ("paper, h = 0.5", "uniform", "plane, dear edits"):
    problem = FAMILIES[name](ROWS)
    cores = (library, baseline)
    compare(name, "exact", [assigner(problem, 1, core) for core in cores])
    square = Problem(problem.pairs, np.inf, np.inf)
    for edits, form in (("", problem), (", no edits", square)):
        for tau in (0.01, 0.001):
            works = [partial(soft_value, form, tau, core) for core in cores]
            compare(name, f"soft at {tau}{edits}", works)
for n, m, h in ((4000, 4000, 2), (2000, 4000, 0.5)):
    s = paper_matrix(n, m, h)
    problem = Problem(s[:-1, :-1], s[:-1, -1], s[-1, :-1])
    for method in METHODS:
        works = [partial(scaled_objective, problem, method, core) for core in cores]
        compare(f"paper, {n} x {m}, h = {h}", method, works)
for name, problem in scale.families(scale.ROWS // 5).items():
    compare(name, "exact", [assigner(problem, 1, core) for core in cores])
    compare(name, "soft at 0.01", [partial(soft_value, problem, 0.01, core) for core in cores])
for dim, shift in ((1, 0), (1, 1), (2, 0), (2, 1), (5, 0), (5, 1), (64, 0)):
    solve = partial(points.solve, *points.draw(5000, 20000, dim, shift), (np.inf, 0))
    compare(f"points in {dim}, shift {shift}", "exact", [partial(solve, core=c) for c in cores])
for dim, spacings in product((2, 3), (1, 1.5, 3)):
    edit = spacings / 30000 ** (1 / dim)
    solve = partial(points.solve, *np.random.default_rng(1).random((2, 30000, dim)), (edit, edit))
    name = f"uniform points in {dim}, edits of {spacings} spacings"
    compare(name, "exact", [partial(solve, core=c) for c in cores])
