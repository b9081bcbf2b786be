/* Reads a drawing from text that is already open. It is DXF or CSV, by its content. */
#ifndef GRAZE_API_LOAD_H
#define GRAZE_API_LOAD_H

#include "csv/schema.h"
#include "drawing/drawing.h"

/* Before any line is read: finds whether the text is a drawing, or CSV with the columns of paths but not
 * those of `other`. False on failure. */
bool graze_drawing_recognise(text_reader *text, csv_schema other, bool *is_drawing, problem *why);

/* The settings have been checked, and have a prefix. The schema stands in for their `map` and `decimal`; its
 * columns are not used. *used_mappings is as from graze_csv_used_mappings. NULL on failure. */
graze_drawing *graze_drawing_load(text_reader *text, const graze_read_settings *settings, csv_schema schema,
                                  uint64_t *used_mappings, problem *why);

#endif
