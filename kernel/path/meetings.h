/* Where the strands of indexed chains meet, as graze_edge_edge has it. A strand's end counts as the next
 * one's start, if it has a next, so a joint is no meeting and a meeting at a joint comes once. */
#ifndef GRAZE_PATH_MEETINGS_H
#define GRAZE_PATH_MEETINGS_H

#include "path/chains.h"

typedef struct meeting {
    uint32_t strands[2]; /* The lower comes first. Two meetings of one pair come in order along it. */
    vector at;
    bool is_overlap; /* They share a length, which the point is on. */
} meeting;

/* Returns false to end the search. */
typedef bool meeting_visitor(void *context, const meeting *found);

typedef struct meeting_search {
    meeting_visitor *visit;
    void *context;
    size_t patience; /* If not 0, it ends once it has tried more pairs than this for each strand. */
} meeting_search;

/* GRAZE_ERROR_NO_ROOM if the search was ended early. */
graze_error graze_find_meetings(const chains *set, meeting_search wanted, const graze_options *options);

#endif
