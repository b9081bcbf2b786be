/* Loops are found by tracing the faces of the planar graph. A walk that always takes the rightmost turn goes
 * counter-clockwise around an outline, clockwise within each of its cells, and out and back along a dangling
 * path. */
#include "path/chain/links.h"

#include <string.h>

#include "path/chain/half_edges.h"
#include "path/measure.h"
#include "plane/union_find.h"

typedef struct linker {
    planar_graph graph;
    link_pass pass;
    piece_links links;
    bool *is_chosen; /* For each path: whether the next step puts it in the graph. */
} linker;

typedef struct loop {
    double area;
    size_t first, stop; /* Its range of the steps. */
} loop;

typedef struct face_walk {
    double *areas;    /* For each path, the area between it and its chord. */
    bool *is_visited; /* For each half-edge. */
    size_t *trail;    /* The half-edges by which the walk has left its vertices. */
    size_t *depths;   /* For a vertex's first half-edge: 1 plus the trail's length on arrival there, or 0. */
    size_t *steps;    /* The half-edges of all loops. */
    loop *loops;
    size_t step_count, loop_count;
} face_walk;

static size_t *partner_of(const linker *work, size_t at) {
    return &work->links.partners[work->graph.half_edges[at].end];
}

static void link_half_edges(const linker *work, size_t a, size_t b) {
    *partner_of(work, a) = work->graph.half_edges[b].end;
    *partner_of(work, b) = work->graph.half_edges[a].end;
}

static bool is_linked(const linker *work, size_t path) { return work->links.partners[2 * path] != NO_LINK; }

/* Takes a loop off the end of the trail, and keeps it if it goes counter-clockwise. */
static void cut_loop(const linker *work, face_walk *walk, size_t first, size_t stop) {
    const planar_graph *graph = &work->graph;
    const vec2 origin = vertex_point(graph, graph->half_edges[walk->trail[first]].end);
    double area = 0;
    for (size_t i = first; i < stop; i++) {
        const half_edge *from = &graph->half_edges[walk->trail[i]];
        const vec2 a = vertex_point(graph, from->end), b = vertex_point(graph, from->end ^ 1);
        area += vec2_cross(vec2_sub(a, origin), vec2_sub(b, origin)) / 2;
        area += (from->end % 2 ? -1 : 1) * walk->areas[from->end / 2];
        walk->depths[from->first] *= i == first;
    }
    const bool is_dangling =
        stop == first + 2 && walk->trail[first + 1] == twin_of(graph, walk->trail[first]);
    if (is_dangling) {
        work->is_chosen[graph->half_edges[walk->trail[first]].end / 2] = false;
    } else if (area >= 0) {
        memcpy(walk->steps + walk->step_count, walk->trail + first, (stop - first) * sizeof *walk->steps);
        walk->loops[walk->loop_count++] = (loop){area, walk->step_count, walk->step_count + stop - first};
        walk->step_count += stop - first;
    }
}

/* Cuts off a loop whenever it comes back to a vertex of its trail. */
static void walk_face(const linker *work, face_walk *walk, size_t start) {
    const planar_graph *graph = &work->graph;
    walk->depths[graph->half_edges[start].first] = 1;
    for (size_t at = start, length = 0; !walk->is_visited[at]; at = next_around(graph, twin_of(graph, at))) {
        size_t *depth = &walk->depths[graph->half_edges[twin_of(graph, at)].first];
        walk->is_visited[at] = true;
        walk->trail[length++] = at;
        if (*depth) {
            cut_loop(work, walk, *depth - 1, length);
            length = *depth - 1;
        } else {
            *depth = length + 1;
        }
    }
    walk->depths[graph->half_edges[start].first] = 0;
}

static int largest_first(const void *first, const void *second) {
    const loop *a = first, *b = second;
    return a->area != b->area ? COMPARE(b->area, a->area) : COMPARE(a->first, b->first);
}

/* Where paths cross without a vertex, two loops may claim the same path. */
static void link_if_free(const linker *work, const size_t *steps, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const half_edge *step = &work->graph.half_edges[steps[i]];
        if (*partner_of(work, steps[i]) != NO_LINK ||
            (work->pass == SIMPLE_LOOPS && step->stop - step->first > 2))
            return;
    }
    for (size_t i = 0; i < count; i++)
        link_half_edges(work, twin_of(&work->graph, steps[i]), steps[(i + 1) % count]);
}

/* Afterwards, dangling paths are no longer chosen. */
static void link_outlines(linker *work) {
    graze_sort_half_edges(&work->graph, work->is_chosen);
    pieces *all = work->graph.all;
    const size_t count = work->graph.count;
    arena memory = {0};
    face_walk walk = {.areas = arena_allocate(&memory, all->paths.count, sizeof(double))};
    walk.is_visited = arena_allocate(&memory, count, sizeof(bool));
    walk.trail = arena_allocate(&memory, count, sizeof(size_t));
    walk.depths = arena_allocate(&memory, count, sizeof(size_t));
    walk.steps = arena_allocate(&memory, count, sizeof(size_t));
    walk.loops = arena_allocate(&memory, count, sizeof(loop));
    if (has_memory(all, &memory)) {
        graze_measure_paths(&all->paths,
                            &(graze_path_measures_f64){.area = walk.areas, .count = all->paths.count});
        for (size_t at = 0; at < count; at++)
            walk_face(work, &walk, at);
        qsort(walk.loops, walk.loop_count, sizeof(loop), largest_first);
        for (const loop *next = walk.loops; next < walk.loops + walk.loop_count; next++)
            link_if_free(work, walk.steps + next->first, next->stop - next->first);
    }
    arena_free(&memory);
}

/* Any pairing gives the same region, but only one gives each part its own outline. Around a vertex, every
 * other wedge is the corner of a part. One such wedge begins at the half-edge `start`, and a breadth-first
 * search carries that from each vertex to its neighbours. */
static void pair_corners(const linker *work, size_t start, bool *is_paired, size_t *queue) {
    const planar_graph *graph = &work->graph;
    size_t count = 0;
    queue[count++] = start;
    is_paired[graph->half_edges[start].first] = true;
    for (size_t i = 0; i < count; i++) {
        size_t at = queue[i];
        do {
            const size_t next = next_around(graph, at);
            const size_t corners[] = {next_around(graph, twin_of(graph, at)), twin_of(graph, next)};
            link_half_edges(work, at, next);
            for (size_t k = 0; k < LENGTH_OF(corners); k++)
                if (!is_paired[graph->half_edges[corners[k]].first]) {
                    is_paired[graph->half_edges[corners[k]].first] = true;
                    queue[count++] = corners[k];
                }
            at = next_around(graph, next);
        } while (at != queue[i]);
    }
}

/* A path and its duplicate belong to different parts, which shows where a corner begins. In a nest with no
 * duplicate, the outline keeps its links and the other ends are paired in order. */
static void pair_nest_ends(const linker *work, const bool *is_in_nest, bool *is_paired, size_t *queue) {
    const planar_graph *graph = &work->graph;
    for (size_t at = 0; at < graph->count; at++)
        if (is_in_nest[at] && graph->half_edges[at].side > 0 && !is_paired[graph->half_edges[at].first])
            pair_corners(work, at, is_paired, queue);
    for (size_t at = 0, waiting = NO_LINK; at < graph->count; at++) {
        if (!is_in_nest[at] || *partner_of(work, at) != NO_LINK)
            continue;
        if (waiting != NO_LINK)
            link_half_edges(work, waiting, at);
        waiting = waiting == NO_LINK ? at : NO_LINK;
    }
}

/* A connected component is a nest of parts if it has a divider, and all its vertices have even degree. */
static void link_nests(linker *work) {
    planar_graph *graph = &work->graph;
    graze_sort_half_edges(graph, work->is_chosen);
    const size_t count = graph->count;
    arena memory = {0};
    size_t *components = arena_allocate(&memory, count, sizeof(size_t));
    size_t *queue = arena_allocate(&memory, count, sizeof(size_t));
    bool *has_divider = arena_allocate(&memory, count, 4 * sizeof(bool));
    if (has_memory(graph->all, &memory)) {
        bool *has_odd_degree = has_divider + count, *is_in_nest = has_odd_degree + count,
             *is_paired = is_in_nest + count;
        make_singletons(components, count);
        for (size_t at = 0; at < count; at++) {
            const size_t far = find_root(components, graph->half_edges[twin_of(graph, at)].first);
            components[find_root(components, graph->half_edges[at].first)] = far;
        }
        for (const half_edge *one = graph->half_edges; one < graph->half_edges + count; one++) {
            has_divider[find_root(components, one->first)] |= work->links.is_divider[one->end / 2];
            has_odd_degree[find_root(components, one->first)] |= (one->stop - one->first) % 2;
        }
        for (size_t at = 0; at < count; at++) {
            const size_t component = find_root(components, graph->half_edges[at].first);
            is_in_nest[at] = has_divider[component] && !has_odd_degree[component];
        }
        pair_nest_ends(work, is_in_nest, is_paired, queue);
    }
    arena_free(&memory);
}

/* Also chooses the first duplicate of each divider. `has_duplicate` is zeroed room for each path. */
static void find_dividers(const linker *work, bool *has_duplicate) {
    for (size_t path = 0; path < work->graph.all->paths.count; path++) {
        const size_t original = work->graph.originals[path];
        work->links.is_divider[path] = work->is_chosen[path] && !is_linked(work, path);
        if (original != path && work->links.is_divider[original] && !has_duplicate[original])
            work->is_chosen[path] = has_duplicate[original] = true;
    }
}

static void link_where_two_meet(linker *work) {
    graze_sort_half_edges(&work->graph, work->is_chosen);
    for (size_t first = 0; first < work->graph.count; first = work->graph.half_edges[first].stop)
        if (work->graph.half_edges[first].stop == first + 2)
            link_half_edges(work, first, first + 1);
}

static bool is_unused(const linker *work, size_t path) {
    return work->graph.originals[path] == path && !is_linked(work, path) &&
           path_is_open(&work->graph.all->paths, path);
}

static void link_the_rest(linker *work) {
    const size_t count = work->graph.all->paths.count;
    if (memchr(work->links.is_divider, true, count))
        link_nests(work);
    for (size_t path = 0; path < count; path++) {
        work->links.is_divider[path] &= !is_linked(work, path);
        work->is_chosen[path] =
            is_unused(work, path) && (work->pass == ALL_LINKS || work->links.is_divider[path]);
    }
    link_where_two_meet(work);
}

void graze_find_links(pieces *all, const size_t *originals, const size_t *vertices, link_pass pass,
                      piece_links links) {
    const size_t count = all->paths.count;
    arena memory = {0};
    linker work = {{all, originals, vertices, .by_layer = pass != ALL_LINKS}, pass, .links = links};
    work.graph.half_edges = arena_allocate(&memory, 2 * count, sizeof(half_edge));
    work.graph.half_edge_of = arena_allocate(&memory, 2 * count, sizeof(size_t));
    work.is_chosen = arena_allocate(&memory, count, sizeof(bool));
    bool *has_duplicate = arena_allocate(&memory, count, sizeof(bool));
    if (has_memory(all, &memory)) {
        for (size_t end = 0; end < 2 * count; end++)
            links.partners[end] = NO_LINK;
        for (size_t path = 0; path < count; path++)
            work.is_chosen[path] = is_unused(&work, path);
        link_outlines(&work);
        if (pass != SIMPLE_LOOPS) {
            find_dividers(&work, has_duplicate);
            link_the_rest(&work);
        }
    }
    arena_free(&memory);
}
