# One unit for each family of formulas, the slowest to compile first.
set(stage_sources stage/edge_cast.c stage/edge.c stage/arc.c stage/collide.c stage/fit.c stage/intersect.c
                  stage/tangent.c stage/stage.c)
