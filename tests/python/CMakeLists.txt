add_test(NAME python COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check $<TARGET_FILE:graze> $<TARGET_FILE:graze_cli>)
# A wheel takes the static library. It is among the longest tests, so it starts early.
set_tests_properties(python PROPERTIES DISABLED $<BOOL:${BUILD_SHARED_LIBS}> COST 100 TIMEOUT 900)
