# What makes the target `graze` fit to be linked by others.

# A minor release may grow a struct, so the soname has both numbers.
set_target_properties(graze PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# What a program must link beside the static library. The OpenMP runtime is named outright, since
# the program may be built by another compiler, or in a project that has not enabled C.
set(graze_system_libraries -lm)
get_target_property(linked graze LINK_LIBRARIES)
if(linked MATCHES "OpenMP")
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    list(APPEND graze_system_libraries -lgomp)
  else()
    # Only FindOpenMP's cache entries reach this folder.
    foreach(name IN LISTS OpenMP_C_LIB_NAMES)
      list(APPEND graze_system_libraries ${OpenMP_${name}_LIBRARY})
    endforeach()
  endif()
endif()
