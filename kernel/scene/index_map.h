/* Maps a member's index to its kind and its place in a leaf. */
#ifndef GRAZE_SCENE_INDEX_MAP_H
#define GRAZE_SCENE_INDEX_MAP_H

#include "scene/members.h"

enum { PAGE_INDICES = 64 };

typedef struct index_page {
    uint64_t of_kind[KIND_COUNT];
    uint64_t marked; /* Only while a call looks for repeats. */
    uint32_t places[PAGE_INDICES];
} index_page;

typedef struct index_map {
    aligned_array pages;
    size_t first_free; /* No lower index is free. */
} index_map;

static inline index_page *page_of(const index_map *list, size_t index) {
    return (index_page *)list->pages.items + index / PAGE_INDICES;
}

static inline uint64_t bit_of(size_t index) { return UINT64_C(1) << index % PAGE_INDICES; }
static inline uint32_t *place_of(const index_map *list, size_t index) {
    return &page_of(list, index)->places[index % PAGE_INDICES];
}

/* KIND_COUNT for a free index. */
static inline member_kind kind_of(const index_map *list, size_t index) {
    if (index / PAGE_INDICES >= list->pages.count)
        return KIND_COUNT;
    const uint64_t *of_kind = page_of(list, index)->of_kind;
    if (of_kind[CIRCLES] & bit_of(index))
        return CIRCLES;
    return of_kind[EDGES] & bit_of(index) ? EDGES : KIND_COUNT;
}

/* Reserves pages for this many members in all. */
static inline bool reserve_indices(index_map *list, size_t total) {
    size_t pages = total / PAGE_INDICES + 1;
    if (pages > list->pages.count &&
        !graze_aligned_array_reserve(&list->pages, pages - list->pages.count, sizeof(index_page)))
        return false;
    for (; list->pages.count < pages; list->pages.count++)
        *page_of(list, list->pages.count * PAGE_INDICES) = (index_page){0};
    return true;
}

/* Goes through the indices of one kind, or the free ones, in rising order. */
typedef struct index_iterator {
    const index_map *list;
    member_kind kind;
    size_t next_page;
    uint64_t left;
} index_iterator;

static inline index_iterator iterate_indices(const index_map *list, member_kind kind) {
    return (index_iterator){list, kind, kind == KIND_COUNT ? list->first_free / PAGE_INDICES : 0, 0};
}

/* There must be one more. */
static inline uint32_t next_index(index_iterator *call) {
    while (!call->left) {
        const uint64_t *of_kind = page_of(call->list, call->next_page++ * PAGE_INDICES)->of_kind;
        call->left = call->kind == KIND_COUNT ? ~(of_kind[CIRCLES] | of_kind[EDGES]) : of_kind[call->kind];
    }
    size_t index = (call->next_page - 1) * PAGE_INDICES + (size_t)__builtin_ctzll(call->left);
    call->left &= call->left - 1;
    return (uint32_t)index;
}

#endif
