#include "gcode/write/rewriter.h"

#include "common/progress.h"
#include "gcode/read/rules.h"
#include "gcode/write/line_roles.h"
#include "gcode/write/move_text.h"

#include <stdlib.h>
#include <string.h>

/* In millimetres: a drift that counts as none. A change of units can leave this much unprintable. */
static const double no_drift = 1e-7;

typedef struct rewriter {
    const program *source;
    const changes *wanted;
    draft made;
    size_t copied;
    uint32_t added_lines; /* Minus those removed. It may wrap around. */
    vec2 drift;           /* From where the program had the tool to where it now is. */
    bool lacks_motion;    /* The motion in force may not be the one that the program had. */
    bool lacks_line_end;
    spelling axis_words[3]; /* The program's last X, Y and Z before step `searched`. */
    size_t searched;

    /* The step at hand. */
    const step *move;
    text_line line;
    line_edit edit;
    line_roles roles;
    bytes rest; /* Its line without the words that were moved to a line before it. */
} rewriter;

static void copy_text_to(rewriter *writer, size_t stop) {
    if (stop <= writer->copied)
        return;
    bytes_append(&writer->made.text, writer->source->text.items + writer->copied, stop - writer->copied);
    writer->copied = stop;
}

static void edit_line(rewriter *writer, text_line line) {
    line_edit_begin(&writer->edit, line);
    writer->roles = line_roles_of(&writer->edit.words, writer->move);
    writer->edit.dropped = (writer->wanted->removes_compensation ? writer->roles.compensation : 0) |
                           (writer->wanted->makes_centres_relative ? writer->roles.absolute_centre : 0);
}

static void begin_step(rewriter *writer) {
    writer->line = program_line(writer->source, writer->move);
    copy_text_to(writer, writer->move->offset);
    edit_line(writer, writer->line);
}

static void end_added_line(rewriter *writer) {
    text_line model = writer->line.end_length ? writer->line : program_line(writer->source, &(step){0});
    bytes_append(&writer->made.text, model.end_length ? model.text + model.length : "\n",
                 model.end_length ? model.end_length : 1);
}

static void begin_added_line(rewriter *writer) {
    if (writer->lacks_line_end)
        end_added_line(writer);
    writer->lacks_line_end = false;
    writer->added_lines++;
    bytes_append(&writer->made.text, "/", writer->edit.words.is_optional);
}

static void write_own_line(rewriter *writer) {
    const text_line *line = &writer->line;
    if (line_edit_write(&writer->edit, &writer->made.text)) {
        bytes_append(&writer->made.text, line->text + line->length, line->end_length);
        writer->lacks_line_end = !line->end_length;
    } else {
        writer->added_lines--;
    }
    writer->copied = writer->move->offset + line->length + line->end_length;
}

/* Moves the words that act before the motion, and the comments, to a line of their own. */
static void write_acts_ahead(rewriter *writer) {
    uint64_t later = writer->roles.move | writer->roles.stops;
    line_edit old = writer->edit, ahead;
    line_edit_begin(&ahead, old.line);
    ahead.dropped = later | (old.dropped & ~writer->roles.stops);
    if (line_edit_write(&ahead, &writer->made.text)) {
        end_added_line(writer);
        writer->added_lines++;
    }
    bytes rest = {0};
    bytes_append(&rest, "/", old.words.is_optional);
    line_edit_copy(&old, later, &rest);
    size_t blanks = rest.count && is_blank(rest.items[0]);
    edit_line(writer,
              (text_line){.text = rest.count ? rest.items + blanks : "", .length = rest.count - blanks});
    free(writer->rest.items);
    writer->rest = rest;
    memcpy(writer->edit.numbers, old.numbers, sizeof old.numbers);
    writer->edit.set = old.set;
    writer->edit.removed = old.removed;
    writer->edit.dropped = old.dropped & later ? writer->roles.stops : 0;
}

static bool is_too_long(rewriter *writer) {
    bytes *text = &writer->made.text;
    size_t start = text->count;
    line_edit_write(&writer->edit, text);
    size_t length = text->count - start;
    text->count = start;
    block written;
    problem unused;
    return length > GRBL_LINE_LIMIT && block_parse(&written, text->items + start, length, &unused) &&
           (written.code_length > GRBL_LINE_LIMIT || length > LINUXCNC_LINE_LIMIT);
}

static void write_move_line(rewriter *writer) {
    if (is_too_long(writer)) {
        line_edit_shorten(&writer->edit);
        if (is_too_long(writer))
            write_acts_ahead(writer);
    }
    write_own_line(writer);
}

static motion_mode motion_of(const step *move, const curve *path) {
    if (curve_is_arc(path))
        return path->turning < 0 ? MOTION_CW : MOTION_CCW;
    return move->motion == MOTION_RAPID ? MOTION_RAPID : MOTION_FEED;
}

/* A line that may be skipped cannot be relied on to restore the motion. */
static void set_motion(rewriter *writer, motion_mode motion) {
    bool differs = motion != writer->move->motion;
    if (differs || writer->lacks_motion)
        line_edit_set(&writer->edit, 'G', motion);
    writer->lacks_motion = differs || (writer->lacks_motion && writer->edit.words.is_optional);
}

/* A move of which nothing is left keeps only its other words. */
static void remove_move(rewriter *writer, const move_text *text) {
    writer->lacks_motion |= line_edit_has_motion(text->edit);
    line_edit_remove(text->edit, 'G');
    for (unsigned i = 0; i < 2; i++)
        line_edit_remove(text->edit, move_letter(text->modes, 'X', i));
    move_remove_arc_words(text);
}

/* grbl may read 10.5 and 10.500 as different floats, and then cut a sliver in place of a full circle. So
 * a place that the program has named is spelled as it was there. */
static void spell_as_before(rewriter *writer, line_edit *edit) {
    for (; writer->source->steps + writer->searched <= writer->move; writer->searched++) {
        line_edit earlier;
        line_edit_begin(&earlier, program_line(writer->source, &writer->source->steps[writer->searched]));
        for (const word *old = earlier.words.words; old != earlier.words.words + earlier.words.count; old++)
            if (old->letter >= 'X' && old->stop - old->start < GRBL_LINE_LIMIT / 6)
                writer->axis_words[old->letter - 'X'] =
                    (spelling){earlier.line.text + old->start + 1, old->stop - old->start - 1, old->value};
    }
    for (size_t axis = 0; axis < LENGTH_OF(writer->axis_words); axis++)
        if (!(writer->move->flags & STEP_INCREMENTAL))
            line_edit_spell(edit, (char)('X' + axis), writer->axis_words[axis]);
}

static void write_instead(rewriter *writer, const move_text *text, const curve *path) {
    const step *move = writer->move;
    bool moves_otherwise =
        block_has(&text->edit->words, move_letter(move, 'X', 2)) || (move->flags & STEP_OTHER_AXES);
    if (curve_is_point(path) && !moves_otherwise) {
        remove_move(writer, text);
    } else {
        move_set_path(text, path);
        set_motion(writer, motion_of(move, path));
    }
    if (curve_is_arc(path) && vec2_equal(path->start, path->end) && vec2_equal(path->start, move->path.start))
        spell_as_before(writer, text->edit);
    write_move_line(writer);
}

static void write_added_line(rewriter *writer, line_edit *added, motion_mode motion, uint64_t copied_words) {
    line_edit_set(added, 'G', motion);
    begin_added_line(writer);
    line_edit_write(added, &writer->made.text);
    line_edit_copy(&writer->edit, copied_words, &writer->made.text);
    end_added_line(writer);
}

/* Writes an arc in pieces. The first keeps the original line, and the last gets its stop codes. Under G93
 * each takes its fraction of the time. */
static void write_pieces(rewriter *writer, move_text text, const curve *arc, uint32_t count) {
    const step *move = writer->move;
    double depth = move->start_depth, feed = block_value(&writer->edit.words, 'F') * count;
    line_edit added;
    for (uint32_t i = 1; i <= count; i++) {
        double fraction = (double)i / count;
        vec2 end = curve_point(arc, fraction);
        end = (vec2){move_printable(move, text.from.x, end.x, arc->end.x),
                     move_printable(move, text.from.y, end.y, arc->end.y)};
        double to =
            move_printable(move, depth, move->start_depth + fraction * (move->end_depth - move->start_depth),
                           move->end_depth);
        move_set_path(&text, &(curve){text.from, end, arc->centre, arc->turning / count});
        if (move->start_depth != move->end_depth)
            move_set_depth(&text, depth, to);
        if ((move->flags & STEP_INVERSE_TIME) && feed > 0)
            line_edit_set(text.edit, 'F', feed);
        if (move->faults & FAULT_TURNS)
            line_edit_remove(text.edit, 'P');
        if (i == count)
            spell_as_before(writer, text.edit);
        if (i == 1) {
            writer->edit.dropped |= count > 1 ? writer->roles.stops : 0;
            set_motion(writer, move->motion);
            write_move_line(writer);
        } else {
            write_added_line(writer, &added, move->motion, i == count ? writer->roles.stops : 0);
        }
        line_edit_begin_like(&added, &writer->edit);
        text = (move_text){&added, move, end, text.has_absolute_centre};
        depth = to;
    }
}

static void write_plane(rewriter *writer, plane wanted) {
    char code[] = {writer->edit.is_lower_case ? 'g' : 'G', '1', (char)('7' + wanted)};
    begin_added_line(writer);
    bytes_append(&writer->made.text, code, sizeof code);
    end_added_line(writer);
}

/* Writes an added stroke. One that precedes a move comes after the line's other actions, and uses its
 * modes. */
static void write_beside(rewriter *writer, move_text text, const curve *path, stroke_role role) {
    const step *move = writer->move;
    if (role == STROKE_BEFORE && (writer->roles.acts || writer->edit.words.has_message))
        write_acts_ahead(writer);
    line_edit added;
    line_edit_begin_like(&added, &writer->edit);
    text.edit = &added;
    move_set_path(&text, path);
    if (move->plane != PLANE_XY)
        write_plane(writer, PLANE_XY);
    write_added_line(writer, &added, motion_of(move, path),
                     role == STROKE_BEFORE ? writer->roles.settings : 0);
    if (move->plane != PLANE_XY)
        write_plane(writer, move->plane);
    writer->lacks_motion = true;
}

static void write_stroke(rewriter *writer, const stroke *next) {
    const step *move = writer->move;
    vec2 programmed = next->role == STROKE_AFTER ? move->path.end : move->path.start;
    move_text text = {&writer->edit, move, point_on_grid(vec2_add(programmed, writer->drift)),
                      (move->flags & STEP_ABSOLUTE_CENTRE) && !writer->wanted->makes_centres_relative};
    curve path = move_printable_path(&text, next);
    if (next->pieces)
        write_pieces(writer, text, &path, next->pieces);
    else if (next->role == STROKE_INSTEAD)
        write_instead(writer, &text, &path);
    else if (!curve_is_point(&path))
        write_beside(writer, text, &path, next->role);
    writer->drift = vec2_sub(path.end, next->role == STROKE_BEFORE ? move->path.start : move->path.end);
    if (vec2_length(writer->drift) < no_drift)
        writer->drift = (vec2){0, 0};
}

/* A step without a stroke of its own. */
static void pass_step(rewriter *writer) {
    const step *move = writer->move;
    bool has_drifted =
        move->kind == STEP_MOVE && !vec2_equal(writer->drift, (vec2){0, 0}) && step_is_in_xy(move);
    bool needs_motion = writer->lacks_motion && move->motion != MOTION_OTHER;
    uint32_t unwanted = (writer->wanted->removes_compensation ? FAULT_COMPENSATION : 0) |
                        (writer->wanted->makes_centres_relative ? FAULT_ABSOLUTE_CENTRE : 0);
    if (!has_drifted && !needs_motion && !(move->faults & unwanted))
        return;
    begin_step(writer);
    if (has_drifted) {
        write_stroke(writer, &(stroke){.path = move->path, .role = STROKE_INSTEAD});
        return;
    }
    if (needs_motion)
        set_motion(writer, move->motion);
    write_own_line(writer);
}

draft rewrite(const program *source, const changes *wanted) {
    rewriter writer = {.source = source, .wanted = wanted};
    writer.made.first_lines = allocate(source->count, sizeof(uint32_t));
    const stroke_list *strokes = &wanted->strokes;
    for (size_t index = 0, at = 0; index < source->count; index++) {
        writer.move = &source->steps[index];
        writer.made.first_lines[index] = writer.move->line + writer.added_lines;
        if (at < strokes->count && strokes->items[at].step == index)
            begin_step(&writer);
        else
            pass_step(&writer);
        for (; at < strokes->count && strokes->items[at].step == index; at++)
            write_stroke(&writer, &strokes->items[at]);
        writer.drift = step_drift_after(writer.move, writer.drift);
        writer.lacks_motion &= !(writer.move->flags & STEP_ENDS_PROGRAM);
        progress_step(index, source->count, "moves written");
    }
    copy_text_to(&writer, source->text.count);
    free(writer.rest.items);
    return writer.made;
}
