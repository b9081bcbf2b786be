graze_add_test(csv SOURCES test_csv.c LIBRARIES graze_run_command graze_formats)
graze_add_test(chain SOURCES test_chain.c LIBRARIES graze_formats)
graze_add_test(dxf SOURCES test_dxf.c LIBRARIES graze_run_command)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME dxf_against_ezdxf
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/against_ezdxf.py $<TARGET_FILE:graze_cli>)
set_tests_properties(dxf_against_ezdxf PROPERTIES SKIP_RETURN_CODE 77)

if(GRAZE_BUILD_FUZZERS)
  foreach(format csv dxf)
    add_executable(fuzz_${format} fuzz_${format}.c)
    target_include_directories(fuzz_${format} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(fuzz_${format} PRIVATE graze_formats)
    target_link_options(fuzz_${format} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()
