pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr gmp)

add_library(graze_oracle STATIC
            arc.c arc_arc.c arc_cast.c collide.c edge.c edge_edge.c fit.c intersect.c intersection.c number.c
            oracle.c segment.c tangent.c row_check.c)
target_link_libraries(graze_oracle PUBLIC graze_test_support PRIVATE PkgConfig::MPFR)

graze_add_test(oracle SOURCES test_oracle.c LIBRARIES graze_oracle)
