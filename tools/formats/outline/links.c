#include "formats/outline/links.h"

#include <stdlib.h>

/* An end that has no link yet. Sorted, those of one fork stand together and go round counter-clockwise,
 * and forks go from left to right. */
typedef struct spoke {
    xy place;
    size_t node, label;
    double heading;
    size_t end;
    size_t first, stop; /* The spokes of its fork. */
    size_t skip;        /* Itself while it is unused, and then a later one. */
    size_t depth;       /* In a fork's first spoke: 1 plus the trail's length when it got there, or 0. */
} spoke;

typedef struct web {
    spoke *spokes;
    size_t count;
    size_t *spoke_of; /* For each end. */
    size_t *trail;    /* The spokes by which the walk has left its forks. */
    size_t *links;
} web;

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_spokes(const void *first, const void *second) {
    const spoke *a = first, *b = second;
    int orders[] = {ORDER(a->place.x, b->place.x), ORDER(a->place.y, b->place.y), ORDER(a->node, b->node),
                    ORDER(a->label, b->label),     ORDER(a->heading, b->heading), ORDER(a->end, b->end)};
    size_t i = 0;
    while (i + 1 < LENGTH_OF(orders) && !orders[i])
        i++;
    return orders[i];
}

/* Toward a point a little way along, which tells an arc from its tangent. */
static double heading_of(const outlines *paths, size_t end) {
    outline_edge edge = outlines_edge(paths, outlines_end(paths, end) - end % 2);
    edge = end % 2 ? outline_edge_reversed(edge) : edge;
    return xy_heading(edge.start, outline_edge_point(edge, 1.0 / 64));
}

static void spin(web *net, const outlines *paths, const size_t *nodes, bool by_label) {
    spoke *spokes = net->spokes;
    net->count = 0;
    for (size_t end = 0; end < 2 * paths->count; end++)
        if (net->links[end] == NO_LINK && !outlines_is_closed(paths, end / 2) &&
            paths->starts[end / 2] < outlines_last(paths, end / 2))
            spokes[net->count++] = (spoke){.place = outlines_point(paths, outlines_end(paths, nodes[end])),
                                           .node = nodes[end],
                                           .label = by_label ? paths->labels[end / 2] : 0,
                                           .heading = heading_of(paths, end),
                                           .end = end};
    qsort(spokes, net->count, sizeof *spokes, compare_spokes);
    spokes[net->count].skip = net->count;
    for (size_t first = 0, stop = 0; first < net->count; first = stop) {
        while (stop < net->count && spokes[stop].node == spokes[first].node &&
               spokes[stop].label == spokes[first].label)
            stop++;
        for (size_t at = first; at < stop; at++) {
            spokes[at].first = first;
            spokes[at].stop = stop;
            spokes[at].skip = at;
            net->spoke_of[spokes[at].end] = at;
        }
    }
}

static size_t first_unused(spoke *spokes, size_t at) {
    while (spokes[at].skip != at)
        at = spokes[at].skip = spokes[spokes[at].skip].skip;
    return at;
}

/* The first unused spoke of a fork, going round from this one, or NO_LINK. */
static size_t turn_right(spoke *spokes, size_t from) {
    size_t next = first_unused(spokes, from);
    if (next >= spokes[from].stop)
        next = first_unused(spokes, spokes[from].first);
    return next < spokes[from].stop ? next : NO_LINK;
}

static size_t far_spoke(const web *net, size_t at) { return net->spoke_of[net->spokes[at].end ^ 1]; }

static size_t *depth_of(const web *net, size_t at) { return &net->spokes[net->spokes[at].first].depth; }

static void link_spokes(const web *net, size_t a, size_t b) {
    net->links[net->spokes[a].end] = net->spokes[b].end;
    net->links[net->spokes[b].end] = net->spokes[a].end;
}

static void close_loop(const web *net, size_t first, size_t stop) {
    link_spokes(net, far_spoke(net, net->trail[stop - 1]), net->trail[first]);
    for (size_t i = first + 1; i < stop; i++) {
        link_spokes(net, far_spoke(net, net->trail[i - 1]), net->trail[i]);
        *depth_of(net, net->trail[i]) = 0;
    }
}

/* Keeps to the right, backs out of dead ends, and cuts off a loop wherever it meets its own trail. */
static void walk(const web *net, size_t start) {
    *depth_of(net, start) = 1;
    for (size_t length = 0;;) {
        size_t here = length ? far_spoke(net, net->trail[length - 1]) : start;
        size_t next = turn_right(net->spokes, here);
        if (next == NO_LINK) {
            *depth_of(net, here) = 0;
            if (!length--)
                return;
            continue;
        }
        size_t far = far_spoke(net, next), *depth = depth_of(net, far);
        net->spokes[next].skip = next + 1;
        net->spokes[far].skip = far + 1;
        net->trail[length++] = next;
        if (*depth) {
            close_loop(net, *depth - 1, length);
            length = *depth - 1;
        } else {
            *depth = length + 1;
        }
    }
}

static void link_pairs(web *net, const outlines *paths, const size_t *nodes) {
    spin(net, paths, nodes, false);
    for (size_t first = 0; first < net->count; first = net->spokes[first].stop)
        if (net->spokes[first].stop == first + 2)
            link_spokes(net, first, first + 1);
}

size_t *links_find(const outlines *paths, const size_t *nodes, bool by_label) {
    size_t count = 2 * paths->count;
    web net = {.spokes = allocate(count + 1, sizeof(spoke)),
               .spoke_of = allocate(count, sizeof(size_t)),
               .trail = allocate(paths->count, sizeof(size_t)),
               .links = allocate(count, sizeof(size_t))};
    for (size_t end = 0; end < count; end++)
        net.links[end] = NO_LINK;
    spin(&net, paths, nodes, by_label);
    for (size_t first = 0; first < net.count; first = net.spokes[first].stop)
        walk(&net, first);
    if (!by_label)
        link_pairs(&net, paths, nodes);
    free(net.spokes);
    free(net.spoke_of);
    free(net.trail);
    return net.links;
}
