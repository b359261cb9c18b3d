"""A seeded hunt for dense problems on which SciPy or lapcpp is faster. BENCH_SEED moves it on."""

import os
from statistics import geometric_mean, median

import numpy as np
from families import transposed
from peers import fastest_peer
from scipy.spatial.distance import cdist
from timing import table_head, table_row, timed

from core import Problem, assigner

COUNT = 300


def draw_costs(random: np.random.Generator, n: int, m: int) -> tuple[np.ndarray, str]:
    kind = random.choice(["points", "low rank", "independent"], p=[0.65, 0.2, 0.15])
    if kind == "independent":
        return random.random((n, m)), "independent"
    if kind == "low rank":
        rank = random.choice([1, 2, 5])
        return random.random((n, rank)) @ random.random((rank, m)), f"rank {rank}"
    dimension, shift = random.choice([1, 1, 2, 3, 8]), random.choice([0, 0.3, 1, 2])
    metric = random.choice(["euclidean", "sqeuclidean", "cityblock"])
    sides = [random.normal(shift, size=(n, dimension)), random.normal(size=(m, dimension))]
    name = f"{metric} in {dimension}, shift {shift}"
    if random.random() < 0.2:
        sides, name = [side[np.argsort(side[:, 0])] for side in sides], name + ", sorted"
    if random.random() < 0.25:
        steps = random.choice([1, 10])
        sides, name = [np.round(steps * side) for side in sides], f"{name}, grid {steps}"
    return cdist(*sides, metric), name


def draw_problem(seed: int) -> tuple[Problem, str]:
    random = np.random.default_rng(seed)
    n = int(100 * 20 ** random.random())
    m = min(int(n * random.choice([1, 1, 1.05, 1.5, 3, 5])), 4000)
    cost, name = draw_costs(random, n, m)
    notes = [name]
    if random.random() < 0.15:
        levels = random.choice([3, 10, 100])
        cost = np.round(levels * cost / cost.max())
        notes.append(f"{levels} levels")
    if random.random() < 0.15:
        copies = random.choice([2, 10])
        cost = cost[np.arange(n) // copies] if seed % 2 else cost[:, np.arange(m) // copies]
        notes.append(f"{copies} copies of each line")
    edits = random.choice(["none", "dear", "threshold", "varied"], p=[0.35, 0.2, 0.3, 0.15])
    level = np.quantile(cost[:50], random.choice([0.01, 0.1, 0.5])) + 1e-3
    deletion, insertion = {
        "none": (np.inf, 0),
        "dear": (10 * cost.max(), 10 * cost.max()),
        "threshold": (level / 2, level / 2),
        "varied": (level * random.random(n), level * random.random(m)),
    }[edits]
    if random.random() < 0.25:
        share = random.choice([0.1, 0.5, 0.9])
        far = cost > np.quantile(cost[:50], 1 - share) if seed % 4 < 2 else None
        forbidden = random.random((n, m)) < share if far is None else far
        # One full matching stays allowed.
        forbidden[np.arange(n), random.permutation(m)[:n]] &= edits != "none"
        cost = np.where(forbidden, np.inf, cost)
        notes.append(f"{share} forbidden {'at random' if far is None else 'by a caliper'}")
    problem = Problem(cost, deletion, insertion)
    problem = transposed(problem) if random.random() < 0.5 else problem
    shape = " x ".join(map(str, problem.pairs.shape))
    return problem, ", ".join([shape, *notes, f"edits {edits}"])


def race(seed: int) -> tuple[float, int, str, float, str]:
    problem, name = draw_problem(seed)
    ours, optimum = timed(assigner(problem, 1), 0.03)
    # A peer that takes thirty times as long is no cliff, and need not be waited for.
    longest = round(max(30 * ours, 0.1), 2)
    theirs, winner = fastest_peer(problem, optimum, ("lapcpp", "SciPy"), longest, 0.03)
    return theirs / ours, seed, name, 1e3 * ours, winner


def main() -> None:
    first = int(os.environ.get("BENCH_SEED", "0"))
    results = sorted(race(seed) for seed in range(first, first + COUNT))
    table_head("speed-up", "seed", "problem", "ms", "fastest peer")
    for result in results[:5]:
        table_row(*result)
    ratios = [result[0] for result in results]
    print(
        f"\n{COUNT} problems from seed {first}: median {median(ratios):.3g},",
        f"geometric mean {geometric_mean(ratios):.3g}, and {sum(r < 1 for r in ratios)} under 1.",
    )


if __name__ == "__main__":
    main()
