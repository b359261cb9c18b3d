"""What each strategy earns: the time without it over the time with it, where it runs."""

import ctypes as c
import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, takewhile
from statistics import geometric_mean

import numpy as np
import points
import scale
from families import FAMILIES, real_families, transposed
from sparse import candidates, layered
from timing import in_child, table_head, table_row, timed

from core import Problem, Steering, assigner, library, paper_matrix, regretter, soft

# A call that takes this many times as long without a strategy is not waited for.
MOST_GAIN = 4
Work = Callable[[], float]
Case = tuple[str, Callable[..., Work]]


def exactly(*problems: Problem, threads: int = 1) -> Callable[..., Work]:
    def prepare(**given: object) -> Work:
        works = [assigner(problem, threads, **given) for problem in problems]
        return lambda: sum(work() for work in works)

    return prepare


def softly(problem: Problem, **settings: object) -> Callable[..., Work]:
    return lambda **given: lambda: soft(problem, threads=1, **settings, **given).objective


def matrices() -> Iterator[Case]:
    random = np.random.default_rng(1)
    for n in (10, 20, 40):
        yield f"uniform, {n}", exactly(*(Problem(random.random((n, n)), 1, 1) for _ in range(50)))
    for name, make in FAMILIES.items():
        for n in (200, 1000, 4000):
            yield f"{name}, {n}", exactly(make(n))
    for name, make in real_families().items():
        problem = make()
        yield name, exactly(problem)
        yield f"{name}, transposed", exactly(transposed(problem))
    costs = random.random((1000, 1000))
    yield "regret, uniform", partial(regretter, FAMILIES["uniform"](1000))
    yield "regret, plane", partial(regretter, FAMILIES["plane, dear edits"](300))
    costs[0] += 1e9
    yield "a row that must pay 1e9", exactly(Problem(costs, np.inf, np.inf))
    for power in (30, 300):
        costs[:2] = 10.0**power * random.random((2, 1000))
        yield (
            f"two rows that must pay 1e{power}",
            exactly(Problem(costs[:500, :500], *[np.inf] * 2)),
        )


def listed() -> Iterator[Case]:
    for name, problem in scale.families(10**5).items():
        yield name, exactly(problem)
    yield "blocks of 10, on two threads", exactly(problem, threads=2)
    yield "layers", exactly(layered(10**4))
    for kind in ("random", "nearest"):
        yield f"{kind}, 500,000 rows", exactly(Problem(candidates(kind, 500000), 0.5, 0.5))


def on_points() -> Iterator[Case]:
    def case(*arguments: object) -> Callable[..., Work]:
        return lambda **given: partial(points.solve, *arguments, **given)

    for dim, shift in ((1, 1), (2, 0), (2, 1), (5, 1), (64, 0)):
        drawn = points.draw(2500, 10000, dim, shift)
        yield f"points in {dim}, shift {shift}", case(*drawn, (np.inf, 0))
    yield "50,000 scores with poor overlap", case(*points.draw(50000, 200000, 1, 1), (np.inf, 0))
    for dim in (2, 5):
        yield f"points in {dim}, square", case(*points.draw(2000, 2000, dim), (100, 100))


def soft_problems() -> Iterator[Case]:
    for name in ("paper, h = 0.5", "uniform", "plane, dear edits"):
        problem = FAMILIES[name](1000)
        for tau in (0.01, 0.001):
            yield f"soft, {name}, at {tau}", softly(problem, temperature=tau)
    start = soft(problem, temperature=0.001, threads=1)
    yield "soft, plane, from a fit", softly(problem, temperature=0.001, init=start)
    s = paper_matrix(1000, 1000, 2)
    yield "scaling", softly(Problem(s[:-1, :-1], s[:-1, -1], s[-1, :-1]), solver="epsa_sinkhorn")
    for name, problem in scale.families(20000).items():
        yield f"soft, {name}", softly(problem, temperature=0.01)


def cases() -> Iterator[Case]:
    """BENCH_CASES holds a pattern for the names of some."""
    for kind in (matrices, listed, on_points, soft_problems):
        yield from (
            case for case in kind() if re.search(os.environ.get("BENCH_CASES", ""), case[0])
        )


def gain_of(works: list[Work]) -> float:
    """Takes turns, so that a busy moment harms both alike. NaN if the answers differ."""
    times, values = [np.inf, np.inf], [0.0, 0.0]
    for turn in range(6):
        if turn < 2 or sum(times) < 0.5:
            seconds, values[turn % 2] = timed(works[turn % 2], 0.02)
            times[turn % 2] = min(times[turn % 2], seconds)
    return min(times[1] / times[0], MOST_GAIN) if np.isclose(*values, rtol=1e-3) else np.nan


def main() -> None:
    library.bench_strategy_name.restype = c.c_char_p
    names = list(takewhile(bool, map(library.bench_strategy_name, count())))
    gains = defaultdict(list)
    for case, prepare in cases():
        usual = Steering()

        def probe(prepare: Callable = prepare, usual: Steering = usual) -> tuple[float, int]:
            return timed(prepare(steering=usual), 0.001)[0], usual.ran

        # Children could not use threads once this process had.
        seconds, ran = in_child(probe, 600)
        for strategy in (k for k in range(len(names)) if ran >> k & 1):
            without = Steering(forbidden=1 << strategy)
            works = [prepare(steering=steering) for steering in (usual, without)]

            def race(works: list[Work] = works, without: Steering = without) -> tuple[float, int]:
                return gain_of(works), without.ran & without.forbidden

            gain, needed = in_child(race, 1 + (1 + MOST_GAIN) * seconds) or (MOST_GAIN, 0)
            if np.isnan(gain):
                # Only an iteration that was cut short may differ.
                assert case.startswith("soft"), f"{case} differs without {names[strategy]}"
            elif not needed:
                gains[strategy].append((float(gain), case))
    table_head("strategy", "cases", "mean gain", "least", "most", "where it is most")
    for strategy, found in sorted(gains.items()):
        mean = geometric_mean(gain for gain, _ in found)
        table_row(names[strategy].decode(), len(found), mean, min(found)[0], *max(found))


if __name__ == "__main__":
    main()
