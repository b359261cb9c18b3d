"""The log loss beside its solve, and a step of training beside PyTorch. One thread."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import torch
from families import FAMILIES
from timing import table_head, table_row, time_and_memory, timed

from core import METRICS, Points, Problem, log_loss, soft

# Single precision, which is PyTorch's quickest, reaches this residual and little more.
TOL = 1e-4
# Autograd keeps two matrices for each sweep, so more of them would not fit in memory.
MOST_SWEEPS = 100
torch.set_num_threads(1)
torch.set_flush_denormal(True)


@dataclass
class Lesson:
    """Two noisy views of the same points. A tenth of each has no partner."""

    x: np.ndarray
    y: np.ndarray
    truth: np.ndarray
    map: np.ndarray
    edit: float


def lesson(size: int, dim: int, sharp: bool) -> Lesson:
    random = np.random.default_rng(1)
    noise = 0.1 if dim < 10 else 0.5
    x, strangers = random.standard_normal((2, size, dim))
    paired = np.arange(size) < 0.9 * size
    y = np.where(paired[:, None], x + noise * random.standard_normal((size, dim)), strangers)
    order = random.permutation(size)
    truth = np.where(paired, np.argsort(order), -1)
    # At the sharp end a cost is minus the log of the noise's density.
    scale = np.sqrt(0.5) / noise if sharp else np.sqrt(0.5 / dim)
    edit = dim / 4 + np.sqrt(dim) if sharp else 1.0
    return Lesson(x, y[order], truth, scale * np.eye(dim), edit)


def our_step(given: Lesson, tol: float = TOL) -> tuple[float, np.ndarray]:
    points = Points(given.x @ given.map, given.y @ given.map, "sqeuclidean")
    problem = Problem(points, given.edit, given.edit)
    fit = soft(problem, temperature=1, tol=tol, threads=1)
    loss, slopes = log_loss(problem, fit, given.truth, tol=tol, threads=1)
    return loss, given.x.T @ slopes[0] + given.y.T @ slopes[1]


def torch_step(given: Lesson) -> tuple[float, np.ndarray, int, float]:
    """Also gives the sweeps and their residual. The edits are one more row and column."""
    linear = torch.tensor(given.map, dtype=torch.float32, requires_grad=True)
    edit = torch.tensor(given.edit, dtype=torch.float32, requires_grad=True)
    x, y = (torch.tensor(a, dtype=torch.float32) @ linear for a in (given.x, given.y))
    scores = 2 * x @ y.T - (x * x).sum(1)[:, None] - (y * y).sum(1)
    u, v, residual, sweeps = torch.zeros(len(x)), torch.zeros(len(y)), 1.0, 0
    while residual > TOL and sweeps < MOST_SWEEPS:
        last, u = u, -torch.logaddexp(torch.logsumexp(scores + v, 1), -edit)
        v = -torch.logaddexp(torch.logsumexp(scores + u[:, None], 0), -edit)
        residual, sweeps = float((last - u).detach().abs().max()), sweeps + 1
    rows = np.flatnonzero(given.truth >= 0)
    true_cost = ((x[rows] - y[given.truth[rows]]) ** 2).sum()
    loss = true_cost + (len(x) + len(y) - 2 * len(rows)) * edit - u.sum() - v.sum()
    loss.backward()
    return loss.item(), linear.grad.numpy(), sweeps, residual


def with_warm_heap(work: Callable[[], tuple]) -> tuple[float, tuple]:
    """Training would reuse its memory, so the peer pays for no page faults."""
    trim_threshold, mmap_max = -1, -4
    ctypes.CDLL(None).mallopt(trim_threshold, -1)
    ctypes.CDLL(None).mallopt(mmap_max, 0)
    work()
    return timed(work)


def beside_torch() -> None:
    table_head("dim", "stage", "ms", "error", "PyTorch, ms", "sweeps", "its error", "speed-up")
    for dim in (4, 64):
        for sharp in (False, True):
            given = lesson(2000, dim, sharp)
            exact_loss, exact = our_step(given, 1e-11)
            seconds, (_, slope) = timed(partial(our_step, given))
            slow, (loss, theirs, sweeps, residual) = with_warm_heap(partial(torch_step, given))
            errors = [float(np.abs(s - exact).max() / np.abs(exact).max()) for s in (slope, theirs)]
            assert abs(loss - exact_loss) < 0.05 * exact_loss + 1
            # A peer that was stopped short would have taken longer.
            ratio = f"{'> ' if residual > TOL else ''}{slow / seconds:.3g}"
            stage = "sharp" if sharp else "blurred"
            table_row(dim, stage, 1e3 * seconds, errors[0], 1e3 * slow, sweeps, errors[1], ratio)


def beside_the_solve() -> None:
    cases = {}
    for name in ("paper, h = 0.5", "uniform", "plane, dear edits"):
        for tau in (1e-1, 1e-2, 1e-3):
            cases[f"{name}, τ = {tau}"] = FAMILIES[name](1000), np.arange(1000), tau
    for dim, size in ((2, 10000), (4, 2000), (4, 5000), (64, 2000)):
        for sharp in (False, True) if size < 10000 else (True,):
            for metric in METRICS:
                given, tau = lesson(size, dim, sharp), 0.01 if dim == 2 else 1
                points = Points(given.x @ given.map, given.y @ given.map, metric)
                name = f"{size} points in {dim}, {'sharp' if sharp else 'blurred'}, {metric}"
                cases[name] = Problem(points, given.edit, given.edit), given.truth, tau
    table_head("case", "solve, ms", "loss / solve")
    ratios = []
    for name, (problem, truth, tau) in cases.items():
        solve, fit = timed(partial(soft, problem, temperature=tau, threads=1), 0.3)
        ratios.append(timed(partial(log_loss, problem, fit, truth, threads=1), 0.3)[0] / solve)
        table_row(name, 1e3 * solve, ratios[-1])
    print(f"\nMean {np.exp(np.mean(np.log(ratios))):.2f}, worst {max(ratios):.2f}")


def without_a_plan() -> None:
    table_head("50,000 a side in 4 dimensions", "seconds", "MB")
    for name, sharpening in (("blurred", None), ("sharp", 3)):
        given = lesson(50000, 4, sharpening is not None)
        given.map *= sharpening or 1
        table_row(name, *time_and_memory(partial(our_step, given)))


if __name__ == "__main__":
    for table in (beside_the_solve, without_a_plan, beside_torch):
        table()
        print()
