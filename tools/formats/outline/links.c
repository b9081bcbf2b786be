/* A walk that keeps to the right goes counter-clockwise around an outline, clockwise within each of its
 * cells, and there and back along a spur. */
#include "formats/outline/links.h"

#include "formats/outline/finder.h"
#include "formats/outline/forks.h"
#include "formats/outline/groups.h"

#include <stdlib.h>
#include <string.h>

typedef struct loop {
    double area;
    size_t first, stop; /* Among the steps. */
} loop;

typedef struct web {
    forks all;
    link_stage stage;
    piece_links links;
    bool *is_chosen; /* For each path: whether the next stage takes it. */
} web;

typedef struct walker {
    double *areas;  /* Of each path, between it and its chord. */
    bool *is_taken; /* For each spoke. */
    size_t *depths; /* For a fork's first spoke: 1 plus the trail's length when it got there, or 0. */
    size_t *trail;  /* The spokes by which the walk has left its forks. */
    size_t *steps;  /* Those of the loops. */
    loop *loops;
    size_t step_count, loop_count;
} walker;

static size_t *partner_of(const web *net, size_t at) { return &net->links.partners[net->all.spokes[at].end]; }

static void link_spokes(const web *net, size_t a, size_t b) {
    *partner_of(net, a) = net->all.spokes[b].end;
    *partner_of(net, b) = net->all.spokes[a].end;
}

static bool is_linked(const web *net, size_t path) { return net->links.partners[2 * path] != NO_LINK; }

/* Takes the end of the trail off. It is kept if it goes counter-clockwise. */
static void cut_loop(const web *net, walker *walk, size_t first, size_t stop) {
    const forks *all = &net->all;
    xy origin = forks_place(all, all->spokes[walk->trail[first]].end);
    double area = 0;
    for (size_t i = first; i < stop; i++) {
        const spoke *from = &all->spokes[walk->trail[i]];
        xy a = forks_place(all, from->end), b = forks_place(all, from->end ^ 1);
        area += ((a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x)) / 2;
        area += (from->end % 2 ? -1 : 1) * walk->areas[from->end / 2];
        walk->depths[from->first] *= i == first;
    }
    if (stop == first + 2 && walk->trail[first + 1] == forks_far(all, walk->trail[first])) {
        net->is_chosen[all->spokes[walk->trail[first]].end / 2] = false;
    } else if (area >= 0) {
        memcpy(walk->steps + walk->step_count, walk->trail + first, (stop - first) * sizeof *walk->steps);
        walk->loops[walk->loop_count++] = (loop){area, walk->step_count, walk->step_count + stop - first};
        walk->step_count += stop - first;
    }
}

/* Cuts off a loop wherever it meets its own trail. */
static void walk_from(const web *net, walker *walk, size_t start) {
    const forks *all = &net->all;
    walk->depths[all->spokes[start].first] = 1;
    for (size_t at = start, length = 0; !walk->is_taken[at]; at = forks_next(all, forks_far(all, at))) {
        size_t *depth = &walk->depths[all->spokes[forks_far(all, at)].first];
        walk->is_taken[at] = true;
        walk->trail[length++] = at;
        if (*depth) {
            cut_loop(net, walk, *depth - 1, length);
            length = *depth - 1;
        } else {
            *depth = length + 1;
        }
    }
    walk->depths[all->spokes[start].first] = 0;
}

static int compare_loops(const void *first, const void *second) {
    const loop *a = first, *b = second;
    return a->area != b->area ? ORDER(b->area, a->area) : ORDER(a->first, b->first);
}

/* Where lines cross, two loops may want the same one. */
static void link_if_free(const web *net, const size_t *steps, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const spoke *step = &net->all.spokes[steps[i]];
        if (*partner_of(net, steps[i]) != NO_LINK ||
            (net->stage == PLAIN_LOOPS && step->stop - step->first > 2))
            return;
    }
    for (size_t i = 0; i < count; i++)
        link_spokes(net, forks_far(&net->all, steps[i]), steps[(i + 1) % count]);
}

/* Spurs are no longer chosen afterwards. */
static void link_outlines(web *net) {
    forks_arrange(&net->all, net->is_chosen);
    graze_paths_f64 paths = outlines_view(net->all.paths);
    size_t count = net->all.count;
    walker walk = {.areas = allocate(paths.count, sizeof(double)),
                   .is_taken = allocate(count, sizeof(bool)),
                   .depths = allocate(count, sizeof(size_t)),
                   .trail = allocate(count, sizeof(size_t)),
                   .steps = allocate(count, sizeof(size_t)),
                   .loops = allocate(count, sizeof(loop))};
    require_room(graze_paths_measure_f64(
        &paths, &(graze_path_measures_f64){.area = walk.areas, .count = paths.count}, NULL));
    for (size_t at = 0; at < count; at++)
        walk_from(net, &walk, at);
    qsort(walk.loops, walk.loop_count, sizeof(loop), compare_loops);
    for (const loop *next = walk.loops; next < walk.loops + walk.loop_count; next++)
        link_if_free(net, walk.steps + next->first, next->stop - next->first);
    free(walk.areas);
    free(walk.is_taken);
    free(walk.depths);
    free(walk.trail);
    free(walk.steps);
    free(walk.loops);
}

/* Any pairs give the same region. But around a fork every other wedge is a part's corner, and each fork
 * tells its neighbours which those are. One begins at the spoke `start`. */
static void pair_corners(const web *net, size_t start, bool *is_paired, size_t *queue) {
    const forks *all = &net->all;
    size_t count = 0;
    queue[count++] = start;
    is_paired[all->spokes[start].first] = true;
    for (size_t i = 0; i < count; i++) {
        size_t at = queue[i];
        do {
            size_t next = forks_next(all, at);
            size_t corners[] = {forks_next(all, forks_far(all, at)), forks_far(all, next)};
            link_spokes(net, at, next);
            for (size_t k = 0; k < LENGTH_OF(corners); k++)
                if (!is_paired[all->spokes[corners[k]].first]) {
                    is_paired[all->spokes[corners[k]].first] = true;
                    queue[count++] = corners[k];
                }
            at = forks_next(all, next);
        } while (at != queue[i]);
    }
}

/* Two sides that lie on each other belong to different parts. Without any, the outline stays as it is. */
static void pair_off(const web *net, const bool *is_in_nest) {
    const forks *all = &net->all;
    bool *is_paired = allocate(all->count, sizeof *is_paired);
    size_t *queue = allocate(all->count, sizeof *queue), waiting = NO_LINK;
    for (size_t at = 0; at < all->count; at++)
        if (is_in_nest[at] && all->spokes[at].side > 0 && !is_paired[all->spokes[at].first])
            pair_corners(net, at, is_paired, queue);
    for (size_t at = 0; at < all->count; at++) {
        if (!is_in_nest[at] || *partner_of(net, at) != NO_LINK)
            continue;
        if (waiting != NO_LINK)
            link_spokes(net, waiting, at);
        waiting = waiting == NO_LINK ? at : NO_LINK;
    }
    free(is_paired);
    free(queue);
}

/* What hangs together is a nest of parts if it has dividers, and an even number of ends at each fork. */
static void link_nests(web *net) {
    forks *all = &net->all;
    forks_arrange(all, net->is_chosen);
    size_t *groups = groups_make(all->count);
    for (size_t at = 0; at < all->count; at++)
        groups[group_of(groups, all->spokes[at].first)] =
            group_of(groups, all->spokes[forks_far(all, at)].first);
    bool *has_divider = allocate(3 * all->count, sizeof(bool)), *has_odd_fork = has_divider + all->count;
    bool *is_in_nest = has_odd_fork + all->count;
    for (const spoke *one = all->spokes; one < all->spokes + all->count; one++) {
        has_divider[group_of(groups, one->first)] |= net->links.divides[one->end / 2];
        has_odd_fork[group_of(groups, one->first)] |= (one->stop - one->first) % 2;
    }
    for (size_t at = 0; at < all->count; at++) {
        size_t group = group_of(groups, all->spokes[at].first);
        is_in_nest[at] = has_divider[group] && !has_odd_fork[group];
    }
    pair_off(net, is_in_nest);
    free(groups);
    free(has_divider);
}

/* Chooses the first copy of each divider too. */
static void find_dividers(const web *net) {
    size_t count = net->all.paths->count;
    bool *has_copy = allocate(count, sizeof *has_copy);
    for (size_t path = 0; path < count; path++) {
        size_t original = net->all.originals[path];
        net->links.divides[path] = net->is_chosen[path] && !is_linked(net, path);
        if (original != path && net->links.divides[original] && !has_copy[original])
            net->is_chosen[path] = has_copy[original] = true;
    }
    free(has_copy);
}

static void link_pairs(web *net) {
    forks_arrange(&net->all, net->is_chosen);
    for (size_t first = 0; first < net->all.count; first = net->all.spokes[first].stop)
        if (net->all.spokes[first].stop == first + 2)
            link_spokes(net, first, first + 1);
}

static bool is_unused(const web *net, size_t path) {
    return net->all.originals[path] == path && !is_linked(net, path) &&
           outlines_is_loose(net->all.paths, path);
}

static void link_others(web *net) {
    size_t count = net->all.paths->count;
    find_dividers(net);
    if (memchr(net->links.divides, true, count))
        link_nests(net);
    for (size_t path = 0; path < count; path++) {
        net->links.divides[path] &= !is_linked(net, path);
        net->is_chosen[path] = is_unused(net, path) && (net->stage == ALL_LINKS || net->links.divides[path]);
    }
    link_pairs(net);
}

piece_links links_find(const outlines *paths, const size_t *originals, const size_t *nodes,
                       link_stage stage) {
    size_t ends = 2 * paths->count;
    web net = {{paths, originals, nodes, stage != ALL_LINKS, allocate(ends, sizeof(spoke)),
                allocate(ends, sizeof(size_t)), 0},
               stage,
               {allocate(ends, sizeof(size_t)), allocate(paths->count, sizeof(bool))},
               allocate(paths->count, sizeof(bool))};
    for (size_t end = 0; end < ends; end++)
        net.links.partners[end] = NO_LINK;
    for (size_t path = 0; path < paths->count; path++)
        net.is_chosen[path] = is_unused(&net, path);
    link_outlines(&net);
    if (stage != PLAIN_LOOPS)
        link_others(&net);
    free(net.all.spokes);
    free(net.all.spoke_of);
    free(net.is_chosen);
    return net.links;
}
