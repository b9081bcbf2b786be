#include "path/frame.h"

#include "path/edge_tree.h"
#include "path/offset_edge.h"

/* Beyond twice the size from 0, all coordinates are within a factor of 2, so their differences are exact. */
static double origin_for(double low, double high, double half_size) {
    return greater(low, -high) / 4 > half_size ? low : 0;
}

bool graze_frame_around(const graze_paths_f64 *paths, double reach, frame *made) {
    box2 box = EMPTY_BOX;
    /* Halves, which cannot overflow. An arc's height is at least half of all that it spans. */
    double half_size = 0;
    for (size_t path = 0; path < paths->count; path++)
        for (size_t point = paths->starts[path], end = paths->starts[path + 1]; point < end; point++) {
            const vec2 at = paths_point(paths, point);
            box = box_union(box, (box2){at, at});
            if (paths->bulge && point + 1 < end) {
                const vec2 half =
                    vec2_sub(vec2_scale(paths_point(paths, point + 1), 0.5), vec2_scale(at, 0.5));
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
    const vec2 origin = {origin_for(box.low.x, box.high.x, half_size),
                         origin_for(box.low.y, box.high.y, half_size)};
    /* A drawing that is a speck beside its offset has pieces that all but coincide, and needs room to part
     * them. */
    const double share = reach * 0x1p-21 > half_size ? 0x1p-35 : 0x1p-40;
    const double grain = greater(half_size * first * second * 0x1p-34, reach * first * second * share);
    const double far = greater(greater(fabs(origin.x), fabs(origin.y)), 0x1p-1020);
    *made = (frame){origin, {first, second}, greater(grain, 0x1p-40), (far * first * second + 8) * 0x1p-52};
    return true;
}

static vec2 out_of_frame(const frame *f, vec2 point) {
    return vec2_add(vec2_scale(vec2_scale(point, 1 / f->scales[1]), 1 / f->scales[0]), f->origin);
}

static void put_point(path_set *set, size_t at, vec2 point, double bulge) {
    /* Adding 0 clears the sign of -0. */
    set->x.items[at] = point.x + 0.0, set->y.items[at] = point.y + 0.0, set->bulge.items[at] = bulge;
}

graze_error graze_frame_leave(const frame *f, path_set *set) {
    const graze_paths_f64 paths = path_set_view(set);
    size_t kept = 0, kept_paths = 0;
    for (size_t path = 0, point = 0; path < paths.count; path++, point++) {
        const size_t first = kept;
        vec2 from = out_of_frame(f, paths_point(&paths, point));
        for (const size_t last = paths.starts[path + 1] - 1; point < last; point++) {
            const vec2 to = out_of_frame(f, paths_point(&paths, point + 1));
            if (!isfinite(to.x) || !isfinite(to.y))
                return GRAZE_ERROR_OVERFLOW;
            if (is_within(into_frame(f, from), into_frame(f, to), f->grain / 2))
                continue;
            put_point(set, kept++, from, paths.bulge[point]);
            from = to;
        }
        if (kept > first + 1) {
            put_point(set, kept++, paths_point(&paths, first), 0);
            set->starts.items[++kept_paths] = kept;
        } else {
            kept = first;
        }
    }
    set->x.count = set->y.count = set->bulge.count = kept;
    set->starts.count = kept_paths ? kept_paths + 1 : 0;
    return GRAZE_OK;
}
