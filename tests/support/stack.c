#include "support/stack.h"

#include <pthread.h>
#include <string.h>

#include "support/testing.h"

#ifdef __has_feature
#define HAS_SANITIZER (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define HAS_SANITIZER (__SANITIZE_ADDRESS__ || __SANITIZE_THREAD__)
#endif

enum { STACK_BYTES = 512 * 1024, PAINT = 0xc7 };

typedef struct errand {
    void (*action)(void *context);
    void *context;
    uintptr_t start;
} errand;

void skip_unless_stack_is_bounded(void) {
#if !defined(__OPTIMIZE__) || HAS_SANITIZER
    skip();
#endif
}

static void *run_errand(void *argument) {
    errand *job = argument;
    job->start = (uintptr_t)__builtin_frame_address(0);
    job->action(job->context);
    return NULL;
}

size_t stack_used_by(void (*action)(void *context), void *context) {
    static _Alignas(4096) uint8_t stack[STACK_BYTES];
    memset(stack, PAINT, sizeof stack);
    errand job = {action, context, 0};
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstack(&attributes, stack, sizeof stack), 0);
    assert_int_equal(pthread_create(&thread, &attributes, run_errand, &job), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);

    size_t untouched = 0;
    while (stack[untouched] == PAINT) {
        untouched++;
    }
    return job.start - (uintptr_t)&stack[untouched];
}
