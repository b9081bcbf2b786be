/* The body of a solver. solver.c includes it once for each precision, with REAL and TYPED set. */

static void TYPED(view_inputs)(const graze_query *query, const table *rows, TYPED(graze_column) *inputs) {
    for (size_t k = 0; k < query->input_count; k++)
        inputs[k] = (TYPED(graze_column)){rows->values.columns[k], rows->count};
}

static void TYPED(view_outputs)(const answers *found, REAL **outputs) {
    for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++)
        outputs[k] = found->values.columns[k];
}

static TYPED(graze_circles) TYPED(view_circles)(slice circles) {
    void *const *columns = circles.rows->values.columns;
    return (TYPED(graze_circles)){(REAL *)columns[CIRCLE_X] + circles.first,
                                  (REAL *)columns[CIRCLE_Y] + circles.first,
                                  (REAL *)columns[CIRCLE_R] + circles.first, circles.count};
}

static graze_error TYPED(run)(const graze_query *query, const table *rows, answers *found,
                              const graze_options *options) {
    answer_each_row(rows, found);
    TYPED(graze_column) inputs[GRAZE_MAX_INPUTS];
    TYPED(graze_answers) outputs = {.status = found->status, .count = rows->count};
    TYPED(view_inputs)(query, rows, inputs);
    TYPED(view_outputs)(found, outputs.columns);
    return TYPED(graze_query_run)(query, inputs, &outputs, options);
}

static graze_error TYPED(solve_all)(const graze_query *query, const table *rows, answers *found,
                                    const graze_options *options) {
    answers_reserve(found, GRAZE_MAX_SOLUTIONS * rows->count);
    TYPED(graze_column) inputs[GRAZE_MAX_INPUTS];
    TYPED(graze_solutions)
    outputs = {found->row, found->sign1, found->sign2, found->status, {0}, found->capacity};
    TYPED(view_inputs)(query, rows, inputs);
    TYPED(view_outputs)(found, outputs.columns);
    return TYPED(graze_query_solve_all)(query, inputs, rows->count, &outputs, &found->count, options);
}

static graze_error TYPED(cast)(const void *scene, const table *rays, answers *found,
                               const graze_options *options) {
    answer_each_row(rays, found);
    void *const *in = rays->values.columns;
    void *const *out = found->values.columns;
    TYPED(graze_rays)
    view = {in[RAY_X],    in[RAY_Y],      in[RAY_DX],   in[RAY_DY],
            in[RAY_TMAX], in[RAY_RADIUS], rays->ignore, .count = rays->count};
    TYPED(graze_scene_hits)
    hits = {found->status, found->circle, out[HIT_T],  out[HIT_X],
            out[HIT_Y],    out[HIT_NX],   out[HIT_NY], rays->count};
    return TYPED(graze_scene_cast)(scene, &view, &hits, options);
}

static graze_error TYPED(find_pairs)(const void *scene, slice circles, answers *found,
                                     const graze_options *options) {
    void *const *out = found->values.columns;
    TYPED(graze_circles) view = TYPED(view_circles)(circles);
    TYPED(graze_scene_pairs)
    pairs = {found->row, found->circle, found->status, out[HIT_T],     out[HIT_X],
             out[HIT_Y], out[HIT_NX],   out[HIT_NY],   found->capacity};
    return TYPED(graze_scene_find_pairs_with)(scene, &view, &pairs, &found->count, options);
}

static graze_status TYPED(run_row)(const graze_query *query, const real_row *inputs, real_row *outputs,
                                   const graze_options *options) {
    REAL in[MOST_COLUMNS];
    REAL out[MOST_COLUMNS] = {0};
    uint8_t status = GRAZE_INVALID;
    TYPED(graze_column) columns[GRAZE_MAX_INPUTS];
    TYPED(graze_answers) found = {.status = &status, .count = 1};
    for (size_t k = 0; k < query->input_count; k++) {
        in[k] = (REAL)inputs->at[k];
        columns[k] = (TYPED(graze_column)){&in[k], 1};
    }
    for (size_t k = 0; k < query->output_count; k++)
        found.columns[k] = &out[k];
    TYPED(graze_query_run)(query, columns, &found, options);
    for (size_t k = 0; k < MOST_COLUMNS; k++)
        outputs->at[k] = out[k];
    return status;
}

static graze_error TYPED(create_scene)(const table *circles, void **scene, const graze_options *options) {
    TYPED(graze_circles) view = TYPED(view_circles)((slice){circles, 0, circles->count});
    TYPED(graze_scene) *created = NULL;
    graze_error error = TYPED(graze_scene_create)(&view, &created, options);
    *scene = created;
    return error;
}

static void TYPED(destroy_scene)(void *scene) { TYPED(graze_scene_destroy)(scene); }

static const solver TYPED(solver) = {TYPED(run),          TYPED(solve_all), TYPED(cast),
                                     TYPED(find_pairs),   TYPED(run_row),   TYPED(create_scene),
                                     TYPED(destroy_scene)};

#undef REAL
#undef TYPED
