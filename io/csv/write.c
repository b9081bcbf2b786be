#include "csv/write.h"

/* With a decimal comma too. A spreadsheet runs -inf as a formula, so that does not count. */
static bool is_signed_number(csv_cell cell) {
    size_t digits = 0;
    for (size_t at = 1; at < cell.length; at++) {
        char byte = cell.text[at];
        bool is_exponent = digits && (byte | ' ') == 'e';
        bool signs_exponent = (byte == '-' || byte == '+') && (cell.text[at - 1] | ' ') == 'e';
        if (byte >= '0' && byte <= '9')
            digits++;
        else if (byte != '.' && byte != ',' && !is_exponent && !signs_exponent)
            return false;
    }
    return digits > 0;
}

static bool could_run_as_formula(csv_cell cell) {
    if (cell.length && (cell.text[0] == '\t' || cell.text[0] == '\r'))
        return true;
    while (cell.length && (unsigned char)cell.text[0] <= ' ')
        cell = (csv_cell){cell.text + 1, cell.length - 1};
    if (!cell.length)
        return false;
    char first = cell.text[0];
    return first == '=' || first == '@' || ((first == '+' || first == '-') && !is_signed_number(cell));
}

/* Semicolons and tabs too, since some spreadsheets would start a new cell there. */
static bool needs_quotes(csv_cell cell) {
    for (size_t at = 0; at < cell.length; at++) {
        char byte = cell.text[at];
        if (byte == ',' || byte == '"' || byte == ';' || (unsigned char)byte < ' ')
            return true;
    }
    return cell.length && (cell.text[0] == ' ' || cell.text[cell.length - 1] == ' ');
}

size_t graze_csv_room_for_text(size_t length) { return 2 * length + sizeof "\"'\","; }

char *graze_csv_write_text(char *out, csv_cell cell) {
    bool is_quoted = needs_quotes(cell);
    if (is_quoted)
        *out++ = '"';
    if (could_run_as_formula(cell))
        *out++ = '\'';
    for (size_t at = 0; at < cell.length; at++) {
        *out++ = cell.text[at];
        if (cell.text[at] == '"')
            *out++ = '"';
    }
    if (is_quoted)
        *out++ = '"';
    return out;
}
