/* graze gcode. docs/gcode.md is its manual. */
#ifndef GRAZE_GCODE_COMMANDS_GCODE_H
#define GRAZE_GCODE_COMMANDS_GCODE_H

/* argv[0] is "gcode", and argv[argc] is NULL. Returns the exit status. */
int gcode_main(int argc, char **argv);

#endif
