/* The way of a problem of groups: check, choose, solve, spread the ties, report. */
#include "exact/solve.h"
#include "groups/bounds.h"
#include "groups/by_classes.h"
#include "groups/by_copies.h"
#include "groups/spreading.h"
#include "groups/tuning.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/call.h"
#include "runtime/exact_sum.h"
#include "structure/survey.h"

/* A maximum that the other side could never exceed. */
static bool is_unlimited(const epsa_grouping *g, int side, int64_t k) {
    return g->side[side].most[k] > 1 && g->side[side].most[k] >= g->side[!side].count;
}

static bool try_classes(epsa_run *run, epsa_grouping *g, int member_side) {
    const epsa_group_side *classes = &g->side[!member_side];
    int64_t copies = 0;
    for (int64_t k = 0; k < classes->count; k++) {
        copies += is_unlimited(g, !member_side, k) ? classes->least[k] : classes->most[k];
    }
    return g->side[member_side].is_single && classes->count <= EPSA_MOST_CLASSES &&
           epsa_pair_count(&g->problem) <= EPSA_MOST_CLASS_PAIRS &&
           epsa_chooses(run, EPSA_BY_CLASSES,
                        copies > epsa_scaled(run, EPSA_LEAST_CLASS_SIZE) * classes->count,
                        &g->problem) &&
           epsa_group_by_classes(run, g, member_side);
}

/* Those whose two ends have both found other partners since. */
static void drop_needless_pairs(epsa_grouping *g) {
    for (int64_t k = g->pair_count; k-- > 0;) {
        int32_t *row = &g->side[0].degree[g->pairs[k][0]];
        int32_t *col = &g->side[1].degree[g->pairs[k][1]];
        if (*row > 1 && *col > 1) {
            --*row;
            --*col;
            g->pair_count--;
            g->pairs[k][0] = g->pairs[g->pair_count][0];
            g->pairs[k][1] = g->pairs[g->pair_count][1];
        }
    }
}

/* Ends the looseness of those that have too many partners, or with `all` of any that could. Says
 * whether some had. */
static bool tighten(const epsa_grouping *g, unsigned char *const loose[2], bool all) {
    bool exceeded = false;
    for (int side = 0; side < 2; side++) {
        for (int64_t k = 0; k < g->side[side].count; k++) {
            bool over = g->side[side].degree[k] > g->side[side].most[k];
            loose[side][k] &= !over && (!all || is_unlimited(g, side, k));
            exceeded |= over;
        }
    }
    return exceeded;
}

static void choose_pairs(epsa_run *run, epsa_grouping *g) {
    if (try_classes(run, g, 0) || try_classes(run, g, 1)) {
        epsa_spread_ties(run, g);
        return;
    }
    unsigned char *const loose[2] = {EPSA_NEW(run, unsigned char, g->problem.n),
                                     EPSA_NEW(run, unsigned char, g->problem.m)};
    bool hopes = epsa_chooses(run, EPSA_BY_LOOSE_MAXIMA,
                              !g->side[0].is_single && !g->side[1].is_single, &g->problem);
    for (int side = 0; side < 2 && loose[0] && loose[1]; side++) {
        for (int64_t k = 0; k < g->side[side].count; k++) {
            loose[side][k] =
                is_unlimited(g, side, k) ||
                (hopes && g->side[side].most[k] > epsa_scaled(run, EPSA_LOOSE_FROM - 1));
        }
    }
    for (int round = 1; loose[0] && loose[1] && epsa_ok(run); round++) {
        epsa_group_by_copies(run, g, loose);
        drop_needless_pairs(g);
        epsa_spread_ties(run, g);
        if (!tighten(g, loose, round == EPSA_LOOSE_ROUNDS)) {
            break;
        }
    }
}

/* Each group is known by its hub: its one column if that has several rows, and else its one row. */
static void number_groups(epsa_run *run, const epsa_grouping *g, int32_t *group) {
    int32_t n = (int32_t)g->problem.n;
    int32_t *hub = group ? EPSA_NEW(run, int32_t, n + g->problem.m) : NULL;
    for (int64_t k = 0; hub && k < n + g->problem.m; k++) {
        hub[k] = group[k] = -1;
    }
    for (int64_t k = 0; hub && g->pairs && k < g->pair_count; k++) {
        const int32_t *pair = g->pairs[k];
        hub[pair[0]] = hub[n + pair[1]] = g->side[1].degree[pair[1]] > 1 ? n + pair[1] : pair[0];
    }
    for (int32_t k = 0, count = 0; hub && k < n + g->problem.m; k++) {
        if (hub[k] >= 0) {
            group[k] = group[hub[k]] = group[hub[k]] < 0 ? count++ : group[hub[k]];
        }
    }
}

static int64_t report_side(const epsa_group_side *side, const int32_t *numbers, int32_t *group,
                           int32_t *count) {
    int64_t short_of = 0;
    for (int64_t k = 0; k < side->count; k++) {
        short_of += side->degree[k] < side->least[k];
        if (group) {
            group[k] = numbers[k];
        }
        if (count) {
            count[k] = side->degree[k];
        }
    }
    return short_of;
}

static void report(epsa_run *run, const epsa_grouping *g, epsa_group_fit *fit) {
    int32_t *group = EPSA_NEW(run, int32_t, g->problem.n + g->problem.m);
    number_groups(run, g, group);
    epsa_exact_sum total = {0};
    for (int64_t k = 0; g->pairs && k < g->pair_count && epsa_tick(run, 10); k++) {
        epsa_add_exactly(&total, epsa_pair_value(&g->problem, g->pairs[k][0], g->pairs[k][1]));
    }
    if (group && epsa_ok(run)) {
        fit->objective = epsa_rounded_sum(&total);
        fit->short_rows = report_side(&g->side[0], group, fit->row_group, fit->row_count);
        fit->short_cols =
            report_side(&g->side[1], group + g->problem.n, fit->col_group, fit->col_count);
    }
}

typedef struct {
    const epsa_problem *problems;
    epsa_group_fit *fits;
} members;

static void group_member(epsa_run *run, int64_t k, const void *context) {
    static const double no_edit = 0;
    const members *all = context;
    epsa_group_fit *fit = epsa_member(all->fits, k);
    epsa_problem given = *(const epsa_problem *)epsa_member(all->problems, k);
    epsa_set_edits(&given, &no_edit, 1, &no_edit, 1, NULL);
    epsa_grouping g = {.problem = given, .meaning = epsa_cost_meaning(run)};
    epsa_survey survey;
    if (!epsa_accept_shape(run, &given) ||
        !epsa_accept_values(run, &given, g.meaning, &survey, NULL) ||
        !epsa_read_bounds(run, fit, &g) ||
        !epsa_choose_form(run, &given, g.meaning, false, &g.problem)) {
        return;
    }
    g.all_pairs = survey.all_pairs;
    g.pairs = epsa_alloc(run, given.n + given.m, sizeof *g.pairs);
    if (g.pairs && epsa_pair_count(&g.problem) > 0) {
        choose_pairs(run, &g);
    }
    report(run, &g, fit);
}

epsa_status epsa_groups_batch(int64_t count, const epsa_problem *problems,
                              const epsa_options *options, epsa_group_fit *fits,
                              epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, sizeof *fits, "fit")) {
        epsa_over_members(&run, count, group_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_groups(const epsa_problem *problem, const epsa_options *options,
                        epsa_group_fit *fit, epsa_error *error) {
    return epsa_groups_batch(1, problem, options, fit, error);
}
