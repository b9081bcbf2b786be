/* Splits one line of G-code into words. */
#ifndef GRAZE_GCODE_READ_BLOCK_H
#define GRAZE_GCODE_READ_BLOCK_H

#include "text/problem.h"

#include <stdint.h>

#define LETTER(letter) (1U << (unsigned)((letter) - 'A'))

#define OTHER_AXIS_LETTERS                                                                                   \
    (LETTER('A') | LETTER('B') | LETTER('C') | LETTER('U') | LETTER('V') | LETTER('W') | LETTER('E'))

enum { MOST_WORDS = 64 };

typedef struct word {
    double value;
    uint32_t start, stop; /* Its bytes in the line. */
    char letter;          /* In upper case. */
    uint8_t decimals;     /* The digits after its point. */
} word;

typedef struct block {
    word words[MOST_WORDS];
    size_t count;
    uint32_t letters;    /* LETTER of each word. */
    uint8_t word_of[26]; /* For a letter that is there, its last word. Only G and M may repeat. */
    size_t code_length;  /* The characters but for blanks and comments. */
    size_t start;        /* Of what follows a byte order mark. */
    bool has_comment, has_open_comment, has_nested_comment;
    bool has_stray_bracket; /* If a comment ends at its first ), there is one that closes nothing. */
    bool has_late_number;   /* Something comes before its N. */
    bool is_empty;          /* It has only blanks. */
    bool has_message;       /* A comment that LinuxCNC acts on, such as (MSG, ...). */
    bool is_optional;       /* It starts with a slash. */
    bool is_marker;         /* It is a percent sign. */
    bool is_system;         /* It is one of grbl's $ commands, and has no words. */
} block;

/* A failure gives the cause alone, without the place. */
bool block_parse(block *line, const char *text, size_t length, problem *why);

static inline bool block_has(const block *line, char letter) { return line->letters & LETTER(letter); }

/* For a letter that is there. */
static inline const word *block_word(const block *line, char letter) {
    return &line->words[line->word_of[letter - 'A']];
}

/* 0 for a letter that is not there. */
static inline double block_value(const block *line, char letter) {
    return block_has(line, letter) ? block_word(line, letter)->value : 0;
}

/* A G or M word's number in tenths, so 411 for G41.1; -1 if it is no such number. */
int word_code(const word *code);

static inline bool is_blank(char character) { return character == ' ' || character == '\t'; }

#endif
