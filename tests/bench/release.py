"""Dense problems on one thread, beside the last release. A ratio below 1 is a loss of speed."""

from functools import partial

import numpy as np
from families import FAMILIES
from timing import table_head, table_row, timed

from core import Problem, assigner, baseline, library, soft

ROWS = 1000


def soft_value(problem: Problem, temperature: float, core: object) -> float:
    return soft(problem, core=core, temperature=temperature, threads=1).value


def compare(name: str, solver: str, works: list) -> None:
    """Takes turns, so that a busy moment harms both alike."""
    times, values = [np.inf, np.inf], [0, 0]
    for turn in range(6):
        seconds, values[turn % 2] = timed(works[turn % 2], 0.15)
        times[turn % 2] = min(times[turn % 2], seconds)
    assert np.isclose(*values, rtol=1e-8)
    table_row(name, solver, 1e3 * times[0], 1e3 * times[1], times[1] / times[0])


table_head(f"family, {ROWS} rows", "solver", "ms", "release, ms", "ratio")
for name in ("paper, h = 0.5", "uniform", "plane, dear edits"):
    problem = FAMILIES[name](ROWS)
    cores = (library, baseline)
    compare(name, "exact", [assigner(problem, 1, core) for core in cores])
    for tau in (0.1, 0.01, 0.001):
        compare(name, f"soft at {tau}", [partial(soft_value, problem, tau, core) for core in cores])
