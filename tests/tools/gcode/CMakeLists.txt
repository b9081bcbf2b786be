add_library(graze_gcode_cases STATIC cases.c)
target_link_libraries(graze_gcode_cases PUBLIC graze_run_command graze_gcode)

foreach(name arcs command compensate fillet reader)
  graze_add_test(gcode_${name} SOURCES test_${name}.c LIBRARIES graze_gcode_cases)
endforeach()

graze_add_test(gcode_interpreter SOURCES test_interpreter.c contours.c toolpath.c
               LIBRARIES graze_run_command graze_gcode)
# tools/test puts the interpreter there on a machine that has none.
target_compile_definitions(test_gcode_interpreter PRIVATE RS274_FOLDER="${PROJECT_BINARY_DIR}/bin")
set_tests_properties(gcode_interpreter PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED")

if(GRAZE_BUILD_FUZZERS)
  add_executable(fuzz_gcode fuzz_gcode.c)
  target_link_libraries(fuzz_gcode PRIVATE graze_gcode)
  target_link_options(fuzz_gcode PRIVATE -fsanitize=fuzzer)
endif()
