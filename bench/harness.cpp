#include "harness.hpp"

#include <stdexcept>

namespace bench {

void add(const Name &name, bool in_default_set, const std::function<void(benchmark::State &)> &body,
         Clock clock) {
    if (!in_default_set && benchmark::GetBenchmarkFilter().empty())
        return;
    auto *registered = benchmark::RegisterBenchmark(name.path().c_str(), body);
    if (clock == Clock::wall)
        registered->UseRealTime();
}

void measure(benchmark::State &state, size_t items, const std::function<void()> &run) {
    for ([[maybe_unused]] auto iteration : state)
        run();
    state.SetItemsProcessed(state.iterations() * static_cast<int64_t>(items));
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
        all.push_back({graze_backend_name(options.backend), options});
    }
    Setting threaded = all.front();
    threaded.name += "-2-threads";
    threaded.options.threads = 2;
    all.push_back(threaded);
    return all;
}

} // namespace bench
