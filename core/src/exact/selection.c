#include "exact/selection.h"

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
