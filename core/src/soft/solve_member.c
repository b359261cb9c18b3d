#include "soft/solve_member.h"

#include <inttypes.h>

#include "backend/cpu/dense.h"
#include "backend/cpu/points.h"
#include "backend/cpu/sparse.h"
#include "backend/cuda/backend.h"
#include "soft/solver/scale.h"
#include "soft/tuning.h"
#include "structure/dead_cells.h"

static epsa_matrix *open_matrix(epsa_run *run, const epsa_source *source) {
    if (run->options.backend == EPSA_BACKEND_CUDA) {
        return epsa_open_cuda(run, source);
    }
    if (epsa_is_points(&source->cells)) {
        return epsa_open_points(run, source);
    }
    return source->cells.col_start ? epsa_open_sparse(run, source) : epsa_open_dense(run, source);
}

/* Names the first weight that is not finite in an allowed cell, or else blames their sums. */
static void refuse_weights(epsa_run *run, const epsa_source *source, const double *g) {
    const epsa_problem *cells = &source->cells;
    epsa_line deletions = {cells->deletion, 1, NULL, cells->n};
    for (int64_t j = 0; g && j <= cells->m && epsa_ok(run); j++) {
        epsa_line line = j < cells->m ? epsa_column(cells, j) : deletions;
        for (int64_t k = 0; k < line.count + (j < cells->m); k++, g++) {
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): points have no g
            double value = k < line.count ? line.values[k] : cells->insertion[j];
            if (!isfinite(*g) && value != epsa_forbidden(source->meaning)) {
                epsa_fail(run, EPSA_ERROR_INPUT, "`g[%" PRId64 ", %" PRId64 "]` must be finite.",
                          (k < line.count ? epsa_line_index(line, k) : cells->n) + 1, j + 1);
            }
        }
    }
    epsa_fail(run, EPSA_ERROR_INPUT, "The sums of `g` overflow. Scale it down.");
}

void epsa_deliver(epsa_run *run, const epsa_request *request, const epsa_prepared *prepared,
                  const epsa_outcome *outcome) {
    const epsa_task *task = &prepared->task;
    if (outcome->bad_weights) {
        refuse_weights(run, &task->source, task->g);
    } else if (outcome->overflowed && task->method != EPSA_METHOD_AUTO) {
        epsa_fail(run, EPSA_ERROR_INPUT, "The scalings of `x` overflow. Use method \"auto\".");
    } else if (!isfinite(outcome->residual)) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "The potentials overflow. Use Inf to forbid a cell, or scale the costs and the "
                  "temperature down alike.");
    }
    bool converged = outcome->residual <= task->tol;
    if (request->gradient) {
        epsa_gradient *gradient = request->gradient;
        gradient->converged =
            converged && !outcome->inexact && !outcome->unsettled && prepared->unresolved == 0;
        if (gradient->size >= sizeof *gradient) {
            gradient->unresolved = prepared->unresolved;
        }
        if (request->adjoint) {
            request->adjoint->temperature = epsa_max(outcome->temperature, task->temperature);
        }
        return;
    }
    if (request->costs) {
        epsa_respect_dead_cells(run, request->problem, task->source.meaning, &prepared->live,
                                EPSA_DEAD_CELL_MARGIN * outcome->temperature, task->row, task->col);
    }
    epsa_soft_fit *fit = request->fit;
    fit->objective = outcome->objective;
    fit->value = request->costs ? outcome->value : 0;
    fit->bound = request->costs ? outcome->bound : 0;
    fit->temperature = request->costs ? outcome->temperature : 0;
    fit->residual = outcome->residual;
    fit->iterations = outcome->iterations;
    fit->converged = converged;
    fit->dead_cells = prepared->live.dead_cells;
}

void epsa_solve_member(epsa_run *run, const epsa_request *request, const epsa_prepared *prepared) {
    const epsa_task *task = &prepared->task;
    double *space = EPSA_NEW(run, double, epsa_scaler_space(task) + 7);
    epsa_matrix *matrix = open_matrix(run, &task->source);
    if (!matrix) {
        return;
    }
    if (task->out) {
        epsa_prefer_huge_pages(task->out,
                               (size_t)epsa_plan_length(request->problem) * sizeof(double));
    }
    epsa_outcome outcome = epsa_scale(task, matrix, epsa_next_cache_line(space));
    matrix->ops->close(matrix);
    if (epsa_ok(run)) {
        epsa_deliver(run, request, prepared, &outcome);
    }
}
