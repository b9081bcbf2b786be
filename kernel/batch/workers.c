/* A thread pool. A call borrows workers that are free, and never waits for one that has not begun its task.
 * Each worker records the process that it belongs to. So after a fork the child treats all workers as new, in
 * whatever state the fork found them. */
#define _GNU_SOURCE
#include "batch/workers.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>
#ifdef _WIN32
#include <windows.h>
#endif

/* A worker spins before it sleeps, since calls often come in bursts, and waking a thread takes as long as a
 * short call. An idle worker exits in the end, or it would keep alive a process whose own threads have all
 * ended. */
enum { MOST_WORKERS = 255, AWAKE_MICROSECONDS = 7000, ASLEEP_SECONDS = 1 };

typedef enum worker_state { ABSENT, IDLE, ASKED, WORKING } worker_state;

typedef struct worker {
    _Alignas(64) _Atomic worker_state state;
    /* The process whose call has borrowed it, or 0. Only that call sets the other fields. */
    _Atomic pid_t borrowed_in;
    _Atomic pid_t home;
    shared_task *task;
    void *context;
    struct worker *next_borrowed;
    bool has_thread; /* It has a thread to be joined, which may have ended already. */
    pthread_t thread;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
} worker;

static worker workers[MOST_WORKERS];
static atomic_bool is_unloading;

static size_t processor_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
#ifdef _WIN32
    long count = pthread_num_processors_np();
#else
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return count > 0 ? (size_t)count : 1;
}

static int64_t microseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

/* Returns false if nothing happened for a long time. It may return true early. */
static bool await_change(worker *w, worker_state from) {
    for (int64_t start = microseconds(); w->state == from && microseconds() - start < AWAKE_MICROSECONDS;)
        sched_yield();
    if (w->state != from)
        return true;
    struct timespec until = {0};
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += ASLEEP_SECONDS;
    pthread_mutex_lock(&w->lock);
    w->sleepers++;
    bool is_woken = w->state != from || pthread_cond_timedwait(&w->changed, &w->lock, &until) == 0;
    w->sleepers--;
    pthread_mutex_unlock(&w->lock);
    return is_woken;
}

static void announce_change(worker *w) {
    if (w->sleepers == 0)
        return;
    /* Taking the lock makes sure that the sleeper has begun to wait, and so cannot miss the signal. */
    pthread_mutex_lock(&w->lock);
    pthread_mutex_unlock(&w->lock);
    pthread_cond_broadcast(&w->changed);
}

static bool change(worker *w, worker_state from, worker_state to) {
    return atomic_compare_exchange_strong(&w->state, &from, to);
}

static void *serve(void *argument) {
    worker *w = argument;
    for (;;) {
        if (change(w, ASKED, WORKING)) {
            w->task(w->context);
            w->state = IDLE;
            announce_change(w);
        }
        if (w->state == ABSENT || (!await_change(w, IDLE) && change(w, IDLE, ABSENT)))
            return NULL;
    }
}

static void join_thread(worker *w) {
    /* The last thread of a process to end runs its destructors. */
    if (w->has_thread && !pthread_equal(w->thread, pthread_self()))
        pthread_join(w->thread, NULL);
    w->has_thread = false;
}

static bool borrow(worker *w, pid_t process) {
    pid_t last = w->borrowed_in;
    if (last == process || !atomic_compare_exchange_strong(&w->borrowed_in, &last, process))
        return false;
    if (w->home != process) {
        w->state = ABSENT;
        w->has_thread = false;
        w->sleepers = 0;
        w->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        w->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
        w->home = process;
    }
    return true;
}

#ifdef _WIN32
/* A DLL cannot join a thread while it is being unloaded, so it stays loaded. */
static bool start_thread(worker *w) {
    HMODULE module = NULL;
    return GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                              (const char *)workers, &module) &&
           pthread_create(&w->thread, NULL, serve, w) == 0;
}
#else
/* A worker blocks all signals but those of its own faults, which if blocked would bypass the host's
 * handlers. */
static bool start_thread(worker *w) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGSYS};
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (size_t k = 0; k < sizeof faults / sizeof *faults; k++)
        sigdelset(&blocked, faults[k]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    bool has_started = pthread_create(&w->thread, NULL, serve, w) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return has_started;
}

/* No call runs during dlclose. One may during exit, and its workers are left to it. */
__attribute__((destructor)) static void dismiss_workers(void) {
    is_unloading = true;
    for (worker *w = workers; w < workers + MOST_WORKERS && w->home != 0; w++) {
        if (borrow(w, getpid())) {
            w->state = ABSENT;
            announce_change(w);
            join_thread(w);
        }
    }
}
#endif

static bool ask(worker *w) {
    if (change(w, IDLE, ASKED)) {
        announce_change(w);
        return true;
    }
    join_thread(w);
    w->state = ASKED;
    w->has_thread = start_thread(w);
    if (!w->has_thread)
        w->state = ABSENT;
    return w->has_thread;
}

static void give_back(worker *w) {
    if (!change(w, ASKED, IDLE))
        while (w->state == WORKING)
            await_change(w, WORKING);
    w->borrowed_in = 0;
}

void graze_run_with_workers(shared_task *task, void *context, size_t helpers) {
    /* A cancelled caller would leave its workers with a context that is gone. */
    int cancel_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pid_t process = getpid();
    size_t useful = is_unloading ? 0 : processor_count() - 1;
    worker *borrowed = NULL;
    for (size_t k = 0; k < useful && k < MOST_WORKERS && helpers > 0; k++) {
        worker *w = &workers[k];
        if (!borrow(w, process))
            continue;
        w->task = task;
        w->context = context;
        w->next_borrowed = borrowed;
        borrowed = w;
        helpers = ask(w) ? helpers - 1 : 0;
    }
    task(context);
    while (borrowed) {
        worker *w = borrowed;
        borrowed = w->next_borrowed;
        give_back(w);
    }
    pthread_setcancelstate(cancel_state, &cancel_state);
}
