/* Ends are gathered at a reach that grows step by step, so the narrowest gaps close first. Once a node's
 * ends have paired off it looks no further, or a curve of steps shorter than the reach would collapse. */
#include "formats/outline/nodes.h"

#include "formats/outline/grid.h"
#include "formats/outline/groups.h"

#include <stdlib.h>

enum { STEPS = 10 }; /* The reach grows fourfold in each. */

typedef struct node_state {
    bool is_odd;
    bool has_short_path;
} node_state;

typedef struct gathering {
    const outlines *paths;
    size_t *parents;
    node_state *states; /* Valid for an end that is its own parent. */
    size_t odd_count;
} gathering;

static bool is_settled(node_state node) { return !node.is_odd && node.has_short_path; }

static bool may_merge(const gathering *nodes, size_t end, size_t other) {
    node_state a = nodes->states[end], b = nodes->states[other];
    bool would_close_speck =
        a.has_short_path && b.has_short_path && group_of(nodes->parents, end ^ 1) == other;
    return (a.is_odd || b.is_odd) && !is_settled(b) && !would_close_speck;
}

static void merge(gathering *nodes, size_t end, size_t into) {
    node_state *node = &nodes->states[into];
    nodes->odd_count -= node->is_odd && nodes->states[end].is_odd ? 2 : 0;
    node->is_odd ^= nodes->states[end].is_odd;
    node->has_short_path |= nodes->states[end].has_short_path;
    nodes->parents[end] = into;
}

static void gather_end(gathering *nodes, point_grid *grid, size_t end, bool takes_any) {
    xy place = outlines_end_point(nodes->paths, end);
    size_t found[GRID_MOST_FOUND], nearest = end;
    double least = grid->reach;
    for (size_t i = point_grid_find(grid, place, found); i--;) {
        double distance = xy_distance(place, outlines_end_point(nodes->paths, found[i]));
        if (distance <= least && (takes_any || may_merge(nodes, end, found[i]))) {
            least = distance;
            nearest = found[i];
        }
    }
    if (nearest == end)
        point_grid_add(grid, place, end);
    else
        merge(nodes, end, nearest);
}

size_t *nodes_find(const outlines *paths, const size_t *originals, double reach) {
    size_t count = 2 * paths->count;
    gathering nodes = {paths, groups_make(count), allocate(count, sizeof(node_state)), 0};
    for (size_t end = 0; end < count; end++) {
        bool is_open = !outlines_is_closed(paths, end / 2) && originals[end / 2] == end / 2;
        /* The ends of a closed path or a copy count as settled. */
        nodes.states[end] =
            (node_state){is_open, !is_open || outline_box_size(outlines_box(paths, end / 2, 1)) <= 2 * reach};
        nodes.odd_count += is_open;
    }
    for (int step = 0; step <= STEPS && nodes.odd_count; step++) {
        /* A gap of just the reach must close, though it be rounded up. */
        point_grid grid = point_grid_make(count, ldexp(reach * (1 + 1e-6), 2 * (step - STEPS)));
        for (size_t end = 0; end < count; end++)
            if (nodes.parents[end] == end && !is_settled(nodes.states[end]))
                gather_end(&nodes, &grid, end, step == 0);
        point_grid_free(&grid);
    }
    for (size_t end = 0; end < count; end++)
        nodes.parents[end] = group_of(nodes.parents, end);
    free(nodes.states);
    return nodes.parents;
}
