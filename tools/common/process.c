#include "common/process.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

static void (*volatile before_death)(void);

/* The signal has its default action again by now. */
static void die_cleanly(int signal_number) {
    before_death();
    raise(signal_number);
}

#ifndef _WIN32

#include <time.h>

void process_use_binary_streams(void) {}

bool process_is_terminal(FILE *file) { return isatty(fileno(file)); }

double process_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void process_on_fatal_signal(void (*clean_up)(void)) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGXCPU, SIGABRT};
    before_death = clean_up;
    signal(SIGXFSZ, SIG_IGN); /* A write past the size limit then fails like any other. */
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action.sa_handler = die_cleanly;
        action.sa_flags = (int)SA_RESETHAND;
        sigaction(fatal[i], &action, NULL);
    }
}

#else

#include <io.h>
#include <windows.h>

void process_use_binary_streams(void) {
    _setmode(STDIN_FILENO, _O_BINARY);
    _setmode(STDOUT_FILENO, _O_BINARY);
    _setmode(STDERR_FILENO, _O_BINARY);
}

/* isatty would take NUL for one. */
bool process_is_terminal(FILE *file) {
    DWORD mode;
    return GetConsoleMode((HANDLE)_get_osfhandle(fileno(file)), &mode);
}

double process_seconds(void) { return 1e-3 * (double)GetTickCount64(); }

void process_on_fatal_signal(void (*clean_up)(void)) {
    static const int fatal[] = {SIGINT, SIGBREAK, SIGTERM, SIGABRT};
    before_death = clean_up;
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        if (signal(fatal[i], die_cleanly) == SIG_IGN)
            signal(fatal[i], SIG_IGN);
}

#endif
