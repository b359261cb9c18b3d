/* The paper's two algorithms done literally, on the whole bordered matrix, to test against. */
#ifndef TEST_LISTINGS_H
#define TEST_LISTINGS_H

#include "support.h"

static double line_sum(table t, bool row, int k) {
    double sum = 0;
    for (int other = 0; other <= (row ? t.m : t.n); other++) {
        sum += row ? AT(t, k, other) : AT(t, other, k);
    }
    return sum;
}

/* Returns how far the sums were from 1. */
static double normalise_lines(table t, bool rows) {
    double worst = 0;
    for (int k = 0; k < (rows ? t.n : t.m); k++) {
        double sum = line_sum(t, rows, k);
        worst = fmax(worst, fabs(sum - 1));
        for (int other = 0; other <= (rows ? t.m : t.n); other++) {
            *(rows ? &AT(t, k, other) : &AT(t, other, k)) /= sum;
        }
    }
    return worst;
}

static table listing_sp(table s, double tol, int max_iter, int *iterations) {
    table p = new_table(s.n, s.m);
    memcpy(p.cells, s.cells, (size_t)cell_count(s) * sizeof(double));
    bool converged = false;
    for (*iterations = 0; *iterations < max_iter && !converged; ++*iterations) {
        normalise_lines(p, true);
        converged = normalise_lines(p, false) <= tol;
        for (int i = 0; i < s.n; i++) {
            converged &= fabs(line_sum(p, true, i) - 1) <= tol;
        }
    }
    normalise_lines(p, true);
    for (int j = 0; j < s.m; j++) {
        AT(p, s.n, j) = 0;
        AT(p, s.n, j) = fmax(0, 1 - line_sum(p, false, j));
    }
    AT(p, s.n, s.m) = 1;
    return p;
}

/* Sets `scaling` to 1 / (S other), and returns the largest relative change. */
static double rescale(table s, bool rows, double *scaling, const double *other) {
    double change = 0;
    for (int k = 0; k < (rows ? s.n : s.m); k++) {
        double sum = 0;
        for (int l = 0; l <= (rows ? s.m : s.n); l++) {
            sum += (rows ? AT(s, k, l) : AT(s, l, k)) * other[l];
        }
        change = fmax(change, fabs(scaling[k] * sum - 1));
        scaling[k] = 1 / sum;
    }
    return change;
}

static table listing_d1d2(table s, double tol, int max_iter, int *iterations) {
    double *x = scratch(s.n + 1, sizeof *x);
    double *y = scratch(s.m + 1, sizeof *y);
    x[s.n] = 1;
    for (int j = 0; j <= s.m; j++) {
        y[j] = 1;
    }
    bool converged = false;
    for (*iterations = 0; *iterations < max_iter && !converged; ++*iterations) {
        double x_change = rescale(s, true, x, y);
        double y_change = rescale(s, false, y, x);
        converged = *iterations >= 1 && x_change <= tol && y_change <= tol;
    }
    table p = new_table(s.n, s.m);
    for (int i = 0; i <= s.n; i++) {
        for (int j = 0; j <= s.m; j++) {
            AT(p, i, j) = i == s.n && j == s.m ? 1 : x[i] * AT(s, i, j) * y[j];
        }
    }
    return p;
}

#endif
