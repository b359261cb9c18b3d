/* Gathers the kernels of one instruction set as KERNEL_TABLE. */
#include "backend/simd/loops/beliefs.inc"
#include "backend/simd/loops/columns.inc"
#include "backend/simd/loops/distances.inc"
#include "backend/simd/loops/gibbs.inc"
#include "backend/simd/loops/pricing.inc"
#include "backend/simd/loops/pull.inc"
#include "backend/simd/loops/range.inc"
#include "backend/simd/loops/searching.inc"
#include "backend/simd/loops/tangent.inc"

#include "backend/simd/loops/segments.inc"

const epsa_kernels KERNEL_TABLE = {
    .range = widen_range,
    .span = widen_span,
    .are_within = are_within,
    .sweep = sweep_panel,
    .simplify = simplify_column,
    .plan = plan_column,
    .weigh = weigh_column,
    .gradient = gradient_column,
    .exponentiate = exponentiate,
    .linearise = linearise,
    .gibbs = gibbs_column,
    .least_reduced = least_reduced,
    .lower_minima = lower_minima,
    .improvements = find_improvements,
    .shortlist = pick_shortlist,
    .nearest = find_nearest,
    .propagate = propagate_column,
    .relax = relax_line,
    .places_below = places_below,
    .least_place = least_place,
    .bound_columns = bound_columns,
    .bound_rows = bound_rows,
    .distances = measure_distances,
    .pull = pull_panel,
    .sift = sift_points,
    .bound_boxes = bound_boxes,
};
