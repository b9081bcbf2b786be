#include "csv/unit.h"

#include "csv/name.h"
#include "text/ascii.h"

#include <string.h>

enum { LONGEST_UNIT = 32 };

typedef enum unit_kind { LENGTH, TIME, RADIANS, OTHER_ANGLE } unit_kind;

typedef struct known_unit {
    unit_kind kind;
    double millimetres;
    const char *names[9]; /* Messages use the first. A word may also have a plural s. */
} known_unit;

static const known_unit known_units[] = {
    {LENGTH, 1e-6, {"nm", "nanometre", "nanometer"}},
    {LENGTH, 1e-3, {"um", "\xc2\xb5m", "\xce\xbcm", "\xb5m", "micron", "micrometre", "micrometer"}},
    {LENGTH, 1, {"mm", "millimetre", "millimeter"}},
    {LENGTH, 10, {"cm", "centimetre", "centimeter"}},
    {LENGTH, 100, {"dm"}},
    {LENGTH, 1e3, {"m", "metre", "meter"}},
    {LENGTH, 1e6, {"km", "kilometre", "kilometer"}},
    {LENGTH, 0.0254, {"mil", "thou"}},
    {LENGTH, 25.4, {"in", "inch", "inches", "\"", "\"\""}},
    {LENGTH, 304.8, {"ft", "foot", "feet"}},
    {LENGTH, 914.4, {"yd", "yard"}},
    {LENGTH, 1609344, {"mi", "mile"}},
    {LENGTH, 0, {"px", "pixel"}},
    {LENGTH, 0, {"pt"}},
    {TIME, 0, {"ns"}},
    {TIME, 0, {"us", "\xc2\xb5s", "\xce\xbcs"}},
    {TIME, 0, {"ms", "millisecond"}},
    {TIME, 0, {"s", "sec", "second"}},
    {TIME, 0, {"min", "minute"}},
    {TIME, 0, {"h", "hr", "hour"}},
    {TIME, 0, {"frame"}},
    {RADIANS, 0, {"rad", "radian"}},
    {OTHER_ANGLE, 0, {"deg", "degree", "\xc2\xb0", "\xc2\xba", "\xb0"}},
    {OTHER_ANGLE, 0, {"gon", "grad", "mrad", "arcmin", "arcsec", "turn", "rev"}},
};

static csv_cell before(csv_cell cell, size_t at) { return (csv_cell){cell.text, at}; }

static csv_cell from(csv_cell cell, size_t at) { return (csv_cell){cell.text + at, cell.length - at}; }

static bool is_among(char byte, const char *set) { return byte && strchr(set, byte); }

/* R turns "cx (mm)" into "cx..mm.". */
static bool is_joint(char byte) { return is_among(byte, " _./,-"); }

static csv_cell trimmed(csv_cell cell) {
    while (cell.length && is_joint(cell.text[0]))
        cell = from(cell, 1);
    while (cell.length && is_joint(cell.text[cell.length - 1]))
        cell.length--;
    return cell;
}

static const known_unit *find_unit(csv_cell cell) {
    bool may_be_plural = cell.length > 3 && ascii_lower(cell.text[cell.length - 1]) == 's';
    for (size_t i = 0; i < LENGTH_OF(known_units); i++)
        for (const char *const *name = known_units[i].names; *name; name++)
            if (graze_csv_cell_is(cell, *name) ||
                (may_be_plural && graze_csv_cell_is(before(cell, cell.length - 1), *name)))
                return &known_units[i];
    return NULL;
}

/* Takes m/s, m_s, m per s or mps apart. */
static bool split_speed(csv_cell unit, csv_cell *length, csv_cell *time) {
    for (size_t at = 1; at < unit.length && unit.length <= LONGEST_UNIT; at++) {
        if (!is_among(unit.text[at], "/_.p"))
            continue;
        *length = trimmed(before(unit, at));
        *time =
            trimmed(from(unit, at + (at + 3 < unit.length && memcmp(unit.text + at, "per", 3) == 0 ? 3 : 1)));
        const known_unit *below = find_unit(*time);
        if (find_unit(*length) && below && below->kind == TIME)
            return true;
    }
    return false;
}

static bool is_known(csv_cell unit) {
    csv_cell length, time;
    return unit.length <= LONGEST_UNIT && (find_unit(unit) || split_speed(unit, &length, &time));
}

/* Without brackets, a word is a unit only where one is expected: r_min is no time. Degrees always count,
 * since they must not pass for anything else. */
static bool is_suffix(csv_cell unit, csv_quantity quantity) {
    const known_unit *known = find_unit(unit);
    if (!known || quantity == CSV_ANY)
        return quantity == CSV_ANY && is_known(unit);
    switch (known->kind) {
    case LENGTH: return quantity == CSV_LENGTH || quantity == CSV_TIME;
    case TIME: return quantity == CSV_TIME;
    default: return quantity == CSV_RADIANS || strcmp(known->names[0], "deg") == 0;
    }
}

static bool starts_word(csv_cell cell, size_t at) {
    char last = cell.text[at - 1], next = cell.text[at];
    return is_joint(last) || (ascii_is_lower(last) && ascii_is_upper(next)) ||
           ((unsigned char)last < 0x80 && (unsigned char)next >= 0x80);
}

csv_heading graze_csv_heading_of(csv_cell cell, csv_quantity quantity) {
    if (cell.length && is_among(cell.text[cell.length - 1], ")]}"))
        for (size_t at = cell.length - 1; at--;)
            if (is_among(cell.text[at], "([{")) {
                csv_cell unit = trimmed(from(before(cell, cell.length - 1), at + 1));
                return (csv_heading){trimmed(before(cell, at)), unit, unit.length && !is_known(unit)};
            }
    for (size_t at = cell.length > LONGEST_UNIT ? cell.length - LONGEST_UNIT : 0; at < cell.length; at++)
        if ((at ? starts_word(cell, at) : quantity == CSV_RADIANS) &&
            is_suffix(trimmed(from(cell, at)), quantity))
            return (csv_heading){trimmed(before(cell, at)), trimmed(from(cell, at)), false};
    return (csv_heading){cell, before(cell, 0), false};
}

bool graze_csv_take_unit(csv_cell *cell) {
    csv_heading heading = graze_csv_heading_of(*cell, CSV_ANY);
    csv_cell unit = heading.name.length ? trimmed(*cell) : heading.unit;
    if (unit.length && !is_known(unit))
        return false;
    *cell = unit;
    return true;
}

static bool agree(csv_unit_origin *first, const char *column, csv_cell unit, const char *file, size_t line,
                  problem *why) {
    const known_unit *known = find_unit(unit);
    excerpt name = known ? graze_excerpt_of(known->names[0], strlen(known->names[0]))
                         : graze_excerpt_of(unit.text, unit.length);
    if (!first->file)
        *first = (csv_unit_origin){file, column, name};
    return graze_csv_same_name(first->unit.text, name.text) ||
           FAIL_AT(why, file, line,
                   "column %s is in %s, but column %s%s%s is in %s; convert them to one unit", column,
                   name.text, first->column, first->file == file ? "" : " of ",
                   first->file == file ? "" : first->file, first->unit.text);
}

bool graze_csv_units_add(csv_units *units, const csv_column *column, csv_cell unit, const char *file,
                         size_t line, problem *why) {
    if (!unit.length)
        return true;
    const known_unit *known = find_unit(unit);
    if (column->quantity == CSV_RADIANS)
        return (known && known->kind == RADIANS) ||
               FAIL_AT(why, file, line, "column %s is in %s, but angles are read in radians; convert it",
                       column->name, graze_excerpt_of(unit.text, unit.length).text);
    if (column->quantity == CSV_UNITLESS)
        return FAIL_AT(why, file, line, "column %s is in %s, but it is a number with no unit", column->name,
                       graze_excerpt_of(unit.text, unit.length).text);
    csv_cell length, time;
    if (column->quantity == CSV_ANY && split_speed(unit, &length, &time))
        return agree(&units->length, column->name, length, file, line, why) &&
               agree(&units->time, column->name, time, file, line, why);
    bool is_time = column->quantity == CSV_TIME && !(known && known->kind == LENGTH);
    return agree(is_time ? &units->time : &units->length, column->name, unit, file, line, why);
}

void graze_csv_units_add_bare(csv_units *units, const csv_column *column, const char *file) {
    if (column->quantity == CSV_LENGTH && !units->bare_length.file)
        units->bare_length = (csv_unit_origin){.file = file, .column = column->name};
}

double graze_csv_unit_millimetres(const char *name) {
    excerpt copy = graze_excerpt_of(name, strlen(name));
    const known_unit *known = find_unit((csv_cell){copy.text, strlen(copy.text)});
    return known ? known->millimetres : 0;
}

const char *graze_csv_unit_name(double millimetres) {
    for (size_t i = 0; i < LENGTH_OF(known_units); i++)
        if (known_units[i].millimetres == millimetres)
            return known_units[i].names[0];
    return NULL;
}

double graze_csv_units_millimetres(const csv_units *units) {
    return graze_csv_unit_millimetres(units->length.unit.text);
}

void graze_csv_units_notice(const csv_units *units, notifier to) {
    if (units->length.file && units->bare_length.file)
        graze_notify(to, GRAZE_NOTICE_ASSUMED, 0,
                     "%s: column %s has no unit, and is taken to be in %s, like column %s of %s",
                     units->bare_length.file, units->bare_length.column, units->length.unit.text,
                     units->length.column, units->length.file);
}
