#include "gcode/write/move_text.h"

#include "gcode/read/rules.h"

/* In millimetres. A shorter stroke is not worth a line. */
static const double shortest_stroke = 0.0005;
/* A controller could take an arc with a shorter chord for a full circle, or the other way round. */
static const double shortest_chord = 0.002, longest_seam = 0.004;
static const double least_radius = 0.0015;

static double rounded(const step *modes, double millimetres) {
    double steps_per_unit = modes->flags & STEP_IN_INCHES ? 1e6 : 1e5;
    return on_grid(round(millimetres / step_unit(modes) * steps_per_unit) / steps_per_unit *
                   step_unit(modes));
}

double move_printable(const step *modes, double from, double wanted, double programmed) {
    wanted = on_grid(wanted);
    if (wanted == programmed || wanted == from)
        return wanted;
    return modes->flags & STEP_INCREMENTAL ? on_grid(from + rounded(modes, wanted - from))
                                           : rounded(modes, wanted);
}

static void set_end(const move_text *text, vec2 end, bool is_arc) {
    const step *modes = text->modes;
    char letters[] = {move_letter(modes, 'X', 0), move_letter(modes, 'X', 1)};
    double from[] = {text->from.x, text->from.y}, to[] = {end.x, end.y};
    bool needs_both =
        is_arc && !block_has(&text->edit->words, letters[0]) && !block_has(&text->edit->words, letters[1]);
    for (unsigned i = 0; i < 2; i++) {
        double value = modes->flags & STEP_INCREMENTAL ? on_grid(to[i] - from[i]) : to[i];
        if (needs_both || to[i] != from[i] || block_has(&text->edit->words, letters[i]))
            line_edit_set(text->edit, letters[i], value / step_unit(modes));
    }
}

static void set_centre(const move_text *text, vec2 centre) {
    const step *modes = text->modes;
    vec2 given = text->has_absolute_centre ? centre : vec2_sub(centre, text->from);
    double values[] = {given.x, given.y};
    for (unsigned i = 0; i < 2; i++) {
        char letter = move_letter(modes, 'I', i);
        double old = block_value(&text->edit->words, letter) * step_unit(modes);
        double value = on_grid(old) == on_grid(values[i]) ? old : rounded(modes, values[i]);
        line_edit_set(text->edit, letter, value / step_unit(modes));
    }
    line_edit_remove(text->edit, move_letter(modes, 'I', 2));
    line_edit_remove(text->edit, 'R');
}

void move_remove_arc_words(const move_text *text) {
    for (const char *letter = "IJKR"; *letter; letter++)
        line_edit_remove(text->edit, *letter);
    if (text->modes->faults & FAULT_TURNS)
        line_edit_remove(text->edit, 'P');
}

/* The arc between printed ends that both controllers read as the wanted one. Where the ends are too
 * close to tell which way round it goes, that is a straight move or a full circle. */
static curve safe_arc(const curve *wanted, vec2 from, vec2 end) {
    curve arc = curve_arc(from, end, wanted->centre, curve_sense(wanted));
    double radius = curve_radius(&arc);
    double chord = vec2_distance(from, end);
    double extra_turns = round(fabs(wanted->turning) / (2 * PI) - fabs(arc.turning) / (2 * PI));
    if (radius < least_radius || extra_turns < 0 || (chord < shortest_chord && fabs(wanted->turning) < PI))
        return curve_line(from, end);
    if (chord < longest_seam && fabs(wanted->turning) > 1.5 * PI &&
        (chord < shortest_chord || fabs(arc.turning) < PI))
        return (curve){from, from, arc.centre, 2 * PI * round(wanted->turning / (2 * PI))};
    arc.turning += curve_sense(wanted) * 2 * PI * extra_turns;
    bool is_safe = rules_radii_are_safe(vec2_distance(from, arc.centre), vec2_distance(end, arc.centre));
    return is_safe ? arc : curve_recentred(&arc);
}

curve move_printable_path(const move_text *text, const stroke *next) {
    const step *move = text->modes;
    vec2 end = {move_printable(move, text->from.x, next->path.end.x, move->path.end.x),
                move_printable(move, text->from.y, next->path.end.y, move->path.end.y)};
    bool must_arrive = next->role == STROKE_INSTEAD && vec2_equal(end, move->path.end);
    if (must_arrive && vec2_equal(text->from, move->path.start) && vec2_equal(text->from, next->path.start))
        return (curve){text->from, end, next->path.centre, next->path.turning};
    curve path =
        curve_is_arc(&next->path) ? safe_arc(&next->path, text->from, end) : curve_line(text->from, end);
    if (!curve_is_arc(&path) && !must_arrive && curve_length(&path) < shortest_stroke)
        path.end = path.start;
    return path;
}

void move_set_path(const move_text *text, const curve *path) {
    set_end(text, path->end, curve_is_arc(path));
    if (!curve_is_arc(path)) {
        if (step_is_arc(text->modes))
            move_remove_arc_words(text);
        return;
    }
    set_centre(text, path->centre);
    double turns = ceil(fabs(path->turning) / (2 * PI) - 1e-12);
    if (turns > 1 || ((text->modes->faults & FAULT_TURNS) && block_has(&text->edit->words, 'P')))
        line_edit_set(text->edit, 'P', turns);
}

void move_set_depth(const move_text *text, double from, double to) {
    double value = text->modes->flags & STEP_INCREMENTAL ? on_grid(to - from) : to;
    line_edit_set(text->edit, move_letter(text->modes, 'X', 2), value / step_unit(text->modes));
}
