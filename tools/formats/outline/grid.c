#include "formats/outline/grid.h"

#include "common/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

point_grid point_grid_make(size_t count, double reach) {
    size_t buckets = 2 * count + 1;
    return (point_grid){reach, buckets, allocate(buckets, sizeof(size_t)), allocate(count, sizeof(size_t))};
}

void point_grid_free(point_grid *grid) {
    free(grid->latest);
    free(grid->earlier);
}

/* Cells are wide enough that a search mostly needs one, and round numbers lie well inside them. */
static double cell_of(const point_grid *grid, double value) { return floor(value / (8 * grid->reach) + 0.4); }

static size_t *bucket_of(const point_grid *grid, double column, double row) {
    double cell[] = {column + 0.0, row + 0.0};
    uint64_t bits[2], hash = 0;
    memcpy(bits, cell, sizeof bits);
    for (size_t i = 0; i < 2; i++) {
        hash ^= bits[i];
        hash = (hash ^ hash >> 32) * UINT64_C(0x9e3779b97f4a7c15);
        hash = (hash ^ hash >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
    }
    return &grid->latest[(hash >> 16) % grid->bucket_count];
}

void point_grid_add(point_grid *grid, xy point, size_t item) {
    size_t *bucket = bucket_of(grid, cell_of(grid, point.x), cell_of(grid, point.y));
    grid->earlier[item] = *bucket;
    *bucket = item + 1;
}

size_t point_grid_find(const point_grid *grid, xy point, size_t found[GRID_MOST_FOUND]) {
    double columns[] = {cell_of(grid, point.x - grid->reach), cell_of(grid, point.x + grid->reach)};
    double rows[] = {cell_of(grid, point.y - grid->reach), cell_of(grid, point.y + grid->reach)};
    int column_count = 1 + (columns[0] != columns[1]), row_count = 1 + (rows[0] != rows[1]);
    size_t count = 0;
    for (int cell = 0; cell < column_count * row_count; cell++) {
        size_t next = *bucket_of(grid, columns[cell % column_count], rows[cell / column_count]);
        for (int left = GRID_MOST_FOUND / (column_count * row_count); next && left; left--) {
            found[count++] = next - 1;
            next = grid->earlier[next - 1];
        }
    }
    return count;
}
