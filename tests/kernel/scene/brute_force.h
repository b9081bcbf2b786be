/* What a scene must answer, from the pair queries over all members. */
#ifndef GRAZE_TESTS_BRUTE_FORCE_H
#define GRAZE_TESTS_BRUTE_FORCE_H

#include "kernel/scene/worlds.h"

enum { FINDING_VALUES = 5 };

/* Rows of hits, pairs or neighbours. i is the ray, the first circle or the probe, and j the member. */
typedef struct findings {
    uint32_t *i, *j;
    uint8_t *status;
    real *values[FINDING_VALUES];
    size_t count;
} findings;

/* With every byte marked as unwritten. */
findings findings_create(size_t count);
void findings_destroy(findings *rows);
TYPED(graze_scene_hits) as_hits(const findings *rows);
TYPED(graze_scene_pairs) as_pairs(const findings *rows);
TYPED(graze_scene_all_hits) as_all_hits(const findings *rows);
TYPED(graze_scene_neighbours) as_neighbours(const findings *rows, size_t probes);

/* These are sorted by row, length and index. A bad row has one entry. */
findings every_hit(const world *members, const TYPED(graze_rays) *rays, const graze_options *options);
findings every_neighbour(const world *members, const TYPED(graze_probes) *probes, size_t most,
                         const graze_options *options);

/* Of those, k entries for each row, filled up with empty ones. */
findings first_of_each(const findings *listed, size_t rows, size_t k);

/* The first hit of each ray. */
findings cast_at_all(const world *members, const TYPED(graze_rays) *rays, const graze_options *options);

/* With `others` NULL, the pairs within the world; else row i of `others` and member j. */
findings pair_with_all(const world *members, const world *others, const graze_options *options);

#endif
