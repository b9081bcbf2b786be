# A scene's sources, by how often each is compiled.
set(scene_sources scene/pair_sort.c)
set(scene_sources_by_precision api/scene.c scene/build.c scene/cast.c scene/contact_queue.c scene/hit_queue.c
                               scene/pairs.c scene/tree/order.c)
set(scene_sources_by_backend scene/walks.c)
