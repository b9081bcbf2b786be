#include "csv/map.h"

#include "csv/name.h"

#include <string.h>

bool graze_csv_map_add(csv_map *map, const char *text, problem *why) {
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || graze_csv_same_name(equals + 1, ""))
        return FAIL_ON_SETTING(why, "%smap takes COLUMN=NAME, such as r=Radius, not \"%s\"", map->prefix,
                               graze_excerpt_of(text, strlen(text)).text);
    if (map->count == CSV_MOST_MAPPINGS)
        return FAIL_ON_SETTING(why, "%smap can be given %d times at most", map->prefix, CSV_MOST_MAPPINGS);
    map->items[map->count++] = (csv_mapping){graze_excerpt_of(text, (size_t)(equals - text)), equals + 1};
    return true;
}

bool graze_csv_map_check_used(const csv_map *map, uint64_t used, const char *file, const char *other_file,
                              problem *why) {
    for (size_t i = 0; i < map->count; i++) {
        const csv_mapping *mapping = &map->items[i];
        if (!(used >> i & 1))
            return FAIL(why, "%smap: there is no column \"%s\" to read %s from, in %s%s%s", map->prefix,
                        graze_excerpt_of(mapping->heading, strlen(mapping->heading)).text,
                        mapping->column.text, file, other_file ? " or " : "", other_file ? other_file : "");
    }
    return true;
}
