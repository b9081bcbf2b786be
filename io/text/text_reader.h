/* Streams the lines of a text file, whatever its encoding and line ends. */
#ifndef GRAZE_TEXT_TEXT_READER_H
#define GRAZE_TEXT_TEXT_READER_H

#include "text/encoding.h"
#include "text/problem.h"

enum { TEXT_LINE_LIMIT = 1 << 20 };

typedef enum read_result { READ_OK, READ_END, READ_FAILED } read_result;

typedef struct text_reader text_reader;

/* Valid until the reader's next call. The caller may change the text, which has no closing NUL. */
typedef struct text_line {
    char *text;
    size_t length;
    size_t end_length; /* The line end follows the text: LF, CR, CRLF, or nothing on the last line. */
    size_t number;     /* From 1. */
} text_line;

/* "-" is standard input. NULL on failure. The path or name must outlive the reader. */
text_reader *graze_text_open(const char *path, problem *why);
text_reader *graze_text_open_memory(const char *name, const void *data, size_t size, problem *why);

/* Takes NULL too. */
void graze_text_close(text_reader *reader);

/* Fails on a read error, and as soon as a line passes TEXT_LINE_LIMIT bytes. */
read_result graze_text_next(text_reader *reader, text_line *line, problem *why);

/* Makes the last line longer by its line end and the line after it, within the same limit. */
read_result graze_text_extend(text_reader *reader, text_line *line, problem *why);

/* Hands back the line that was just read, unchanged, so that it comes again. */
void graze_text_unread(text_reader *reader, const text_line *line);

/* Before any line is read: the start of the text, 64 KB or more of it if there is that much. It is valid
 * until the reader's next call. NULL on failure. */
const char *graze_text_peek(text_reader *reader, size_t *length, problem *why);

/* For messages: the path, or "stdin". */
const char *graze_text_name(const text_reader *reader);

/* Known once a line has been asked for. */
text_encoding graze_text_encoding_of(const text_reader *reader);

/* How much has been read, from 0 to 1. Negative for a pipe. */
double graze_text_fraction_read(const text_reader *reader);

/* Readers report their progress once in this many items. */
enum { PROGRESS_INTERVAL = 4096 };

static inline void report_progress(const graze_read_settings *settings, const text_reader *reader,
                                   size_t count, const char *what) {
    if (settings->progress && count % PROGRESS_INTERVAL == 0)
        settings->progress(settings->progress_context, count, what, graze_text_fraction_read(reader));
}

/* Whether there is no text left at all. Waits until that is known. */
bool graze_text_is_empty(text_reader *reader);

/* Whether all lines so far have been handed out, and the pipe or terminal has gone quiet. */
bool graze_text_is_idle(text_reader *reader);

#endif
