/* --svg: a picture of the inputs and their answers. */
#ifndef GRAZE_CLI_PICTURE_H
#define GRAZE_CLI_PICTURE_H

#include "cli/request.h"
#include "cli/table.h"

enum { PICTURE_MOST_ROWS = 100000 };

/* The answers have every output. */
void picture_draw(FILE *file, const request *asked, const table *rows, members scene, const answers *found);

#endif
