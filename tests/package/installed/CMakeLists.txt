# A C++ project, which has not enabled C, that finds an installed graze.
cmake_minimum_required(VERSION 3.21)
project(installed_consumer LANGUAGES CXX)

find_package(graze 0.1 REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic -Werror)
configure_file(../main.c main.cpp COPYONLY)
add_executable(consumer ${PROJECT_BINARY_DIR}/main.cpp)
target_link_libraries(consumer PRIVATE graze::graze)
configure_file(../drawing.c drawing.cpp COPYONLY)
add_executable(drawing ${PROJECT_BINARY_DIR}/drawing.cpp)
target_link_libraries(drawing PRIVATE graze::io)
