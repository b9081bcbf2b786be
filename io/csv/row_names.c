#include "csv/row_names.h"

#include "csv/name.h"
#include "csv/number.h"

static csv_row_names judge(const csv_header *header, const csv_record *record) {
    if (graze_csv_filled_count(record) != header->width + 1)
        return CSV_NO_NAMES;
    if (header->is_quoted && graze_csv_is_quoted(record, 0) &&
        !graze_csv_is_quoted(record, header->first_number + 1))
        return CSV_QUOTED_NAMES;
    if (graze_csv_cell_is(csv_cell_at(record, 0), "1"))
        return CSV_COUNTED_NAMES;
    /* As in: Smith, John. R puts no space after a separator. */
    bool has_comma_in_text =
        header->separator == ',' && record->line.text[record->cells.items[1].start - 1] == ' ';
    return has_comma_in_text || graze_csv_may_be_number(csv_cell_at(record, header->first_number))
               ? CSV_NO_NAMES
               : CSV_WORD_NAMES;
}

csv_row_names graze_csv_take_row_names(csv_header *header, const csv_schema *schema,
                                       const csv_record *record) {
    csv_row_names names = judge(header, record);
    if (names == CSV_NO_NAMES)
        return names;
    header->has_row_names = header->is_width_exact = true;
    header->width++;
    header->named_width++;
    header->first_number += header->first_number != CSV_ABSENT;
    for (size_t k = 0; k < schema->count; k++)
        header->positions[k] += header->positions[k] != CSV_ABSENT;
    return names;
}
