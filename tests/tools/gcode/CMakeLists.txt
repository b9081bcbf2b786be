graze_add_command_tests(gcode arcs command compensate controllers fillet refusals repair travel)

foreach(name compare edges reader)
  graze_add_test(gcode_${name} SOURCES test_${name}.c LIBRARIES graze_run_command graze_gcode)
endforeach()

add_library(graze_gcode_rs274 STATIC contours.c grammar.c toolpath.c)
target_link_libraries(graze_gcode_rs274 PUBLIC graze_run_command graze_gcode)
# tools/test puts the interpreter there on a machine that has none.
target_compile_definitions(graze_gcode_rs274 PRIVATE RS274_FOLDER="${PROJECT_BINARY_DIR}/bin")

foreach(name agreement interpreter rewrites)
  graze_add_test(gcode_${name} SOURCES test_${name}.c LIBRARIES graze_gcode_rs274)
  set_tests_properties(gcode_${name} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED")
endforeach()

graze_add_test(gcode_grbl_arcs SOURCES test_grbl_arcs.c LIBRARIES graze_gcode_rs274)

if(GRAZE_BUILD_FUZZERS)
  add_executable(fuzz_gcode fuzz_gcode.c)
  target_link_libraries(fuzz_gcode PRIVATE graze_gcode)
  target_link_options(fuzz_gcode PRIVATE -fsanitize=fuzzer)
endif()
