/* libFuzzer target for the DXF reader, its chaining and the writer. Run it as:
 * fuzz_dxf -dict=tests/tools/formats/dxf.dict CORPUS tools/examples */
#include "formats/csv/unit.h"
#include "formats/dxf/write.h"
#include "formats/paths/load.h"
#include "tools/formats/fuzzing.h"

/* Coarse, so that curves leave time for other inputs. */
static const given_length within = {true, 0.5, 0};

static bool load(const void *data, size_t size, loaded_paths *loaded) {
    text_reader *text = text_open_memory("fuzz", data, size);
    problem why;
    bool is_read =
        paths_load(text, &(load_options){.within = within, .csv.units = &(csv_units){0}}, loaded, &why);
    if (!is_read)
        check_message(&why);
    text_close(text);
    return is_read;
}

/* The library takes the paths, and what is written of them is DXF again, with an entity for each. */
static void check_drawing(const path_file *file) {
    graze_paths_f64 paths = outlines_view(&file->paths);
    require(graze_paths_measure_f64(&paths, &(graze_path_measures_f64){.count = paths.count}, NULL) ==
            GRAZE_OK);
    char *written;
    size_t size;
    FILE *memory = open_memstream(&written, &size);
    dxf_write(memory, &file->paths, file);
    fclose(memory);
    text_reader *text = text_open_memory("fuzz", written, size);
    dxf_document document;
    require(dxf_document_read(&document, text, &(problem){""}) && document.entity_count == paths.count);
    dxf_document_free(&document);
    text_close(text);
    free(written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    loaded_paths loaded = {0};
    if (load(data, size, &loaded))
        check_drawing(&loaded.file);
    loaded_paths_free(&loaded);
    return 0;
}
