if(GRAZE_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

add_subdirectory(common)
add_subdirectory(gcode)
add_subdirectory(cli)
add_subdirectory(examples)
