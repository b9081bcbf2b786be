set(path_sources
    api/path_call.c
    api/paths.c
    path/list.c
    path/measure.c
    path/path_set.c)
