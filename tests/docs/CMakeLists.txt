if(NOT TARGET graze_cli)
  return()
endif()
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

list(JOIN graze_system_libraries " " system_libraries)
string(JOIN " " compile
  "'${CMAKE_C_COMPILER}'" ${CMAKE_C_FLAGS} -std=c11 -Wall -Wextra -Werror "'-I${PROJECT_SOURCE_DIR}/include'"
  "'$<TARGET_FILE:graze>'" "'-Wl,-rpath,$<TARGET_FILE_DIR:graze>'" ${system_libraries})
set(check_pages Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_pages.py
  --graze $<TARGET_FILE:graze_cli> --compile ${compile})

add_test(NAME docs COMMAND ${check_pages} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs)
add_test(NAME docs_checker_finds_faults COMMAND ${check_pages} ${CMAKE_CURRENT_SOURCE_DIR}/faulty.md)
set_tests_properties(docs_checker_finds_faults PROPERTIES PASS_REGULAR_EXPRESSION "\n9 examples, 6 faults")
