#include "gcode/write/rewriter.h"

#include "common/progress.h"
#include "gcode/read/rules.h"

#include <stdlib.h>
#include <string.h>

enum { FLUSH_SIZE = 1 << 16 };

/* In millimetres. A shorter stroke is not worth a line. */
static const double shortest_stroke = 0.0005;
/* A controller could take an arc with a shorter chord for a full circle, or the other way round. */
static const double shortest_chord = 0.002, longest_seam = 0.004;
static const double least_radius = 0.0015;
/* What is left of a drift when a change of units keeps it from being printed exactly. */
static const double no_drift = 1e-7;

static void flush(rewriter *writer) {
    if (writer->pending.length)
        encoding_write(writer->source->encoding, writer->pending.data, writer->pending.length, writer->file);
    writer->pending.length = 0;
}

static void copy_text_to(rewriter *writer, size_t stop) {
    const program *source = writer->source;
    if (!writer->line_end[0]) {
        encoding_write_mark(source->encoding, writer->file);
        writer->line_end[0] = '\n';
        text_line first = source->text.length ? program_line(source, &(step){0}) : (text_line){0};
        if (first.end_length)
            memcpy(writer->line_end, first.text + first.length, first.end_length);
    }
    if (stop > writer->copied || writer->pending.length > FLUSH_SIZE)
        flush(writer);
    if (stop > writer->copied) {
        encoding_write(source->encoding, source->text.data + writer->copied, stop - writer->copied,
                       writer->file);
        writer->copied = stop;
    }
}

static void note_length(rewriter *writer, const line_edit *edit, size_t start) {
    size_t length = writer->pending.length - start;
    if (length <= GRBL_LINE_LIMIT)
        return;
    block written;
    problem unused;
    block_parse(&written, writer->pending.data + start, length, &unused);
    if ((written.code_length > GRBL_LINE_LIMIT && edit->words.code_length <= GRBL_LINE_LIMIT) ||
        (length > LINUXCNC_LINE_LIMIT && edit->line.length <= LINUXCNC_LINE_LIMIT))
        if (!writer->long_lines++)
            writer->first_long_line = edit->line.number;
}

static void write_own_line(rewriter *writer, const step *move, const line_edit *edit) {
    size_t start = writer->pending.length;
    const text_line *line = &edit->line;
    if (line_edit_write(edit, &writer->pending)) {
        note_length(writer, edit, start);
        bytes_append(&writer->pending, line->text + line->length, line->end_length);
        writer->lacks_line_end = !line->end_length;
    }
    writer->copied = move->offset + line->length + line->end_length;
}

static void end_added_line(rewriter *writer, const text_line *beside) {
    if (beside->end_length)
        bytes_append(&writer->pending, beside->text + beside->length, beside->end_length);
    else
        bytes_append(&writer->pending, writer->line_end, strlen(writer->line_end));
}

static void begin_edit(const rewriter *writer, const step *move, line_edit *edit) {
    line_edit_begin(edit, program_line(writer->source, move));
    if (!writer->removes_compensation || !(move->faults & FAULT_COMPENSATION))
        return;
    edit->removes_compensation = true;
    line_edit_remove(edit, 'D');
    line_edit_remove(edit, 'L');
    /* Some controllers take the tool's radius as P. */
    codes asked;
    problem unused;
    codes_gather(&asked, &edit->words, &unused);
    if (!step_is_arc(move) && asked.of[GROUP_ONE_SHOT] == NO_CODE && asked.of[GROUP_BLENDING] == NO_CODE &&
        !block_has(&edit->words, 'M'))
        line_edit_remove(edit, 'P');
}

/* A move on its way into words. */
typedef struct move_text {
    line_edit *edit;
    const step *modes;
    vec2 from;
} move_text;

static double rounded(const step *modes, double millimetres) {
    double steps_per_unit = modes->flags & STEP_IN_INCHES ? 1e6 : 1e5;
    return on_grid(round(millimetres / step_unit(modes) * steps_per_unit) / steps_per_unit *
                   step_unit(modes));
}

/* Where a coordinate lands once it is printed. One that the program has keeps all its digits. */
static double printable(const step *modes, double from, double wanted, double programmed) {
    wanted = on_grid(wanted);
    if (wanted == programmed || wanted == from)
        return wanted;
    return modes->flags & STEP_INCREMENTAL ? on_grid(from + rounded(modes, wanted - from))
                                           : rounded(modes, wanted);
}

static char letter_of(const step *modes, char first_letter, unsigned coordinate) {
    return (char)(first_letter + step_axis(modes, coordinate));
}

static void set_end(const move_text *text, vec2 end, bool is_arc) {
    const step *modes = text->modes;
    char letters[] = {letter_of(modes, 'X', 0), letter_of(modes, 'X', 1)};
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
    vec2 given = modes->flags & STEP_ABSOLUTE_CENTRE ? centre : vec2_sub(centre, text->from);
    double values[] = {given.x, given.y};
    for (unsigned i = 0; i < 2; i++) {
        char letter = letter_of(modes, 'I', i);
        double old = block_value(&text->edit->words, letter) * step_unit(modes);
        double value = on_grid(old) == on_grid(values[i]) ? old : rounded(modes, values[i]);
        line_edit_set(text->edit, letter, value / step_unit(modes));
    }
    line_edit_remove(text->edit, letter_of(modes, 'I', 2));
    line_edit_remove(text->edit, 'R');
}

static void remove_arc_words(const move_text *text) {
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
    double blur = fmax(shortest_chord, 1e-6 * (fabs(from.x) + fabs(from.y) + radius));
    double extra_turns = round(fabs(wanted->turning) / (2 * M_PI) - fabs(arc.turning) / (2 * M_PI));
    if (radius < least_radius || extra_turns < 0 || (chord < blur && fabs(wanted->turning) < M_PI))
        return curve_line(from, end);
    if (chord < longest_seam && fabs(wanted->turning) > 1.5 * M_PI &&
        (chord < blur || fabs(arc.turning) < M_PI))
        return (curve){from, from, arc.centre, 2 * M_PI * round(wanted->turning / (2 * M_PI))};
    arc.turning += curve_sense(wanted) * 2 * M_PI * extra_turns;
    bool is_safe = rules_radii_are_safe(vec2_distance(from, arc.centre), vec2_distance(end, arc.centre));
    return is_safe ? arc : curve_recentred(&arc);
}

static curve printable_path(const move_text *text, const stroke *next) {
    const step *move = text->modes;
    vec2 end = {printable(move, text->from.x, next->path.end.x, move->path.end.x),
                printable(move, text->from.y, next->path.end.y, move->path.end.y)};
    bool must_arrive = next->role == STROKE_INSTEAD && vec2_equal(end, move->path.end);
    if (must_arrive && vec2_equal(text->from, move->path.start) && vec2_equal(text->from, next->path.start))
        return (curve){text->from, end, next->path.centre, next->path.turning};
    curve path =
        curve_is_arc(&next->path) ? safe_arc(&next->path, text->from, end) : curve_line(text->from, end);
    if (!curve_is_arc(&path) && !must_arrive && curve_length(&path) < shortest_stroke)
        path.end = path.start;
    return path;
}

static motion_mode motion_of(const step *move, const curve *path) {
    if (curve_is_arc(path))
        return path->turning < 0 ? MOTION_CW : MOTION_CCW;
    return move->motion == MOTION_RAPID ? MOTION_RAPID : MOTION_FEED;
}

static void set_path(const move_text *text, const curve *path) {
    set_end(text, path->end, curve_is_arc(path));
    if (!curve_is_arc(path)) {
        if (step_is_arc(text->modes))
            remove_arc_words(text);
        return;
    }
    set_centre(text, path->centre);
    double turns = ceil(fabs(path->turning) / (2 * M_PI) - 1e-12);
    if (turns > 1 || ((text->modes->faults & FAULT_TURNS) && block_has(&text->edit->words, 'P')))
        line_edit_set(text->edit, 'P', turns);
}

static void set_motion(rewriter *writer, const step *move, line_edit *edit, motion_mode motion) {
    if (motion != move->motion || writer->lacks_motion)
        line_edit_set(edit, 'G', motion);
    writer->lacks_motion = motion != move->motion;
}

/* A move of which nothing is left keeps only its other words. */
static void remove_move(rewriter *writer, const move_text *text) {
    writer->lacks_motion |= line_edit_has_motion(text->edit);
    for (const char *letter = "GXY"; *letter; letter++)
        line_edit_remove(text->edit, *letter);
    remove_arc_words(text);
}

static void follow_axis_words(rewriter *writer) {
    for (; writer->searched < writer->next_step; writer->searched++) {
        line_edit earlier;
        line_edit_begin(&earlier, program_line(writer->source, &writer->source->steps[writer->searched]));
        for (const word *old = earlier.words.words; old != earlier.words.words + earlier.words.count; old++)
            if (old->letter >= 'X')
                writer->axis_words[old->letter - 'X'] =
                    (spelling){earlier.line.text + old->start + 1, old->stop - old->start - 1, old->value};
    }
}

/* grbl may read 10.5 and 10.500 as different floats, and then cut a sliver in place of a full circle. */
static void spell_end_like_start(rewriter *writer, line_edit *edit) {
    follow_axis_words(writer);
    for (size_t axis = 0; axis < LENGTH_OF(writer->axis_words); axis++)
        line_edit_spell(edit, (char)('X' + axis), writer->axis_words[axis]);
}

static void write_instead(rewriter *writer, const move_text *text, const curve *path) {
    const step *move = text->modes;
    bool moves_otherwise =
        block_has(&text->edit->words, letter_of(move, 'X', 2)) || (move->flags & STEP_OTHER_AXES);
    if (curve_is_point(path) && !moves_otherwise) {
        remove_move(writer, text);
    } else {
        set_path(text, path);
        set_motion(writer, move, text->edit, motion_of(move, path));
    }

    if (curve_is_arc(path) && vec2_equal(path->start, path->end) &&
        vec2_equal(path->start, move->path.start) && !(move->flags & STEP_INCREMENTAL))
        spell_end_like_start(writer, text->edit);
    write_own_line(writer, move, text->edit);
}

/* A stroke before a line runs at that line's feed and speed, and is written in its modes. */
static bool is_needed_early(const word *old) {
    code_group group = word_group(old);
    return old->letter == 'F' || old->letter == 'S' ||
           (old->letter == 'M' && (old->value == 3 || old->value == 4)) || group == GROUP_DISTANCE ||
           group == GROUP_CENTRE || group == GROUP_FEED_MODE || group == GROUP_PLANE;
}

static void copy_early_words(rewriter *writer, const line_edit *beside) {
    for (size_t i = 0; i < beside->words.count; i++) {
        const word *old = &beside->words.words[i];
        if (!is_needed_early(old))
            continue;
        bytes_append(&writer->pending, " ", beside->is_spaced);
        bytes_append(&writer->pending, beside->line.text + old->start, old->stop - old->start);
    }
}

static void write_plane(rewriter *writer, const line_edit *beside, plane wanted) {
    char code[] = {beside->is_lower_case ? 'g' : 'G', '1', (char)('7' + wanted)};
    bytes_append(&writer->pending, code, sizeof code);
    end_added_line(writer, &beside->line);
}

static void write_added(rewriter *writer, const move_text *beside, const curve *path, stroke_role role) {
    const step *move = beside->modes;
    line_edit added;
    line_edit_begin_like(&added, beside->edit);
    set_path(&(move_text){&added, move, beside->from}, path);
    line_edit_set(&added, 'G', motion_of(move, path));
    if (writer->lacks_line_end)
        end_added_line(writer, &beside->edit->line);
    writer->lacks_line_end = false;
    if (move->plane != PLANE_XY)
        write_plane(writer, beside->edit, PLANE_XY);
    line_edit_write(&added, &writer->pending);
    if (role == STROKE_BEFORE)
        copy_early_words(writer, beside->edit);
    end_added_line(writer, &beside->edit->line);
    if (move->plane != PLANE_XY)
        write_plane(writer, beside->edit, move->plane);
    writer->lacks_motion = true;
}

static void write_stroke(rewriter *writer, const stroke *next) {
    const step *move = &writer->source->steps[next->step];
    line_edit edit;
    begin_edit(writer, move, &edit);
    vec2 programmed = next->role == STROKE_AFTER ? move->path.end : move->path.start;
    move_text text = {&edit, move, point_on_grid(vec2_add(programmed, writer->drift))};
    curve path = printable_path(&text, next);
    copy_text_to(writer, move->offset);
    if (next->role == STROKE_INSTEAD)
        write_instead(writer, &text, &path);
    else if (!curve_is_point(&path))
        write_added(writer, &text, &path, next->role);
    writer->drift = vec2_sub(path.end, next->role == STROKE_BEFORE ? move->path.start : move->path.end);
    if (vec2_length(writer->drift) < no_drift)
        writer->drift = (vec2){0, 0};
}

/* A step without a stroke of its own. */
static void pass_step(rewriter *writer, size_t index) {
    const step *move = &writer->source->steps[index];
    if (move->kind == STEP_MOVE && !vec2_equal(writer->drift, (vec2){0, 0}) && step_is_in_xy(move)) {
        write_stroke(writer, &(stroke){move->path, (uint32_t)index, STROKE_INSTEAD});
        return;
    }
    bool needs_motion = writer->lacks_motion && move->motion != MOTION_OTHER;
    if (!needs_motion && !(writer->removes_compensation && (move->faults & FAULT_COMPENSATION)))
        return;
    line_edit edit;
    begin_edit(writer, move, &edit);
    if (needs_motion)
        set_motion(writer, move, &edit, move->motion);
    copy_text_to(writer, move->offset);
    write_own_line(writer, move, &edit);
}

static void leave_step(rewriter *writer) {
    const step *move = &writer->source->steps[writer->next_step++];
    writer->drift = step_drift_after(move, writer->drift);
    writer->lacks_motion &= !(move->flags & STEP_ENDS_PROGRAM);
    progress_step(writer->next_step, writer->source->count, "moves written");
}

static void pass_steps_to(rewriter *writer, size_t stop) {
    while (writer->next_step < stop) {
        pass_step(writer, writer->next_step);
        leave_step(writer);
    }
}

void rewriter_put(rewriter *writer, stroke next) {
    pass_steps_to(writer, next.step);
    write_stroke(writer, &next);
    if (next.role == STROKE_INSTEAD)
        leave_step(writer);
    if (writer->record)
        strokes_add(writer->record, next);
}

void rewriter_finish(rewriter *writer) {
    pass_steps_to(writer, writer->source->count);
    copy_text_to(writer, writer->source->text.length);
    flush(writer);
    free(writer->pending.data);
    if (writer->long_lines)
        notice("%s:%zu: warning: the new numbers make this line too long for a controller (%zu line%s in "
               "all); move some of its words or comments to a line of their own",
               writer->source->name, writer->first_long_line, writer->long_lines, plural(writer->long_lines));
}
