#include "path/marks.h"

#include <stdlib.h>

#include "path/intersections.h"
#include "path/thinning.h"

/* Pairs for each piece, beyond which thinning pays. */
enum { PATIENCE = 6 };

typedef struct collector {
    marks *found;
    const tree_edge *pieces;
    bool is_out_of_memory, has_overlap;
} collector;

static bool collect(void *context, const intersection *met) {
    collector *c = context;
    c->is_out_of_memory = c->found->all.count >= NO_MARK - 2 || !ARRAY_RESERVE(c->found->all, 2);
    if (c->is_out_of_memory)
        return false;
    mark *pair = c->found->all.items + c->found->all.count;
    c->found->all.count += 2;
    vec2 tangents[2];
    double clearance = INFINITY;
    for (int k = 0; k < 2; k++) {
        const edge2 piece = c->pieces[met->edges[k]].shape;
        const double share = chord_ratio_of(piece, met->at);
        pair[k] = (mark){.at = met->at, .share = share, .piece = met->edges[k]};
        tangents[k] = tangent_along(piece, share);
        const double length = fabs(tangents[k].x) + fabs(tangents[k].y);
        tangents[k] = vec2_scale(tangents[k], 1 / length);
        clearance = lesser(clearance, lesser(share, 1 - share) * length);
    }
    const double sine = vec2_cross(tangents[0], tangents[1]), doubt = lesser(PLACE_ERROR / fabs(sine), 1);
    const bool is_tie = met->is_overlap || clearance <= doubt;
    c->has_overlap |= met->is_overlap;
    for (int k = 0; k < 2; k++) {
        pair[k].doubt = (float)doubt;
        pair[k].passage = (sine < 0) == (k == 0) ? ENTERS : LEAVES;
        if (is_tie) {
            pair[k].passage = ENTERS | LEAVES;
            c->found->doubted[edge_of_piece(c->pieces[met->edges[k]].tag)] = true;
        }
    }
    return true;
}

/* Sorts a list of `count` marks by share, and leaves *rest at what came after them. */
static uint32_t sorted(mark *all, uint32_t *rest, size_t count) {
    uint32_t head = *rest;
    if (count == 1) {
        *rest = all[head].following;
        all[head].following = NO_MARK;
        return head;
    }
    uint32_t front = sorted(all, rest, count / 2), back = sorted(all, rest, count - count / 2), *tail = &head;
    while (front != NO_MARK && back != NO_MARK) {
        uint32_t *lower = all[back].share < all[front].share ? &back : &front;
        *tail = *lower;
        tail = &all[*lower].following;
        *lower = *tail;
    }
    *tail = front != NO_MARK ? front : back;
    return head;
}

static void put_in_order(const collector *c, size_t piece_count) {
    mark *all = c->found->all.items;
    uint32_t *firsts = c->found->firsts;
    for (size_t piece = 0; piece < piece_count; piece++)
        firsts[piece] = NO_MARK;
    for (uint32_t at = 0; at < c->found->all.count; at++) {
        all[at].following = firsts[all[at].piece];
        firsts[all[at].piece] = at;
    }
    for (size_t piece = 0; piece < piece_count; piece++) {
        size_t count = 0;
        for (uint32_t at = firsts[piece]; at != NO_MARK; at = all[at].following)
            count++;
        if (count < 2)
            continue;
        uint32_t rest = firsts[piece];
        firsts[piece] = sorted(all, &rest, count);
        for (mark *own = &all[firsts[piece]]; own->following != NO_MARK; own = &all[own->following]) {
            mark *next = &all[own->following];
            if (is_within(own->at, next->at, (double)own->doubt + next->doubt)) {
                own->passage = next->passage = ENTERS | LEAVES;
                c->found->doubted[edge_of_piece(c->pieces[piece].tag)] = true;
            }
        }
    }
}

graze_error graze_marks_find(marks *found, const drawing *d, edge_tree *pieces) {
    collector c = {.found = found};
    graze_error error = GRAZE_ERROR_NO_ROOM;
    for (int pass = idle_depth(d) > d->grain ? 0 : 3; error == GRAZE_ERROR_NO_ROOM; pass++) {
        if (pass == 1)
            graze_thin_by_neighbours(d, pieces);
        if (pass == 2)
            graze_thin_by_nearest(d, pieces);
        if (c.is_out_of_memory || !graze_edge_tree_build(pieces))
            return GRAZE_ERROR_OUT_OF_MEMORY;
        found->all.count = 0;
        c.pieces = pieces->edges.items, c.has_overlap = false;
        const size_t work_limit = pass < 2 ? (size_t)PATIENCE << (2 * pass) : 0;
        error = graze_find_intersections(pieces, (intersection_search){collect, &c, work_limit}, d->options);
    }
    found->firsts = calloc(pieces->edges.count + 1, sizeof *found->firsts);
    if (error || !found->firsts)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    put_in_order(&c, pieces->edges.count);
    return c.has_overlap ? GRAZE_ERROR_UNRESOLVED : GRAZE_OK;
}

void graze_marks_free(marks *found) {
    free(found->all.items);
    free(found->firsts);
}
