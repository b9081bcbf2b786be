/* libFuzzer target for the DXF reader, its chaining and the writer. Run it as:
 * fuzz_dxf -dict=tests/io/dxf.dict CORPUS tools/examples */
#include "dxf/document.h"
#include "io/fuzzing.h"

/* The writer takes the paths, and what it writes is DXF again, with an entity for each. */
static void check_drawing(const graze_drawing_contents *contents) {
    char *written;
    size_t size;
    FILE *memory = open_memstream(&written, &size);
    require(graze_drawing_write("fuzz.dxf", &(graze_write_settings){.stream = memory}, contents, NULL) ==
            GRAZE_OK);
    fclose(memory);
    problem why;
    text_reader *text = graze_text_open_memory("fuzz", written, size, &why);
    dxf_document document;
    require(graze_dxf_document_read(&document, text, &(graze_read_settings){0}, &why) &&
            document.entities.count == contents->paths.count);
    graze_dxf_document_free(&document);
    graze_text_close(text);
    free(written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* Coarse, so that curves leave time for other inputs. */
    const graze_read_settings settings = {
        .within = {0.5, 0}, .data = size ? (const void *)data : "", .size = size};
    graze_drawing *drawing;
    graze_io_error error;
    if (graze_drawing_read("fuzz", &settings, &drawing, &error))
        check_message(error.message);
    const graze_drawing_contents contents = graze_drawing_view(drawing);
    check_drawing(&contents);
    graze_drawing_destroy(drawing);
    return 0;
}
