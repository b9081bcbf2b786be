add_library(graze_tools_common STATIC
  encoding.c memory.c nearest.c notice.c number.cpp options.c output.c platform.c problem.c progress.c
  text_reader.c)
target_include_directories(graze_tools_common PUBLIC ..)
target_compile_definitions(graze_tools_common PUBLIC _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_link_libraries(graze_tools_common PUBLIC m $<$<PLATFORM_ID:Darwin>:iconv>)
