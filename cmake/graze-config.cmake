include("${CMAKE_CURRENT_LIST_DIR}/graze-targets.cmake")
