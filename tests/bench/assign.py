"""eps_assign beside the fastest of SciPy, lap and lapjv on each instance."""

import sys
from functools import partial
from statistics import geometric_mean

import lap
import lapjv
import numpy as np
from families import FAMILIES
from scipy.optimize import linear_sum_assignment
from timing import in_child, peak_growth, table_head, table_row, timed

from core import assigner

LONGEST = 20
PEERS = {
    "lapjv": lambda cost: lapjv.lapjv(cost, force_doubles=True)[0],
    "lap": lambda cost: lap.lapjv(cost)[1],
    "SciPy": lambda cost: linear_sum_assignment(cost)[1],
}


def formulations(gains):
    """The reduced problem as each peer may take it. Only SciPy takes one that is not square."""
    n, m = gains.shape
    square = np.vstack([gains, np.zeros((m - n, m))])
    reduced = square - square.min(axis=1, keepdims=True)
    reduced -= reduced.min(axis=0)
    if n < m:
        yield "SciPy", "plain", gains
    for peer in PEERS:
        yield peer, "reduced", reduced
        yield peer, "plain", square


def fastest_peer(problem, optimum):
    """Times the peer's call alone. Preparing its matrix is free, and a wrong answer is void."""
    gains = np.minimum(problem.pairs - problem.deletion[:, None] - problem.insertion, 0, order="C")
    n = len(gains)
    edits = problem.deletion.sum() + problem.insertion.sum()
    best, winner = LONGEST, f"none within {LONGEST} s"
    for peer, form, cost in formulations(gains):
        result = in_child(partial(timed, partial(PEERS[peer], cost), 0.5), 1.2 * best + 1)
        if result is not None and result[0] < best:
            total = edits + gains[np.arange(n), result[1][:n]].sum()
            if abs(total - optimum) <= 1e-11 * (abs(edits) + abs(optimum)):
                best, winner = result[0], f"{peer}, {form}"
            else:
                print(f"{peer} ({form}) gave {total}, not {optimum}", file=sys.stderr)
    return float(best), winner


def main():
    table_head("family", "rows", "ms", "2 threads", "peer, ms", "fastest peer", "speed-up", "MB")
    ratios = []
    for name, make in FAMILIES.items():
        for n in (200, 1000, 4000):
            problem = make(n)
            memory = peak_growth(assigner(problem, 1))
            one, optimum = timed(assigner(problem, 1))
            two, _ = timed(assigner(problem, 2))
            theirs, winner = fastest_peer(problem, optimum)
            ratios.append(theirs / one)
            table_row(name, n, 1e3 * one, 1e3 * two, 1e3 * theirs, winner, ratios[-1], memory)
    print(f"\nGeometric mean {geometric_mean(ratios):.3g}, least {min(ratios):.3g}.\n")


main()
