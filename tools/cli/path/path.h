/* `graze path`. */
#ifndef GRAZE_CLI_PATH_PATH_H
#define GRAZE_CLI_PATH_PATH_H

/* Takes the words after "path", which end with NULL, and returns the exit status. */
int path_main(char **words);

#endif
