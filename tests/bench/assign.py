"""eps_assign on the classical families, beside the fastest peer and the last release."""

from statistics import geometric_mean

from families import FAMILIES
from peers import fastest_peer
from timing import peak_growth, table_head, table_row, timed

from core import assigner, baseline

table_head("family", "rows", "ms", "release, ms", "peer, ms", "fastest peer", "speed-up", "MB")
ratios, old_ratios = [], []
for name, make in FAMILIES.items():
    for n in (200, 1000, 4000):
        problem = make(n)
        memory = peak_growth(assigner(problem, 1))
        ours, optimum = timed(assigner(problem, 1), 0.5)
        old, _ = timed(assigner(problem, 1, baseline), 0.5)
        theirs, winner = fastest_peer(problem, optimum, longest=5)
        ratios.append(theirs / ours)
        old_ratios.append(theirs / old)
        table_row(name, n, 1e3 * ours, 1e3 * old, 1e3 * theirs, winner, ratios[-1], memory)
print(
    f"\nGeometric mean {geometric_mean(ratios):.3g}, least {min(ratios):.3g}.",
    f"The release has a geometric mean of {geometric_mean(old_ratios):.3g}.\n",
)
