#include "dxf/read.h"

#include "dxf/shapes.h"
#include "dxf/units.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NESTING = 100, MOST_EXPLODED = 2000000, MESH = 16 | 64, MOST_LISTED = 12 };
enum { BY_BLOCK = 0, BY_LAYER = 256 };

static const double largest_coordinate = 1e100;

typedef enum reason {
    OTHER_LAYER,
    HIDDEN_LAYER,
    INVISIBLE,
    ON_PAPER,
    NO_LENGTH,
    A_MESH,
    EXTERNAL,
    REASON_COUNT
} reason;

static const char *const reason_names[REASON_COUNT] = {
    "on other layers",         "on hidden layers",      "invisible", "in paper space", "of no length",
    "POLYLINE that is a mesh", "INSERT of another file"};

/* What a block inherits from its INSERT. */
typedef struct placement {
    dxf_frame frame;
    size_t layer;
    int colour;
    bool is_frozen;
} placement;

typedef struct block_size {
    double points; /* With those of its blocks. An entity without points counts as one. */
    int depth;     /* 0 until it is known. */
    bool is_open;
    placement last; /* How it was last placed, and the points that it then had with its curves fitted. */
    double fitted;
} block_size;

typedef struct exploder {
    const dxf_document *document;
    const graze_read_settings *settings;
    double within;
    graze_drawing *drawing;
    problem *why;
    line_counter tilted; /* Entities that do not lie level. */
    bool *is_picked;     /* For each layer. NULL if none was asked for. */
    bool *is_used;
    block_size *sizes;
    size_t *skipped_types, skipped[REASON_COUNT];
} exploder;

bool graze_dxf_names_unit(const dxf_document *document) {
    return document->insunits >= 1 && document->insunits < DXF_UNIT_COUNT;
}

double graze_dxf_unit(const dxf_document *document) {
    if (graze_dxf_names_unit(document))
        return dxf_unit_millimetres[(int)document->insunits];
    return document->insunits < 0 && document->measurement == 0 ? 25.4 : 1;
}

/* 70 for the columns of an array, and 71 for its rows. */
static int copies_of(const dxf_document *document, const dxf_entity *insert, int code) {
    int count = graze_dxf_whole(document, insert, code, 1);
    return count > 1 ? count : 1;
}

/* A measure of the work that an entity takes. Its other numbers count too, since they also take time. */
static double points_of(const dxf_document *document, const dxf_entity *entity) {
    double points = 0;
    for (size_t at = entity->first; at < entity->stop; at++)
        points += document->numbers.items[at].code == 10 || document->numbers.items[at].code == 11;
    return fmax(fmax(points, 1), floor((double)(entity->stop - entity->first) / 16));
}

static bool fail_on_block(const exploder *work, const dxf_entity *insert, const char *fault) {
    return FAIL_AT(work->why, work->document->name, insert->line, "block \"%s\" %s",
                   name_excerpt(&work->document->block_names, insert->block).text, fault);
}

static bool measure_block(exploder *work, size_t block, int depth);

static bool measure_insert(exploder *work, const dxf_entity *insert, int depth, block_size *outer) {
    const dxf_document *document = work->document;
    if (insert->block == NAME_ABSENT)
        return FAIL_AT(work->why, document->name, insert->line, "this INSERT names no block");
    const block_size *inner = &work->sizes[insert->block];
    if (inner->is_open)
        return fail_on_block(work, insert, "contains itself");
    if (!document->blocks.items[insert->block].is_defined)
        return fail_on_block(work, insert, "is inserted here, but the file does not define it");
    if (!inner->depth && depth < MOST_NESTING && !measure_block(work, insert->block, depth + 1))
        return false;
    if (!inner->depth || depth + inner->depth > MOST_NESTING)
        return fail_on_block(work, insert, "makes blocks nest more than 100 deep");
    outer->depth = inner->depth < outer->depth ? outer->depth : inner->depth + 1;
    outer->points +=
        fmax(inner->points, 1) * copies_of(document, insert, 70) * copies_of(document, insert, 71);
    return outer->points <= MOST_EXPLODED ||
           fail_on_block(work, insert, "makes the blocks unfold to more than 2 million points");
}

/* Runs before anything is exploded, so that a refusal is quick. Entities in model space itself have no
 * limit. */
static bool measure_block(exploder *work, size_t block, int depth) {
    const dxf_document *document = work->document;
    block_size size = {.depth = 1};
    work->sizes[block].is_open = true;
    for (size_t at = document->blocks.items[block].first; at != DXF_NO_ENTITY;
         at = document->entities.items[at].next) {
        const dxf_entity *entity = &document->entities.items[at];
        size.points += depth ? points_of(document, entity) : 0;
        if (entity->type == DXF_INSERT && !measure_insert(work, entity, depth, &size))
            return false;
    }
    work->sizes[block] = size;
    return true;
}

static dxf_trace begin_trace(const exploder *work, const dxf_entity *entity, const placement *place,
                             path_set *paths) {
    return (dxf_trace){work->document, entity,    place->frame, work->within, work->settings->setting_prefix,
                       paths,          work->why, INFINITY,     -INFINITY};
}

static bool add_shape(exploder *work, const dxf_entity *entity, const placement *place) {
    drawn_paths *paths = &work->drawing->paths;
    path_set *set = &paths->set;
    size_t first = set->x.count;
    dxf_trace trace = begin_trace(work, entity, place, set);
    if (!graze_dxf_trace_shape(&trace))
        return false;
    if (set->is_out_of_memory)
        return FAIL_ON_MEMORY(work->why);
    for (size_t point = first; point < set->x.count; point++)
        if (!((fabs(set->x.items[point]) + fabs(set->y.items[point])) * (1 + fabs(set->bulge.items[point])) <=
              largest_coordinate))
            return graze_dxf_trace_fail(&trace, "lacks a coordinate, or is too large");
    if (trace.high - trace.low > work->within)
        line_counter_add(&work->tilted, entity->line);
    if (set->x.count < first + 2) {
        path_set_truncate(set, first);
        work->skipped[NO_LENGTH]++;
        return true;
    }
    path_set_end_path_from(set, place->layer);
    return (!set->is_out_of_memory && ARRAY_PUSH(paths->colours, place->colour)) || FAIL_ON_MEMORY(work->why);
}

static bool explode_block(exploder *work, size_t block, const placement *place);

/* Turned, but not yet scaled. */
static dxf_frame frame_of_insert(const dxf_document *document, const dxf_entity *insert,
                                 const dxf_frame *outer) {
    dxf_frame plane = graze_dxf_frame_of_normal(outer, graze_dxf_normal(document, insert));
    vec2 turn = graze_dxf_direction(graze_dxf_value(document, insert, 50, 0));
    return (dxf_frame){graze_dxf_frame_point(&plane, graze_dxf_point(document, insert, 10, 0)),
                       graze_dxf_frame_vector(&plane, (vec3){turn.x, turn.y, 0}),
                       graze_dxf_frame_vector(&plane, (vec3){-turn.y, turn.x, 0}), plane.z};
}

static dxf_frame scaled_frame(const dxf_document *document, const dxf_entity *insert, dxf_frame frame) {
    return (dxf_frame){frame.origin, vec3_scaled(graze_dxf_value(document, insert, 41, 1), frame.x),
                       vec3_scaled(graze_dxf_value(document, insert, 42, 1), frame.y),
                       vec3_scaled(graze_dxf_value(document, insert, 43, 1), frame.z)};
}

static bool explode_insert(exploder *work, const dxf_entity *insert, placement place) {
    const dxf_document *document = work->document;
    const double *base = document->blocks.items[insert->block].base;
    dxf_frame array = frame_of_insert(document, insert, &place.frame);
    place.frame = scaled_frame(document, insert, array);
    vec3 origin = graze_dxf_frame_point(&place.frame, (vec3){-base[0], -base[1], -base[2]});
    /* An array turns with the block, but is not scaled with it. */
    double column_step = graze_dxf_value(document, insert, 44, 0),
           row_step = graze_dxf_value(document, insert, 45, 0);
    int columns = copies_of(document, insert, 70), rows = copies_of(document, insert, 71);
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            place.frame.origin =
                vec3_add(vec3_add(origin, column * column_step, array.x), row * row_step, array.y);
            if (!explode_block(work, insert->block, &place))
                return false;
        }
    return true;
}

static reason reason_to_skip(const exploder *work, const dxf_entity *entity, const placement *place) {
    const dxf_document *document = work->document;
    if (entity->is_invisible)
        return INVISIBLE;
    if (entity->type == DXF_INSERT)
        return document->blocks.items[entity->block].is_external ? EXTERNAL : REASON_COUNT;
    if (work->is_picked && !work->is_picked[place->layer])
        return OTHER_LAYER;
    if (place->is_frozen || (!work->is_picked && document->layers.items[place->layer].colour < 0))
        return HIDDEN_LAYER;
    return entity->type == DXF_POLYLINE && graze_dxf_whole(document, entity, 70, 0) & MESH ? A_MESH
                                                                                           : REASON_COUNT;
}

/* What a block has on layer 0 takes its INSERT's layer. A frozen INSERT hides all of its block. */
static placement placement_of(const exploder *work, const dxf_entity *entity, placement place) {
    place.layer = entity->layer == DXF_LAYER_0 ? place.layer : entity->layer;
    int colour = graze_dxf_whole(work->document, entity, 62, BY_LAYER);
    if (colour != BY_BLOCK)
        place.colour = dxf_is_colour(colour) ? colour : work->drawing->layers.items[place.layer].colour;
    place.is_frozen |= work->document->layers.items[place.layer].is_frozen &&
                       !(work->is_picked && work->is_picked[place.layer]);
    return place;
}

static bool are_alike(const placement *a, const placement *b) {
    double scale = vec3_length(a->frame.x) + vec3_length(a->frame.y);
    return a->layer == b->layer && a->is_frozen == b->is_frozen &&
           fabs(vec3_length(a->frame.x) - vec3_length(b->frame.x)) +
                   fabs(vec3_length(a->frame.y) - vec3_length(b->frame.y)) <
               1e-9 * scale;
}

/* Fails only if memory runs out. A faulty entity is reported later, when its path is really made. */
static bool add_fitted_points(const exploder *work, const dxf_entity *entity, const placement *place,
                              double *points) {
    path_set scratch = {0};
    dxf_trace trace = begin_trace(work, entity, place, &scratch);
    bool is_traced = graze_dxf_trace_shape(&trace);
    bool has_memory =
        !scratch.is_out_of_memory && (is_traced || work->why->code != GRAZE_ERROR_OUT_OF_MEMORY);
    *points += is_traced ? (double)scratch.x.count : 0;
    path_set_clear(&scratch);
    return has_memory || FAIL_ON_MEMORY(work->why);
}

/* Counts the points that blocks will have once their curves are arcs, again so that a refusal is quick. A
 * block that is placed again at the same scale is not counted again. */
static bool count_fitted(exploder *work, size_t block, const placement *place) {
    const dxf_document *document = work->document;
    if (are_alike(place, &work->sizes[block].last))
        return true;
    double points = 0;
    for (size_t at = document->blocks.items[block].first; at != DXF_NO_ENTITY;
         at = document->entities.items[at].next) {
        const dxf_entity *entity = &document->entities.items[at];
        placement own = placement_of(work, entity, *place);
        if (entity->type > DXF_INSERT || reason_to_skip(work, entity, &own) != REASON_COUNT)
            continue;
        if (entity->type != DXF_INSERT) {
            if (block != DXF_MODEL_SPACE && points <= DXF_MOST_POINTS &&
                !add_fitted_points(work, entity, &own, &points))
                return false;
            continue;
        }
        own.frame = scaled_frame(document, entity, frame_of_insert(document, entity, &own.frame));
        if (!count_fitted(work, entity->block, &own))
            return false;
        points += work->sizes[entity->block].fitted * copies_of(document, entity, 70) *
                  copies_of(document, entity, 71);
        if (points > DXF_MOST_POINTS) {
            fail_on_block(work, entity, "takes the drawing past 10 million points");
            graze_problem_append(work->why, "; give a larger %swithin", work->settings->setting_prefix);
            return false;
        }
    }
    work->sizes[block].last = *place;
    work->sizes[block].fitted = points;
    return true;
}

static bool explode_block(exploder *work, size_t block, const placement *place) {
    const dxf_document *document = work->document;
    for (size_t at = document->blocks.items[block].first; at != DXF_NO_ENTITY;
         at = document->entities.items[at].next) {
        const dxf_entity *entity = &document->entities.items[at];
        placement own = placement_of(work, entity, *place);
        work->is_used[own.layer] |= entity->type < DXF_INSERT;
        reason skipped = reason_to_skip(work, entity, &own);
        if (skipped != REASON_COUNT)
            work->skipped[skipped]++;
        else if (entity->type > DXF_INSERT)
            work->skipped_types[entity->type]++;
        else if (!(entity->type == DXF_INSERT ? explode_insert(work, entity, own)
                                              : add_shape(work, entity, &own)))
            return false;
    }
    return true;
}

static void list_count(problem *list, size_t count, const char *what) {
    if (count)
        graze_problem_append(list, "%s%zu %s", list->message[0] ? ", " : "", count, what);
}

/* Makes a list such as "2 TEXT, 1 on hidden layers", or "". */
static void list_skipped(exploder *work, problem *list) {
    const dxf_document *document = work->document;
    for (size_t at = document->blocks.items[DXF_PAPER_SPACE].first; at != DXF_NO_ENTITY;
         at = document->entities.items[at].next)
        work->skipped[ON_PAPER]++;
    size_t others = 0;
    for (size_t type = 0, listed = 0; type < name_count(&document->types); type++) {
        if (work->skipped_types[type] && listed++ < MOST_LISTED)
            list_count(list, work->skipped_types[type], name_excerpt(&document->types, type).text);
        else
            others += work->skipped_types[type];
    }
    list_count(list, others, "of other types");
    for (size_t i = 0; i < REASON_COUNT; i++)
        list_count(list, work->skipped[i], reason_names[i]);
}

static bool check_picked(const exploder *work) {
    const name_set *layers = &work->document->layer_names;
    const char *const *picked = work->settings->layer;
    const char *const *missing = NULL;
    bool has_any = false;
    for (; picked && *picked; picked++) {
        const bool is_there = graze_name_set_find(layers, *picked, strlen(*picked)) != NAME_ABSENT;
        missing = missing || is_there ? missing : picked;
        has_any |= is_there;
    }
    if (!missing || (has_any && work->settings->is_one_of_several))
        return true;
    graze_problem_set(work->why, "%s has no layer \"%s\"", work->document->name,
                      graze_excerpt_of(*missing, strlen(*missing)).text);
    for (size_t layer = 0, listed = 0; layer < name_count(layers) && listed <= MOST_LISTED; layer++) {
        if (work->is_used[layer] && listed++ < MOST_LISTED)
            graze_problem_append(work->why, "%s\"%s\"", listed > 1 ? ", " : "; it draws on ",
                                 name_excerpt(layers, layer).text);
        else if (work->is_used[layer])
            graze_problem_append(work->why, " and more");
    }
    return false;
}

static bool take_layers(const exploder *work) {
    const dxf_document *document = work->document;
    for (size_t layer = 0; layer < document->layers.count; layer++) {
        int colour = abs(document->layers.items[layer].colour);
        if (!graze_drawing_add_layer(work->drawing, name_at(&document->layer_names, layer),
                                     dxf_is_colour(colour) ? colour : DXF_WHITE, work->why))
            return false;
    }
    for (const char *const *picked = work->settings->layer; work->is_picked && *picked; picked++) {
        size_t layer = graze_name_set_find(&document->layer_names, *picked, strlen(*picked));
        if (layer != NAME_ABSENT)
            work->is_picked[layer] = true;
    }
    return true;
}

/* Fails if everything was skipped. */
static bool give_notices(exploder *work) {
    const char *file = work->document->name;
    problem list = {0};
    list_skipped(work, &list);
    if (list.message[0] && !work->drawing->paths.colours.count)
        return FAIL(work->why, "%s has no lines or curves to read; passed over %s", file, list.message);
    if (list.message[0])
        graze_notify(graze_drawing_notifier(work->drawing), GRAZE_NOTICE_SKIPPED, 0, "%s: passed over %s",
                     file, list.message);
    line_counter tilted = work->tilted;
    if (tilted.count)
        graze_notify(graze_drawing_notifier(work->drawing), GRAZE_NOTICE_ASSUMED, tilted.first,
                     "%s: took %zu tilted shape%s as seen from above, the first on line %zu", file,
                     tilted.count, plural(tilted.count), tilted.first);
    return true;
}

bool graze_dxf_explode(const dxf_document *document, const graze_read_settings *settings, double within,
                       graze_drawing *drawing, problem *why) {
    arena memory = {0};
    exploder work = {document, settings, within, drawing, .why = why};
    if (settings->layer && settings->layer[0])
        work.is_picked = arena_allocate(&memory, document->layers.count, sizeof(bool));
    work.is_used = arena_allocate(&memory, document->layers.count, sizeof(bool));
    work.sizes = arena_allocate(&memory, document->blocks.count, sizeof(block_size));
    work.skipped_types = arena_allocate(&memory, name_count(&document->types), sizeof(size_t));
    placement world = {.frame = DXF_WORLD, .colour = DXF_WHITE};
    bool is_done = (!memory.is_out_of_memory || FAIL_ON_MEMORY(why)) && take_layers(&work) &&
                   measure_block(&work, DXF_MODEL_SPACE, 0) && count_fitted(&work, DXF_MODEL_SPACE, &world) &&
                   explode_block(&work, DXF_MODEL_SPACE, &world) && check_picked(&work) &&
                   give_notices(&work);
    arena_free(&memory);
    return is_done;
}
