#include "path/locate.h"

#include "path/boolean.h"

/* A block of points stays in the cache. It is at least as long as the edges are many, which a tour needs to
 * pay. */
enum { LEAST_BLOCK = 4096, POINTS_PER_CELL = 16, MOST_CELLS_ALONG = 1024 };

/* These are no status of a point. A cell is UNSEEN until one falls in it. */
enum { UNSEEN = GRAZE_NONE, UNDECIDED = GRAZE_ONE };

/* All points of a grid's cell have one status, if no edge's box meets the cell. */
typedef struct locator {
    winding_search search;
    graze_fill_rule fill;
    box2 bounds;
    vec2 step, scale; /* A cell's size, and its reciprocal. */
    size_t side;
    uint8_t *cells;
} locator;

static uint8_t status_of(const point_winding *row, graze_fill_rule fill) {
    if (row->is_on_an_edge)
        return GRAZE_ON;
    return obeys(rule_of(fill), row->around.of[0]) ? GRAZE_INSIDE : GRAZE_OUTSIDE;
}

static bool meets_an_edge(const edge_tree *set, const branch *part, const box2 *box) {
    if (!boxes_overlap(&part->box, box))
        return false;
    if (!is_leaf(part))
        return meets_an_edge(set, &set->branches[part->halves[0]], box) ||
               meets_an_edge(set, &set->branches[part->halves[1]], box);
    for (uint32_t at = part->first; at < part->end; at++) {
        const box2 own = box_of_tree_edge(set, at);
        if (boxes_overlap(&own, box))
            return true;
    }
    return false;
}

/* A point that rounding puts in the wrong cell is not in that cell's box, and stays undecided. */
static uint8_t status_by_cell(const locator *grid, vec2 point) {
    if (!boxes_overlap(&grid->bounds, &(box2){point, point}) || !vec2_is_finite(point))
        return vec2_is_finite(point) ? GRAZE_OUTSIDE : GRAZE_INVALID;
    const int column = (int)lesser((point.x - grid->bounds.low.x) * grid->scale.x, (double)grid->side - 1);
    const int row = (int)lesser((point.y - grid->bounds.low.y) * grid->scale.y, (double)grid->side - 1);
    const vec2 low = {grid->bounds.low.x + column * grid->step.x, grid->bounds.low.y + row * grid->step.y};
    const box2 box = {low, vec2_add(low, grid->step)};
    if (!boxes_overlap(&box, &(box2){point, point}))
        return UNDECIDED;
    uint8_t *cell = &grid->cells[(size_t)row * grid->side + (size_t)column];
    if (*cell == UNSEEN && meets_an_edge(grid->search.set, root_of(grid->search.set), &box))
        *cell = UNDECIDED;
    if (*cell == UNSEEN) {
        point_winding found = {.point = point};
        graze_find_windings(&grid->search, &found, 1);
        *cell = status_of(&found, grid->fill);
    }
    return *cell;
}

static bool locate_block(const locator *grid, const graze_points_f64 *points, size_t first, size_t end,
                         point_winding *rows, uint8_t *statuses) {
    size_t count = 0;
    for (size_t row = first; row < end; row++) {
        const vec2 point = {points->x[points->count == 1 ? 0 : row], points->y[points->count == 1 ? 0 : row]};
        statuses[row] = status_by_cell(grid, point);
        if (statuses[row] == UNDECIDED)
            rows[count++] = (point_winding){.point = point};
    }
    const bool has_room = graze_find_windings(&grid->search, rows, count);
    for (size_t row = first, at = 0; at < count; row++)
        if (statuses[row] == UNDECIDED)
            statuses[row] = status_of(&rows[at++], grid->fill);
    return has_room;
}

graze_error graze_locate(const graze_paths_f64 *region, const graze_points_f64 *points, graze_fill_rule fill,
                         const graze_statuses *statuses) {
    edge_tree loops = {0};
    edge_tree_reserve(&loops, paths_point_count(region));
    for (size_t path = 0; path < region->count; path++)
        if (path_is_closed(region, path))
            graze_edge_tree_add_path(&loops, region, path);
    arena memory = {.is_out_of_memory = !graze_edge_tree_build(&loops, 0)};
    const size_t count = statuses->count,
                 block = (size_t)lesser(greater(LEAST_BLOCK, (double)loops.edges.count), (double)count);
    const double side = floor(lesser(1 + sqrt((double)count / POINTS_PER_CELL), MOST_CELLS_ALONG));
    locator grid = {{&loops, NO_EDGE, &(scratch){.memory = &memory}},
                    fill,
                    loops.branches ? root_of(&loops)->box : EMPTY_BOX,
                    .side = (size_t)side};
    grid.step = vec2_divide(box_size(grid.bounds), side);
    grid.scale = (vec2){1 / grid.step.x, 1 / grid.step.y};
    grid.cells = arena_allocate(&memory, grid.side * grid.side, sizeof *grid.cells);
    point_winding *rows = arena_allocate(&memory, block, sizeof *rows);
    for (size_t first = 0; first < count && !memory.is_out_of_memory; first += block)
        memory.is_out_of_memory |= !locate_block(
            &grid, points, first, count - first > block ? first + block : count, rows, statuses->status);
    graze_edge_tree_free(&loops);
    return arena_free(&memory) ? GRAZE_OK : GRAZE_ERROR_OUT_OF_MEMORY;
}
