#include "path/frame.h"

#include "path/chains.h"
#include "path/rail.h"

/* Beyond twice the size from 0, all coordinates are within a factor of 2, so their differences are exact. */
static double origin_for(double low, double high, double half_size) {
    return greater(low, -high) / 4 > half_size ? low : 0;
}

bool graze_frame_around(const graze_paths_f64 *paths, double reach, frame *made) {
    bounds box = bounds_around((vector){0, 0}, -INFINITY);
    /* Halves, which cannot overflow. An arc's height is at least half of all that it spans. */
    double half_size = 0;
    for (size_t path = 0; path < paths->count; path++)
        for (size_t point = paths->starts[path], end = paths->starts[path + 1]; point < end; point++) {
            const vector at = point_at(paths, point);
            box = both_bounds(box, (bounds){at, at});
            if (paths->bulge && point + 1 < end) {
                const vector half = minus(times(point_at(paths, point + 1), 0.5), times(at, 0.5));
                half_size =
                    greater(greater(fabs(half.x), fabs(half.y)) * fabs(paths->bulge[point] / 2), half_size);
            }
        }
    half_size = greater(greater(box.high.x / 2 - box.low.x / 2, box.high.y / 2 - box.low.y / 2), half_size);
    if (half_size == INFINITY)
        return false;
    int exponent = 0;
    (void)frexp(greater(greater(half_size, reach / 2), 0x1p-1074), &exponent);
    const double first = ldexp(1, -exponent / 2), second = ldexp(1, exponent / 2 - exponent);
    const vector origin = {origin_for(box.low.x, box.high.x, half_size),
                           origin_for(box.low.y, box.high.y, half_size)};
    /* A drawing that is a speck beside its offset has pieces that all but coincide, and needs room to part
     * them. */
    const double share = reach * 0x1p-21 > half_size ? 0x1p-35 : 0x1p-40;
    const double grain = greater(half_size * first * second * 0x1p-34, reach * first * second * share);
    const double far = greater(greater(fabs(origin.x), fabs(origin.y)), 0x1p-1020);
    *made = (frame){origin, {first, second}, greater(grain, 0x1p-40), (far * first * second + 8) * 0x1p-52};
    return true;
}

static vector out_of_frame(const frame *f, vector point) {
    return plus(times(times(point, 1 / f->scales[1]), 1 / f->scales[0]), f->origin);
}

static void put_point(path_set *set, size_t at, vector point, double bulge) {
    /* Adding 0 clears the sign of -0. */
    set->x.at[at] = point.x + 0.0, set->y.at[at] = point.y + 0.0, set->bulge.at[at] = bulge;
}

graze_error graze_frame_leave(const frame *f, path_set *set) {
    const graze_paths_f64 paths = graze_path_set_view_f64(set);
    size_t kept = 0, kept_paths = 0;
    for (size_t path = 0, point = 0; path < paths.count; path++, point++) {
        const size_t first = kept;
        vector from = out_of_frame(f, point_at(&paths, point));
        for (const size_t last = paths.starts[path + 1] - 1; point < last; point++) {
            const vector to = out_of_frame(f, point_at(&paths, point + 1));
            if (!isfinite(to.x) || !isfinite(to.y))
                return GRAZE_ERROR_OVERFLOW;
            if (is_within(into_frame(f, from), into_frame(f, to), f->grain / 2))
                continue;
            put_point(set, kept++, from, paths.bulge[point]);
            from = to;
        }
        if (kept > first + 1) {
            put_point(set, kept++, point_at(&paths, first), 0);
            set->starts.at[++kept_paths] = kept;
        } else {
            kept = first;
        }
    }
    set->x.count = set->y.count = set->bulge.count = kept;
    set->starts.count = kept_paths ? kept_paths + 1 : 0;
    return GRAZE_OK;
}
