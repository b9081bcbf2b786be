find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# graze_add_test(NAME SOURCES file... [LIBRARIES target...] [ARGUMENTS word...])
# Builds the cmocka program test_NAME against graze, and runs it as the ctest test NAME.
function(graze_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LIBRARIES;ARGUMENTS")
  add_executable(test_${name} ${test_SOURCES})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE ${test_LIBRARIES} graze::graze PkgConfig::CMOCKA m)
  add_test(NAME ${name} COMMAND test_${name} ${test_ARGUMENTS})
endfunction()

foreach(folder support oracle kernel cli gcode docs)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
