#include "runtime/radix_sort.h"

#include <string.h>

#include "runtime/memory.h"

/* One byte of a whole number that is ordered as the key is. */
static inline int digit_of(double key, int place) {
    uint64_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return (int)(((bits >> 63 ? ~bits : bits | (uint64_t)1 << 63) >> (8 * place)) & 255);
}

static void distribute(const double *keys, const int32_t *id, int64_t count, int place,
                       double *to_keys, int32_t *to_id) {
    int64_t start[257] = {0};
    for (int64_t k = 0; k < count; k++) {
        start[digit_of(keys[k], place) + 1]++;
    }
    for (int digit = 0; digit < 256; digit++) {
        start[digit + 1] += start[digit];
    }
    for (int64_t k = 0; k < count; k++) {
        int64_t to = start[digit_of(keys[k], place)]++;
        to_keys[to] = keys[k];
        to_id[to] = id[k];
    }
}

void epsa_sort_by_keys(epsa_run *run, double *keys, int32_t *id, int64_t count) {
    double *spare_keys = EPSA_NEW(run, double, count);
    int32_t *spare_id = EPSA_NEW(run, int32_t, count);
    for (int place = 0; spare_keys && spare_id && place < 8 && epsa_tick(run, 4 * count);
         place += 2) {
        distribute(keys, id, count, place, spare_keys, spare_id);
        distribute(spare_keys, spare_id, count, place + 1, keys, id);
    }
    epsa_release(run, spare_id);
    epsa_release(run, spare_keys);
}
