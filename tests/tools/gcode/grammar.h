/* Seeded programs of the kind that CAM programs write: contours, bores, laser rows and drilling, with tool
 * changes, dwells, block delete, offsets, both units and both distance modes. */
#ifndef GRAZE_TESTS_GRAMMAR_H
#define GRAZE_TESTS_GRAMMAR_H

#include <stdint.h>

/* The programs use the tools from 1 to this. */
enum { GRAMMAR_TOOLS = 4 };

/* LinuxCNC takes the program, with block delete on or off. With a `tool_diameter`, in millimetres and up
 * to 8, some contours are cut under G41.1 or G42.1 with one tool. Release with free. */
char *grammar_program(uint64_t seed, double tool_diameter);

/* The program with one word dropped, doubled, changed or added. Release with free. */
char *grammar_spoil(const char *program, uint64_t seed);

#endif
