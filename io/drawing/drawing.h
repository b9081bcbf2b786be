/* What a drawing owns. Readers fill it in, and writers see only its graze_drawing_contents. */
#ifndef GRAZE_DRAWING_DRAWING_H
#define GRAZE_DRAWING_DRAWING_H

#include "plane/path_set.h"
#include "text/names.h"

/* The source of a path is its label, and that of an edge is its line in the file. */
typedef struct drawn_paths {
    path_set set;
    ARRAY_OF(int) colours;        /* With layers. */
    ARRAY_OF(const char *) names; /* Without. */
} drawn_paths;

/* Starts zeroed. */
struct graze_drawing {
    drawn_paths paths, duplicates;
    name_set labels;              /* A DXF file's layers, or the names of a CSV file's paths. */
    ARRAY_OF(graze_layer) layers; /* None in CSV. */
    bool has_lines;
    double unit;
    bool has_unit;
    ARRAY_OF(graze_notice) notices;
    arena notice_texts;
};

static inline bool has_layers(const graze_drawing *drawing) { return drawing->layers.count > 0; }

/* Adds notices to the drawing. If memory runs out, its `notice_texts` say so. */
notifier graze_drawing_notifier(graze_drawing *drawing);

/* Gives the drawing a layer. Its name is set by graze_drawing_finish. */
bool graze_drawing_add_layer(graze_drawing *drawing, const char *name, int colour, problem *why);

/* Joins the pieces, sets the duplicates aside, and gives notices of both. */
bool graze_drawing_chain(graze_drawing *drawing, double max_gap, const char *file, problem *why);

/* The last step in making one. It points to the names, which have stopped moving, and fails if memory has
 * run out on the way. */
bool graze_drawing_finish(graze_drawing *drawing, problem *why);

/* A length in the drawing's own unit. */
static inline double length_in_unit(graze_length length, double unit) {
    return length.unit > 0 ? length.value * length.unit / unit : length.value;
}

#endif
