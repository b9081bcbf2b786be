# The compiled part of the Python package. pip runs this through ../pyproject.toml.
cmake_minimum_required(VERSION 3.21)
project(graze_python LANGUAGES C)

set(GRAZE_LIBRARY "" CACHE FILEPATH "A libgraze.a of these same sources, to link instead of compiling them")

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module NumPy)

if(GRAZE_LIBRARY)
  find_package(Threads)
  add_library(graze INTERFACE)
  target_include_directories(graze INTERFACE ../include)
  target_link_libraries(graze INTERFACE ${GRAZE_LIBRARY} ${CMAKE_THREAD_LIBS_INIT} m)
else()
  # The build requirement has SIMDe's headers. Where it was not installed, graze looks for the system's.
  execute_process(
    COMMAND ${Python_EXECUTABLE} -c
            "import importlib.metadata as m; print(m.distribution('cmeel-simde').locate_file('cmeel.prefix/include'))"
    OUTPUT_VARIABLE simde_folder OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(simde_folder)
    set(SIMDE_INCLUDE_DIR ${simde_folder} CACHE PATH "The folder that holds simde/")
  endif()
  add_subdirectory(.. graze EXCLUDE_FROM_ALL)
endif()

python_add_library(_core MODULE
  core/feed.c core/inputs.c core/module.c core/options.c core/outputs.c core/paths.c core/queries.c core/run.c
  core/scene.c)
# The stable ABI lets one wheel serve every later Python. CMake has its own way to ask only from 3.26.
if(SKBUILD_SOABI STREQUAL "abi3")
  target_compile_definitions(_core PRIVATE Py_LIMITED_API=0x030A0000)
endif()
if(SKBUILD_SOABI)
  set_target_properties(_core PROPERTIES OUTPUT_NAME _core.${SKBUILD_SOABI})
endif()
set_target_properties(_core PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden)
target_include_directories(_core SYSTEM PRIVATE ${Python_NumPy_INCLUDE_DIRS})
target_compile_options(_core PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${GRAZE_WERROR}>:-Werror>)
target_link_libraries(_core PRIVATE graze)
# Another graze in the same process must neither see this one nor stand in for it.
target_link_options(_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/_queries.py ${CMAKE_CURRENT_BINARY_DIR}/_queries.pyi)
add_custom_command(OUTPUT ${generated} DEPENDS _core generate.py VERBATIM
  COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/generate.py $<TARGET_FILE:_core> ${CMAKE_CURRENT_BINARY_DIR})
add_custom_target(queries ALL DEPENDS ${generated})

install(TARGETS _core DESTINATION graze)
install(FILES ${generated} DESTINATION graze)
