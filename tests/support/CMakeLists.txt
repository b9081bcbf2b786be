find_package(Threads REQUIRED)

add_library(graze_test_support STATIC
            batch.c each_query.c families.c float_modes.c guarded.c precision.c rows.c settings.c sketches.c
            stack.c)
target_include_directories(graze_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(graze_test_support PUBLIC _GNU_SOURCE)
target_link_libraries(graze_test_support PUBLIC graze::graze PkgConfig::CMOCKA Threads::Threads m)
