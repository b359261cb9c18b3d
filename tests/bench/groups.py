"""Groups on one thread: beside OR-Tools' flow of least cost, beside one partner, and at scale."""

from functools import partial

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from timing import in_child, table_head, table_row, time_and_memory, timed

from core import Points, Problem, assigner, grouper

# OR-Tools needs whole costs, which keep this many digits.
WHOLE = 1e7
DESIGNS = {
    "one control": (1, 1, 0, 1),
    "two controls": (2, 2, 0, 1),
    "three controls": (3, 3, 0, 1),
    "full matching": (1, np.inf, 1, np.inf),
}


def units(n: int, m: int, dim: int = 5) -> Points:
    random = np.random.default_rng(1)
    return Points(random.normal(0.25, size=(n, dim)), random.normal(size=(m, dim)))


def by_flow(costs: np.ndarray, bounds: tuple) -> tuple[float, float]:
    """The time of the solve alone, and the total. One more node takes and gives the spare flow."""
    (n, m), flow = costs.shape, SimpleMinCostFlow()
    rows, cols = np.divmod(np.arange(n * m), m)
    whole = np.round(WHOLE * costs).astype(np.int64).ravel()
    flow.add_arcs_with_capacity_and_unit_cost(rows, n + cols, np.ones(n * m, np.int64), whole)
    for k in range(n + m):
        least, most = bounds[:2] if k < n else bounds[2:]
        ends = (n + m, k) if k < n else (k, n + m)
        flow.add_arc_with_capacity_and_unit_cost(*ends, int(min(most, n + m)) - least, 0)
        flow.set_node_supply(k, least if k < n else -least)
    flow.set_node_supply(n + m, m * bounds[2] - n * bounds[0])
    seconds, status = timed(flow.solve, 0.01)
    assert status == flow.OPTIMAL
    return seconds, flow.optimal_cost() / WHOLE


def beside_flow() -> None:
    table_head("1000 x 3000", "as points, ms", "as a matrix, ms", "OR-Tools, ms", "speed-up")
    points = units(1000, 3000)
    costs = points.matrix()
    for name, bounds in DESIGNS.items():
        as_points, ours = (timed(grouper(form, *bounds), 0.3) for form in (points, costs))
        theirs, total = by_flow(costs, bounds)
        assert np.allclose([as_points[1], ours[1]], total, rtol=1e-6)
        table_row(name, 1e3 * as_points[0], 1e3 * ours[0], 1e3 * theirs, theirs / ours[0])


def by_partners() -> None:
    table_head("problem", "eps_assign, ms", *(f"times that for {k}" for k in (2, 3, 5)))
    points = units(1000, 10000)
    for name, form in (("1000 x 10,000 points", points), ("their matrix", points.matrix())):
        one = timed(assigner(Problem(form, np.inf, 0), 1), 0.3)[0]
        table_row(name, 1e3 * one, *(timed(grouper(form, k), 0.3)[0] / one for k in (2, 3, 5)))


def measure(name: str, share: int) -> tuple[float, float]:
    if name in DESIGNS:
        work = grouper(units(20000 // share, 200000 // share), *DESIGNS[name])
    else:
        random = np.random.default_rng(1)
        costs = random.random((100000 // share, 100)) + 0.3 * random.random(100)
        work = grouper(np.round(10 * costs) if "ten" in name else costs, 1, 1, 0, 1050 // share)
    return time_and_memory(work)


def large() -> None:
    table_head("problem", "s", "a tenth of it, s", "growth", "MB")
    students = "100,000 students in 100 classes"
    for name in ("three controls", "full matching", students, f"{students}, ten grades"):
        tenth, whole = (in_child(partial(measure, name, share), 600) for share in (10, 1))
        shown = f"20,000 x 200,000 points, {name}" if name in DESIGNS else name
        table_row(shown, whole[0], tenth[0], whole[0] / tenth[0], whole[1])


if __name__ == "__main__":
    for section in (large, by_partners, beside_flow):
        section()
        print()
