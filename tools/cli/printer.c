#include "cli/printer.h"

#include "common/memory.h"
#include "common/process.h"
#include "common/progress.h"
#include "csv/write.h"
#include "text/number.h"

#include <string.h>

enum { WRITE_SIZE = 1 << 16 };

static void end_line(printer *to, char *after_last_comma) {
    after_last_comma[-1] = '\n';
    to->text.count = (size_t)(after_last_comma - to->text.items);
}

void print_header(printer *to) {
    for (size_t i = 0; i < to->plan->count; i++) {
        csv_cell name = {to->plan->fields[i].name, strlen(to->plan->fields[i].name)};
        char *out = graze_csv_write_text(bytes_room(&to->text, graze_csv_room_for_text(name.length)), name);
        *out++ = i + 1 < to->plan->count ? ',' : '\n';
        to->text.count = (size_t)(out - to->text.items);
    }
}

static char *write_word(char *out, const char *word) {
    while (*word)
        *out++ = *word++;
    return out;
}

static char *write_value(char *out, const reals *values, size_t column, size_t row) {
    double value = real_at(values, column, row);
    if (isnan(value))
        return out;
    return values->is_f32 ? graze_number_write_f32(out, (float)value) : graze_number_write_f64(out, value);
}

static char *write_field(char *out, const field *which, const table *rows, members scene,
                         const answers *found, size_t at) {
    switch (which->kind) {
    case FIELD_VALUE: return write_value(out, &found->values, which->index, at);
    case FIELD_STATUS: return write_word(out, graze_status_name(found->status[at]));
    case FIELD_ROW: return graze_number_write_integer(out, (int64_t)(rows->first_row + found->row[at]));
    case FIELD_SIGN1: return graze_number_write_integer(out, found->sign1[at]);
    case FIELD_SIGN2: return graze_number_write_integer(out, found->sign2[at]);
    case FIELD_INDEX:
        return found->index[at] == GRAZE_NO_INDEX ? out : graze_number_write_integer(out, found->index[at]);
    case FIELD_KEPT: return graze_csv_write_text(out, table_kept(rows, found->row[at], which->index));
    case FIELD_KEPT_OF_MEMBER: {
        member other = member_at(scene, found->index[at]);
        return graze_csv_write_text(out, table_kept(other.rows, other.row, which->index));
    }
    }
    return out;
}

static size_t room_for_kept(const table *rows, size_t row) {
    size_t room = 0;
    for (size_t i = 0; i < rows->kept_count; i++)
        room += graze_csv_room_for_text(table_kept(rows, row, i).length);
    return room;
}

static void print_answer(printer *to, const table *rows, members scene, const answers *found, size_t at) {
    size_t room = to->plan->count * (NUMBER_ROOM + 1) + room_for_kept(rows, found->row[at]);
    if (scene.circles->kept_count) {
        member other = member_at(scene, found->index[at]);
        room += room_for_kept(other.rows, other.row);
    }
    char *out = bytes_room(&to->text, room);
    for (size_t i = 0; i < to->plan->count; i++) {
        out = write_field(out, &to->plan->fields[i], rows, scene, found, at);
        *out++ = ',';
    }
    end_line(to, out);
}

static bool flush(printer *to, bool is_shown, problem *why) {
    if (is_shown)
        progress_clear();
    fwrite(to->text.items, 1, to->text.count, to->out->file);
    fflush(to->out->file);
    to->text.count = 0;
    return graze_output_check(to->out, why);
}

bool print_answers(printer *to, const table *rows, members scene, const answers *found, problem *why) {
    bool is_shown = process_is_terminal(to->out->file);
    for (size_t at = 0; at < found->count; at++) {
        print_answer(to, rows, scene, found, at);
        if (to->text.count >= WRITE_SIZE && !flush(to, is_shown, why))
            return false;
    }
    return flush(to, is_shown, why);
}
