set(path_sources
    api/path_beziers.c
    api/path_call.c
    api/path_chain.c
    api/path_fillet.c
    api/path_set.c
    api/paths.c
    path/biarc.c
    path/crossings.c
    path/drawing.c
    path/edge_finder.c
    path/edge_tree.c
    path/fillet.c
    path/fillet_corner.c
    path/fillet_radii.c
    path/frame.c
    path/intersections.c
    path/marks.c
    path/match.c
    path/measure.c
    path/offset.c
    path/raw_offset.c
    path/thinning.c
    path/tidying.c
    path/tracing.c
    path/chain/chain.c
    path/chain/duplicates.c
    path/chain/half_edges.c
    path/chain/junctions.c
    path/chain/links.c
    path/chain/spatial_hash.c
    path/chain/vertices.c)

# Whatever -ffp-contract says, gcc's vectoriser fuses the products of a turn, which would change the bits.
set_source_files_properties(${path_sources} PROPERTIES COMPILE_OPTIONS $<$<C_COMPILER_ID:GNU>:-fno-tree-vectorize>)
