#include "gcode/write/line_edit.h"

#include "common/memory.h"
#include "text/number.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const double same_value = 1e-10;

void line_edit_begin(line_edit *edit, text_line line) {
    problem unused;
    edit->line = line;
    block_parse(&edit->words, line.text, line.length, &unused);
    edit->set = edit->removed = 0;
    edit->dropped = 0;
    const word *words = edit->words.words;
    edit->is_lower_case = edit->words.count && islower((unsigned char)line.text[words[0].start]);
    edit->is_spaced = edit->words.count < 2;
    for (size_t i = 1; i < edit->words.count; i++)
        edit->is_spaced |= words[i].start > words[i - 1].stop;
}

void line_edit_begin_like(line_edit *edit, const line_edit *model) {
    line_edit_begin(edit, (text_line){.text = model->line.text});
    edit->is_spaced = model->is_spaced;
    edit->is_lower_case = model->is_lower_case;
}

static const word *find_word(const line_edit *edit, char letter) {
    const block *words = &edit->words;
    if (letter != 'G')
        return block_has(words, letter) ? &words->words[words->word_of[letter - 'A']] : NULL;
    for (size_t i = 0; i < words->count; i++)
        if (word_group(&words->words[i]) == GROUP_MOTION)
            return &words->words[i];
    return NULL;
}

bool line_edit_has_motion(const line_edit *edit) { return find_word(edit, 'G'); }

void line_edit_set(line_edit *edit, char letter, double value) {
    const word *old = find_word(edit, letter);
    if (old && fabs(old->value - value) < same_value)
        return;
    edit->set |= LETTER(letter);
    edit->numbers[letter - 'A'] = (spelling){.value = value};
}

void line_edit_spell(line_edit *edit, char letter, spelling number) {
    if ((edit->set & LETTER(letter)) && fabs(edit->numbers[letter - 'A'].value - number.value) < same_value)
        edit->numbers[letter - 'A'] = number;
}

void line_edit_remove(line_edit *edit, char letter) {
    edit->set &= ~LETTER(letter);
    edit->removed |= LETTER(letter);
}

void line_edit_shorten(line_edit *edit) {
    for (const char *letter = "XYZIJK"; *letter; letter++) {
        spelling *number = &edit->numbers[*letter - 'A'];
        bool is_set = edit->set & LETTER(*letter);
        if (!is_set && (!block_has(&edit->words, *letter) || (edit->removed & LETTER(*letter))))
            continue;
        double value = is_set ? number->value : block_value(&edit->words, *letter);
        *number = (spelling){.value = *letter < 'X' ? round(value * 1e6) / 1e6 : value};
        edit->set |= LETTER(*letter);
    }
}

/* A length gets up to nine decimals, and keeps its point, as some controllers read one without it in
 * thousandths. printf would take a third of a rewrite's time. */
static void write_number(double value, bool is_length, bytes *out) {
    enum { BILLION = 1000000000 };
    double whole = 0;
    const int64_t billionths = llround(modf(fabs(value), &whole) * BILLION);
    char *start = bytes_room(out, 2 * (size_t)NUMBER_ROOM), *end = start;
    if (!is_length || fabs(value) < 5e-10) {
        end = graze_number_write_integer(end, lround(value));
    } else {
        if (value < 0)
            *end++ = '-';
        char *point = graze_number_write_integer(end, llround(whole) + billionths / BILLION);
        /* The added 1 keeps the leading zeros, and the point then takes its place. */
        end = graze_number_write_integer(point, BILLION + billionths % BILLION);
        *point = '.';
        while (end[-1] == '0' && end[-2] != '.')
            end--;
    }
    out->count += (size_t)(end - start);
}

static void write_word(const line_edit *edit, char letter, bytes *out) {
    spelling number = edit->numbers[letter - 'A'];
    bytes_append(out, &(char){(char)(edit->is_lower_case ? tolower(letter) : letter)}, 1);
    if (number.text)
        bytes_append(out, number.text, number.length);
    else
        write_number(number.value, letter != 'G' && letter != 'P', out);
}

static bool is_removed(const line_edit *edit, const word *old) {
    return (edit->dropped >> (old - edit->words.words) & 1) ||
           ((edit->removed & LETTER(old->letter)) && (old->letter != 'G' || word_group(old) == GROUP_MOTION));
}

/* The word's place in EDITABLE_LETTERS, where R counts as I; or NULL. F may stand anywhere. */
static const char *rank_of(const word *old) {
    static const char letters[] = EDITABLE_LETTERS;
    if (old->letter == 'F' || (old->letter == 'G' && word_group(old) != GROUP_MOTION))
        return NULL;
    return strchr(letters, old->letter == 'R' ? 'I' : old->letter);
}

typedef struct line_writer {
    const line_edit *edit;
    bytes *out;
    size_t start;     /* Of the line in `out`. */
    size_t copied;    /* How much of the old line has been dealt with. */
    uint32_t missing; /* The letters still to add. */
} line_writer;

static void copy_to(line_writer *writer, size_t stop) {
    if (stop > writer->copied)
        bytes_append(writer->out, writer->edit->line.text + writer->copied, stop - writer->copied);
    writer->copied = stop;
}

static void separate(const line_writer *writer) {
    bytes *out = writer->out;
    if (writer->edit->is_spaced && out->count > writer->start && !is_blank(out->items[out->count - 1]) &&
        out->items[out->count - 1] != '/')
        bytes_append(out, " ", 1);
}

/* Adds the missing words that rank before `limit`, and says whether there were any. */
static bool add_missing(line_writer *writer, char limit) {
    uint32_t before = writer->missing;
    for (const char *letter = EDITABLE_LETTERS; writer->missing && *letter != limit; letter++) {
        if (!(writer->missing & LETTER(*letter)))
            continue;
        separate(writer);
        write_word(writer->edit, *letter, writer->out);
        writer->missing &= ~LETTER(*letter);
    }
    return writer->missing != before;
}

/* Removes a word with the blanks before it, or with those after it if it starts the line. */
static void drop_word(line_writer *writer, const word *old) {
    bytes *out = writer->out;
    const text_line *line = &writer->edit->line;
    while (out->count > writer->start && is_blank(out->items[out->count - 1]))
        out->count--;
    writer->copied = old->stop;
    while (out->count == writer->start && writer->copied < line->length &&
           is_blank(line->text[writer->copied]))
        writer->copied++;
}

static void rewrite_word(line_writer *writer, const word *old) {
    const line_edit *edit = writer->edit;
    const char *rank = rank_of(old);
    copy_to(writer, old->start);
    if (rank && add_missing(writer, *rank))
        separate(writer);
    if (is_removed(edit, old)) {
        drop_word(writer, old);
    } else if ((rank || old->letter == 'F') && (edit->set & LETTER(old->letter))) {
        write_word(edit, old->letter, writer->out);
        writer->copied = old->stop;
    } else {
        copy_to(writer, old->stop);
    }
}

bool line_edit_write(const line_edit *edit, bytes *out) {
    line_writer writer = {edit, out, out->count, 0, edit->set & ~(edit->words.letters & ~LETTER('G'))};
    if ((writer.missing & LETTER('G')) && line_edit_has_motion(edit))
        writer.missing &= ~LETTER('G');
    size_t count = edit->words.count;
    size_t ranked = count;
    while (ranked > 0 && !rank_of(&edit->words.words[ranked - 1]))
        ranked--;
    for (size_t i = 0; i < count; i++) {
        rewrite_word(&writer, &edit->words.words[i]);
        if (i + 1 == ranked)
            add_missing(&writer, '\0');
    }
    add_missing(&writer, '\0');
    copy_to(&writer, edit->line.length);
    return out->count > writer.start;
}

void line_edit_copy(const line_edit *edit, uint64_t words, bytes *out) {
    for (size_t i = 0; i < edit->words.count; i++) {
        const word *old = &edit->words.words[i];
        if (!(words >> i & 1))
            continue;
        bytes_append(out, " ", edit->is_spaced);
        bytes_append(out, edit->line.text + old->start, old->stop - old->start);
    }
}
