add_executable(bouncing_discs bouncing_discs.c)
target_link_libraries(bouncing_discs PRIVATE graze::graze m)
set_target_properties(bouncing_discs PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
