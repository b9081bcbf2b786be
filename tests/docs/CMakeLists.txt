list(JOIN graze_system_libraries " " system_libraries)
string(JOIN " " compile
  "'${CMAKE_C_COMPILER}'" ${CMAKE_C_FLAGS} -std=c11 -Wall -Wextra -Werror "'-I${PROJECT_SOURCE_DIR}/include'"
  "'$<TARGET_FILE:graze_io>'" "'-Wl,-rpath,$<TARGET_FILE_DIR:graze_io>'"
  "'$<TARGET_FILE:graze>'" "'-Wl,-rpath,$<TARGET_FILE_DIR:graze>'" ${system_libraries})
list(APPEND check_pages --compile ${compile})

add_test(NAME docs COMMAND ${check_pages} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs)
add_test(NAME docs_checker_finds_faults COMMAND ${check_pages} ${CMAKE_CURRENT_SOURCE_DIR}/faulty.md)
set_tests_properties(docs_checker_finds_faults PROPERTIES PASS_REGULAR_EXPRESSION "\n9 examples, 6 faults")
add_test(NAME exact_checker_finds_faults COMMAND ${check_pages} --exact ${CMAKE_CURRENT_SOURCE_DIR}/faulty.md)
set_tests_properties(exact_checker_finds_faults PROPERTIES PASS_REGULAR_EXPRESSION "[+].1.\n.*[+]! one\n.*7 faults")
