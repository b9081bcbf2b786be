/* The environment variables that steer the seeded tests:
 *
 *   GRAZE_TEST_SEED     another seed (default 1)
 *   GRAZE_TEST_ROUNDS   this many times the rows, each round with new ones (default 1)
 *   GRAZE_TEST_QUERY    only this query, such as line-circle
 *   GRAZE_TEST_FAMILY   only this family of rows or layout of a scene, such as "far away" */
#ifndef GRAZE_TESTS_SETTINGS_H
#define GRAZE_TESTS_SETTINGS_H

#include "support/random.h"

generator seeded_generator(const char *name);
size_t round_count(void);
bool is_query_chosen(const char *name);
bool is_family_chosen(const char *name);

#endif
