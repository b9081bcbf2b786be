#include "harness.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>

namespace bench {
namespace {

struct Contender {
    Name name;
    std::function<void(benchmark::State &)> body;
    Clock clock;
};

// The contenders that have been added for the current case.
std::vector<Contender> waiting;

bool same_case(const Name &a, const Name &b) {
    return a.work == b.work && a.precision == b.precision && a.rows == b.rows && a.count == b.count;
}

// The cases that have a target of their own take turns for some seconds.
int turns_for(const Name &name) {
    if (name.count >= (name.work == "path-offset" ? 100000 : 1000000))
        return 1;
    if (name.work == "line-circle:t" && name.rows == "scattered" && name.count == 65536)
        return 40;
    if (name.work.rfind("scene-frame", 0) == 0)
        return 40;
    return name.work.rfind("scene-cast", 0) == 0 ? 12 : 4;
}

} // namespace

// On a shared machine the speed of a core changes from second to second. So the contenders of a case
// take several short turns, and each has the same chances.
void register_waiting() {
    int turns = waiting.empty() ? 0 : turns_for(waiting.front().name);
    for (int turn = 0; turn < turns; turn++) {
        for (const Contender &each : waiting) {
            auto *registered = benchmark::RegisterBenchmark(each.name.path().c_str(), each.body);
            if (each.clock == Clock::wall)
                registered->UseRealTime();
        }
    }
    waiting.clear();
}

void add(const Name &name, bool in_default_set, const std::function<void(benchmark::State &)> &body,
         Clock clock) {
    if (!in_default_set && benchmark::GetBenchmarkFilter().empty())
        return;
    if (!waiting.empty() && !same_case(waiting.front().name, name))
        register_waiting();
    waiting.push_back({name, body, clock});
}

void measure(benchmark::State &state, size_t items, const std::function<void()> &run) {
    using Timer = std::chrono::steady_clock;
    const size_t calls = std::max<size_t>(1, 4096 / items); // Enough to dwarf reading the timer.
    double fastest = INFINITY;
    while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(calls))) {
        auto start = Timer::now();
        for (size_t call = 0; call < calls; call++)
            run();
        fastest = std::min(fastest, std::chrono::duration<double, std::nano>(Timer::now() - start).count());
    }
    state.SetItemsProcessed(state.iterations() * static_cast<int64_t>(items));
    state.counters["fastest_ns"] = fastest / static_cast<double>(calls * items);
}

void check(graze_error error) {
    if (error != GRAZE_OK)
        throw std::runtime_error(graze_error_message(error));
}

std::vector<Setting> settings() {
    std::vector<Setting> all;
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        graze_options options = {};
        options.backend = graze_backend_at(rank);
        // Beside other vector back ends, portable runs the code of the last of them.
        if (rank == 0 || options.backend != GRAZE_BACKEND_PORTABLE)
            all.push_back({graze_backend_name(options.backend), options});
    }
    Setting threaded = all.front();
    threaded.name += "-2-threads";
    threaded.options.threads = 2;
    all.push_back(threaded);
    return all;
}

} // namespace bench
