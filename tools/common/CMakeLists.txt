add_library(graze_tools_common STATIC memory.c notice.c options.c process.c progress.c safe_output.c)
target_include_directories(graze_tools_common PUBLIC ..)
target_link_libraries(graze_tools_common PUBLIC graze_io_private)
