/* Part of the DXF reader: a file's pairs of lines, which are a group code and its value. */
#ifndef GRAZE_FORMATS_DXF_TAGS_H
#define GRAZE_FORMATS_DXF_TAGS_H

#include "common/text_reader.h"

/* Valid until the next is read. The value has no blanks around it, and no closing NUL. */
typedef struct dxf_tag {
    int code;
    char *value;
    size_t length, line;
} dxf_tag;

/* Passes over comments. */
read_result dxf_next_tag(text_reader *text, dxf_tag *tag, problem *why);

/* In any letter case. */
bool dxf_tag_is(const dxf_tag *tag, const char *word);

/* Fails unless it is finite. */
bool dxf_tag_number(const dxf_tag *tag, const char *file, double *number, problem *why);

/* Replaces `name` with the value in UTF-8. What is not that already is in the Windows code page. */
void dxf_tag_name(const dxf_tag *tag, unsigned code_page, bytes *name);

#endif
