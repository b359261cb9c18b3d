"""eps_assign on the costs that statisticians have, in both orientations, beside every peer."""

from families import real_families, transposed
from peers import fastest_peer
from timing import speed_up, summarise, table_head, table_row, timed

from core import assigner

table_head("family", "ms", "transposed, ms", "peer, ms", "fastest peer", "speed-up of the slower")
ratios = []
for name, make in real_families().items():
    problem = make()
    ours, optimum = timed(assigner(problem, 1), 0.5)
    turned = transposed(problem)
    other, _ = timed(assigner(turned, 1), 0.5)
    theirs, winner = fastest_peer(problem, optimum)
    ratios.append(speed_up(max(ours, other), theirs, winner))
    table_row(name, 1e3 * ours, 1e3 * other, 1e3 * theirs, winner, ratios[-1])
summarise(ratios)
