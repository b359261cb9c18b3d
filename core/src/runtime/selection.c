#include "runtime/selection.h"

#include <math.h>

#include "runtime/arithmetic.h"
#include "runtime/random.h"

/* Hoare's selection, on random pivots. */
double epsa_select_from_top(double *values, int64_t count, int64_t rank) {
    uint64_t seed = 1;
    for (int64_t low = 0, high = count - 1; low < high;) {
        double pivot = values[low + epsa_random_below(&seed, high - low + 1)];
        int64_t left = low;
        int64_t right = high;
        while (left <= right) {
            while (values[left] > pivot) {
                left++;
            }
            while (values[right] < pivot) {
                right--;
            }
            if (left <= right) {
                double swapped = values[left];
                values[left++] = values[right];
                values[right--] = swapped;
            }
        }
        low = rank >= left ? left : (rank > right ? high : low);
        high = rank <= right ? right : high;
    }
    return values[rank];
}

double epsa_balancing_level(double *values, int64_t count, int64_t above) {
    int64_t positive = 0;
    int64_t negative = 0;
    for (int64_t k = 0; k < count; k++) {
        positive += values[k] > 0;
        negative += values[k] < 0;
    }
    if (positive > above) {
        return epsa_select_from_top(values, count, above);
    }
    return count - negative < above ? epsa_select_from_top(values, count, above - 1) : 0;
}

/* Moves the keys below `border` to the front, without a branch that could be mispredicted. */
static int64_t move_below(double *keys, int32_t *id, int64_t first, int64_t last, double border) {
    for (int64_t k = first; k < last; k++) {
        double key = keys[k];
        int32_t own = id[k];
        keys[k] = keys[first];
        id[k] = id[first];
        keys[first] = key;
        id[first] = own;
        first += key < border;
    }
    return first;
}

void epsa_partition(double *keys, int32_t *id, int64_t count, int64_t front) {
    uint64_t seed = (uint64_t)count;
    for (int64_t first = 0, last = count; first < front && front < last;) {
        double a = keys[first + epsa_random_below(&seed, last - first)];
        double b = keys[first + (last - first) / 2];
        double pivot = epsa_clamp(keys[last - 1], epsa_min(a, b), epsa_max(a, b));
        int64_t border = move_below(keys, id, first, last, pivot);
        if (border == first) {
            /* The pivot is the least, so those equal to it are in place. */
            first = move_below(keys, id, first, last, nextafter(pivot, INFINITY));
        } else {
            *(border > front ? &last : &first) = border;
        }
    }
}
