#include "structure/survey.h"

#include "problem/over_columns.h"
#include "problem/validation.h"

typedef struct {
    const epsa_problem *problem;
    const epsa_kernels *kernels;
    epsa_range range;
    double sign;
    double *minima;       /* n for each slot, or NULL */
    bool with_insertions; /* the range may take in those that lie between the columns */
    bool shared;          /* else the lock would only slow a batch's other threads */
} range_task;

static void widen_range(void *context, int slot, int64_t first, int64_t last) {
    range_task *task = context;
    const epsa_problem *problem = task->problem;
    epsa_range range = {INFINITY, -INFINITY, false};
    /* Short columns that lie end to end are read many at a time, yet stay in cache for the minima.
     */
    bool packed = problem->col_start || problem->ld == problem->n || task->with_insertions;
    int64_t chunk = packed ? 1 + EPSA_CELLS_PER_CHUNK * problem->m / epsa_pair_count(problem) : 1;
    for (int64_t j = first; j < last; j += chunk) {
        int64_t end = epsa_min_int(j + chunk, last);
        int64_t begin = epsa_pairs_before(problem, j);
        int64_t count = epsa_pairs_before(problem, end) - begin + task->with_insertions * (end - j);
        task->kernels->range(problem->values + (problem->col_start ? begin : j * problem->ld),
                             count, &range);
        for (int64_t l = j; task->minima && l < end; l++) {
            epsa_lower_minima(task->kernels, epsa_column(problem, l), task->sign, 0,
                              task->minima + slot * problem->n);
        }
    }
    if (task->shared) {
#pragma omp critical(epsa_range)
        epsa_merge_range(&task->range, range);
    } else {
        epsa_merge_range(&task->range, range);
    }
}

static epsa_range survey_pairs(epsa_run *run, const epsa_problem *problem, double sign,
                               bool all_edits, double *row_minima) {
    int64_t n = problem->n;
    int64_t length = row_minima ? n * epsa_slots_for(run, problem) : 0;
    double *shared = length > n ? EPSA_NEW(run, double, length) : NULL;
    range_task task = {problem,
                       epsa_kernels_of(run),
                       {INFINITY, -INFINITY, false},
                       sign,
                       shared ? shared : row_minima,
                       all_edits && epsa_is_interleaved(problem),
                       epsa_slots_for(run, problem) > 1};
    if (!epsa_ok(run)) {
        return task.range;
    }
    for (int64_t k = 0; k < length; k++) {
        task.minima[k] = INFINITY;
    }
    if (epsa_pair_count(problem) > 0) {
        epsa_over_columns(run, problem, widen_range, &task);
    }
    for (int64_t i = 0; shared && i < n; i++) {
        row_minima[i] = shared[i];
        for (int64_t k = n + i; k < length; k += n) {
            row_minima[i] = epsa_min(shared[k], row_minima[i]);
        }
    }
    epsa_release(run, shared);
    return task.range;
}

/* An empty range is. */
static bool is_valid(epsa_range range, epsa_meaning meaning) {
    epsa_complaint complaint = epsa_complaint_for(meaning);
    return !range.has_nan &&
           (range.low > range.high || (!complaint(range.low) && !complaint(range.high)));
}

static bool reaches_forbidden(epsa_range range, epsa_meaning meaning) {
    return range.low <= range.high &&
           (range.low == epsa_forbidden(meaning) || range.high == epsa_forbidden(meaning));
}

static double lowest_cost(epsa_range range, epsa_meaning meaning) {
    return meaning == EPSA_REWARD ? -range.high : range.low;
}

/* Says whether all the edits are valid. */
static bool survey_edits(const epsa_problem *problem, epsa_meaning meaning, epsa_survey *survey) {
    epsa_range range = {INFINITY, -INFINITY, false};
    for (int64_t i = 0; i < (problem->deletion_stride ? problem->n : problem->n > 0); i++) {
        double edit = epsa_deletion(problem, i);
        epsa_merge_range(&range, (epsa_range){edit, edit, isnan(edit) != 0});
    }
    for (int64_t j = 0; j < (problem->insertion_stride ? problem->m : problem->m > 0); j++) {
        double edit = epsa_insertion(problem, j);
        epsa_merge_range(&range, (epsa_range){edit, edit, isnan(edit) != 0});
    }
    *survey = (epsa_survey){.all_edits = !reaches_forbidden(range, meaning),
                            .lowest_cost = lowest_cost(range, meaning)};
    return is_valid(range, meaning);
}

static bool judge(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                  bool valid_edits, epsa_range pairs, epsa_survey *survey) {
    survey->all_pairs =
        epsa_pair_count(problem) == problem->n * problem->m && !reaches_forbidden(pairs, meaning);
    survey->lowest_cost = epsa_min(lowest_cost(pairs, meaning), survey->lowest_cost);
    return epsa_ok(run) && ((valid_edits && is_valid(pairs, meaning)) ||
                            epsa_accept_cells(run, problem, epsa_complaint_for(meaning)));
}

bool epsa_accept_range(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_range pairs, epsa_survey *survey) {
    return judge(run, problem, meaning, survey_edits(problem, meaning, survey), pairs, survey);
}

bool epsa_accept_values(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_survey *survey, double *row_minima) {
    bool valid_edits = survey_edits(problem, meaning, survey);
    if (epsa_is_points(problem)) {
        survey->all_pairs = !problem->points->x_block && !epsa_is_bounded(problem->points);
        survey->lowest_cost = epsa_min(survey->lowest_cost, 0);
        return epsa_ok(run) &&
               (valid_edits || epsa_accept_cells(run, problem, epsa_complaint_for(meaning)));
    }
    epsa_range pairs =
        survey_pairs(run, problem, epsa_sign(meaning), survey->all_edits, row_minima);
    return judge(run, problem, meaning, valid_edits, pairs, survey);
}
