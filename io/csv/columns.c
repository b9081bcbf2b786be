#include "csv/columns.h"

#include "csv/map.h"
#include "csv/name.h"
#include "csv/unit.h"

/* An optional column matches a name with a suffix only if that is a known unit. Otherwise a column such as
 * "radius (old)" would silently change the answers. */
static bool is_name(csv_cell cell, const char *name, const csv_column *column, bool with_unit) {
    if (!with_unit)
        return graze_csv_cell_is(cell, name);
    if (!graze_csv_cell_starts_with(cell, name))
        return false;
    csv_heading heading = graze_csv_heading_of(cell, column->quantity);
    return graze_csv_cell_is(heading.name, name) && !(heading.is_unit_unknown && column->optional);
}

/* NumPy and gnuplot write the header as a comment. */
static bool has_name(const csv_record *record, size_t position, const char *name, const csv_column *column,
                     bool with_unit) {
    csv_cell cell = csv_cell_at(record, position);
    bool is_comment = position == 0 && cell.length > 1 && cell.text[0] == '#';
    return is_name(cell, name, column, with_unit) ||
           (is_comment && is_name((csv_cell){cell.text + 1, cell.length - 1}, name, column, with_unit));
}

static uint64_t mappings_at(const csv_map *map, const csv_column *column, const csv_record *record,
                            size_t position, csv_match match) {
    uint64_t found = 0;
    for (size_t i = 0; map && i < map->count; i++)
        if (graze_csv_same_name(map->items[i].column.text, column->name) &&
            has_name(record, position, map->items[i].heading, column, match == CSV_MAPPED_WITH_UNIT))
            found |= UINT64_C(1) << i;
    return found;
}

static bool matches(const csv_schema *schema, size_t k, const csv_record *record, size_t position,
                    csv_match match) {
    const csv_column *column = &schema->columns[k];
    if (match < CSV_EXACT)
        return mappings_at(schema->map, column, record, position, match) != 0;
    if (match < CSV_ALIAS)
        return has_name(record, position, column->name, column, match == CSV_WITH_UNIT);
    return column->alias && (has_name(record, position, column->alias, column, false) ||
                             has_name(record, position, column->alias, column, true));
}

bool graze_csv_names_column(const csv_schema *schema, size_t k, const csv_record *record, size_t position) {
    for (csv_match match = CSV_MAPPED; match < CSV_NO_MATCH; match++)
        if (matches(schema, k, record, position, match))
            return true;
    return false;
}

/* The first column of numbers that has this cell, or CSV_ABSENT. */
static size_t owner_of(const csv_schema *schema, const csv_place *places, size_t position) {
    for (size_t k = 0; k < schema->count; k++)
        if (places[k].position == position && schema->columns[k].type != CSV_TEXT)
            return k;
    return CSV_ABSENT;
}

static bool shares_alias(const csv_schema *schema, const csv_place *places, size_t k) {
    const char *alias = schema->columns[k].alias;
    for (size_t other = 0; alias && other < schema->count; other++)
        if (other != k && places[other].position == CSV_ABSENT && schema->columns[other].alias &&
            graze_csv_same_name(alias, schema->columns[other].alias))
            return true;
    return false;
}

static csv_place find_place(const csv_schema *schema, size_t k, const csv_record *record,
                            const csv_place *places, csv_match match) {
    csv_place place = {CSV_ABSENT, CSV_ABSENT, match};
    bool may_share = match < CSV_EXACT || schema->columns[k].type == CSV_TEXT;
    for (size_t position = 0; position < record->cells.count && place.duplicate == CSV_ABSENT; position++)
        if (matches(schema, k, record, position, match) &&
            (may_share || owner_of(schema, places, position) == CSV_ABSENT))
            *(place.position == CSV_ABSENT ? &place.position : &place.duplicate) = position;
    return place;
}

void graze_csv_place_columns(const csv_schema *schema, const csv_record *record, csv_place *places) {
    const csv_column *columns = schema->columns;
    for (size_t k = 0; k < schema->count; k++)
        places[k] = (csv_place){CSV_ABSENT, CSV_ABSENT, CSV_NO_MATCH};
    for (csv_match match = CSV_MAPPED; match < CSV_NO_MATCH; match++)
        for (size_t k = 0; k < schema->count; k++)
            if (places[k].position == CSV_ABSENT && !(match == CSV_ALIAS && shares_alias(schema, places, k)))
                places[k] = find_place(schema, k, record, places, match);
    /* A column that is wanted both as a number and as text takes the same cell for both. */
    for (size_t k = 0; k < schema->count; k++)
        for (size_t twin = 0; columns[k].type == CSV_TEXT && twin < schema->count; twin++)
            if (columns[twin].type != CSV_TEXT && places[twin].position != CSV_ABSENT &&
                graze_csv_same_name(columns[k].name, columns[twin].name))
                places[k] = places[twin];
}

bool graze_csv_check_places(const csv_schema *schema, const csv_place *places, const char *file, size_t line,
                            problem *why) {
    for (size_t k = 0; k < schema->count; k++) {
        const char *name = schema->columns[k].name;
        size_t position = places[k].position;
        if (places[k].duplicate != CSV_ABSENT)
            return FAIL_AT(why, file, line, "column %s stands twice, in cells %zu and %zu; rename one", name,
                           position + 1, places[k].duplicate + 1);
        size_t owner = owner_of(schema, places, position);
        if (position != CSV_ABSENT && schema->columns[k].type != CSV_TEXT && owner != k)
            return FAIL_AT(why, file, line,
                           "%smap gives cell %zu to both %s and %s; each needs a column of its own",
                           schema->map->prefix, position + 1, schema->columns[owner].name, name);
    }
    return true;
}

uint64_t graze_csv_mappings_in(const csv_schema *schema, const csv_record *record, const csv_place *places) {
    uint64_t used = 0;
    for (size_t k = 0; k < schema->count; k++)
        if (places[k].position != CSV_ABSENT && places[k].match < CSV_EXACT)
            used |=
                mappings_at(schema->map, &schema->columns[k], record, places[k].position, places[k].match);
    return used;
}

csv_cell graze_csv_unit_at(const csv_column *column, const csv_record *record, size_t position) {
    return graze_csv_heading_of(csv_cell_at(record, position), column->quantity).unit;
}
