/* A file's layers, blocks and entities, as they are written. */
#ifndef GRAZE_DXF_DOCUMENT_H
#define GRAZE_DXF_DOCUMENT_H

#include "text/names.h"
#include "text/text_reader.h"

/* The numbers of the first types, of layer 0, and of the two spaces among the blocks. */
enum { DXF_LINE, DXF_ARC, DXF_CIRCLE, DXF_ELLIPSE, DXF_LWPOLYLINE, DXF_POLYLINE, DXF_SPLINE, DXF_INSERT };
enum { DXF_LAYER_0 };
enum { DXF_WHITE = 7 };
enum { DXF_MODEL_SPACE, DXF_PAPER_SPACE };

#define DXF_NO_ENTITY SIZE_MAX

typedef struct dxf_number {
    int code;
    double value;
} dxf_number;

/* A POLYLINE has its vertices' places and bulges after its own numbers, as an LWPOLYLINE does. */
typedef struct dxf_entity {
    size_t type, layer, line;
    size_t block;       /* That of an INSERT, or NAME_ABSENT. */
    size_t first, stop; /* Its numbers, if it is of one of the first types. */
    size_t next;        /* In its own block. */
    bool is_invisible;
} dxf_entity;

typedef struct dxf_layer {
    int colour; /* Negative if the layer is switched off. */
    bool is_frozen;
} dxf_layer;

typedef struct dxf_block {
    bool is_defined, is_external;
    double base[3];
    size_t first, last; /* Its entities. */
} dxf_block;

typedef struct dxf_document {
    const char *name;
    double insunits, measurement; /* These variables of the header, or -1. */
    name_set types, layer_names, block_names;
    ARRAY_OF(dxf_layer) layers;
    ARRAY_OF(dxf_block) blocks;
    ARRAY_OF(dxf_entity) entities;
    ARRAY_OF(dxf_number) numbers;
} dxf_document;

/* Free the document whether or not this succeeds. */
bool graze_dxf_document_read(dxf_document *document, text_reader *text, const graze_read_settings *settings,
                             problem *why);
void graze_dxf_document_free(dxf_document *document);

static inline bool dxf_is_colour(int colour) { return colour >= 1 && colour <= 255; }

/* An entity's first number with this code. */
double graze_dxf_value(const dxf_document *document, const dxf_entity *entity, int code, double otherwise);
int graze_dxf_whole(const dxf_document *document, const dxf_entity *entity, int code, int otherwise);

#endif
