# The same digits on every processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

add_subdirectory(common)
add_subdirectory(canvas)
add_subdirectory(gcode)
add_subdirectory(cli)
add_subdirectory(examples)
