set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_library(graze_io_objects OBJECT
  api/call.c api/load.c api/read.c api/write.c
  csv/columns.c csv/csv.c csv/header.c csv/map.c csv/name.c csv/number.c csv/paths.c csv/record.c
  csv/row_names.c csv/skipped.c csv/unit.c csv/write.c
  drawing/derive.c drawing/drawing.c
  dxf/document.c dxf/read.c dxf/shapes.c dxf/space.c dxf/spline.c dxf/tags.c dxf/trace.c dxf/write.c
  svg/write.c
  text/encoding.c text/names.c text/number_read.c text/number_write.c text/output.c text/platform.c
  text/problem.c text/suggestion.c text/text_reader.c)
target_include_directories(graze_io_objects PUBLIC . ${PROJECT_SOURCE_DIR}/kernel ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(graze_io_objects PUBLIC _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_compile_options(graze_io_objects PRIVATE ${graze_exact_options})
if(GRAZE_OPTIMIZE AND NOT PROJECT_IS_TOP_LEVEL)
  target_compile_options(graze_io_objects PRIVATE -O3)
endif()
set_target_properties(graze_io_objects PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF UNITY_BUILD OFF)
set(system_libraries m $<$<PLATFORM_ID:Darwin>:iconv>)

add_library(graze_io $<TARGET_OBJECTS:graze_io_objects>)
add_library(graze::io ALIAS graze_io)
target_link_libraries(graze_io PUBLIC graze::graze PRIVATE ${system_libraries})
set_target_properties(graze_io PROPERTIES EXPORT_NAME io LINKER_LANGUAGE C
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# The tools read their tables and G-code with the private text/ and csv/, which a shared library hides.
add_library(graze_io_private STATIC EXCLUDE_FROM_ALL)
target_link_libraries(graze_io_private PUBLIC graze_io_objects graze::graze ${system_libraries})
