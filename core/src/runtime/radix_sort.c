/* Each key's place rides in the low bits of a word whose high bits order as the key does. Sorting
 * the words settles all but the keys that agree in those bits, which are then sorted by the rest.
 */
#include "runtime/radix_sort.h"

#include <string.h>

#include "runtime/memory.h"

enum { PLACE_BITS = 31, DIGIT_BITS = 11, DIGITS = 3, RADIX = 1 << DIGIT_BITS };
/* Up to this many words, insertion is quicker than clearing the counts. */
enum { FEW_WORDS = 96 };
/* Keys lie anywhere in memory, and are fetched this many words ahead. */
enum { AHEAD = 24 };
static const uint64_t place_mask = ((uint64_t)1 << PLACE_BITS) - 1;

static inline uint64_t ordered_bits(double key) {
    uint64_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return bits >> 63 ? ~bits : bits | (uint64_t)1 << 63;
}

static inline int digit_of(uint64_t word, int which) {
    return (int)(word >> (PLACE_BITS + which * DIGIT_BITS) & (RADIX - 1));
}

static void sort_few(uint64_t *words, int64_t count) {
    for (int64_t next = 1; next < count; next++) {
        uint64_t word = words[next];
        int64_t at = next;
        for (; at > 0 && word < words[at - 1]; at--) {
            words[at] = words[at - 1];
        }
        words[at] = word;
    }
}

static void sort_words(epsa_run *run, uint64_t *words, uint64_t *spare, int64_t count) {
    if (count <= FEW_WORDS) {
        sort_few(words, count);
        return;
    }
    int32_t start[DIGITS][RADIX + 1] = {{0}};
    for (int64_t k = 0; k < count; k++) {
        for (int which = 0; which < DIGITS; which++) {
            start[which][digit_of(words[k], which) + 1]++;
        }
    }
    for (int which = 0; which < DIGITS && epsa_tick(run, 4 * count); which++) {
        const uint64_t *from = which % 2 ? spare : words;
        uint64_t *to = which % 2 ? words : spare;
        for (int digit = 0; digit < RADIX; digit++) {
            start[which][digit + 1] += start[which][digit];
        }
        for (int64_t k = 0; k < count; k++) {
            to[start[which][digit_of(from[k], which)]++] = from[k];
        }
    }
    if (epsa_ok(run)) {
        memcpy(words, spare, (size_t)count * sizeof *words);
    }
}

void epsa_sort_by_keys(epsa_run *run, const double *keys, int32_t *id, int64_t count) {
    uint64_t *words = EPSA_NEW(run, uint64_t, 2 * count);
    if (!words) {
        return;
    }
    for (int64_t k = 0; k < count; k++) {
        words[k] = (ordered_bits(keys[id[k]]) & ~place_mask) | (uint64_t)id[k];
    }
    sort_words(run, words, words + count, count);
    for (int64_t first = 0, last = 0; first < count; first = last) {
        __builtin_prefetch(keys +
                           (words[first + AHEAD < count ? first + AHEAD : first] & place_mask));
        while (last < count && (words[last] ^ words[first]) <= place_mask) {
            last++;
        }
        for (int64_t k = first; last - first > 1 && k < last; k++) {
            uint64_t place = words[k] & place_mask;
            words[k] = (ordered_bits(keys[place]) & place_mask) << PLACE_BITS | place;
        }
        if (last - first > 1) {
            sort_words(run, words + first, words + count, last - first);
        }
    }
    for (int64_t k = 0; k < count; k++) {
        id[k] = (int32_t)(words[k] & place_mask);
    }
    epsa_release(run, words);
}
