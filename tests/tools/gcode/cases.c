#include "tools/gcode/cases.h"

#include <string.h>

void run_cases(const char *command, const gcode_case *cases, size_t count) {
    size_t failures = 0;
    for (const gcode_case *row = cases; row != cases + count; row++) {
        write_file("p", row->program);
        command_result result = run_command("graze gcode %s p %s", command, row->options);
        if (result.status == row->status && (!row->out || strcmp(result.out, row->out) == 0) &&
            strstr(result.err, row->told))
            continue;
        failures++;
        print_error("%s %s on\n%s\ngave %d:\n%s%s\nand not %d:\n%s%s\n\n", command, row->options,
                    row->program, result.status, result.out, result.err, row->status,
                    row->out ? row->out : "", row->told);
    }
    assert_int_equal(failures, 0);
}
