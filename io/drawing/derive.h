/* A drawing of the paths that a call has made from other drawings. */
#ifndef GRAZE_DRAWING_DERIVE_H
#define GRAZE_DRAWING_DERIVE_H

#include "drawing/drawing.h"

/* Fills an empty drawing, as graze_drawing_with_paths says. */
bool graze_drawing_derive(graze_drawing *drawing, const graze_drawing *first, const graze_drawing *second,
                          const graze_path_set_f64 *set, problem *why);

#endif
