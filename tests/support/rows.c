#include "support/rows.h"

#include <stdio.h>

question on_backend(const question *asked, graze_backend backend) {
    question changed = *asked;
    changed.options.backend = backend;
    return changed;
}

bool has_values(graze_status status) {
    return status == GRAZE_ONE || status == GRAZE_TWO || status == GRAZE_INSIDE;
}

bool same_answer(const graze_query *query, const answer *a, const answer *b) {
    for (size_t k = 0; k < query->output_count; k++) {
        if (!same_bits(a->values[k], b->values[k])) {
            return false;
        }
    }
    return a->status == b->status;
}

void print_row(const question *asked, const row *inputs) {
    const graze_query *query = asked->query;
    printf("    printf '");
    for (size_t k = 0; k < query->input_count; k++) {
        printf("%s%s", k ? "," : "", query->inputs[k].name);
    }
    for (size_t k = 0; k < query->input_count; k++) {
        printf("%s%.*g", k ? "," : "\\n", asked->type == F32 ? 9 : 17, inputs->values[k]);
    }
    printf("\\n' | graze %s --precision %s", query->name, asked->type->name);
    if (asked->options.tolerance != 0) {
        printf(" --tolerance %.17g", asked->options.tolerance);
    }
    if (asked->options.backend != GRAZE_BACKEND_BEST) {
        printf(" --backend %s", graze_backend_name(asked->options.backend));
    }
    printf("%s\n", asked->options.skip_leaving ? " --skip-leaving" : "");
}

void print_answer(const char *label, const graze_query *query, const answer *given) {
    printf("    %s: %s", label, graze_status_name(given->status));
    for (size_t k = 0; k < query->output_count; k++) {
        if (!is_empty(given->values[k])) {
            printf(" %s=%.17g", query->outputs[k].name, given->values[k]);
        }
    }
    printf("\n");
}
