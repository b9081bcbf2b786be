#include "gcode/write/revision.h"

#include <stdlib.h>

/* Reads a text as the source was read. */
static bool read_like(program *made, const program *source, const bytes *text, bool skips_optional) {
    reading_options options = source->options;
    options.skips_optional = skips_optional;
    problem unused;
    return program_read_memory(made, source->name, text->count ? text->items : "", text->count, options,
                               &unused);
}

static bool may_have_optional_lines(const bytes *text) {
    bool is_in_code = false;
    for (size_t i = 0; i < text->count; i++) {
        char next = text->items[i];
        if (next == '/' && !is_in_code)
            return true;
        is_in_code = next != '\n' && next != '\r' && (is_in_code || (next > ' ' && next < 0x7F));
    }
    return false;
}

static void free_skipping(revision *round) {
    if (round->skipping)
        program_free(round->skipping);
    free(round->skipping);
    round->skipping = NULL;
}

/* A program that cannot be read with block delete on is not meant to run so. */
revision revision_begin(const program *source) {
    revision round = {.source = source};
    if (may_have_optional_lines(&source->text)) {
        round.skipping = allocate(1, sizeof(program));
        if (!read_like(round.skipping, source, &source->text, true))
            free_skipping(&round);
    }
    return round;
}

void revision_free(revision *round) {
    free_skipping(round);
    program_free(&round->result);
    free(round->wanted.strokes.items);
    free(round->first_lines);
}

static int by_line(const void *a, const void *b) {
    const step *first = a, *second = b;
    return (first->line > second->line) - (first->line < second->line);
}

const step *revision_twin(const revision *round, const step *move) {
    const program *other = round->skipping;
    return other ? bsearch(move, other->steps, other->count, sizeof *move, by_line) : move;
}

bool revision_is_steady(const revision *round, const step *move) {
    const step *twin = revision_twin(round, move);
    return !twin || twin == move || steps_have_one_shape(move, twin);
}

const step *revision_origin(const revision *round, uint32_t line) {
    size_t low = 0;
    for (size_t high = round->source->count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(round->first_lines[middle] <= line ? &low : &high) = middle;
    }
    return &round->source->steps[low];
}

static mismatch read_back(const revision *round, const bytes *text, const program *before, program *after) {
    if (read_like(after, round->source, text, before == round->skipping))
        return programs_compare(
            &(comparison){round->source, &round->wanted, round->first_lines, before, after});
    uint32_t line = round->source->count ? revision_origin(round, (uint32_t)after->unread_line)->line : 1;
    return (mismatch){.line = line, .cause = "the new line could not be read"};
}

mismatch revision_apply(revision *round) {
    draft made = rewrite(round->source, &round->wanted);
    round->first_lines = made.first_lines;
    mismatch found = read_back(round, &made.text, round->source, &round->result);
    if (!found.cause && round->skipping) {
        program after;
        found = read_back(round, &made.text, round->skipping, &after);
        found.is_with_block_delete = true;
        program_free(&after);
    }
    free(made.text.items);
    return found;
}
