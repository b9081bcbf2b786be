#include "formats/dxf/read.h"

#include "formats/dxf/shapes.h"
#include "formats/dxf/units.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NESTING = 100, MOST_UNFOLDED = 2000000, MESH = 16 | 64, MOST_LISTED = 12 };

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

/* What an INSERT hands down to its block. */
typedef struct placement {
    dxf_frame frame;
    size_t layer;
    bool is_frozen;
} placement;

typedef struct block_size {
    double points; /* With those of its blocks. An entity without points counts as one. */
    int depth;     /* 0 until it is known. */
    bool is_open;
    placement last; /* How it was last placed, and the points that it then had with its curves fitted. */
    double fitted;
} block_size;

typedef struct unfolder {
    const dxf_document *document;
    double within;
    outlines *paths;
    dxf_report *report;
    problem *why;
    bool *is_picked; /* For each layer. NULL if none was asked for. */
    bool *is_used;
    block_size *sizes;
    size_t *passed_types, passed[REASON_COUNT];
} unfolder;

void dxf_take_unit(const dxf_document *document, path_file *file) {
    file->has_unit = document->insunits >= 1 && document->insunits < DXF_UNIT_COUNT;
    if (file->has_unit)
        file->millimetres = dxf_unit_millimetres[(int)document->insunits];
    else
        file->millimetres = document->insunits < 0 && document->measurement == 0 ? 25.4 : 1;
}

/* 70 for the columns of an array, and 71 for its rows. */
static int copies_of(const dxf_document *document, const dxf_entity *insert, int code) {
    int count = dxf_whole(document, insert, code, 1);
    return count > 1 ? count : 1;
}

/* Numbers that are no points take time too. */
static double points_of(const dxf_document *document, const dxf_entity *entity) {
    double points = 0;
    for (size_t at = entity->first; at < entity->stop; at++)
        points += document->numbers[at].code == 10 || document->numbers[at].code == 11;
    return fmax(fmax(points, 1), floor((double)(entity->stop - entity->first) / 16));
}

static bool fail_on_block(const unfolder *work, const dxf_entity *insert, const char *fault) {
    return FAIL_AT(work->why, work->document->name, insert->line, "block \"%s\" %s",
                   name_excerpt(&work->document->block_names, insert->block).text, fault);
}

static bool measure_block(unfolder *work, size_t block, int depth);

static bool measure_insert(unfolder *work, const dxf_entity *insert, int depth, block_size *outer) {
    const dxf_document *document = work->document;
    if (insert->block == NAME_ABSENT)
        return FAIL_AT(work->why, document->name, insert->line, "this INSERT names no block");
    const block_size *inner = &work->sizes[insert->block];
    if (inner->is_open)
        return fail_on_block(work, insert, "contains itself");
    if (!document->blocks[insert->block].is_defined)
        return fail_on_block(work, insert, "is inserted here, but the file does not define it");
    if (!inner->depth && depth < MOST_NESTING && !measure_block(work, insert->block, depth + 1))
        return false;
    if (!inner->depth || depth + inner->depth > MOST_NESTING)
        return fail_on_block(work, insert, "makes blocks nest more than 100 deep");
    outer->depth = inner->depth < outer->depth ? outer->depth : inner->depth + 1;
    outer->points +=
        fmax(inner->points, 1) * copies_of(document, insert, 70) * copies_of(document, insert, 71);
    return outer->points <= MOST_UNFOLDED ||
           fail_on_block(work, insert, "makes the blocks unfold to more than 2 million points");
}

/* Before anything is unfolded, so that a refusal is quick. What model space draws itself has no limit. */
static bool measure_block(unfolder *work, size_t block, int depth) {
    const dxf_document *document = work->document;
    block_size size = {.depth = 1};
    work->sizes[block].is_open = true;
    for (size_t at = document->blocks[block].first; at != DXF_NO_ENTITY; at = document->entities[at].next) {
        const dxf_entity *entity = &document->entities[at];
        size.points += depth ? points_of(document, entity) : 0;
        if (entity->type == DXF_INSERT && !measure_insert(work, entity, depth, &size))
            return false;
    }
    work->sizes[block] = size;
    return true;
}

static dxf_trace begin_trace(const unfolder *work, const dxf_entity *entity, const placement *place,
                             outlines *paths) {
    outlines_begin(paths, place->layer);
    return (dxf_trace){work->document, entity,    place->frame, work->within,
                       paths,          work->why, INFINITY,     -INFINITY};
}

static bool add_shape(unfolder *work, const dxf_entity *entity, const placement *place) {
    outlines *paths = work->paths;
    size_t first = paths->point_count;
    dxf_trace trace = begin_trace(work, entity, place, paths);
    if (!dxf_trace_shape(&trace))
        return false;
    for (size_t point = first; point < paths->point_count; point++)
        if (!((fabs(paths->x[point]) + fabs(paths->y[point])) * (1 + fabs(paths->bulge[point])) <=
              largest_coordinate))
            return dxf_trace_fail(&trace, "lacks a coordinate, or is too large");
    if (trace.high - trace.low > work->within)
        line_tally_add(&work->report->tilted, entity->line);
    if (paths->point_count < first + 2) {
        outlines_drop_last(paths);
        work->passed[NO_LENGTH]++;
    }
    return true;
}

static bool unfold_block(unfolder *work, size_t block, const placement *place);

/* Turned, but not yet scaled. */
static dxf_frame frame_of_insert(const dxf_document *document, const dxf_entity *insert,
                                 const dxf_frame *outer) {
    dxf_frame plane = dxf_frame_of_normal(outer, dxf_normal(document, insert));
    xy turn = dxf_direction(dxf_value(document, insert, 50, 0));
    return (dxf_frame){dxf_frame_point(&plane, dxf_point(document, insert, 10, 0)),
                       dxf_frame_vector(&plane, (xyz){turn.x, turn.y, 0}),
                       dxf_frame_vector(&plane, (xyz){-turn.y, turn.x, 0}), plane.z};
}

static dxf_frame scaled_frame(const dxf_document *document, const dxf_entity *insert, dxf_frame frame) {
    return (dxf_frame){frame.origin, xyz_scaled(dxf_value(document, insert, 41, 1), frame.x),
                       xyz_scaled(dxf_value(document, insert, 42, 1), frame.y),
                       xyz_scaled(dxf_value(document, insert, 43, 1), frame.z)};
}

static bool unfold_insert(unfolder *work, const dxf_entity *insert, placement place) {
    const dxf_document *document = work->document;
    const double *base = document->blocks[insert->block].base;
    dxf_frame array = frame_of_insert(document, insert, &place.frame);
    place.frame = scaled_frame(document, insert, array);
    xyz origin = dxf_frame_point(&place.frame, (xyz){-base[0], -base[1], -base[2]});
    /* An array turns with the block, but is not scaled with it. */
    double column_step = dxf_value(document, insert, 44, 0), row_step = dxf_value(document, insert, 45, 0);
    int columns = copies_of(document, insert, 70), rows = copies_of(document, insert, 71);
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            place.frame.origin =
                xyz_add(xyz_add(origin, column * column_step, array.x), row * row_step, array.y);
            if (!unfold_block(work, insert->block, &place))
                return false;
        }
    return true;
}

static reason reason_to_pass(const unfolder *work, const dxf_entity *entity, const placement *place) {
    const dxf_document *document = work->document;
    if (entity->is_invisible)
        return INVISIBLE;
    if (entity->type == DXF_INSERT)
        return document->blocks[entity->block].is_external ? EXTERNAL : REASON_COUNT;
    if (work->is_picked && !work->is_picked[place->layer])
        return OTHER_LAYER;
    if (place->is_frozen || (!work->is_picked && document->layers[place->layer].colour < 0))
        return HIDDEN_LAYER;
    return entity->type == DXF_POLYLINE && dxf_whole(document, entity, 70, 0) & MESH ? A_MESH : REASON_COUNT;
}

/* What a block has on layer 0 takes its INSERT's layer. A frozen INSERT hides all of its block. */
static placement placement_of(const unfolder *work, const dxf_entity *entity, placement place) {
    place.layer = entity->layer == DXF_LAYER_0 ? place.layer : entity->layer;
    place.is_frozen |=
        work->document->layers[place.layer].is_frozen && !(work->is_picked && work->is_picked[place.layer]);
    return place;
}

static bool are_alike(const placement *a, const placement *b) {
    double scale = xyz_length(a->frame.x) + xyz_length(a->frame.y);
    return a->layer == b->layer && a->is_frozen == b->is_frozen &&
           fabs(xyz_length(a->frame.x) - xyz_length(b->frame.x)) +
                   fabs(xyz_length(a->frame.y) - xyz_length(b->frame.y)) <
               1e-9 * scale;
}

static size_t fitted_points(const unfolder *work, const dxf_entity *entity, const placement *place) {
    outlines trial = {0};
    dxf_trace trace = begin_trace(work, entity, place, &trial);
    size_t count = dxf_trace_shape(&trace) ? trial.point_count : 0;
    outlines_free(&trial);
    return count;
}

/* Before anything is unfolded too. A block that is placed again at the same scale is not fitted again. */
static bool count_fitted(unfolder *work, size_t block, const placement *place) {
    const dxf_document *document = work->document;
    if (are_alike(place, &work->sizes[block].last))
        return true;
    double points = 0;
    for (size_t at = document->blocks[block].first; at != DXF_NO_ENTITY; at = document->entities[at].next) {
        const dxf_entity *entity = &document->entities[at];
        placement own = placement_of(work, entity, *place);
        if (entity->type > DXF_INSERT || reason_to_pass(work, entity, &own) != REASON_COUNT)
            continue;
        if (entity->type != DXF_INSERT) {
            points += block != DXF_MODEL_SPACE && points <= DXF_MOST_POINTS
                          ? (double)fitted_points(work, entity, &own)
                          : 0;
            continue;
        }
        own.frame = scaled_frame(document, entity, frame_of_insert(document, entity, &own.frame));
        if (!count_fitted(work, entity->block, &own))
            return false;
        points += work->sizes[entity->block].fitted * copies_of(document, entity, 70) *
                  copies_of(document, entity, 71);
        if (points > DXF_MOST_POINTS)
            return fail_on_block(work, entity,
                                 "takes the drawing past 10 million points; give a larger --within");
    }
    work->sizes[block].last = *place;
    work->sizes[block].fitted = points;
    return true;
}

static bool unfold_block(unfolder *work, size_t block, const placement *place) {
    const dxf_document *document = work->document;
    for (size_t at = document->blocks[block].first; at != DXF_NO_ENTITY; at = document->entities[at].next) {
        const dxf_entity *entity = &document->entities[at];
        placement own = placement_of(work, entity, *place);
        work->is_used[own.layer] |= entity->type < DXF_INSERT;
        reason passed = reason_to_pass(work, entity, &own);
        if (passed != REASON_COUNT)
            work->passed[passed]++;
        else if (entity->type > DXF_INSERT)
            work->passed_types[entity->type]++;
        else if (!(entity->type == DXF_INSERT ? unfold_insert(work, entity, own)
                                              : add_shape(work, entity, &own)))
            return false;
    }
    return true;
}

static void list_count(problem *list, size_t count, const char *what) {
    if (count)
        problem_append(list, "%s%zu %s", list->message[0] ? ", " : "", count, what);
}

static void list_passed(unfolder *work) {
    const dxf_document *document = work->document;
    problem *list = &work->report->passed_over;
    for (size_t at = document->blocks[DXF_PAPER_SPACE].first; at != DXF_NO_ENTITY;
         at = document->entities[at].next)
        work->passed[ON_PAPER]++;
    size_t others = 0;
    for (size_t type = 0, listed = 0; type < document->types.count; type++) {
        if (work->passed_types[type] && listed++ < MOST_LISTED)
            list_count(list, work->passed_types[type], name_excerpt(&document->types, type).text);
        else
            others += work->passed_types[type];
    }
    list_count(list, others, "of other types");
    for (size_t i = 0; i < REASON_COUNT; i++)
        list_count(list, work->passed[i], reason_names[i]);
}

static bool check_picked(const unfolder *work, const name_set *picked) {
    const name_set *layers = &work->document->layer_names;
    size_t i = 0;
    while (i < picked->count &&
           name_set_find(layers, name_at(picked, i), name_length(picked, i)) != NAME_ABSENT)
        i++;
    if (i == picked->count)
        return true;
    problem_set(work->why, "%s has no layer \"%s\"", work->document->name, name_excerpt(picked, i).text);
    for (size_t layer = 0, listed = 0; layer < layers->count && listed <= MOST_LISTED; layer++) {
        if (work->is_used[layer] && listed++ < MOST_LISTED)
            problem_append(work->why, "%s\"%s\"", listed > 1 ? ", " : "; it draws on ",
                           name_excerpt(layers, layer).text);
        else if (work->is_used[layer])
            problem_append(work->why, " and more");
    }
    return false;
}

bool dxf_unfold(const dxf_document *document, const name_set *picked, double within, path_file *file,
                dxf_report *report, problem *why) {
    const name_set *layers = &document->layer_names;
    unfolder work = {document,
                     within,
                     &file->paths,
                     report,
                     why,
                     .is_picked = picked->count ? allocate(layers->count, sizeof(bool)) : NULL,
                     .is_used = allocate(layers->count, sizeof(bool)),
                     .sizes = allocate(document->block_names.count, sizeof(block_size)),
                     .passed_types = allocate(document->types.count, sizeof(size_t))};
    file->has_layers = true;
    file->colours = allocate(layers->count, sizeof *file->colours);
    for (size_t layer = 0; layer < layers->count; layer++) {
        name_set_add(&file->labels, name_at(layers, layer), name_length(layers, layer));
        file->colours[layer] = abs(document->layers[layer].colour);
        if (work.is_picked)
            work.is_picked[layer] =
                name_set_find(picked, name_at(layers, layer), name_length(layers, layer)) != NAME_ABSENT;
    }
    placement world = {.frame = DXF_WORLD};
    bool is_done = measure_block(&work, DXF_MODEL_SPACE, 0) && count_fitted(&work, DXF_MODEL_SPACE, &world) &&
                   unfold_block(&work, DXF_MODEL_SPACE, &world) && check_picked(&work, picked);
    list_passed(&work);
    free(work.is_picked);
    free(work.is_used);
    free(work.sizes);
    free(work.passed_types);
    return is_done;
}
