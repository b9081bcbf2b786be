/* The library's threads never harm the host. Each case runs in a process of its own, under an alarm. */
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <graze/graze.h>

#include "support/testing.h"

enum { PROCESSORS = 4, COUNT = 8 * 16384, TIMEOUT_SECONDS = 30 };

static atomic_int starts_left = 1000;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's --wrap fixes these
// names.
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *), void *argument);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *),
                          void *argument) {
    return starts_left-- > 0 ? __real_pthread_create(thread, how, run, argument) : EAGAIN;
}

int __wrap_sched_getaffinity(pid_t process, size_t size, cpu_set_t *allowed) {
    (void)process;
    CPU_ZERO_S(size, allowed);
    for (int k = 0; k < PROCESSORS; k++) {
        CPU_SET_S(k, size, allowed);
    }
    return 0;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static uint8_t *new_statuses(int protection) {
    return mmap(NULL, COUNT, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

/* Every row is a tie, which the first stage cannot settle, so the report counts them all. */
static bool answers_into(uint8_t *status, unsigned threads) {
    const float zero = 0, one = 1;
    graze_points_f32 point = {&one, &zero, 1};
    graze_circles_f32 circle = {&zero, &zero, &one, 1};
    graze_report report;
    bool is_right = !graze_point_in_circle_f32(&point, &circle, &(graze_statuses){status, COUNT},
                                               &(graze_options){.threads = threads, .report = &report});
    for (size_t i = 0; i < COUNT; i++) {
        is_right &= status[i] == GRAZE_ON;
    }
    return is_right && report.refined_rows == COUNT;
}

static bool answers(unsigned threads) {
    uint8_t *status = new_statuses(PROT_READ | PROT_WRITE);
    return answers_into(status, threads) && munmap(status, COUNT) == 0;
}

/* An output that cannot be written yet. Each thread of a call waits at it until enough have come. */
static struct {
    uint8_t *status;
    atomic_int arrived, awaited;
} gate;

static void await_arrivals(const atomic_int *count) {
    while (gate.arrived < *count) {
        usleep(200);
    }
}

static void wait_at_gate(int signal_number) {
    (void)signal_number;
    gate.arrived++;
    await_arrivals(&gate.awaited);
    mprotect(gate.status, COUNT, PROT_READ | PROT_WRITE);
}

static void close_gate(int awaited) {
    gate.status = new_statuses(PROT_NONE);
    gate.arrived = 0;
    gate.awaited = awaited;
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = wait_at_gate}, NULL);
}

static bool answers_on(int threads_at_work, unsigned threads) {
    close_gate(threads_at_work);
    return answers_into(gate.status, threads) && gate.arrived == threads_at_work;
}

static void *call_through_gate(void *unused) {
    (void)unused;
    return answers_into(gate.status, PROCESSORS) ? &gate : NULL;
}

/* Leaves another thread inside a call, with all the workers. */
static pthread_t hold_a_call(void) {
    close_gate(PROCESSORS + 1);
    pthread_t caller;
    pthread_create(&caller, NULL, call_through_gate, NULL);
    static const atomic_int all = PROCESSORS;
    await_arrivals(&all);
    return caller;
}

static bool ends_well(pthread_t caller) {
    gate.awaited = 0;
    void *result = NULL;
    return pthread_join(caller, &result) == 0 && result == &gate;
}

static int thread_count(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (const struct dirent *task = NULL; (task = readdir(tasks));) {
        count += task->d_name[0] != '.';
    }
    closedir(tasks);
    return count;
}

typedef bool scenario(void);

/* The child leaves by exit, so that the library's destructor is tried too. */
static bool holds_in_a_child(scenario *holds) {
    (void)fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGSEGV, SIG_DFL);
        alarm(TIMEOUT_SECONDS);
        exit(holds() ? 0 : 1);
    }
    int status = 1;
    return waitpid(child, &status, 0) == child && status == 0;
}

static bool as_many_threads_work_as_were_asked_for(void) { return answers_on(2, 2) && answers_on(3, 3); }

static bool threads_are_reused_and_no_more_than_the_processors(void) {
    return answers_on(PROCESSORS, 100) && thread_count() == PROCESSORS && usleep(20000) == 0 &&
           answers_on(PROCESSORS, 100) && thread_count() == PROCESSORS;
}

static bool a_child_has_threads_of_its_own(void) {
    return answers(PROCESSORS) && holds_in_a_child(as_many_threads_work_as_were_asked_for) &&
           answers_on(2, 2);
}

static bool a_fork_may_come_in_the_middle_of_a_call(void) {
    pthread_t caller = hold_a_call();
    return holds_in_a_child(as_many_threads_work_as_were_asked_for) && ends_well(caller);
}

static bool a_call_finishes_on_the_threads_that_start(void) {
    for (int threads = 1; threads <= 2; threads++) {
        starts_left = threads - 1;
        if (!answers_on(threads, PROCESSORS)) {
            return false;
        }
    }
    starts_left = PROCESSORS;
    return answers_on(PROCESSORS, PROCESSORS);
}

static bool a_call_does_not_wait_for_another(void) {
    pthread_t caller = hold_a_call();
    return answers(2) && ends_well(caller);
}

static void *call_often(void *is_right) {
    for (unsigned k = 0; k < 12; k++) {
        *(atomic_int *)is_right &= answers(2 + k % 3);
    }
    return NULL;
}

static bool calls_share_the_threads(void) {
    atomic_int is_right = 1;
    pthread_t callers[3];
    for (size_t k = 0; k < LENGTH_OF(callers); k++) {
        pthread_create(&callers[k], NULL, call_often, &is_right);
    }
    for (size_t k = 0; k < LENGTH_OF(callers); k++) {
        pthread_join(callers[k], NULL);
    }
    return is_right;
}

static bool signals_go_to_the_host_alone(void) {
    sigset_t wanted, before;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGTERM);
    return answers_on(2, 2) && pthread_sigmask(SIG_BLOCK, &wanted, &before) == 0 &&
           !sigismember(&before, SIGTERM) && kill(getpid(), SIGTERM) == 0 && usleep(20000) == 0 &&
           sigwaitinfo(&wanted, NULL) == SIGTERM;
}

static bool a_cancelled_caller_finishes_its_call(void) {
    pthread_t caller = hold_a_call();
    return pthread_cancel(caller) == 0 && usleep(20000) == 0 && ends_well(caller);
}

static bool exit_may_come_in_the_middle_of_a_call(void) {
    hold_a_call();
    return thread_count() == PROCESSORS + 1;
}

static bool idle_threads_end_and_start_again(void) {
    bool is_right = answers_on(2, 2);
    while (thread_count() > 1) {
        usleep(20000);
    }
    return is_right && answers_on(2, 2);
}

static bool unloading_ends_the_threads(void) {
    for (int turn = 0; turn < 4; turn++) {
        void *plugin = dlopen(GRAZE_PLUGIN, RTLD_NOW);
        scenario *calls_with_threads = NULL;
        *(void **)&calls_with_threads = plugin ? dlsym(plugin, "calls_with_threads") : NULL;
        /* Its worker is awake at one turn, and asleep at the next. */
        if (!calls_with_threads || !calls_with_threads() || usleep(turn % 2 * 20000) || dlclose(plugin)) {
            return false;
        }
        while (thread_count() > 1) {
            usleep(200);
        }
    }
    return !dlopen(GRAZE_PLUGIN, RTLD_NOW | RTLD_NOLOAD);
}

static void run_scenario(void **state) { assert_true(holds_in_a_child(*(scenario **)*state)); }

#define SCENARIO(holds)                                                                                      \
    {                                                                                                        \
        .name = #holds, .test_func = run_scenario, .initial_state = &(scenario *) { holds }                  \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENARIO(as_many_threads_work_as_were_asked_for),
        SCENARIO(threads_are_reused_and_no_more_than_the_processors),
        SCENARIO(a_child_has_threads_of_its_own),
        SCENARIO(a_fork_may_come_in_the_middle_of_a_call),
        SCENARIO(a_call_finishes_on_the_threads_that_start),
        SCENARIO(a_call_does_not_wait_for_another),
        SCENARIO(calls_share_the_threads),
        SCENARIO(signals_go_to_the_host_alone),
        SCENARIO(a_cancelled_caller_finishes_its_call),
        SCENARIO(exit_may_come_in_the_middle_of_a_call),
        SCENARIO(idle_threads_end_and_start_again),
        SCENARIO(unloading_ends_the_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
