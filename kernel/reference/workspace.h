/* The room for the terms of one row: for their digits, and for the nodes of their graph. */
#ifndef GRAZE_REFERENCE_WORKSPACE_H
#define GRAZE_REFERENCE_WORKSPACE_H

#include <assert.h>
#include <stdlib.h>

#include "reference/big.h"

/* Enough for any values, if a row has at most 700 operations and 32 inputs, and no term has a reach over
 * 19,900, which is degree 18 with 30 sums to each degree. The nodes then take 764 slots, and
 * graze_in_place_room 1,283. A further degree needs 69 more. */
enum { WORKSPACE_SLOTS = 2048 };

enum { INPUT_REACH = 1074 };

/* Digits fill the slots from the bottom, and nodes from the top. The id of either is its slot, or minus that
 * for its negative. */
typedef struct workspace {
    uint64_t *slots;
    int size, lowest_node, held_end;
    bool is_graph;
    bool exhausted; /* Results are then wrong, and the row must start again. */
} workspace;

/* In the slot before held digits. */
typedef struct __attribute__((may_alias)) label {
    int32_t shift, count;
} label;

typedef struct __attribute__((may_alias)) node {
    /* A product has the operand of lesser reach in b. An input has 0 in both, and its double in the
     * slot below. */
    int16_t a, b;
    /* A bound on the value's bits on either side of the point: it is a multiple of 2^-reach, and under
     * 2^reach, even if every input is taken by its size and every difference as a sum. */
    uint16_t reach;
    __extension__ uint16_t is_product : 1;
    __extension__ int16_t held : 15; /* The id of its digits, or 0. */
} node;
_Static_assert(sizeof(node) == sizeof(uint64_t), "a node fills a slot");

/* The slots of a row's first, second and later tries. */
static inline int slots_of_try(int tries) { return WORKSPACE_SLOTS << (tries > 1 ? tries - 1 : 0); }

static inline workspace workspace_of_try(int tries, uint64_t *slots) {
    int size = slots_of_try(tries);
    assert(size < 1 << 14);
    return (workspace){.slots = slots, .size = size, .lowest_node = size, .is_graph = tries > 0};
}

static inline bool has_room(const workspace *space, int digits) {
    return space->held_end + digits < space->lowest_node;
}

static inline uint64_t *free_digits(const workspace *space) { return space->slots + space->held_end + 1; }

/* Keeps a value that was written to the free digits, and returns its id. */
static inline ptrdiff_t hold(workspace *space, big value) {
    ptrdiff_t first = value.digits - space->slots;
    *(label *)&space->slots[first - 1] = (label){value.shift, value.count};
    space->held_end = (int)first + value.count;
    return value.negative ? -first : first;
}

static inline big held_value(const workspace *space, ptrdiff_t id) {
    const uint64_t *digits = space->slots + (id < 0 ? -id : id);
    const label *of = (const label *)(digits - 1);
    return (big){digits, of->count, of->shift, id < 0};
}

static inline node *node_at(const workspace *space, int id) { return (node *)&space->slots[abs(id)]; }
static inline bool is_input(const node *x) { return x->a == 0; }

static inline double input_value(const node *input) {
    double value = 0;
    memcpy(&value, input - 1, sizeof value);
    return value;
}

#endif
