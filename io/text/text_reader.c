#include "text/text_reader.h"

#include "text/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK_SIZE = 1 << 16, IDLE_MILLISECONDS = 50 };

struct text_reader {
    const char *name;
    int descriptor; /* Negative when reading from memory, and at the end. */
    const char *memory;
    size_t size, size_read; /* A pipe's size is 0. */
    bool at_end;

    text_encoding encoding; /* Its unit size is 0 until it is known. */
    char raw[CHUNK_SIZE];
    size_t raw_length;

    /* The rest are offsets into the decoded text. */
    bytes text;
    size_t line_start, next_line;
    size_t next_lf, next_cr; /* How far the search for each has come, so no byte is searched twice. */
    size_t line_count;
};

text_reader *graze_text_open_memory(const char *name, const void *data, size_t size, problem *why) {
    text_reader *reader = calloc(1, sizeof *reader);
    if (!reader || !ARRAY_RESERVE(reader->text, CHUNK_SIZE)) {
        free(reader);
        graze_problem_set_code(why, GRAZE_ERROR_OUT_OF_MEMORY);
        return NULL;
    }
    reader->name = name;
    reader->descriptor = -1;
    reader->memory = data;
    reader->size = size;
    return reader;
}

text_reader *graze_text_open(const char *path, problem *why) {
    bool is_stdin = strcmp(path, "-") == 0;
    const char *name = is_stdin ? "stdin" : path;
    int descriptor = is_stdin ? dup(STDIN_FILENO) : graze_platform_open(path, O_RDONLY);
    if (descriptor < 0) {
        graze_problem_set_errno(why, "read", name);
        return NULL;
    }
    struct stat status;
    bool has_size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    text_reader *reader = graze_text_open_memory(name, NULL, has_size ? (size_t)status.st_size : 0, why);
    if (reader)
        reader->descriptor = descriptor;
    else
        close(descriptor);
    return reader;
}

/* Windows cannot replace a file that is open, and the output may be the input. */
static void release_file(text_reader *reader) {
    if (reader->descriptor >= 0)
        close(reader->descriptor);
    reader->descriptor = -1;
}

void graze_text_close(text_reader *reader) {
    if (!reader)
        return;
    release_file(reader);
    free(reader->text.items);
    free(reader);
}

static ssize_t read_some(const text_reader *reader, char *into, size_t room) {
    if (reader->descriptor < 0) {
        size_t left = reader->size - reader->size_read;
        size_t count = left < room ? left : room;
        if (count)
            memcpy(into, reader->memory + reader->size_read, count);
        return (ssize_t)count;
    }
    for (;;) {
        ssize_t count = read(reader->descriptor, into, room);
        if (count >= 0 ||
            !(errno == EINTR || (errno == EAGAIN && graze_platform_has_input(reader->descriptor, -1))))
            return count;
    }
}

static void decode_raw(text_reader *reader) {
    size_t used = 0;
    if (!reader->encoding.unit_size) {
        if (reader->raw_length < ENCODING_SAMPLE_SIZE && !reader->at_end)
            return;
        reader->encoding = graze_encoding_detect(reader->raw, reader->raw_length);
        used = reader->encoding.mark_size;
    }
    used +=
        graze_encoding_decode(reader->encoding, reader->raw + used, reader->raw_length - used, &reader->text);
    reader->raw_length -= used;
    memmove(reader->raw, reader->raw + used, reader->raw_length);
}

static void drop_old_lines(text_reader *reader) {
    size_t dropped = reader->line_start;
    reader->text.count -= dropped;
    memmove(reader->text.items, reader->text.items + dropped, reader->text.count);
    reader->line_start = 0;
    reader->next_line -= dropped;
    reader->next_lf -= dropped;
    reader->next_cr -= dropped;
}

static bool refill(text_reader *reader, problem *why) {
    if (reader->line_start)
        drop_old_lines(reader);
    if (!ARRAY_RESERVE(reader->text, 2 * (size_t)CHUNK_SIZE))
        return FAIL_ON_MEMORY(why);
    ssize_t count = read_some(reader, reader->raw + reader->raw_length, CHUNK_SIZE - reader->raw_length);
    if (count < 0)
        return FAIL_ON_SYSTEM(why, "read", reader->name);
    reader->at_end = count == 0;
    if (reader->at_end)
        release_file(reader);
    reader->size_read += (size_t)count;
    reader->raw_length += (size_t)count;
    decode_raw(reader);
    return true;
}

static size_t find_next(const text_reader *reader, size_t searched, char wanted) {
    size_t from = searched > reader->next_line ? searched : reader->next_line;
    if (from == reader->text.count)
        return from;
    const char *found = memchr(reader->text.items + from, wanted, reader->text.count - from);
    return found ? (size_t)(found - reader->text.items) : reader->text.count;
}

/* Sets *stop to where the next line's text stops so far, and says whether the line is whole. */
static bool find_line_end(text_reader *reader, size_t *stop) {
    reader->next_lf = find_next(reader, reader->next_lf, '\n');
    reader->next_cr = find_next(reader, reader->next_cr, '\r');
    *stop = reader->next_lf < reader->next_cr ? reader->next_lf : reader->next_cr;
    /* A CR that comes last may be half of a CRLF. */
    return reader->at_end || reader->next_lf < reader->text.count || *stop + 1 < reader->text.count;
}

read_result graze_text_extend(text_reader *reader, text_line *line, problem *why) {
    size_t stop;
    for (;;) {
        bool is_whole = find_line_end(reader, &stop);
        if (stop - reader->line_start > TEXT_LINE_LIMIT) {
            graze_problem_set_at(why, reader->name, line->number, "the line is longer than 1 MB%s",
                                 line->number <= reader->line_count ? "; is a closing quote missing?" : "");
            return READ_FAILED;
        }
        if (is_whole)
            break;
        if (!refill(reader, why))
            return READ_FAILED;
    }
    if (reader->raw_length && stop == reader->text.count) {
        graze_problem_set_at(why, reader->name, reader->line_count + 1,
                             "the file ends in the middle of a UTF-%zu character",
                             8 * reader->encoding.unit_size);
        return READ_FAILED;
    }
    line->text = reader->text.items + reader->line_start;
    if (reader->next_line == reader->text.count)
        return READ_END;
    line->length = stop - reader->line_start;
    line->end_length = 0;
    if (stop < reader->text.count)
        line->end_length = reader->next_lf == stop + 1 && stop + 1 < reader->text.count ? 2 : 1;
    reader->next_line = stop + line->end_length;
    reader->line_count++;
    return READ_OK;
}

read_result graze_text_next(text_reader *reader, text_line *line, problem *why) {
    reader->line_start = reader->next_line;
    *line = (text_line){.number = reader->line_count + 1};
    return graze_text_extend(reader, line, why);
}

void graze_text_unread(text_reader *reader, const text_line *line) {
    reader->next_line = reader->next_lf = reader->next_cr = reader->line_start;
    reader->line_count = line->number - 1;
}

const char *graze_text_name(const text_reader *reader) { return reader->name; }

text_encoding graze_text_encoding_of(const text_reader *reader) { return reader->encoding; }

double graze_text_fraction_read(const text_reader *reader) {
    if (!reader->size || reader->size_read > reader->size)
        return -1;
    return (double)reader->size_read / (double)reader->size;
}

bool graze_text_is_empty(text_reader *reader) {
    problem left_for_the_next_read;
    while (reader->next_line == reader->text.count && !reader->at_end)
        if (!refill(reader, &left_for_the_next_read))
            return false;
    return reader->next_line == reader->text.count && !reader->raw_length;
}

const char *graze_text_peek(text_reader *reader, size_t *length, problem *why) {
    while (reader->text.count < CHUNK_SIZE && !reader->at_end)
        if (!refill(reader, why))
            return NULL;
    *length = reader->text.count;
    return reader->text.items;
}

bool graze_text_is_idle(text_reader *reader) {
    size_t stop;
    return !reader->size && reader->descriptor >= 0 && !find_line_end(reader, &stop) &&
           !graze_platform_has_input(reader->descriptor, IDLE_MILLISECONDS);
}
