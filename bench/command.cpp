// The command, reading a million rows and printing their answers, beside awk only summing them.
#include "pairs/rows.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only some systems declare it.

namespace bench {
namespace {

constexpr size_t row_count = 1000000;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE *)>;

File scattered_csv(const char *number_format) {
    File file(std::tmpfile(), std::fclose);
    if (!file)
        throw std::runtime_error("cannot make a temporary file");
    const Work &work = *std::find_if(works().begin(), works().end(),
                                     [](const Work &each) { return each.name == "line-circle"; });
    const size_t width = work.query->input_count;
    std::vector<double> cells(width * row_count);
    Batch<double> batch = {&work, row_count, {}, {}, nullptr};
    for (size_t k = 0; k < width; k++) {
        batch.inputs[k] = &cells[k * row_count];
        std::fprintf(file.get(), "%s%c", work.query->inputs[k].name, k + 1 < width ? ',' : '\n');
    }
    fill_inputs(batch, Rows::scattered);
    for (size_t row = 0; row < row_count; row++)
        for (size_t k = 0; k < width; k++)
            std::fprintf(file.get(), number_format, batch.inputs[k][row], k + 1 < width ? ',' : '\n');
    if (std::fflush(file.get()) != 0)
        throw std::runtime_error("cannot write a temporary file");
    return file;
}

// Runs a program on the file as its standard input, drops its output, and says whether it succeeded.
bool run_program(std::vector<const char *> words, std::FILE *input) {
    words.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    if (input) {
        lseek(fileno(input), 0, SEEK_SET);
        posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    }
    pid_t child = 0;
    int status = -1;
    if (posix_spawnp(&child, words[0], &actions, nullptr, const_cast<char **>(words.data()), environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    return status == 0;
}

void add_program(const char *rows, const char *number_format, const char *name,
                 const std::vector<const char *> &words) {
    auto body = [=](benchmark::State &state) {
        static Latest<File> latest;
        std::FILE *csv = latest.get(rows, [&] { return scattered_csv(number_format); }).get();
        measure(state, row_count, [&] {
            if (!run_program(words, csv))
                throw std::runtime_error(std::string(words[0]) + " failed");
        });
    };
    add({"command", "f64", rows, name, row_count}, true, body, Clock::wall);
}

} // namespace

void add_command_benchmarks() {
    const char *sum = "NR > 1 { sum += $1 + $2 + $3 + $4 + $5 + $6 + $7 } END { print sum }";
    setenv("LC_ALL", "C", 1); // gawk is slower in other locales.
    for (auto [rows, format] : {std::pair("4-decimals", "%.4f%c"), std::pair("17-digits", "%.17g%c")}) {
        add_program(rows, format, graze_backend_name(graze_backend_at(0)),
                    {GRAZE_COMMAND, "line-circle", "-"});
        for (const char *awk : {"mawk", "gawk"})
            if (run_program({awk, "BEGIN {}"}, nullptr))
                add_program(rows, format, awk, {awk, "-F,", sum});
    }
}

} // namespace bench
