/* Drawings to and from files: DXF and CSV are read, and DXF, SVG and CSV are written. These calls are in a
 * library of their own, graze::io. docs/paths.md says what each format may hold.
 *
 * Like the rest of graze they keep no state, print nothing, and depend neither on the locale nor on the
 * floating-point mode. Text is UTF-8. */
#ifndef GRAZE_IO_H
#define GRAZE_IO_H

#include <graze/path.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GRAZE_MESSAGE_SIZE 1024

/* Why a call failed. It is emptied by one that succeeds. Wherever a call takes one, NULL is allowed. */
typedef struct graze_io_error {
    char message[GRAZE_MESSAGE_SIZE]; /* The file, the line and the cause: "a.dxf:12: this ARC has no radius".
                                       */
    size_t line;                      /* From 1, or 0 if no one line is at fault. */
} graze_io_error;

typedef enum graze_notice_kind {
    GRAZE_NOTICE_SKIPPED = 0,   /* Something in the file was not read, such as text or a hidden layer. */
    GRAZE_NOTICE_ASSUMED = 1,   /* Something could be read in more than one way. */
    GRAZE_NOTICE_GAPS = 2,      /* Gaps between pieces were closed. */
    GRAZE_NOTICE_DUPLICATES = 3 /* Pieces that were drawn twice were dropped. */
} graze_notice_kind;

/* What the user should be told about a file that was read. */
typedef struct graze_notice {
    graze_notice_kind kind;
    size_t line;         /* The first that it concerns, or 0. */
    const char *message; /* A sentence that starts with the file's name. */
} graze_notice;

/* Colours are numbers of the AutoCAD Color Index, from 1 to 255: 1 is red, 5 is blue and 7 is black or white.
 */
typedef struct graze_layer {
    const char *name;
    int colour;
} graze_layer;

/* A view of a drawing. To write paths of your own, set `paths` and leave the rest zero. */
typedef struct graze_drawing_contents {
    graze_paths_f64 paths;
    /* These three have a value for each path, or are NULL. */
    const size_t *layer;     /* An index into `layers`. CSV has none. */
    const int *colour;       /* Its own, or else its layer's. CSV has none. */
    const char *const *name; /* Only CSV has names. Without them, paths are written with their numbers. */
    const size_t *line;      /* For each point, the line of the file that its edge comes from. May be NULL. */
    const graze_layer *layers;
    size_t layer_count;
    double unit;   /* The size of the drawing's unit in millimetres, such as 25.4. To a writer, 0 means 1. */
    bool has_unit; /* If not, the file names none, and `unit` is a guess. */
    const graze_notice *notices;
    size_t notice_count;
} graze_drawing_contents;

/* A drawing that a call has made. */
typedef struct graze_drawing graze_drawing;

typedef struct graze_length {
    double value; /* 0 or more. */
    double unit;  /* The size of its unit in millimetres, or 0 for the drawing's own unit. */
} graze_length;

/* NULL or a zeroed struct means the defaults. */
typedef struct graze_read_settings {
    /* Pieces whose ends are this close are joined: see graze_paths_chain_f64. A value of 0 means 0.01 mm for
     * DXF, and that CSV is taken as it is. */
    graze_length join;
    bool keep_pieces;    /* Gives a path for each entity, with nothing joined or dropped. */
    graze_length within; /* How closely arcs follow splines and ellipses. A value of 0 means 0.01 mm. */
    double unit; /* If not 0, the size of the drawing's unit in millimetres, whatever the file says. */
    /* The DXF layers to read, by name, hidden ones too. NULL ends the list. Without one, all that show. */
    const char *const *layer;
    /* Other headings for the CSV columns path, x, y and bulge, such as "x=East". NULL ends the list. */
    const char *const *map;
    char decimal; /* The decimal mark of CSV, '.' or ',', or 0 to go by the file. */
    /* If not NULL, these `size` bytes are read, and the file's name serves only for messages. */
    const void *data;
    size_t size;
    /* If not NULL, called now and then with the number of "rows" or "entities" so far, and the fraction of
     * the file that has been read, which is negative if that is unknown. */
    void (*progress)(void *context, size_t count, const char *what, double fraction);
    void *progress_context;
    /* A message that points to one of these settings puts this before its name. NULL means "settings.", and
     * a command line would give "--". */
    const char *setting_prefix;
    /* For reading several files alike: `layer` is then no error for CSV, nor `map` for DXF, and a DXF file
     * need have only one of the layers. */
    bool is_one_of_several;
} graze_read_settings;

/* Reads a DXF or CSV file, whichever its content shows it to be. "-" is standard input. On an error *drawing
 * is NULL; the usual ones are GRAZE_ERROR_FILE_ACCESS and GRAZE_ERROR_BAD_FILE. */
GRAZE_API graze_error graze_drawing_read(const char *file, const graze_read_settings *settings,
                                         graze_drawing **drawing, graze_io_error *error);

/* Makes a drawing of what a call has made from the paths of `first`, such as an offset. `second` is the
 * drawing of the call's second input, or NULL. The unit is that of `first`, unless only `second` names one.
 *
 * By graze_path_sources, each path goes on the layer that most of its length comes from, with the colour of a
 * path there that it comes from. Edges from open paths count only if none come from closed ones. Edges from
 * CSV do not count, and if the other drawing has layers, a path of such edges alone goes on layer "0".
 *
 * The paths are copied, and have no names, lines or notices. A source that the drawings do not have is
 * GRAZE_ERROR_BAD_INDEX. On an error *drawing is NULL. */
GRAZE_API graze_error graze_drawing_with_paths(const graze_drawing *first, const graze_drawing *second,
                                               const graze_path_set_f64 *set, graze_drawing **drawing,
                                               graze_io_error *error);

/* Valid until the drawing is destroyed. NULL gives an empty one. */
GRAZE_API graze_drawing_contents graze_drawing_view(const graze_drawing *drawing);

/* The same, with the pieces that were dropped as duplicates for its paths. */
GRAZE_API graze_drawing_contents graze_drawing_view_duplicates(const graze_drawing *drawing);

/* Takes NULL too. */
GRAZE_API void graze_drawing_destroy(graze_drawing *drawing);

typedef enum graze_format {
    GRAZE_FORMAT_BY_NAME = 0, /* The file's name ends in .csv, .dxf or .svg, in any letter case. */
    GRAZE_FORMAT_CSV = 1,     /* It keeps the names. */
    GRAZE_FORMAT_DXF = 2,     /* It keeps the layers, the colours and the unit. */
    GRAZE_FORMAT_SVG = 3      /* True to size, in black. */
} graze_format;

/* NULL or a zeroed struct means the defaults. */
typedef struct graze_write_settings {
    graze_format format;
    /* If not NULL, this is written to and flushed, and the file's name serves only for messages and for the
     * format. */
    FILE *stream;
} graze_write_settings;

/* Writes a drawing, without its paths that have no point. "-" is standard output. The file is replaced only
 * on success, so an error never leaves half of it. */
GRAZE_API graze_error graze_drawing_write(const char *file, const graze_write_settings *settings,
                                          const graze_drawing_contents *contents, graze_io_error *error);

#ifdef __cplusplus
}
#endif

#endif
