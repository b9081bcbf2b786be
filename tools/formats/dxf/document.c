#include "formats/dxf/document.h"

#include "common/progress.h"
#include "formats/dxf/tags.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEFAULT_CODE_PAGE = 1252, WHITE = 7, FROZEN = 1, EXTERNAL = 4, SPLINE_FRAME = 16 };

typedef enum section_kind { NO_SECTION, HEADER, TABLES, BLOCKS, ENTITIES, OTHER_SECTION } section_kind;

typedef struct parser {
    dxf_document *document;
    text_reader *text;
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

double dxf_value(const dxf_document *document, const dxf_entity *entity, int code, double otherwise) {
    for (size_t at = entity->first; at < entity->stop; at++)
        if (document->numbers[at].code == code)
            return document->numbers[at].value;
    return otherwise;
}

int dxf_whole(const dxf_document *document, const dxf_entity *entity, int code, int otherwise) {
    return (int)fmax(-1e9, fmin(dxf_value(document, entity, code, otherwise), 1e9));
}

static size_t add_layer(dxf_document *document, const char *name, size_t length) {
    size_t count = document->layer_names.count, layer = name_set_add(&document->layer_names, name, length);
    document->layers = reserve(document->layers, &document->layer_capacity, layer + 1, sizeof(dxf_layer));
    if (layer == count)
        document->layers[layer] = (dxf_layer){.colour = WHITE};
    return layer;
}

static size_t add_block(dxf_document *document, const char *name, size_t length) {
    static const char paper[] = "*Paper_Space";
    /* Each further layout has this name and a number. */
    if (length > strlen(paper) && strncasecmp(name, paper, strlen(paper)) == 0)
        return DXF_PAPER_SPACE;
    size_t count = document->block_names.count, block = name_set_add(&document->block_names, name, length);
    document->blocks = reserve(document->blocks, &document->block_capacity, block + 1, sizeof(dxf_block));
    if (block == count)
        document->blocks[block] = (dxf_block){.first = DXF_NO_ENTITY};
    return block;
}

static void add_number(dxf_document *document, int code, double value) {
    document->numbers = reserve(document->numbers, &document->number_capacity, document->number_count + 1,
                                sizeof(dxf_number));
    document->numbers[document->number_count++] = (dxf_number){code, value};
}

static bool advance(parser *in) {
    read_result result = dxf_next_tag(in->text, &in->tag, in->why);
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
        dxf_tag_name(tag, in->code_page, &in->name);
        if (tag->code != name_code)
            into->entity.block = add_block(document, in->name.data, in->name.length);
        else if (in->name.length)
            into->entity.layer = add_layer(document, in->name.data, in->name.length);
    } else if (tag->code == 60) {
        into->entity.is_invisible = dxf_tag_is(tag, "1");
    } else if (tag->code == 67) {
        into->is_in_paper_space = dxf_tag_is(tag, "1");
    } else if (wants_numbers && is_number_code(tag->code)) {
        double value;
        if (!dxf_tag_number(tag, document->name, &value, in->why))
            return false;
        add_number(document, tag->code, value);
    }
    return true;
}

static bool read_record(parser *in, record *into, int name_code, bool wants_numbers) {
    *into = (record){.entity = {.line = in->tag.line,
                                .block = NAME_ABSENT,
                                .first = in->document->number_count,
                                .next = DXF_NO_ENTITY}};
    do {
        if (!advance(in) || (is_in_record(in) && !take_tag(in, into, name_code, wants_numbers)))
            return false;
    } while (is_in_record(in));
    into->entity.stop = in->document->number_count;
    return true;
}

static bool read_layer(parser *in) {
    dxf_document *document = in->document;
    record layer;
    if (!read_record(in, &layer, 2, true))
        return false;
    document->layers[layer.entity.layer] = (dxf_layer){dxf_whole(document, &layer.entity, 62, WHITE),
                                                       dxf_whole(document, &layer.entity, 70, 0) & FROZEN};
    document->number_count = layer.entity.first;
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
    dxf_block *block = &document->blocks[in->block];
    if (block->first != DXF_NO_ENTITY && in->block > DXF_PAPER_SPACE)
        return FAIL_AT(in->why, document->name, head.entity.line, "block \"%s\" is defined twice",
                       name_excerpt(&document->block_names, in->block).text);
    block->is_defined = true;
    block->is_external = dxf_whole(document, &head.entity, 70, 0) & EXTERNAL;
    for (int axis = 0; axis < 3; axis++)
        block->base[axis] = dxf_value(document, &head.entity, 10 + 10 * axis, 0);
    document->number_count = head.entity.first;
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
        values[i] = dxf_value(document, &vertex.entity, codes[i], i < 2 ? NAN : 0);
    bool is_on_path = !(dxf_whole(document, &vertex.entity, 70, 0) & SPLINE_FRAME);
    document->number_count = vertex.entity.first;
    for (size_t i = 0; i < LENGTH_OF(codes) && is_on_path; i++)
        add_number(document, codes[i], values[i]);
    document->entities[in->polyline].stop = document->number_count;
    return true;
}

/* A POLYLINE's own point holds only its elevation, which gets the code that it has in an LWPOLYLINE. */
static void begin_polyline(dxf_document *document, const dxf_entity *polyline) {
    for (size_t at = polyline->first; at < polyline->stop; at++) {
        int *code = &document->numbers[at].code;
        if (*code == 10 || *code == 20 || *code == 30)
            *code = *code == 30 ? 38 : 0;
    }
}

static bool read_entity(parser *in) {
    dxf_document *document = in->document;
    size_t type = name_set_add(&document->types, in->tag.value, in->tag.length);
    record read;
    if (!read_record(in, &read, 8, type <= DXF_INSERT))
        return false;
    read.entity.type = type;
    size_t index = document->entity_count++;
    document->entities =
        reserve(document->entities, &document->entity_capacity, index + 1, sizeof(dxf_entity));
    document->entities[index] = read.entity;
    bool is_on_paper = read.is_in_paper_space && in->block == DXF_MODEL_SPACE;
    dxf_block *block = &document->blocks[is_on_paper ? DXF_PAPER_SPACE : in->block];
    *(block->first == DXF_NO_ENTITY ? &block->first : &document->entities[block->last].next) = index;
    block->last = index;
    if (type == DXF_POLYLINE) {
        in->polyline = index;
        begin_polyline(document, &read.entity);
    }
    if (document->entity_count % PROGRESS_INTERVAL == 0)
        progress_show(document->entity_count, "entities", text_fraction_read(in->text));
    return true;
}

/* As in ANSI_1252 or DOS850. */
static unsigned code_page_of(const dxf_tag *tag) {
    unsigned page = 0;
    for (size_t at = 0; at < tag->length; at++)
        page =
            tag->value[at] >= '0' && tag->value[at] <= '9' ? 10 * page + (unsigned)(tag->value[at] - '0') : 0;
    return page ? page : DEFAULT_CODE_PAGE;
}

static bool read_variables(parser *in) {
    dxf_document *document = in->document;
    double *wanted = NULL;
    bool wants_code_page = false;
    while (advance(in)) {
        if (!is_in_record(in))
            return true;
        if (wanted && in->tag.code == 70 && !dxf_tag_number(&in->tag, document->name, wanted, in->why))
            return false;
        if (wants_code_page)
            in->code_page = code_page_of(&in->tag);
        wants_code_page = dxf_tag_is(&in->tag, "$DWGCODEPAGE");
        wanted = dxf_tag_is(&in->tag, "$INSUNITS") ? &document->insunits : NULL;
        wanted = dxf_tag_is(&in->tag, "$MEASUREMENT") ? &document->measurement : wanted;
    }
    return false;
}

static bool read_section_head(parser *in) {
    static const char *const names[] = {
        [HEADER] = "HEADER", [TABLES] = "TABLES", [BLOCKS] = "BLOCKS", [ENTITIES] = "ENTITIES"};
    if (!advance(in))
        return false;
    in->section = HEADER;
    while (in->section < OTHER_SECTION && (in->is_at_end || !dxf_tag_is(&in->tag, names[in->section])))
        in->section++;
    in->has_entities |= in->section == ENTITIES;
    in->block = in->section == ENTITIES ? DXF_MODEL_SPACE : NAME_ABSENT;
    return !is_in_record(in) || (in->section == HEADER ? read_variables(in) : skip_record(in));
}

static bool read_next(parser *in) {
    const dxf_tag *tag = &in->tag;
    if (in->polyline != DXF_NO_ENTITY && dxf_tag_is(tag, "VERTEX"))
        return read_vertex(in);
    in->polyline = DXF_NO_ENTITY;
    if (dxf_tag_is(tag, "SECTION"))
        return read_section_head(in);
    if (dxf_tag_is(tag, "ENDSEC"))
        in->section = NO_SECTION;
    if (in->section == TABLES && dxf_tag_is(tag, "LAYER"))
        return read_layer(in);
    if (in->section == BLOCKS && dxf_tag_is(tag, "BLOCK"))
        return read_block(in);
    if (in->section == NO_SECTION || (in->section == BLOCKS && dxf_tag_is(tag, "ENDBLK")))
        in->block = NAME_ABSENT;
    bool is_mark = dxf_tag_is(tag, "ENDSEC") || dxf_tag_is(tag, "ENDBLK") || dxf_tag_is(tag, "SEQEND");
    if (!is_mark && in->block == NAME_ABSENT && (in->section == NO_SECTION || in->section == BLOCKS))
        return FAIL_AT(in->why, in->document->name, tag->line, "\"%s\" stands outside any %s",
                       excerpt_of(tag->value, tag->length).text, in->section == BLOCKS ? "BLOCK" : "SECTION");
    return is_mark || in->block == NAME_ABSENT ? skip_record(in) : read_entity(in);
}

static bool read_sections(parser *in) {
    const char *file = in->document->name;
    if (!skip_record(in))
        return false;
    while (!in->is_at_end && !dxf_tag_is(&in->tag, "EOF"))
        if (!read_next(in))
            return false;
    if (in->is_at_end && in->section != NO_SECTION)
        return FAIL_AT(in->why, file, in->tag.line, "the file ends within a SECTION, so it was cut short");
    return in->has_entities || FAIL(in->why, "%s has no ENTITIES section; was it cut short?", file);
}

bool dxf_document_read(dxf_document *document, text_reader *text, problem *why) {
    static const char *const types[] = {"LINE",       "ARC",      "CIRCLE", "ELLIPSE",
                                        "LWPOLYLINE", "POLYLINE", "SPLINE", "INSERT"};
    name_set names = {.ignores_case = true};
    *document = (dxf_document){text_name(text), -1, -1, names, names, .block_names = names};
    for (size_t i = 0; i < LENGTH_OF(types); i++)
        name_set_add(&document->types, types[i], strlen(types[i]));
    add_layer(document, "0", 1);
    add_block(document, "*Model_Space", strlen("*Model_Space"));
    add_block(document, "*Paper_Space", strlen("*Paper_Space"));
    parser in = {
        document, text, why, .block = NAME_ABSENT, .polyline = DXF_NO_ENTITY, .code_page = DEFAULT_CODE_PAGE};
    bool is_read = read_sections(&in);
    free(in.name.data);
    return is_read;
}

void dxf_document_free(dxf_document *document) {
    name_set_free(&document->types);
    name_set_free(&document->layer_names);
    name_set_free(&document->block_names);
    free(document->layers);
    free(document->blocks);
    free(document->entities);
    free(document->numbers);
}
