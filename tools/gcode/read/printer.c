#include "gcode/read/printer.h"

#include "common/memory.h"
#include "gcode/read/codes.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Such as PRINT_START BED=60 or T?, but not GO for G0, and nothing that decides which lines run. */
static bool is_macro(const char *text, size_t length) {
    static const char *const keywords[] = {"GOTO", "GOSUB", "IF", "WHILE", "CALL", "END"};
    size_t name = 0;
    while (name < length && (isalpha((unsigned char)text[name]) || strchr("_?@", text[name])))
        name++;
    for (size_t i = 0; i < LENGTH_OF(keywords); i++)
        if (name == strlen(keywords[i]) && strncasecmp(text, keywords[i], name) == 0)
            return false;
    return name > 2 || (name == 2 && toupper((unsigned char)text[0]) == 'T');
}

static printer_line kind_of_g(int tenths, bool is_parsed) {
    switch (tenths % 10 ? NO_CODE : tenths / 10) {
    case 11: return PRINTER_COMMAND; /* The end of a retraction. */
    case 26:
    case 27:
    case 29:
    case 32:
    case 34:
    case 35: return PRINTER_HOMING; /* Parking and levelling. */
    case 28:
    case 80:
    case 92: return is_parsed ? PRINTER_NONE : PRINTER_HOMING;
    default: return PRINTER_NONE;
    }
}

static bool is_mills_m(int number) {
    return (number >= 2 && number <= 9) || number == 19 || number == 30 || (number >= 48 && number <= 73) ||
           (number >= 97 && number <= 99);
}

static bool is_printers_m(int number, const block *words, bool is_parsed) {
    /* A mill's M73 has no words, and a printer's tells its progress. */
    if (number == 73)
        return words->letters & ~(LETTER('M') | LETTER('N'));
    if (is_mills_m(number))
        return false;
    /* M117 and M118 show a text. From M82 on, axis words are settings. */
    bool has_axes = words->letters & (OTHER_AXIS_LETTERS | LETTER('X') | LETTER('Y') | LETTER('Z'));
    return !is_parsed || number == 117 || number == 118 ||
           (number >= 82 && has_axes && !block_has(words, 'G'));
}

printer_line printer_line_kind(const text_line *text, const block *words, bool is_parsed) {
    size_t first = block_has(words, 'N') && words->words[0].letter == 'N';
    if (first == words->count) {
        size_t start = first ? words->words[0].stop : words->start;
        while (start < text->length && is_blank(text->text[start]))
            start++;
        return !is_parsed && is_macro(text->text + start, text->length - start) ? PRINTER_COMMAND
                                                                                : PRINTER_NONE;
    }
    const word *code = &words->words[first];
    if (code->letter == 'G')
        return kind_of_g(word_code(code), is_parsed);
    return code->letter == 'M' && is_printers_m(word_code(code) / 10, words, is_parsed) ? PRINTER_COMMAND
                                                                                        : PRINTER_NONE;
}
