/* Trials: forbid one row's choice, and repair the optimum with at most two searches. */

/* From here on shortlists stay as they are, and every change goes into the journal. */
static bool prepare_trials(solver *s) {
    int64_t count = s->rows.count + s->cols.count;
    s->banned = EPSA_NEW_ZERO(s->run, unsigned char, s->cols.count + 1);
    s->journal = EPSA_NEW(s->run, journal_entry, 2 * count + 8);
    side *both[] = {&s->rows, &s->cols};
    for (int which = 0; which < 2 && open_side(s, both[which]); which++) {
        side *own = both[which];
        forget_shortlists(own);
        for (int64_t k = 0; k < own->count && epsa_ok(s->run); k++) {
            likely_pairs(s, own, k);
        }
    }
    return epsa_ok(s->run);
}

static void impose(solver *s, const int32_t *row_to_col) {
    for (int64_t j = 0; j < s->cols.count; j++) {
        s->cols.partner[j] = EDITED;
    }
    for (int32_t i = 0; i < s->rows.count; i++) {
        s->rows.partner[i] = row_to_col[i];
        if (row_to_col[i] >= 0) {
            s->cols.partner[row_to_col[i]] = i;
        }
    }
}

static unsigned char *ban_of(const solver *s, int32_t choice) {
    return &s->banned[choice == EDITED ? s->cols.count : choice];
}

/* `*excess` is how far the assignment is above the optimum, before and after. False if the repair
 * cannot keep that below `limit`. Other bans on the row may be in force. */
BY_VALUE bool try_without_choice(solver *s, int32_t row, number *excess, number limit) {
    int32_t choice = s->rows.partner[row];
    s->journal_length = 0;
    remember(s, &s->rows, row);
    s->rows.partner[row] = UNDECIDED;
    if (choice != EDITED) {
        remember(s, &s->cols, choice);
        s->cols.partner[choice] = UNDECIDED;
    }
    s->banned_row = row;
    *ban_of(s, choice) = 1;
    side *both[] = {&s->cols, &s->rows};
    int32_t roots[] = {choice, row};
    bool repaired = true;
    for (int which = 0; which < 2 && repaired; which++) {
        if (roots[which] >= 0 && both[which]->partner[roots[which]] == UNDECIDED) {
            number length = less(limit, highest()) ? subtract(limit, *excess) : limit;
            s->list_allowance = *excess;
            repaired = augment(s, both[which], roots[which], &length);
            *excess = repaired && less(zero(), length) ? add(*excess, length) : *excess;
        }
    }
    *ban_of(s, choice) = 0;
    return repaired;
}

static void undo_trial(solver *s) {
    while (s->journal_length > 0) {
        const journal_entry *old = &s->journal[--s->journal_length];
        old->where->partner[old->node] = old->partner;
        old->where->potential[old->node] = old->potential;
    }
}
