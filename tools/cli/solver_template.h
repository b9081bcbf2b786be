/* The body of a solver. solver.c includes it once for each precision, with REAL and TYPED set. */

static void TYPED(view_inputs)(const graze_query *query, const table *rows, TYPED(graze_column) *inputs) {
    for (size_t k = 0; k < query->input_count; k++)
        inputs[k] = (TYPED(graze_column)){rows->values.columns[k], rows->count};
}

static void TYPED(view_outputs)(const answers *found, REAL **outputs) {
    for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++)
        outputs[k] = found->values.columns[k];
}

static TYPED(graze_circles) TYPED(view_circles)(slice part) {
    return (TYPED(graze_circles)){reals_of(part, CIRCLE_X), reals_of(part, CIRCLE_Y),
                                  reals_of(part, CIRCLE_R), part.count};
}

static TYPED(graze_edges) TYPED(view_edges)(slice part) {
    return (TYPED(graze_edges)){reals_of(part, EDGE_SX), reals_of(part, EDGE_SY),    reals_of(part, EDGE_EX),
                                reals_of(part, EDGE_EY), reals_of(part, EDGE_BULGE), part.count};
}

static TYPED(graze_rays) TYPED(view_rays)(slice part) {
    return (TYPED(graze_rays)){reals_of(part, RAY_X),         reals_of(part, RAY_Y),
                               reals_of(part, RAY_DX),        reals_of(part, RAY_DY),
                               reals_of(part, RAY_TMAX),      reals_of(part, RAY_RADIUS),
                               wholes_of(part, WHOLE_IGNORE), part.count,
                               wholes_of(part, WHOLE_MASK)};
}

static TYPED(graze_probes) TYPED(view_probes)(slice part) {
    return (TYPED(graze_probes)){
        reals_of(part, PROBE_X),       reals_of(part, PROBE_Y),     reals_of(part, PROBE_MAX_DISTANCE),
        wholes_of(part, WHOLE_IGNORE), wholes_of(part, WHOLE_MASK), part.count};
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
    void *const *out = found->values.columns;
    TYPED(graze_rays) view = TYPED(view_rays)(all_of(rays));
    TYPED(graze_scene_hits)
    hits = {found->status, found->index, out[HIT_T],  out[HIT_X],
            out[HIT_Y],    out[HIT_NX],  out[HIT_NY], rays->count};
    return TYPED(graze_scene_cast)(scene, &view, &hits, options);
}

static graze_error TYPED(find_nearest)(const void *scene, slice points, size_t k, answers *found,
                                       const graze_options *options) {
    found->count = points.count * k;
    answers_reserve(found, found->count);
    void *const *out = found->values.columns;
    TYPED(graze_probes) view = TYPED(view_probes)(points);
    TYPED(graze_scene_neighbours)
    neighbours = {found->status, found->index, out[HIT_T], out[HIT_X], out[HIT_Y], points.count};
    return TYPED(graze_scene_nearest)(scene, &view, k, &neighbours, options);
}

static graze_error TYPED(cast_all)(const void *scene, slice rays, answers *found,
                                   const graze_options *options) {
    void *const *out = found->values.columns;
    TYPED(graze_rays) view = TYPED(view_rays)(rays);
    TYPED(graze_scene_all_hits)
    hits = {found->row, found->index, found->status, out[HIT_T],     out[HIT_X],
            out[HIT_Y], out[HIT_NX],  out[HIT_NY],   found->capacity};
    return TYPED(graze_scene_cast_all)(scene, &view, &hits, &found->count, options);
}

static graze_error TYPED(find_pairs)(const void *scene, slice circles, answers *found,
                                     const graze_options *options) {
    void *const *out = found->values.columns;
    TYPED(graze_circles) view = TYPED(view_circles)(circles);
    TYPED(graze_scene_pairs)
    pairs = {found->row, found->index, found->status, out[HIT_T],     out[HIT_X],
             out[HIT_Y], out[HIT_NX],  out[HIT_NY],   found->capacity};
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

/* Circles that have filters must be added, since a new scene takes none. */
static graze_error TYPED(create_scene)(members held, void **scene, const graze_options *options) {
    TYPED(graze_circles) circles = TYPED(view_circles)(all_of(held.circles));
    TYPED(graze_edges) edges = TYPED(view_edges)(all_of(held.edges));
    graze_filters circle_filters = filters_of(held.circles), edge_filters = filters_of(held.edges);
    TYPED(graze_circles) first = circles;
    first.count = circle_filters.layers ? 0 : circles.count;
    TYPED(graze_scene) *created = NULL;
    graze_error error = TYPED(graze_scene_create)(&first, &created, options);
    if (error == GRAZE_OK && first.count < circles.count)
        error = TYPED(graze_scene_add_circles)(created, &circles, &circle_filters, NULL, options);
    if (error == GRAZE_OK && edges.count)
        error = TYPED(graze_scene_add_edges)(created, &edges, &edge_filters, NULL, options);
    *scene = created;
    return error;
}

static void TYPED(destroy_scene)(void *scene) { TYPED(graze_scene_destroy)(scene); }

static const solver TYPED(solver) = {TYPED(run),          TYPED(solve_all),    TYPED(cast),
                                     TYPED(find_nearest), TYPED(cast_all),     TYPED(find_pairs),
                                     TYPED(run_row),      TYPED(create_scene), TYPED(destroy_scene)};

#undef REAL
#undef TYPED
