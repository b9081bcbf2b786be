/* A user's program on graze::io, in the common ground of C and C++. It offsets a drawing by 1. */
#include <graze/io.h>

int main(int count, char **words) {
    graze_drawing *part = NULL, *cut = NULL;
    graze_path_set_f64 *set = NULL;
    if (count != 3 || graze_drawing_read(words[1], NULL, &part, NULL))
        return 1;
    graze_drawing_contents contents = graze_drawing_view(part);
    graze_error error = graze_paths_offset_f64(&contents.paths, 1, &set, NULL);
    error = error ? error : graze_drawing_with_paths(part, NULL, set, &cut, NULL);
    contents = graze_drawing_view(cut);
    error = error ? error : graze_drawing_write(words[2], NULL, &contents, NULL);
    graze_path_set_destroy_f64(set);
    graze_drawing_destroy(part);
    graze_drawing_destroy(cut);
    return error != GRAZE_OK;
}
