"""The C core through ctypes, so that it is timed in the same process as its Python peers."""

import ctypes as c
import os
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

library = c.CDLL(os.environ["EPSASSIGN_BENCH_LIBRARY"])
# The core of an earlier commit, if one was asked for.
baseline = c.CDLL(path) if (path := os.environ.get("EPSASSIGN_BENCH_BASELINE")) else None


def fields(*groups):
    return [(name, kind) for kind, names in groups for name in names.split()]


class CProblem(c.Structure):
    _fields_ = fields(
        (c.c_int64, "size n m"),
        (c.c_void_p, "values"),
        (c.c_int64, "ld"),
        (c.c_void_p, "deletion"),
        (c.c_int64, "deletion_stride"),
        (c.c_void_p, "insertion"),
        (c.c_int64, "insertion_stride"),
        (c.c_void_p, "col_start row_index points"),
    )


class Options(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (c.c_int, "threads kernel backend method simplify maximize"),
        (c.c_double, "temperature tol"),
        (c.c_int64, "max_iter"),
        (c.c_void_p, "poll poll_data"),
        (c.c_int64, "most"),
        (c.c_void_p, "trace trace_data"),
    )


class HardFit(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (c.c_void_p, "row_to_col col_to_row row_potential col_potential"),
        (c.c_double, "objective"),
    )


class Steering(c.Structure):
    _fields_ = fields(
        (c.c_uint64, "forced forbidden"),
        (c.c_int64, "shrinkage most_work"),
        (c.c_uint64, "ran"),
        (c.c_int64, "work"),
    )


def options(steering=None, **given):
    made = Options(**{"size": c.sizeof(Options), "tol": 1e-9, "max_iter": 10000, **given})
    if steering:
        library.bench_steer(c.byref(made), c.byref(steering))
    return made


def call(name, *arguments, core=library):
    error = c.create_string_buffer(512)
    if getattr(core, name)(*arguments, error):
        raise RuntimeError(error.raw[8:].split(b"\0")[0].decode())


class CPoints(c.Structure):
    _fields_ = fields(
        (c.c_int64, "size dim"),
        (c.c_void_p, "x y"),
        (c.c_int, "metric"),
        (c.c_double, "radius"),
        (c.c_void_p, "x_block y_block"),
    )


METRICS = ("euclidean", "sqeuclidean", "cityblock")


class Points:
    """Stands in the place of a problem's pairs. The metric has SciPy's name."""

    def __init__(
        self, x: np.ndarray, y: np.ndarray, metric: str = METRICS[0], radius: float = np.inf
    ) -> None:
        self.x, self.y = np.asfortranarray(x, float), np.asfortranarray(y, float)
        self.shape = len(x), len(y)
        self.struct = CPoints(c.sizeof(CPoints), x.shape[1], self.x.ctypes.data, self.y.ctypes.data)
        self.struct.metric, self.struct.radius = METRICS.index(metric), radius

    def matrix(self) -> np.ndarray:
        costs = np.empty(self.shape, order="F")
        sizes = map(c.c_int64, self.shape)
        call("epsa_form_costs", *sizes, c.byref(self.struct), None, c.c_void_p(costs.ctypes.data))
        return costs


@dataclass
class Problem:
    """Costs to minimise. The pairs are an array, Points, or a SciPy sparse array."""

    pairs: np.ndarray
    deletion: np.ndarray
    insertion: np.ndarray

    def __post_init__(self):
        n, m = self.pairs.shape
        self.deletion = np.broadcast_to(self.deletion, n).astype(float)
        self.insertion = np.broadcast_to(self.insertion, m).astype(float)
        self.struct = CProblem(
            c.sizeof(CProblem), n, m, ld=n, deletion_stride=1, insertion_stride=1
        )
        self.struct.deletion = self.deletion.ctypes.data
        self.struct.insertion = self.insertion.ctypes.data
        if isinstance(self.pairs, np.ndarray):
            self.pairs = np.asfortranarray(self.pairs, dtype=float)
            self.struct.values = self.pairs.ctypes.data
        elif isinstance(self.pairs, Points):
            self.struct.points = c.addressof(self.pairs.struct)
        else:
            self.pairs = self.pairs.tocsc()
            self.pattern = self.pairs.indptr.astype(np.int64), self.pairs.indices.astype(np.int32)
            self.struct.col_start, self.struct.row_index = (a.ctypes.data for a in self.pattern)
            self.struct.values = self.pairs.data.ctypes.data


def assigner(problem, threads, core=library, **given):
    """A function that solves the problem and returns the objective."""
    n, m = problem.pairs.shape
    outputs = [np.empty(n, np.int32), np.empty(m, np.int32), np.empty(n), np.empty(m)]
    fit = HardFit(c.sizeof(HardFit), *(array.ctypes.data for array in outputs))
    fit.outputs = outputs
    settings = options(threads=threads, **given)

    def solve():
        call("epsa_assign", c.byref(problem.struct), c.byref(settings), c.byref(fit), core=core)
        return fit.objective

    return solve


def regretter(problem: Problem, **given: object) -> Callable[[], float]:
    """A function that returns the total regret of the optimum, on one thread."""
    n, m = problem.pairs.shape
    outputs = [np.empty(n, np.int32), np.empty(m, np.int32), np.empty(n), np.empty(m)]
    fit = HardFit(c.sizeof(HardFit), *(array.ctypes.data for array in outputs))
    call(
        "epsa_assign",
        *map(c.byref, (problem.struct, options(threads=1, most=given.get("most", 0)), fit)),
    )
    regret = np.empty(n)

    def solve() -> float:
        arguments = map(c.byref, (problem.struct, options(threads=1, **given), fit))
        call("epsa_regret", *arguments, c.c_void_p(regret.ctypes.data))
        return regret[outputs[0] >= 0].sum()

    return solve


def ranker(problem: Problem, k: int) -> Callable[[], float]:
    """A function that returns the total of the k-th best, on one thread."""
    choices, totals = np.empty(k * problem.pairs.shape[0], np.int32), np.empty(k)
    outputs = [c.c_void_p(array.ctypes.data) for array in (choices, totals)]

    def solve() -> float:
        arguments = map(c.byref, (problem.struct, options(threads=1)))
        call("epsa_kbest", *arguments, c.c_int64(k), *outputs, c.byref(c.c_int64()))
        return totals[len(choices) // problem.pairs.shape[0] - 1]

    return solve


def paper_matrix(n, m, h, seed=1):
    matrix = np.empty((n + 1, m + 1), order="F")
    size = c.c_int64
    call(
        "epsa_random",
        size(n),
        size(m),
        c.c_double(h),
        size(seed),
        None,
        c.c_void_p(matrix.ctypes.data),
    )
    return matrix


class SoftFit(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (c.c_void_p, "plan row col init_row init_col"),
        (c.c_double, "init_temperature objective value bound temperature residual"),
        (c.c_int64, "iterations dead_cells converged"),
    )


class Gradient(c.Structure):
    _fields_ = fields((c.c_size_t, "size"), (c.c_void_p, "g gradient"), (c.c_int64, "converged"))


def plan_length(problem):
    library.epsa_plan_length.restype = c.c_int64
    return library.epsa_plan_length(c.byref(problem.struct))


def soft(problem, init=None, core=library, solver="epsa_soft", **given):
    """The fit, whose `outputs` are a fresh plan, which points lack, and the two potentials."""
    length = 0 if isinstance(problem.pairs, Points) else plan_length(problem)
    outputs = [np.empty(count) for count in (length, *problem.pairs.shape)]
    fit = SoftFit(c.sizeof(SoftFit), *(array.ctypes.data for array in outputs))
    fit.plan = fit.plan if length else None
    fit.outputs = outputs
    if init:
        fit.init_row, fit.init_col = init.row, init.col
    call(solver, c.byref(problem.struct), c.byref(options(**given)), c.byref(fit), core=core)
    return fit


def gradient(problem, fit, g, **given):
    out = np.empty_like(g)
    job = Gradient(c.sizeof(Gradient), g.ctypes.data, out.ctypes.data)
    arguments = (problem.struct, options(**given), fit, job)
    call("epsa_grad", *map(c.byref, arguments))
    assert job.converged
    return out


class MarginalFit(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (c.c_int, "method"),
        (c.c_void_p, "plan exact"),
        (c.c_double, "objective value temperature residual"),
        (c.c_int64, "iterations converged"),
        (c.c_double, "accuracy"),
    )


def marginals(problem: Problem, method: str, **given: float) -> Callable[[], np.ndarray]:
    """A function that returns the flat plan, by default on one thread at temperature 1."""
    plan = np.empty(plan_length(problem))
    choice = ("auto", "exact", "bethe").index(method)
    fit = MarginalFit(c.sizeof(MarginalFit), choice, plan.ctypes.data)
    fit.problem = problem
    arguments = [
        *map(c.byref, (problem.struct, options(**{"threads": 1, "temperature": 1, **given}), fit))
    ]

    def solve() -> np.ndarray:
        call("epsa_marginals", *arguments)
        assert fit.converged or method == "bethe"
        return plan

    return solve


class Bound(c.Structure):
    _fields_ = fields((c.c_void_p, "values"), (c.c_int64, "count"))


class GroupFit(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (Bound, "row_min row_max col_min col_max"),
        (c.c_int64, "pairs"),
        (c.c_void_p, "row_group col_group row_count col_count"),
        (c.c_double, "objective"),
        (c.c_int64, "short_rows short_cols"),
    )


def grouper(costs: np.ndarray | Points, *bounds: float, **given: object) -> Callable[[], float]:
    """A function that returns the total of the best groups, on one thread."""
    problem, values = Problem(costs, 0, 0), np.array(bounds, float)

    def solve() -> float:
        limits = (Bound(values[k:].ctypes.data, 1) for k in range(len(bounds)))
        fit = GroupFit(c.sizeof(GroupFit), *limits, pairs=-1)
        call("epsa_groups", *map(c.byref, (problem.struct, options(threads=1, **given), fit)))
        return fit.objective

    return solve


class PointGradient(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (c.c_void_p, "x y deletion insertion"),
        (c.c_int64, "store_pairs converged unresolved"),
    )


class Loss(c.Structure):
    _fields_ = fields(
        (c.c_size_t, "size"),
        (c.c_void_p, "truth gradient by_points"),
        (c.c_double, "loss"),
        (c.c_int64, "converged"),
    )


def log_loss(
    problem: Problem, fit: SoftFit, truth: np.ndarray, **given: object
) -> tuple[float, list[np.ndarray]]:
    """The loss, and its gradient by the cells, or by x, y and the two edits of points."""
    truth = truth.astype(np.int32)
    loss = Loss(c.sizeof(Loss), truth.ctypes.data)
    if isinstance(problem.pairs, Points):
        given_arrays = problem.pairs.x, problem.pairs.y, problem.deletion, problem.insertion
        slopes = [np.empty_like(array) for array in given_arrays]
        by_points = PointGradient(c.sizeof(PointGradient), *(a.ctypes.data for a in slopes))
        loss.by_points = c.addressof(by_points)
    else:
        slopes = [np.empty(plan_length(problem))]
        loss.gradient = slopes[0].ctypes.data
    call("epsa_log_loss", *map(c.byref, (problem.struct, options(**given), fit, loss)))
    assert loss.converged
    return loss.loss, slopes
