graze_add_test(csv SOURCES test_csv.c LIBRARIES graze_run_command graze_formats)

if(GRAZE_BUILD_FUZZERS)
  add_executable(fuzz_csv fuzz_csv.c)
  target_link_libraries(fuzz_csv PRIVATE graze_formats)
  target_link_options(fuzz_csv PRIVATE -fsanitize=fuzzer)
endif()
