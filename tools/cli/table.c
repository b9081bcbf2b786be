#include "cli/table.h"

#include "common/memory.h"

#include <stdlib.h>

real_row real_row_at(const reals *values, size_t row) {
    real_row wide = {{0}};
    for (size_t k = 0; k < MOST_COLUMNS; k++)
        if (values->columns[k])
            wide.at[k] = real_at(values, k, row);
    return wide;
}

static void *resize(void *items, size_t count, size_t size) {
    size_t capacity = 0;
    return reserve(items, &capacity, count ? count : 1, size);
}

static void resize_reals(reals *values, size_t count) {
    for (size_t k = 0; k < MOST_COLUMNS; k++)
        if (values->used >> k & 1)
            values->columns[k] =
                resize(values->columns[k], count, values->is_f32 ? sizeof(float) : sizeof(double));
}

static void free_reals(reals *values) {
    for (size_t k = 0; k < MOST_COLUMNS; k++)
        free(values->columns[k]);
}

void table_reserve(table *rows, size_t count) {
    if (rows->lines && count <= rows->capacity)
        return;
    rows->lines = reserve(rows->lines, &rows->capacity, count, sizeof *rows->lines);
    resize_reals(&rows->values, rows->capacity);
    for (size_t k = 0; k < WHOLE_COUNT; k++)
        if (rows->used_wholes >> k & 1)
            rows->wholes[k] = resize(rows->wholes[k], rows->capacity, sizeof(uint32_t));
    rows->kept_stops = resize(rows->kept_stops, rows->capacity * rows->kept_count, sizeof *rows->kept_stops);
    bytes_room(&rows->kept_text, 1);
}

void table_free(table *rows) {
    free_reals(&rows->values);
    free(rows->lines);
    for (size_t k = 0; k < WHOLE_COUNT; k++)
        free(rows->wholes[k]);
    free(rows->kept_stops);
    free(rows->kept_text.items);
}

csv_cell table_kept(const table *rows, size_t row, size_t kept) {
    size_t cell = row * rows->kept_count + kept;
    size_t start = cell ? rows->kept_stops[cell - 1] : 0;
    return (csv_cell){rows->kept_text.items + start, rows->kept_stops[cell] - start};
}

void answers_reserve(answers *found, size_t count) {
    if (found->status && count <= found->capacity)
        return;
    found->status = reserve(found->status, &found->capacity, count, sizeof *found->status);
    resize_reals(&found->values, found->capacity);
    found->row = resize(found->row, found->capacity, sizeof *found->row);
    found->index = resize(found->index, found->capacity, sizeof *found->index);
    found->sign1 = resize(found->sign1, found->capacity, sizeof *found->sign1);
    found->sign2 = resize(found->sign2, found->capacity, sizeof *found->sign2);
}

void answers_free(answers *found) {
    free_reals(&found->values);
    free(found->status);
    free(found->row);
    free(found->index);
    free(found->sign1);
    free(found->sign2);
}

static size_t add_answer(answers *found, size_t row, uint32_t index, uint8_t status) {
    answers_reserve(found, found->count + 1);
    found->row[found->count] = (uint32_t)row;
    found->index[found->count] = index;
    found->status[found->count] = status;
    return found->count++;
}

void answers_append(answers *found, size_t row, const answers *from, size_t at) {
    size_t added = add_answer(found, row, from->index[at], from->status[at]);
    for (size_t k = 0; found->values.used >> k; k++)
        if (found->values.columns[k])
            real_set(&found->values, k, added, real_at(&from->values, k, at));
}

void answers_append_none(answers *found, size_t row) {
    size_t added = add_answer(found, row, GRAZE_NO_INDEX, GRAZE_NONE);
    for (size_t k = 0; found->values.used >> k; k++)
        if (found->values.columns[k])
            real_set(&found->values, k, added, NAN);
}

size_t answers_stop(const answers *found, size_t row, size_t first) {
    while (first < found->count && found->row[first] == row)
        first++;
    return first;
}
