"""The dense families, as costs to minimise."""

import numpy as np
from scipy.spatial.distance import cdist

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
