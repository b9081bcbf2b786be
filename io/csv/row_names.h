/* R's write.table starts each row with a name that the header lacks. A stray
 * separator also makes a row one cell too long, so the first row must show which it is. */
#ifndef GRAZE_CSV_ROW_NAMES_H
#define GRAZE_CSV_ROW_NAMES_H

#include "csv/header.h"

typedef enum csv_row_names {
    CSV_NO_NAMES,
    CSV_QUOTED_NAMES, /* As R writes them unless told otherwise. */
    CSV_WORD_NAMES,   /* Unquoted words, which would otherwise fall in a column of numbers. */
    CSV_COUNTED_NAMES /* The first is 1, and the next must be 2. */
} csv_row_names;

/* Decides by the first row. If that has a name, the header gains a cell for it. */
csv_row_names graze_csv_take_row_names(csv_header *header, const csv_schema *schema,
                                       const csv_record *record);

#endif
