"""The dense families, as costs to minimise."""

from collections.abc import Callable

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import expit

from core import Problem, paper_matrix


def paper(n, m, h):
    cost = -paper_matrix(n, m, h)
    return Problem(cost[:-1, :-1], cost[:-1, -1], cost[-1, :-1])


def plane(n, edit):
    points = np.random.default_rng(1).random((2, n, 2))
    return Problem(cdist(*points), edit, edit)


def product(n):
    return Problem(np.outer(np.arange(1, n + 1), np.arange(1, n + 1)), n * n, n * n)


FAMILIES = {
    "paper, h = 0.5": lambda n: paper(n, n, 0.5),
    "paper, h = 2": lambda n: paper(n, n, 2),
    "paper, n x 2n": lambda n: paper(n, 2 * n, 0.5),
    "uniform": lambda n: Problem(np.random.default_rng(1).random((n, n)), 1, 1),
    "plane, cheap edits": lambda n: plane(n, 0.5 / np.sqrt(n)),
    "plane, dear edits": lambda n: plane(n, 10),
    "i * j": product,
    "integers 0 to 9": lambda n: Problem(np.random.default_rng(1).integers(0, 10, (n, n)), 10, 10),
}


def gap(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.abs(a[:, None] - b)


def real_families() -> dict[str, Callable[[], Problem]]:
    """Costs of the kinds that statisticians have. Inf and 0 as edits match every row."""
    random = np.random.default_rng(1)
    normal = random.normal

    def poor_overlap(n: int) -> Problem:
        scores = expit(normal(size=n)), expit(normal(-1.5, size=3 * n))
        return Problem(gap(*scores) ** 2, np.inf, 0)

    def scores(n: int, m: int, shift: float, *edits: float) -> Problem:
        return Problem(gap(normal(shift, size=n), normal(size=m)), *edits)

    def levels() -> Problem:
        sides = random.integers(0, 3, (2000, 4)), random.binomial(2, 0.3, (2000, 4))
        return Problem(cdist(*sides, "cityblock"), 50, 50)

    def years() -> Problem:
        return Problem(gap(random.integers(40, 81, 2000), random.integers(20, 71, 4000)), np.inf, 0)

    def covariates() -> Problem:
        return Problem(cdist(normal(0.3, size=(1000, 8)), normal(size=(4000, 8))), 50, 50)

    def padded() -> Problem:
        return Problem(np.hstack([normal(size=(3000, 200)), np.full((3000, 2800), 10)]), np.inf, 0)

    return {
        "poor overlap, 500 x 1500": lambda: poor_overlap(500),
        "poor overlap, 1000 x 3000": lambda: poor_overlap(1000),
        "whole years": years,
        "scores, one to five": lambda: scores(1000, 5000, 1, np.inf, 0),
        "scores with a threshold": lambda: scores(1000, 5000, 1, 0.1, 0.1),
        "scores, square": lambda: scores(2000, 2000, 0.5, 50, 50),
        "four covariates of three levels": levels,
        "eight normal covariates": covariates,
        "padded rectangle": padded,
        "product with edits that bind": lambda: Problem(
            product(1500).pairs, 1500**2 / 4, 1500**2 / 4
        ),
    }


def transposed(problem: Problem) -> Problem:
    return Problem(problem.pairs.T, problem.insertion, problem.deletion)
