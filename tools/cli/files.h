/* The files that a request reads, and the columns that each has. */
#ifndef GRAZE_CLI_FILES_H
#define GRAZE_CLI_FILES_H

#include "cli/request.h"
#include "cli/table.h"

/* The input has the rows to answer. The other two fill a scene. */
typedef enum file_role { FILE_INPUT, FILE_CIRCLES, FILE_EDGES, FILE_ROLE_COUNT } file_role;

typedef struct file_form {
    bool is_read;
    const char *path;                               /* NULL for an input that is not named. */
    const graze_query *query;                       /* Its inputs are the file's reals. */
    unsigned wholes;                                /* A set of bits, by whole_column. */
    csv_column columns[MOST_COLUMNS + WHOLE_COUNT]; /* The reals, then the whole numbers. */
    size_t count;
    bool keeps, may_lack_kept;
} file_form;

file_form file_form_of(const request *asked, file_role role);

/* Fails on files that are missing or clash, and on a --set or --map that suits none of them. */
bool files_check(const request *asked, problem *why);

/* Converts a cell. If it does not suit the column, returns the words that follow "... is". */
const char *whole_from(whole_column column, double value, uint32_t *whole);

#endif
