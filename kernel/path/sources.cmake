set(path_sources
    api/path_call.c
    api/path_fillet.c
    api/paths.c
    path/chains.c
    path/crossings.c
    path/drawing.c
    path/fillet.c
    path/fillet_corner.c
    path/fillet_share.c
    path/frame.c
    path/list.c
    path/marks.c
    path/measure.c
    path/meetings.c
    path/offset.c
    path/path_set.c
    path/raw_offset.c
    path/thinning.c
    path/tidying.c
    path/tracing.c)

# Whatever -ffp-contract says, gcc's vectoriser fuses the products of a turn, which would change the bits.
set_source_files_properties(${path_sources} PROPERTIES COMPILE_OPTIONS $<$<C_COMPILER_ID:GNU>:-fno-tree-vectorize>)
