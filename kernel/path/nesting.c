#include "path/nesting.h"

#include "path/overlay/clean_up.h"
#include "path/overlay/frame.h"
#include "path/overlay/outline.h"

#define NO_OUTLINE UINT32_MAX

/* The next few by area are tried before the tree, which is slow where very many boxes hold each other. */
enum { NEXT_LARGER_TRIED = 8 };

/* There is one for each chain. */
typedef struct outline {
    double area;
    box2 corners; /* The box of its points. */
    uint32_t chain, parent, depth;
    bool is_alone;
} outline;

typedef struct nest {
    frame f;
    edge_tree loops, pair, region;
    overlay whole;
    outline *outlines; /* By rising area. The rest of this file numbers them so. */
    uint32_t *ranks;   /* For each chain. */
    ARRAY_OF(uint32_t) candidates;
    graze_error error;
} nest;

static void resolve(nest *n, edge_tree *edges, uint32_t second_operand, unsigned table, edge_tree *made) {
    if (!n->error)
        n->error = graze_outline_of(&(overlay){.edges = edges, second_operand},
                                    &(face_choice){.rule = IF_NONZERO, table}, made);
}

/* Adds the outline's region, with the material on the left. */
static void add_region(nest *n, uint32_t chain, edge_tree *made) {
    edge_tree_reset(&n->pair);
    graze_edge_tree_add_chain(&n->pair, &n->loops, chain);
    resolve(n, &n->pair, NO_EDGE, IN_FIRST_ONLY, made);
}

static outline measure(nest *n, uint32_t chain) {
    outline made = {0, EMPTY_BOX, chain, NO_OUTLINE, .is_alone = is_alone(&n->whole, chain)};
    for (uint32_t at = start_of_chain(&n->loops, chain); at < n->loops.ends.items[chain]; at++) {
        box_add_point(&made.corners, n->loops.edges.items[at].shape.start);
        made.area += edge_swept_area(n->loops.edges.items[at].shape,
                                     n->loops.edges.items[start_of_chain(&n->loops, chain)].shape.start);
    }
    made.area = fabs(made.area);
    if (made.is_alone)
        return made;
    edge_tree_reset(&n->region);
    add_region(n, chain, &n->region);
    made.area = 0;
    for (size_t at = 0; at < n->region.edges.count; at++)
        made.area += edge_swept_area(n->region.edges.items[at].shape, made.corners.low);
    return made;
}

static int by_area(const void *one, const void *other) {
    const outline *a = one, *b = other;
    return a->area != b->area ? COMPARE(a->area, b->area) : COMPARE(b->chain, a->chain);
}

static bool sticks_out(nest *n, const outline *one, const outline *of) {
    edge_tree_reset(&n->pair);
    edge_tree_reset(&n->region);
    graze_edge_tree_add_chain(&n->pair, &n->loops, one->chain);
    const uint32_t second_operand = (uint32_t)n->pair.edges.count;
    graze_edge_tree_add_chain(&n->pair, &n->loops, of->chain);
    resolve(n, &n->pair, second_operand, IN_FIRST_ONLY, &n->region);
    graze_clean_up(&n->region, n->f.sliver_width);
    return n->region.edges.count > 0;
}

static bool may_hold(const nest *n, const box2 *box, const outline *inner) {
    const double slack = 2 * n->f.sliver_width;
    return box->low.x - slack <= inner->corners.low.x && box->low.y - slack <= inner->corners.low.y &&
           box->high.x + slack >= inner->corners.high.x && box->high.y + slack >= inner->corners.high.y;
}

/* Where two outlines do not meet, one point tells. */
static bool holds(nest *n, const outline *outer, const outline *inner) {
    if (!may_hold(n, &n->loops.branches[n->loops.chain_roots[outer->chain]].box, inner))
        return false;
    if (component_of(&n->whole, outer->chain) == component_of(&n->whole, inner->chain))
        return !sticks_out(n, inner, outer) && sticks_out(n, outer, inner);
    point_winding row = {.point = n->loops.edges.items[start_of_chain(&n->loops, inner->chain)].shape.start};
    graze_find_winding_of_chain(&(winding_search){&n->loops, NO_EDGE, &n->whole.room}, outer->chain, &row);
    return row.around.of[0] != 0;
}

static void add_candidates(nest *n, const branch *part, uint32_t inner) {
    if (!may_hold(n, &part->box, &n->outlines[inner]))
        return;
    for (int half = 0; half < 2 && part->first == part->end; half++)
        add_candidates(n, &n->loops.branches[part->halves[half]], inner);
    if (part->first == part->end)
        return;
    const uint32_t rank = n->ranks[part->chain];
    if (rank > inner && !ARRAY_PUSH(n->candidates, rank))
        n->error = GRAZE_ERROR_OUT_OF_MEMORY;
}

static int by_rank(const void *a, const void *b) {
    return COMPARE(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Lists the larger outlines that may hold one, from the smallest. */
static void list_candidates(nest *n, uint32_t inner) {
    n->candidates.count = 0;
    add_candidates(n, root_of(&n->loops), inner);
    if (n->candidates.count > 1)
        qsort(n->candidates.items, n->candidates.count, sizeof *n->candidates.items, by_rank);
}

static uint32_t parent_of(nest *n, uint32_t inner) {
    uint32_t outer = inner + 1;
    for (; outer < n->loops.ends.count && outer <= inner + NEXT_LARGER_TRIED; outer++)
        if (holds(n, &n->outlines[outer], &n->outlines[inner]))
            return outer;
    list_candidates(n, inner);
    for (size_t k = 0; k < n->candidates.count; k++)
        if (n->candidates.items[k] >= outer &&
            holds(n, &n->outlines[n->candidates.items[k]], &n->outlines[inner]))
            return n->candidates.items[k];
    return NO_OUTLINE;
}

/* Free the nest whatever happens. */
static void build(nest *n, const graze_paths_f64 *paths) {
    if (!graze_frame_around((operands){.first = paths}, 0, &n->f)) {
        n->error = GRAZE_ERROR_OVERFLOW;
        return;
    }
    graze_frame_read_loops(&n->f, paths, &n->loops);
    n->whole = (overlay){.edges = &n->loops, NO_EDGE};
    n->error = graze_overlay_build(&n->whole);
    const uint32_t count = (uint32_t)n->loops.ends.count;
    n->outlines = arena_allocate(&n->whole.memory, count, sizeof *n->outlines);
    n->ranks = arena_allocate(&n->whole.memory, count, sizeof *n->ranks);
    if (!n->error && !n->ranks)
        n->error = GRAZE_ERROR_OUT_OF_MEMORY;
    if (n->error)
        return;
    for (uint32_t chain = 0; chain < count; chain++)
        n->outlines[chain] = measure(n, chain);
    qsort(n->outlines, count, sizeof *n->outlines, by_area);
    for (uint32_t rank = 0; rank < count; rank++)
        n->ranks[n->outlines[rank].chain] = rank;
    for (uint32_t rank = count; rank-- > 0 && !n->error;) {
        const uint32_t parent = n->outlines[rank].parent = parent_of(n, rank);
        n->outlines[rank].depth = parent == NO_OUTLINE ? 0 : n->outlines[parent].depth + 1;
    }
}

static graze_error nest_free(nest *n) {
    n->whole.memory.is_out_of_memory |= n->pair.is_out_of_memory || n->region.is_out_of_memory;
    graze_edge_tree_free(&n->loops);
    graze_edge_tree_free(&n->pair);
    graze_edge_tree_free(&n->region);
    free(n->candidates.items);
    return overlay_free(&n->whole, n->error);
}

static uint32_t path_of_outline(const nest *n, uint32_t rank) {
    return (uint32_t)path_of_point(
        n->f.input.first,
        n->loops.edges.items[start_of_chain(&n->loops, n->outlines[rank].chain)].source.point);
}

graze_error graze_find_nesting(const graze_paths_f64 *paths, uint32_t *parents) {
    nest n = {0};
    build(&n, paths);
    for (size_t path = 0; !n.error && path < paths->count; path++)
        parents[path] = NO_OUTLINE;
    for (uint32_t rank = 0; !n.error && rank < n.loops.ends.count; rank++)
        if (n.outlines[rank].parent != NO_OUTLINE)
            parents[path_of_outline(&n, rank)] = path_of_outline(&n, n.outlines[rank].parent);
    return nest_free(&n);
}

/* Chains of a part and of one of its holes. A part also has an entry with itself, which sorts first. */
typedef struct membership {
    uint32_t part, hole;
} membership;

typedef ARRAY_OF(membership) membership_list;

static int by_part(const void *one, const void *other) {
    const membership *a = one, *b = other;
    if (a->part != b->part)
        return COMPARE(a->part, b->part);
    return (a->hole == a->part) != (b->hole == b->part) ? (a->hole == a->part ? -1 : 1)
                                                        : COMPARE(a->hole, b->hole);
}

/* Where parts overlap, a hole can be inside several, and is then a hole of each. */
static void add_memberships(nest *n, uint32_t rank, membership_list *list) {
    const outline *own = &n->outlines[rank], *part = own->depth % 2 ? &n->outlines[own->parent] : own;
    bool has_room = ARRAY_PUSH(*list, (membership){part->chain, own->chain});
    n->candidates.count = 0;
    if (part != own && !part->is_alone)
        list_candidates(n, rank);
    for (size_t k = 0; k < n->candidates.count; k++) {
        const outline *other = &n->outlines[n->candidates.items[k]];
        if (other != part && other->depth == part->depth && holds(n, other, own))
            has_room &= ARRAY_PUSH(*list, (membership){other->chain, own->chain});
    }
    n->error = has_room ? n->error : GRAZE_ERROR_OUT_OF_MEMORY;
}

/* Each part loses its own holes, and then the parts are united. */
graze_error graze_weld(const graze_paths_f64 *paths, path_set *made) {
    nest n = {0};
    build(&n, paths);
    membership_list list = {0};
    for (uint32_t rank = 0; !n.error && rank < n.loops.ends.count; rank++)
        add_memberships(&n, rank, &list);
    if (list.count > 1)
        qsort(list.items, list.count, sizeof *list.items, by_part);
    edge_tree parts = {0};
    for (size_t at = 0; !n.error && at < list.count;) {
        edge_tree_reset(&n.region);
        graze_edge_tree_add_chain(&n.region, &n.loops, list.items[at].part);
        const uint32_t first_hole = (uint32_t)n.region.edges.count;
        for (at++; at < list.count && list.items[at].hole != list.items[at].part; at++)
            add_region(&n, list.items[at].hole, &n.region);
        resolve(&n, &n.region, first_hole, IN_FIRST_ONLY, &parts);
    }
    edge_tree_reset(&n.region);
    resolve(&n, &parts, NO_EDGE, IN_FIRST_ONLY, &n.region);
    if (!n.error) {
        graze_clean_up(&n.region, n.f.sliver_width);
        n.error = graze_frame_write(&n.f, &n.region, false, made);
    }
    graze_edge_tree_free(&parts);
    free(list.items);
    return nest_free(&n);
}
