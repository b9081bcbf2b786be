# A scene's sources, by how often each is compiled.
set(scene_sources scene/pair_sort.c scene/bvh/aligned_array.c)
set(scene_sources_by_precision
    api/scene_changes.c api/scene_checks.c api/scene_members.c api/scene_queries.c
    scene/all_hits.c scene/build.c scene/cast.c scene/change.c scene/contact_queue.c scene/hit_queue.c
    scene/nearest.c scene/neighbour_queue.c scene/pairs.c scene/bvh/order.c)
set(scene_sources_by_backend scene/point_walks.c scene/ray_walks.c scene/touch_walks.c scene/update.c)
