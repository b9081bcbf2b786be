set(path_sources
    api/path_approximate.c
    api/path_beziers.c
    api/path_call.c
    api/path_chain.c
    api/path_fillet.c
    api/path_set.c
    api/paths.c
    api/regions.c
    path/biarc.c
    path/boolean.c
    path/crossings.c
    path/edge_finder.c
    path/fillet.c
    path/fillet_corner.c
    path/fillet_radii.c
    path/fit_arcs.c
    path/fit_edge.c
    path/flatten.c
    path/locate.c
    path/measure.c
    path/nesting.c
    path/chain/chain.c
    path/chain/duplicates.c
    path/chain/half_edges.c
    path/chain/junctions.c
    path/chain/links.c
    path/chain/spatial_hash.c
    path/chain/vertices.c
    path/offset/guides.c
    path/offset/offset.c
    path/offset/piecewise.c
    path/offset/raw_outline.c
    path/overlay/clean_up.c
    path/overlay/cuts.c
    path/overlay/frame.c
    path/overlay/outline.c
    path/overlay/overlay.c
    path/overlay/place.c
    path/overlay/rings.c
    path/overlay/slices.c
    path/search/carrier.c
    path/search/edge_pairs.c
    path/search/edge_tree.c
    path/search/exact.c
    path/search/partition.c
    path/search/winding.c)

if(GRAZE_BUILD_FUZZERS)
  set_source_files_properties(${path_sources} PROPERTIES COMPILE_FLAGS -fsanitize=fuzzer-no-link)
endif()

# Whatever -ffp-contract says, gcc's vectoriser fuses the products of a turn, which would change the bits.
set_source_files_properties(${path_sources} PROPERTIES COMPILE_OPTIONS $<$<C_COMPILER_ID:GNU>:-fno-tree-vectorize>)
