/* Ends are clustered within a radius that grows step by step, so the narrowest gaps close first. A vertex
 * whose ends have paired off looks no further. Otherwise a curve drawn in steps that are shorter than the
 * largest gap would collapse into one vertex. */
#include "path/chain/vertices.h"

#include <string.h>

#include "path/chain/spatial_hash.h"
#include "plane/union_find.h"

enum { STEPS = 10 }; /* The radius grows fourfold in each. */

typedef struct vertex_state {
    bool has_odd_degree;
    bool has_short_path; /* One that is no larger than two gaps. */
} vertex_state;

typedef struct clustering {
    const graze_paths_f64 *paths;
    size_t *parents;
    vertex_state *states; /* Valid for an end that is its own parent. */
    size_t odd_count;
} clustering;

static bool is_final(vertex_state vertex) { return !vertex.has_odd_degree && vertex.has_short_path; }

static bool may_merge(const clustering *work, size_t end, size_t other) {
    const vertex_state a = work->states[end], b = work->states[other];
    const bool would_close_short_path =
        a.has_short_path && b.has_short_path && find_root(work->parents, end ^ 1) == other;
    return (a.has_odd_degree || b.has_odd_degree) && !is_final(b) && !would_close_short_path;
}

static void merge(clustering *work, size_t end, size_t into) {
    vertex_state *vertex = &work->states[into];
    work->odd_count -= vertex->has_odd_degree && work->states[end].has_odd_degree ? 2 : 0;
    vertex->has_odd_degree ^= work->states[end].has_odd_degree;
    vertex->has_short_path |= work->states[end].has_short_path;
    work->parents[end] = into;
}

static void merge_with_nearest(clustering *work, spatial_hash *hash, size_t end, bool takes_any) {
    const vec2 place = path_end_point(work->paths, end);
    size_t found[MOST_CANDIDATES], nearest = end;
    double least = hash->radius;
    for (size_t i = graze_spatial_hash_find(hash, place, found); i--;) {
        const double distance = vec2_robust_distance(place, path_end_point(work->paths, found[i]));
        if (distance <= least && (takes_any || may_merge(work, end, found[i]))) {
            least = distance;
            nearest = found[i];
        }
    }
    if (nearest == end)
        graze_spatial_hash_add(hash, place, end);
    else
        merge(work, end, nearest);
}

static void cluster(clustering *work, spatial_hash *hash, const size_t *originals, double max_gap) {
    const size_t count = 2 * work->paths->count;
    make_singletons(work->parents, count);
    for (size_t end = 0; end < count; end++) {
        const bool is_open = !path_is_closed(work->paths, end / 2) && originals[end / 2] == end / 2;
        /* The ends of a closed path or a duplicate are final from the start. */
        work->states[end] = (vertex_state){
            is_open, !is_open || box_diagonal(paths_box(work->paths, end / 2, 1)) <= 2 * max_gap};
        work->odd_count += is_open;
    }
    for (int step = 0; step <= STEPS && work->odd_count; step++) {
        /* A gap of exactly the largest size must close, even if its length is rounded up. */
        hash->radius = ldexp(max_gap * (1 + 1e-6), 2 * (step - STEPS));
        memset(hash->heads, 0, hash->bucket_count * sizeof *hash->heads);
        for (size_t end = 0; end < count; end++)
            if (work->parents[end] == end && !is_final(work->states[end]))
                merge_with_nearest(work, hash, end, step == 0);
    }
    for (size_t end = 0; end < count; end++)
        work->parents[end] = find_root(work->parents, end);
}

void graze_find_vertices(pieces *all, const size_t *originals, size_t *vertices) {
    const size_t count = 2 * all->paths.count;
    arena memory = {0};
    clustering work = {&all->paths, .states = arena_allocate(&memory, count, sizeof(vertex_state))};
    work.parents = vertices;
    spatial_hash hash = graze_spatial_hash_make(&memory, count, 0);
    if (has_memory(all, &memory) && work.states)
        cluster(&work, &hash, originals, all->max_gap);
    arena_free(&memory);
}
