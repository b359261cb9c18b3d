"""Probabilities: exact ones beside pyehm, propagation beside NumPy, and large fields."""

from functools import partial

import numpy as np
from pyehm.core import EHM, EHM2
from scipy.spatial import KDTree
from timing import in_child, summarise, table_head, table_row, time_and_memory, timed

from core import Problem, marginals

DETECTED = 0.9
CLUTTER = 0.02
GATE = 9.21  # 99% of a chi-squared with 2 degrees of freedom
SCENES = 20
TOL = 1e-9


def scene(targets: int, area_each: float, seed: int) -> Problem:
    random = np.random.default_rng(seed)
    side = np.sqrt(targets * area_each)
    tracks = side * random.random((targets, 2))
    seen = tracks[random.random(targets) < DETECTED]
    false = side * random.random((random.poisson(CLUTTER * side**2), 2))
    found = random.permutation(np.r_[seen + random.normal(size=seen.shape), false])
    squares = ((tracks[:, None] - found) ** 2).sum(2)
    costs = np.where(squares < GATE, squares / 2 - np.log(DETECTED / (2 * np.pi)), np.inf)
    return Problem(costs, -np.log(1 - DETECTED), -np.log(CLUTTER))


def odds(problem: Problem) -> np.ndarray:
    return np.exp(problem.deletion[:, None] + problem.insertion - problem.pairs)


def pairs_of(problem: Problem, plan: np.ndarray) -> np.ndarray:
    return plan.reshape(np.add(problem.pairs.shape, 1), order="F")[:-1, :-1]


def compare_scene(problem: Problem) -> tuple[float, float, float]:
    """Our time, the better of pyehm's two, and propagation's largest error."""
    ours, plan = timed(marginals(problem, "exact"), 0.01)
    likelihood = np.c_[np.ones(len(problem.pairs)), odds(problem)]
    allowed = (likelihood > 0).astype(np.int32)
    times = []
    for method in (EHM2, EHM):
        work = partial(timed, partial(method().run, allowed, likelihood), 0.01)
        # The older method can take far longer, and then it cannot be the better one.
        if result := in_child(work, 0.1 + min(times, default=60)):
            times.append(result[0])
            assert np.allclose(result[1][:, 1:], pairs_of(problem, plan), atol=1e-9)
    return ours, min(times), np.abs(marginals(problem, "bethe")() - plan).max()


def tracking() -> None:
    table_head(
        "targets", "area each", "µs", "pyehm, µs", "speed-up", "least", "mean error", "worst"
    )
    ratios = []
    for targets in (5, 10, 20, 30):
        for area in (12, 40):
            scenes = [compare_scene(scene(targets, area, seed)) for seed in range(SCENES)]
            ours, theirs, errors = np.transpose(scenes)
            speed = 1e6 * ours.mean(), 1e6 * theirs.mean(), theirs.sum() / ours.sum()
            table_row(targets, area, *speed, min(theirs / ours), errors.mean(), errors.max())
            ratios.extend(theirs / ours)
    summarise(ratios)


def propagate(problem: Problem) -> np.ndarray:
    """Williams and Lau's iteration, in place, until rows and columns agree to TOL."""
    w = odds(problem)
    t, mu = w.copy(order="F"), np.empty_like(w)
    while True:
        for _ in range(10):
            np.divide(w, np.subtract(1 + t.sum(1, keepdims=True), t, out=mu), out=mu)
            np.divide(w, np.subtract(1 + mu.sum(0), mu, out=t), out=t)
        plan = t / (1 + t.sum(1, keepdims=True))
        if np.abs((plan - mu / (1 + mu.sum(0))).sum(0)).max() <= TOL:
            return plan


def dense() -> None:
    random = np.random.default_rng(1)
    x, y = random.random((2, 1000, 2))
    squares = ((x[:, None] - y) ** 2).sum(2)
    families = {
        "uniform to 20, edits 1": Problem(20 * random.random((1000, 1000)), 1, 1),
        "uniform to 100, edits 1": Problem(100 * random.random((1000, 1000)), 1, 1),
        "plane, edits 1": Problem(500 * squares, 1, 1),
        "plane, edits 2": Problem(500 * squares, 2, 2),
    }
    table_head("family, 1000 rows", "ms", "NumPy, ms", "speed-up")
    for name, problem in families.items():
        ours, plan = timed(marginals(problem, "bethe", tol=TOL), 0.5)
        theirs, expected = timed(partial(propagate, problem), 0.5)
        assert np.allclose(pairs_of(problem, plan), expected, atol=1e-6)
        table_row(name, 1e3 * ours, 1e3 * theirs, theirs / ours)


def particles(n: int, spread: float) -> Problem:
    """One in each 100 units of area, which then moves by `spread` along each axis."""
    random = np.random.default_rng(1)
    x = np.sqrt(100 * n) * random.random((n, 2))
    y = x + spread * random.normal(size=x.shape)
    near = KDTree(x).sparse_distance_matrix(KDTree(y), 7.5 * spread, output_type="coo_matrix")
    near.data = (near.data / spread) ** 2 / 2
    return Problem(near, 5, 5)


def measure_field(n: int, spread: float) -> tuple[float, ...]:
    problem = particles(n, spread)
    ways = [("auto", 1), ("auto", 2), ("bethe", 1)]
    work = [marginals(problem, method, threads=threads) for method, threads in ways]
    return *(timed(each, 0.5)[0] for each in work), time_and_memory(work[0])[1]


def fields() -> None:
    table_head("particles", "spread", "s", "on two threads, s", "bethe, s", "MB")
    for n, spread in ((10**4, 2), (10**5, 2), (10**3, 3), (10**4, 3)):
        table_row(n, spread, *in_child(partial(measure_field, n, spread), 600))


for section in (tracking, dense, fields):
    section()
    print()
