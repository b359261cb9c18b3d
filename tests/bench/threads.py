"""What a second thread gains, on a quiet machine and while another process holds a core."""

import ctypes as c
import multiprocessing
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from families import FAMILIES
from scale import ROWS, TEMPERATURE, families
from sparse import candidates
from timing import table_head, table_row

from core import CProblem, HardFit, Points, Problem, assigner, call, library, options, soft


def regret(problem: Problem) -> Callable[[int], None]:
    n, m = problem.pairs.shape
    outputs = np.empty(n, np.int32), np.empty(m, np.int32), np.empty(n), np.empty(m), np.empty(n)
    fit = HardFit(c.sizeof(HardFit), *(array.ctypes.data for array in outputs[:4]))
    call("epsa_assign", c.byref(problem.struct), None, c.byref(fit))

    def work(threads: int) -> None:
        arguments = map(c.byref, (problem.struct, options(threads=threads), fit))
        call("epsa_regret", *arguments, c.c_void_p(outputs[4].ctypes.data))

    return work


def batch(problem: Problem, count: int) -> Callable[[int], None]:
    def work(threads: int) -> None:
        structs = (CProblem * count)(*[problem.struct] * count)
        fits = (HardFit * count)(*[HardFit(c.sizeof(HardFit))] * count)
        call(
            "epsa_assign_batch", c.c_int64(count), structs, c.byref(options(threads=threads)), fits
        )

    return work


def gain(work: Callable[[int], object]) -> tuple[float, float]:
    """From mean times in turns, since the best time would hide a stall."""
    spent, calls = np.zeros(2), np.zeros(2)
    for turn in range(8):
        start = time.perf_counter()
        while time.perf_counter() < start + 0.4:
            work(1 + turn % 2)
            calls[turn % 2] += 1
        spent[turn % 2] += time.perf_counter() - start
    alone, together = spent / calls
    return 1e3 * alone, alone / together


def hold_a_core() -> None:
    while True:
        pass


def connected() -> None:
    random = np.random.default_rng(1)
    x, y = random.standard_normal((2, 20000, 4))
    cases = {
        f"{ROWS} rows, {kind} pairs, τ = {tau}": (Problem(candidates(kind, ROWS), 0.5, 0.5), tau)
        for kind in ("random", "nearest")
        for tau in (0.1, TEMPERATURE)
    }
    cases["5,000 points, blurred"] = Problem(Points(x[:5000], y[:5000]), 2, 2), 1
    cases["20,000 points, sharp"] = Problem(Points(x, y, "sqeuclidean"), 0.1, 0.1), 0.01
    table_head("eps_soft, connected", "one thread, ms", "gain of two", "of a plain loop")
    for name, (problem, tau) in cases.items():
        solve = partial(soft, problem, temperature=tau)
        figures = gain(lambda threads, solve=solve: solve(threads=threads))
        table_row(name, *figures, gain(library.bench_plain_loop)[1])
    print()


def main() -> None:
    blocks = families(ROWS)["blocks of 10, five costs"]
    dense = FAMILIES["plane, dear edits"](1000)
    softly = partial(soft, temperature=TEMPERATURE)
    works = {
        "eps_soft, blocks": lambda threads: softly(blocks, threads=threads),
        "eps_assign, blocks": lambda threads: assigner(blocks, threads)(),
        "eps_regret, blocks": regret(blocks),
        "eps_soft, 1000 x 1000": lambda threads: softly(dense, threads=threads),
        "eps_assign, 50 of 200 x 200": batch(FAMILIES["uniform"](200), 50),
    }
    quiet = [gain(work) for work in works.values()]
    other = multiprocessing.get_context("fork").Process(target=hold_a_core, daemon=True)
    other.start()
    table_head("call", "one thread, ms", "gain of two", "with a core taken")
    for (name, work), figures in zip(works.items(), quiet, strict=True):
        table_row(name, *figures, gain(work)[1])
    other.kill()


if __name__ == "__main__":
    connected()
    main()
