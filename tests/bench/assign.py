"""eps_assign on the classical families, beside the fastest peer."""

from families import FAMILIES
from peers import fastest_peer
from timing import speed_up, summarise, table_head, table_row, timed

from core import assigner

SIZES = (200, 1000, 4000)

table_head("family", *(f"{n} rows: {part}" for n in SIZES for part in ("ms", "speed-up")))
ratios = []
for name, make in FAMILIES.items():
    cells = []
    for n in SIZES:
        problem = make(n)
        ours, optimum = timed(assigner(problem, 1), 0.5)
        ratios.append(speed_up(ours, *fastest_peer(problem, optimum, longest=5)))
        cells += [1e3 * ours, ratios[-1]]
    table_row(name, *cells)
summarise(ratios)
print()
