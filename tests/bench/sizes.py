"""Draws docs/speed.png: time against size on one thread, beside each peer in its best form."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import soft as soft_peers
from families import FAMILIES
from matplotlib.figure import Figure
from peers import fastest_peer
from points import draw, solve
from scipy.spatial.distance import cdist
from timing import timed

from core import Problem, assigner, soft

SIZES = (125, 250, 500, 1000, 2000, 4000)
# A peer that needs more seconds is not drawn from there on.
LONGEST = 8
COLOURS = {"epsassign": "k", "SciPy": "C0", "lapcpp": "C1", "POT": "C2", "regot": "C4"}
Racers = dict[str, Callable[[], float]]


def exact_peers(problem: Problem, optimum: float, forming: float = 0) -> Racers:
    def race(peer: str) -> float:
        return forming + fastest_peer(problem, optimum, (peer,), LONGEST, 0.1)[0]

    peers = {"SciPy": "SciPy", "lapcpp": "lapcpp", "POT": "emd"}
    return {name: partial(race, peer) for name, peer in peers.items()}


def on_a_matrix(n: int) -> tuple[float, Racers]:
    problem = Problem(FAMILIES["uniform"](n).pairs, np.inf, np.inf)
    ours, optimum = timed(assigner(problem, 1), 0.2)
    return ours, exact_peers(problem, optimum)


def on_points(n: int) -> tuple[float, Racers]:
    x, y = draw(n, 4 * n, 2, 0.5)
    ours, optimum = timed(partial(solve, x, y, (np.inf, 0)), 0.2)
    forming, costs = timed(partial(cdist, x, y), 0.1)
    return ours, exact_peers(Problem(costs, np.inf, 0), optimum, forming)


def softly(n: int) -> tuple[float, Racers]:
    tau, problem = 0.01, Problem(FAMILIES["plane, dear edits"](n).pairs, np.inf, np.inf)
    ours, fit = timed(partial(soft, problem, temperature=tau, tol=soft_peers.TOL, threads=1), 0.2)
    plan = fit.outputs[0].reshape(n + 1, n + 1).T[:-1, :-1]
    cost = soft_peers.reduce_costs(problem)[0]

    def race(method: Callable, costs: np.ndarray, names: tuple) -> float:
        methods = {name: partial(method, costs, tau, name) for name in names}
        return soft_peers.fastest(methods, plan, LONGEST)[0]

    return ours, {
        "POT": partial(race, soft_peers.pot_plan, cost, ("sinkhorn",)),
        "regot": partial(race, soft_peers.regot_plan, np.asfortranarray(cost), ("ssns", "splr")),
    }


def curves(case: Callable[[int], tuple[float, Racers]]) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {"epsassign": []}
    for done, n in enumerate(SIZES):
        ours, peers = case(n)
        times["epsassign"].append(ours)
        for name, race in peers.items():
            if len(times.setdefault(name, [])) == done and (seconds := race()) < LONGEST:
                times[name].append(seconds)
    return times


def main() -> None:
    cases = {
        "Exact: uniform costs, n × n": on_a_matrix,
        "Exact: points in the plane, n × 4n": on_points,
        "Soft: distances, n × n": softly,
    }
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    panels = figure.subplots(1, len(cases), sharey=True)
    for panel, (title, case) in zip(panels, cases.items(), strict=True):
        for name, times in curves(case).items():
            panel.loglog(SIZES[: len(times)], times, "o-", color=COLOURS[name], label=name, ms=4)
            print(f"{title}, {name}:", *(f"{seconds:.3g}" for seconds in times), flush=True)
        panel.set(title=title, xlabel="n")
        panel.set_xticks(SIZES, map(str, SIZES))
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("seconds on one thread")
    lines = {line.get_label(): line for panel in panels for line in panel.lines}
    figure.legend(lines.values(), lines, loc="outside lower center", ncols=5, frameon=False)
    figure.savefig(Path("docs/speed.png"), dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    main()
