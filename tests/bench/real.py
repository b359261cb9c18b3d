"""eps_assign on the costs that statisticians have, in both orientations, beside every peer."""

from statistics import geometric_mean

from families import real_families, transposed
from peers import fastest_peer
from timing import table_head, table_row, timed

from core import assigner

table_head("family", "ms", "transposed, ms", "peer, ms", "fastest peer", "speed-up of the slower")
ratios = []
for name, make in real_families().items():
    problem = make()
    ours, optimum = timed(assigner(problem, 1), 0.5)
    turned = transposed(problem)
    other, _ = timed(assigner(turned, 1), 0.5)
    theirs, winner = fastest_peer(problem, optimum)
    ratios.append(theirs / max(ours, other))
    table_row(name, 1e3 * ours, 1e3 * other, 1e3 * theirs, winner, ratios[-1])
print(f"\nGeometric mean {geometric_mean(ratios):.3g}, least {min(ratios):.3g}.")
