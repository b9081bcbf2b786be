#include "dxf/document.h"

#include "dxf/tags.h"
#include "text/ascii.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_CODE_PAGE = 1252, FROZEN = 1, EXTERNAL = 4, SPLINE_FRAME = 16 };

typedef enum section_kind { NO_SECTION, HEADER, TABLES, BLOCKS, ENTITIES, OTHER_SECTION } section_kind;

typedef struct parser {
    dxf_document *document;
    text_reader *text;
    const graze_read_settings *settings;
    problem *why;
    dxf_tag tag; /* Between records it is the next one's type. */
    bool is_at_end, has_entities;
    section_kind section;
    size_t block;    /* Where entities go, or NAME_ABSENT. */
    size_t polyline; /* Where vertices go, or DXF_NO_ENTITY. */
    unsigned code_page;
    bytes name;
} parser;

/* The tags from one group 0 to the next. */
typedef struct record {
    dxf_entity entity;
    bool is_in_paper_space;
} record;

double graze_dxf_value(const dxf_document *document, const dxf_entity *entity, int code, double otherwise) {
    for (size_t at = entity->first; at < entity->stop; at++)
        if (document->numbers.items[at].code == code)
            return document->numbers.items[at].value;
    return otherwise;
}

int graze_dxf_whole(const dxf_document *document, const dxf_entity *entity, int code, int otherwise) {
    return (int)fmax(-1e9, fmin(graze_dxf_value(document, entity, code, otherwise), 1e9));
}

/* This and the next set *number to that of the name, which may be known already. */
static bool add_layer(parser *in, const char *name, size_t length, size_t *number) {
    dxf_document *document = in->document;
    *number = graze_name_set_add(&document->layer_names, name, length);
    return *number < document->layers.count ||
           (*number != NAME_ABSENT && ARRAY_PUSH(document->layers, (dxf_layer){.colour = DXF_WHITE})) ||
           FAIL_ON_MEMORY(in->why);
}

static bool add_block(parser *in, const char *name, size_t length, size_t *number) {
    static const char paper[] = "*Paper_Space";
    dxf_document *document = in->document;
    /* Each further layout has this name and a number. */
    bool is_layout = length > strlen(paper) && ascii_starts_with(name, length, paper);
    *number = is_layout ? DXF_PAPER_SPACE : graze_name_set_add(&document->block_names, name, length);
    return *number < document->blocks.count ||
           (*number != NAME_ABSENT && ARRAY_PUSH(document->blocks, (dxf_block){.first = DXF_NO_ENTITY})) ||
           FAIL_ON_MEMORY(in->why);
}

static bool add_number(parser *in, int code, double value) {
    return ARRAY_PUSH(in->document->numbers, (dxf_number){code, value}) || FAIL_ON_MEMORY(in->why);
}

static bool advance(parser *in) {
    read_result result = graze_dxf_next_tag(in->text, &in->tag, in->why);
    in->is_at_end = result != READ_OK;
    return result != READ_FAILED;
}

static bool is_in_record(const parser *in) { return !in->is_at_end && in->tag.code != 0; }

static bool skip_record(parser *in) {
    while (advance(in))
        if (!is_in_record(in))
            return true;
    return false;
}

static bool is_number_code(int code) {
    return (code >= 10 && code < 60) || code == 62 || code == 70 || code == 71 ||
           (code >= 210 && code <= 230);
}

/* `name_code` is the group that names the layer. */
static bool take_tag(parser *in, record *into, int name_code, bool wants_numbers) {
    dxf_document *document = in->document;
    const dxf_tag *tag = &in->tag;
    if (tag->code == name_code || (tag->code == 2 && wants_numbers)) {
        if (!graze_dxf_tag_name(tag, in->code_page, &in->name))
            return FAIL_ON_MEMORY(in->why);
        if (tag->code != name_code)
            return add_block(in, in->name.items, in->name.count, &into->entity.block);
        return !in->name.count || add_layer(in, in->name.items, in->name.count, &into->entity.layer);
    }
    if (tag->code == 60) {
        into->entity.is_invisible = graze_dxf_tag_is(tag, "1");
    } else if (tag->code == 67) {
        into->is_in_paper_space = graze_dxf_tag_is(tag, "1");
    } else if (wants_numbers && is_number_code(tag->code)) {
        double value;
        return graze_dxf_tag_number(tag, document->name, &value, in->why) && add_number(in, tag->code, value);
    }
    return true;
}

static bool read_record(parser *in, record *into, int name_code, bool wants_numbers) {
    *into = (record){.entity = {.line = in->tag.line,
                                .block = NAME_ABSENT,
                                .first = in->document->numbers.count,
                                .next = DXF_NO_ENTITY}};
    do {
        if (!advance(in) || (is_in_record(in) && !take_tag(in, into, name_code, wants_numbers)))
            return false;
    } while (is_in_record(in));
    into->entity.stop = in->document->numbers.count;
    return true;
}

static bool read_layer(parser *in) {
    dxf_document *document = in->document;
    record layer;
    if (!read_record(in, &layer, 2, true))
        return false;
    document->layers.items[layer.entity.layer] =
        (dxf_layer){graze_dxf_whole(document, &layer.entity, 62, DXF_WHITE),
                    graze_dxf_whole(document, &layer.entity, 70, 0) & FROZEN};
    document->numbers.count = layer.entity.first;
    return true;
}

static bool read_block(parser *in) {
    dxf_document *document = in->document;
    record head;
    if (!read_record(in, &head, 8, true))
        return false;
    in->block = head.entity.block;
    if (in->block == NAME_ABSENT)
        return in->is_at_end || FAIL_AT(in->why, document->name, head.entity.line, "this BLOCK has no name");
    dxf_block *block = &document->blocks.items[in->block];
    if (block->first != DXF_NO_ENTITY && in->block > DXF_PAPER_SPACE)
        return FAIL_AT(in->why, document->name, head.entity.line, "block \"%s\" is defined twice",
                       name_excerpt(&document->block_names, in->block).text);
    block->is_defined = true;
    block->is_external = graze_dxf_whole(document, &head.entity, 70, 0) & EXTERNAL;
    for (int axis = 0; axis < 3; axis++)
        block->base[axis] = graze_dxf_value(document, &head.entity, 10 + 10 * axis, 0);
    document->numbers.count = head.entity.first;
    return true;
}

static bool read_vertex(parser *in) {
    static const int codes[] = {10, 20, 30, 42};
    dxf_document *document = in->document;
    record vertex;
    if (!read_record(in, &vertex, 8, true))
        return false;
    double values[LENGTH_OF(codes)];
    for (size_t i = 0; i < LENGTH_OF(codes); i++)
        values[i] = graze_dxf_value(document, &vertex.entity, codes[i], i < 2 ? NAN : 0);
    bool is_on_path = !(graze_dxf_whole(document, &vertex.entity, 70, 0) & SPLINE_FRAME);
    document->numbers.count = vertex.entity.first;
    for (size_t i = 0; i < LENGTH_OF(codes) && is_on_path; i++)
        if (!add_number(in, codes[i], values[i]))
            return false;
    document->entities.items[in->polyline].stop = document->numbers.count;
    return true;
}

/* A POLYLINE's own point holds only its elevation, which gets the code that it has in an LWPOLYLINE. */
static void begin_polyline(dxf_document *document, const dxf_entity *polyline) {
    for (size_t at = polyline->first; at < polyline->stop; at++) {
        int *code = &document->numbers.items[at].code;
        if (*code == 10 || *code == 20 || *code == 30)
            *code = *code == 30 ? 38 : 0;
    }
}

static bool read_entity(parser *in) {
    dxf_document *document = in->document;
    size_t type = graze_name_set_add(&document->types, in->tag.value, in->tag.length);
    if (type == NAME_ABSENT)
        return FAIL_ON_MEMORY(in->why);
    record read;
    if (!read_record(in, &read, 8, type <= DXF_INSERT))
        return false;
    read.entity.type = type;
    size_t index = document->entities.count;
    if (!ARRAY_PUSH(document->entities, read.entity))
        return FAIL_ON_MEMORY(in->why);
    bool is_on_paper = read.is_in_paper_space && in->block == DXF_MODEL_SPACE;
    dxf_block *block = &document->blocks.items[is_on_paper ? DXF_PAPER_SPACE : in->block];
    *(block->first == DXF_NO_ENTITY ? &block->first : &document->entities.items[block->last].next) = index;
    block->last = index;
    if (type == DXF_POLYLINE) {
        in->polyline = index;
        begin_polyline(document, &read.entity);
    }
    report_progress(in->settings, in->text, document->entities.count, "entities");
    return true;
}

/* As in ANSI_1252 or DOS850. */
static unsigned code_page_of(const dxf_tag *tag) {
    unsigned page = 0;
    for (size_t at = 0; at < tag->length; at++)
        page = ascii_is_digit(tag->value[at]) ? 10 * page + (unsigned)(tag->value[at] - '0') : 0;
    return page ? page : DEFAULT_CODE_PAGE;
}

static bool read_variables(parser *in) {
    dxf_document *document = in->document;
    double *wanted = NULL;
    bool wants_code_page = false;
    while (advance(in)) {
        if (!is_in_record(in))
            return true;
        if (wanted && in->tag.code == 70 && !graze_dxf_tag_number(&in->tag, document->name, wanted, in->why))
            return false;
        if (wants_code_page)
            in->code_page = code_page_of(&in->tag);
        wants_code_page = graze_dxf_tag_is(&in->tag, "$DWGCODEPAGE");
        wanted = graze_dxf_tag_is(&in->tag, "$INSUNITS") ? &document->insunits : NULL;
        wanted = graze_dxf_tag_is(&in->tag, "$MEASUREMENT") ? &document->measurement : wanted;
    }
    return false;
}

static bool read_section_head(parser *in) {
    static const char *const names[] = {
        [HEADER] = "HEADER", [TABLES] = "TABLES", [BLOCKS] = "BLOCKS", [ENTITIES] = "ENTITIES"};
    if (!advance(in))
        return false;
    in->section = HEADER;
    while (in->section < OTHER_SECTION && (in->is_at_end || !graze_dxf_tag_is(&in->tag, names[in->section])))
        in->section++;
    in->has_entities |= in->section == ENTITIES;
    in->block = in->section == ENTITIES ? DXF_MODEL_SPACE : NAME_ABSENT;
    return !is_in_record(in) || (in->section == HEADER ? read_variables(in) : skip_record(in));
}

static bool read_next(parser *in) {
    const dxf_tag *tag = &in->tag;
    if (in->polyline != DXF_NO_ENTITY && graze_dxf_tag_is(tag, "VERTEX"))
        return read_vertex(in);
    in->polyline = DXF_NO_ENTITY;
    if (graze_dxf_tag_is(tag, "SECTION"))
        return read_section_head(in);
    if (graze_dxf_tag_is(tag, "ENDSEC"))
        in->section = NO_SECTION;
    if (in->section == TABLES && graze_dxf_tag_is(tag, "LAYER"))
        return read_layer(in);
    if (in->section == BLOCKS && graze_dxf_tag_is(tag, "BLOCK"))
        return read_block(in);
    if (in->section == NO_SECTION || (in->section == BLOCKS && graze_dxf_tag_is(tag, "ENDBLK")))
        in->block = NAME_ABSENT;
    bool is_mark =
        graze_dxf_tag_is(tag, "ENDSEC") || graze_dxf_tag_is(tag, "ENDBLK") || graze_dxf_tag_is(tag, "SEQEND");
    if (!is_mark && in->block == NAME_ABSENT && (in->section == NO_SECTION || in->section == BLOCKS))
        return FAIL_AT(in->why, in->document->name, tag->line, "\"%s\" stands outside any %s",
                       graze_excerpt_of(tag->value, tag->length).text,
                       in->section == BLOCKS ? "BLOCK" : "SECTION");
    return is_mark || in->block == NAME_ABSENT ? skip_record(in) : read_entity(in);
}

static bool read_sections(parser *in) {
    const char *file = in->document->name;
    if (!skip_record(in))
        return false;
    while (!in->is_at_end && !graze_dxf_tag_is(&in->tag, "EOF"))
        if (!read_next(in))
            return false;
    if (in->is_at_end && in->section != NO_SECTION)
        return FAIL_AT(in->why, file, in->tag.line, "the file ends within a SECTION, so it was cut short");
    return in->has_entities || FAIL(in->why, "%s has no ENTITIES section; was it cut short?", file);
}

/* Adds the names that have fixed numbers in document.h, in that order. */
static bool add_fixed_names(parser *in) {
    static const char *const types[] = {"LINE",       "ARC",      "CIRCLE", "ELLIPSE",
                                        "LWPOLYLINE", "POLYLINE", "SPLINE", "INSERT"};
    for (size_t i = 0; i < LENGTH_OF(types); i++)
        if (graze_name_set_add(&in->document->types, types[i], strlen(types[i])) == NAME_ABSENT)
            return FAIL_ON_MEMORY(in->why);
    size_t number;
    return add_layer(in, "0", 1, &number) && add_block(in, "*Model_Space", strlen("*Model_Space"), &number) &&
           add_block(in, "*Paper_Space", strlen("*Paper_Space"), &number);
}

bool graze_dxf_document_read(dxf_document *document, text_reader *text, const graze_read_settings *settings,
                             problem *why) {
    name_set names = {.ignores_case = true};
    *document = (dxf_document){graze_text_name(text), -1, -1, names, names, .block_names = names};
    parser in = {document,
                 text,
                 settings,
                 why,
                 .block = NAME_ABSENT,
                 .polyline = DXF_NO_ENTITY,
                 .code_page = DEFAULT_CODE_PAGE};
    bool is_read = add_fixed_names(&in) && read_sections(&in);
    free(in.name.items);
    return is_read;
}

void graze_dxf_document_free(dxf_document *document) {
    graze_name_set_free(&document->types);
    graze_name_set_free(&document->layer_names);
    graze_name_set_free(&document->block_names);
    free(document->layers.items);
    free(document->blocks.items);
    free(document->entities.items);
    free(document->numbers.items);
}
