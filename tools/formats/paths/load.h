/* Reads a file of paths, which is DXF or CSV by its content. */
#ifndef GRAZE_FORMATS_PATHS_LOAD_H
#define GRAZE_FORMATS_PATHS_LOAD_H

#include "formats/csv/schema.h"
#include "formats/dxf/read.h"
#include "formats/outline/chain.h"

/* A point in a message. What is left of a 0 after rounding shows as 0. */
#define PLACE_FORMAT "(%.10g, %.10g)"
#define PLACE_OF(point) shown_beside((point).x, (point).y), shown_beside((point).y, (point).x)

static inline double shown_beside(double value, double other) {
    return fabs(value) <= 1e-12 * fabs(other) ? 0 : value;
}

/* As it was typed. */
typedef struct given_length {
    bool is_given;
    double value;
    double millimetres; /* The size of its own unit, or 0 if it is in the drawing's. */
} given_length;

static inline double length_in(given_length length, const path_file *file) {
    return length.millimetres > 0 ? length.value * length.millimetres / file->millimetres : length.value;
}

/* What is zeroed has its default. */
typedef struct load_options {
    name_set layers;
    given_length join, within;
    double millimetres; /* The size of the drawing's unit, whatever the file says. */
    csv_schema csv;     /* All but its columns. It must have `units`. */
} load_options;

/* Starts zeroed. */
typedef struct loaded_paths {
    path_file file;
    dxf_report unfolded;
    chain_report chained;
    uint64_t used_mappings;
} loaded_paths;

/* Before any line is read: whether it is a drawing, or CSV with the columns of paths but not of `rival`. */
bool paths_recognise(text_reader *text, csv_schema rival);

/* Free the result whether or not this succeeds. */
bool paths_load(text_reader *text, const load_options *options, loaded_paths *loaded, problem *why);
void loaded_paths_free(loaded_paths *loaded);

/* Gives notices for what was passed over and mended. The doubles are for callers that do not list them. */
void loaded_paths_notice(const loaded_paths *loaded, bool with_doubles);

#endif
