#include "support/batch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/testing.h"

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) {
        perror("calloc");
        abort();
    }
    return memory;
}

void mark_unwritten(void *memory, size_t size) {
    if (memory) {
        memset(memory, UNWRITTEN, size);
    }
}

bool is_unwritten(const void *memory, size_t size) {
    for (size_t k = 0; memory && k < size; k++) {
        if (((const uint8_t *)memory)[k] != UNWRITTEN) {
            return false;
        }
    }
    return true;
}

batch batch_create(const question *asked, const row *rows, size_t count) {
    const graze_query *query = asked->query;
    size_t column_size = count * asked->type->size;
    uint8_t *next = allocate(query->input_count + query->output_count + 1, column_size + 1);
    batch call = {.asked = *asked, .count = count, .memory = next};
    for (size_t k = 0; k < query->input_count; k++, next += column_size) {
        call.inputs[k] = next;
        call.input_counts[k] = count;
    }
    for (size_t k = 0; k < query->output_count; k++, next += column_size) {
        call.outputs[k] = next;
    }
    call.status = next;
    batch_fill(&call, rows);
    return call;
}

void batch_destroy(batch *call) { free(call->memory); }

void batch_fill(const batch *call, const row *rows) {
    const question *asked = &call->asked;
    for (size_t k = 0; k < asked->query->input_count; k++) {
        for (size_t i = 0; call->inputs[k] && i < call->input_counts[k]; i++) {
            store_value(asked->type, call->inputs[k], i, rows[i].values[k]);
        }
    }
    for (size_t k = 0; k < asked->query->output_count; k++) {
        mark_unwritten(call->outputs[k], call->count * asked->type->size);
    }
    mark_unwritten(call->status, call->count);
}

#define DEFINE_RUN(suffix)                                                                                   \
    static graze_error run_##suffix(const batch *call) {                                                     \
        graze_column_##suffix inputs[GRAZE_MAX_INPUTS];                                                      \
        graze_answers_##suffix answers = {.status = call->status, .count = call->count};                     \
        for (size_t k = 0; k < GRAZE_MAX_INPUTS; k++) {                                                      \
            inputs[k] = (graze_column_##suffix){call->inputs[k], call->input_counts[k]};                     \
        }                                                                                                    \
        for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++) {                                                     \
            answers.columns[k] = call->outputs[k];                                                           \
        }                                                                                                    \
        return graze_query_run_##suffix(call->asked.query, inputs, &answers, &call->asked.options);          \
    }
DEFINE_RUN(f32)
DEFINE_RUN(f64)

graze_error batch_run(const batch *call) { return call->asked.type == F32 ? run_f32(call) : run_f64(call); }

bool batch_is_unwritten(const batch *call) {
    for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++) {
        if (!is_unwritten(call->outputs[k], call->count * call->asked.type->size)) {
            return false;
        }
    }
    return is_unwritten(call->status, call->count);
}

answer batch_answer(const batch *call, size_t index, const answer *rest) {
    answer given = *rest;
    if (call->status) {
        given.status = (graze_status)call->status[index];
    }
    for (size_t k = 0; k < call->asked.query->output_count; k++) {
        if (call->outputs[k]) {
            given.values[k] = load_value(call->asked.type, call->outputs[k], index);
        }
    }
    return given;
}

void assert_batch_holds(const batch *call, const row *rows, const answer *expected) {
    const graze_query *query = call->asked.query;
    for (size_t i = 0; i < call->count; i++) {
        answer given = batch_answer(call, i, &expected[i]);
        if (!same_answer(query, &given, &expected[i])) {
            print_row(&call->asked, &rows[i]);
            print_answer("given", query, &given);
            print_answer("expected", query, &expected[i]);
            fail_msg("row %zu of %zu has other bits", i, call->count);
        }
    }
}

answer *answer_rows(const question *asked, const row *rows, size_t count) {
    batch call = batch_create(asked, rows, count);
    assert_int_equal(batch_run(&call), GRAZE_OK);
    answer *answers = allocate(count, sizeof *answers);
    for (size_t i = 0; i < count; i++) {
        answers[i] = batch_answer(&call, i, &answers[i]);
    }
    batch_destroy(&call);
    return answers;
}

answer answer_row(const question *asked, const row *inputs) {
    answer *answers = answer_rows(asked, inputs, 1);
    answer given = answers[0];
    free(answers);
    return given;
}
