/* The file is R2000, the oldest version with units and LWPOLYLINE, and has all that this version requires.
 * Where a layer's name is not ASCII it is R2007, the oldest in UTF-8. */
#include "dxf/write.h"

#include "dxf/document.h"
#include "dxf/units.h"
#include "plane/paths.h"
#include "text/encoding.h"
#include "text/number.h"

#include <stdlib.h>
#include <string.h>

/* Handles below this are spelled out in the texts. */
enum { FIRST_HANDLE = 0x20, LONGEST_NAME = 255 };

/* In these texts a bar stands for a line end. */
#define TABLE(name, handle, count) "0|TABLE|2|" name "|5|" handle "|330|0|100|AcDbSymbolTable|70|" count "|"
#define ENTRY(type, handle, table, class, name)                                                              \
    "0|" type "|5|" handle "|330|" table "|100|AcDbSymbolTableRecord|100|AcDb" class "TableRecord|2|" name "|"
#define LINE_TYPE(handle, name) ENTRY("LTYPE", handle, "2", "Linetype", name) "70|0|3||72|65|73|0|40|0.0|"
#define SPACE(begin, end, record, paper, name)                                                               \
    "0|BLOCK|5|" begin "|330|" record "|100|AcDbEntity|" paper "8|0|100|AcDbBlockBegin|2|" name              \
    "|70|0|10|0.0|20|0.0|30|0.0|3|" name "|1||0|ENDBLK|5|" end "|330|" record "|100|AcDbEntity|" paper       \
    "8|0|100|AcDbBlockEnd|"

static const char *const before_layers[] = {
    "0|ENDSEC|0|SECTION|2|CLASSES|0|ENDSEC|0|SECTION|2|TABLES|", TABLE("VPORT", "1", "0") "0|ENDTAB|",
    TABLE("LTYPE", "2", "3") LINE_TYPE("A", "ByBlock") LINE_TYPE("B", "ByLayer") LINE_TYPE("C", "Continuous"),
    "0|ENDTAB|0|TABLE|2|LAYER|5|3|330|0|100|AcDbSymbolTable|", NULL};

static const char *const before_entities[] = {
    "0|ENDTAB|",
    TABLE("STYLE", "4", "1") ENTRY("STYLE", "D", "4", "TextStyle", "Standard"),
    "70|0|40|0.0|41|1.0|50|0.0|71|0|42|2.5|3|txt|4||0|ENDTAB|",
    TABLE("VIEW", "5", "0") "0|ENDTAB|",
    TABLE("UCS", "6", "0") "0|ENDTAB|",
    TABLE("APPID", "7", "1") ENTRY("APPID", "E", "7", "RegApp", "ACAD") "70|0|0|ENDTAB|",
    TABLE("DIMSTYLE", "8", "0") "100|AcDbDimStyleTable|0|ENDTAB|",
    TABLE("BLOCK_RECORD", "9", "2") ENTRY("BLOCK_RECORD", "10", "9", "Block", "*Model_Space"),
    ENTRY("BLOCK_RECORD", "11", "9", "Block", "*Paper_Space") "0|ENDTAB|0|ENDSEC|0|SECTION|2|BLOCKS|",
    SPACE("12", "13", "10", "", "*Model_Space"),
    SPACE("14", "15", "11", "67|1|", "*Paper_Space"),
    "0|ENDSEC|0|SECTION|2|ENTITIES|",
    NULL};

static const char *const after_entities[] = {
    "0|ENDSEC|0|SECTION|2|OBJECTS|",
    "0|DICTIONARY|5|16|330|0|100|AcDbDictionary|3|ACAD_GROUP|350|17|3|ACAD_PLOTSTYLENAME|350|18|",
    "0|DICTIONARY|5|17|330|16|100|AcDbDictionary|",
    "0|ACDBDICTIONARYWDFLT|5|18|330|16|100|AcDbDictionary|3|Normal|350|19|100|AcDbDictionaryWithDefault|340|",
    "19|",
    "0|ACDBPLACEHOLDER|5|19|330|18|0|ENDSEC|0|EOF|",
    NULL};

typedef struct writer {
    FILE *file;
    const graze_drawing_contents *contents;
    name_set layers;  /* Those in use, as DXF may name them. */
    size_t *layer_of; /* For each layer of the drawing, its number among those. */
    int *colours;
    size_t next_handle;
} writer;

static void write_texts(FILE *file, const char *const *texts) {
    for (; *texts; texts++)
        for (const char *at = *texts; *at; at++)
            putc(*at == '|' ? '\n' : *at, file);
}

static void write_number(FILE *file, const char *code, double value) {
    char text[NUMBER_ROOM + 2], *end = graze_number_write_f64(text, value);
    *end++ = '\n';
    *end = '\0';
    fputs(code, file);
    fputs(text, file);
}

static void write_point(FILE *file, vec2 point) {
    write_number(file, "10\n", point.x);
    write_number(file, "20\n", point.y);
}

static size_t add_layer(name_set *layers, const char *name, size_t length) {
    char legal[LONGEST_NAME + 4];
    size_t at = 0;
    while (at < length && at < LONGEST_NAME) {
        size_t size =
            strchr("<>/\\\":;?*|=`,^", name[at]) ? 0 : graze_utf8_printable_size(name + at, length - at);
        memcpy(legal + at, size ? name + at : "_", size ? size : 1);
        at += size ? size : 1;
    }
    return graze_name_set_add(layers, legal, at);
}

/* False if memory runs out. */
static bool list_layers(writer *out, arena *memory) {
    const graze_drawing_contents *contents = out->contents;
    out->layer_of = arena_allocate(memory, contents->layer_count, sizeof *out->layer_of);
    out->colours = arena_allocate(memory, contents->layer_count + 1, sizeof *out->colours);
    if (memory->is_out_of_memory || add_layer(&out->layers, "0", 1) == NAME_ABSENT)
        return false;
    out->colours[DXF_LAYER_0] = DXF_WHITE;
    for (size_t path = 0; contents->layer && path < contents->paths.count; path++) {
        graze_layer given = contents->layers[contents->layer[path]];
        size_t layer = *given.name ? add_layer(&out->layers, given.name, strlen(given.name)) : DXF_LAYER_0;
        if (layer == NAME_ABSENT)
            return false;
        out->layer_of[contents->layer[path]] = layer;
        out->colours[layer] = dxf_is_colour(given.colour) ? given.colour : DXF_WHITE;
    }
    return true;
}

static void write_header(const writer *out) {
    const graze_drawing_contents *source = out->contents;
    const graze_paths_f64 *paths = &source->paths;
    bool is_ascii = true;
    for (size_t at = 0; at < out->layers.text.count; at++)
        is_ascii &= (unsigned char)out->layers.text.items[at] < 0x80;
    int unit = source->has_unit ? DXF_UNIT_COUNT - 1 : 0;
    while (unit && dxf_unit_millimetres[unit] != source->unit)
        unit--;
    bool is_metric = fabs(remainder(log10(source->unit), 1)) < 1e-9;
    fprintf(out->file,
            "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n%s\n9\n$DWGCODEPAGE\n3\nANSI_1252\n9\n$HANDSEED\n5\n%zX\n"
            "9\n$INSUNITS\n70\n%d\n9\n$MEASUREMENT\n70\n%d\n",
            is_ascii ? "AC1015" : "AC1021", FIRST_HANDLE + name_count(&out->layers) + paths->count, unit,
            is_metric);
    box2 box = paths_box(paths, 0, paths->count);
    for (int corner = 0; corner < 2 && isfinite(box_diagonal(box)); corner++) {
        fputs(corner ? "9\n$EXTMAX\n" : "9\n$EXTMIN\n", out->file);
        write_point(out->file, corner ? box.high : box.low);
        write_number(out->file, "30\n", 0);
    }
}

static void write_path(writer *out, size_t path) {
    const graze_drawing_contents *contents = out->contents;
    const graze_paths_f64 *paths = &contents->paths;
    size_t first = paths->starts[path], last = path_last_point(paths, path);
    size_t layer = contents->layer ? out->layer_of[contents->layer[path]] : DXF_LAYER_0;
    bool is_closed = last > first + 1 && path_is_closed(paths, path);
    fprintf(out->file, "0\n%s\n5\n%zX\n330\n10\n100\nAcDbEntity\n8\n%s\n",
            first < last ? "LWPOLYLINE" : "POINT", out->next_handle++, name_at(&out->layers, layer));
    if (contents->colour && dxf_is_colour(contents->colour[path]) &&
        contents->colour[path] != out->colours[layer])
        fprintf(out->file, "62\n%d\n", contents->colour[path]);
    if (first < last)
        fprintf(out->file, "100\nAcDbPolyline\n90\n%zu\n70\n%d\n", last - first + !is_closed, is_closed);
    else
        fputs("100\nAcDbPoint\n", out->file);
    for (size_t point = first; point + is_closed <= last; point++) {
        write_point(out->file, paths_point(paths, point));
        if (point < last && paths_edge(paths, point).bulge != 0)
            write_number(out->file, "42\n", paths->bulge[point]);
    }
}

static void write_sections(writer *out) {
    FILE *file = out->file;
    const graze_paths_f64 *paths = &out->contents->paths;
    write_header(out);
    write_texts(file, before_layers);
    fprintf(file, "70\n%zu\n", name_count(&out->layers));
    for (size_t layer = 0; layer < name_count(&out->layers); layer++)
        fprintf(
            file,
            "0\nLAYER\n5\n%zX\n330\n3\n100\nAcDbSymbolTableRecord\n100\nAcDbLayerTableRecord\n2\n%s\n70\n0\n"
            "62\n%d\n6\nContinuous\n370\n-3\n390\n19\n",
            out->next_handle++, name_at(&out->layers, layer), out->colours[layer]);
    write_texts(file, before_entities);
    for (size_t path = 0; path < paths->count; path++)
        if (paths->starts[path] < paths->starts[path + 1])
            write_path(out, path);
    write_texts(file, after_entities);
}

bool graze_dxf_write(FILE *file, const graze_drawing_contents *contents, problem *why) {
    arena memory = {0};
    writer out = {file, contents, .layers = {.ignores_case = true}, .next_handle = FIRST_HANDLE};
    bool has_memory = list_layers(&out, &memory);
    if (has_memory)
        write_sections(&out);
    graze_name_set_free(&out.layers);
    arena_free(&memory);
    return has_memory || FAIL_ON_MEMORY(why);
}
