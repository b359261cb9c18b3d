"""The batch of batch.R: a Python loop over SciPy, and the core alone on one thread and on two."""

import ctypes as c
from functools import partial

import numpy as np
from scipy.optimize import linear_sum_assignment
from timing import table_head, table_row, timed

from core import CProblem, HardFit, Problem, SoftFit, call, options, paper_matrix

COUNT = 10000
matrices = [paper_matrix(20, 20, 0.5, seed) for seed in range(1, COUNT + 1)]
problems = [Problem(s[:-1, :-1], s[:-1, -1], s[-1, :-1]) for s in matrices]
structs = (CProblem * COUNT)(*(problem.struct for problem in problems))
plans = np.zeros((COUNT, 21 * 21))
soft_fits = (SoftFit * COUNT)(*(SoftFit(c.sizeof(SoftFit), plan.ctypes.data) for plan in plans))
hard_fits = (HardFit * COUNT)(*(HardFit(c.sizeof(HardFit)) for _ in problems))

table_head("core", "one thread, ms", "two threads, ms", "speed-up")
for name, fits in (("epsa_sinkhorn_batch", soft_fits), ("epsa_assign_batch", hard_fits)):
    times = [np.inf, np.inf]
    for turn in range(6):
        settings = c.byref(options(threads=1 + turn % 2, maximize=1))
        seconds = timed(partial(call, name, c.c_int64(COUNT), structs, settings, fits), 0.5)[0]
        times[turn % 2] = min(times[turn % 2], seconds)
    table_row(name, 1e3 * times[0], 1e3 * times[1], times[0] / times[1])

gains = [np.minimum(p.deletion[:, None] + p.insertion - p.pairs, 0, order="C") for p in problems]
reduced = [gain - gain.min(axis=1, keepdims=True) for gain in gains]
reduced = [gain - gain.min(axis=0) for gain in reduced]
seconds, answers = min(
    timed(lambda form=form: [linear_sum_assignment(cost) for cost in form])
    for form in (gains, reduced)
)
for problem, gain, answer, fit in zip(problems, gains, answers, hard_fits, strict=True):
    total = problem.deletion.sum() + problem.insertion.sum() - gain[answer].sum()
    assert abs(total - fit.objective) < 1e-10
print(f"\nA Python loop over SciPy takes {1e3 * seconds:.3g} ms.")
