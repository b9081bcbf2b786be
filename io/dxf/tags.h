/* A file's pairs of lines, which are a group code and its value. */
#ifndef GRAZE_DXF_TAGS_H
#define GRAZE_DXF_TAGS_H

#include "text/text_reader.h"

/* Valid until the next is read. The value has no blanks around it, and no closing NUL. */
typedef struct dxf_tag {
    int code;
    char *value;
    size_t length, line;
} dxf_tag;

/* Passes over comments. */
read_result graze_dxf_next_tag(text_reader *text, dxf_tag *tag, problem *why);

/* In any letter case. */
bool graze_dxf_tag_is(const dxf_tag *tag, const char *word);

/* Fails unless it is finite. */
bool graze_dxf_tag_number(const dxf_tag *tag, const char *file, double *number, problem *why);

/* Replaces `name` with the value in UTF-8. A value that is not UTF-8 already is taken to be in the Windows
 * code page. False if memory runs out. */
bool graze_dxf_tag_name(const dxf_tag *tag, unsigned code_page, bytes *name);

#endif
