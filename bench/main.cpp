// Takes Google Benchmark's flags. With no filter it runs the default set.
#include "harness.hpp"

#include <algorithm>
#include <cfloat>
#include <cstdio>
#include <fstream>
#include <stdexcept>

namespace {

// Prints one line for each turn of a benchmark: its fastest time, and its mean throughput.
class BriefReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context &context) override {
        name_width_ = static_cast<int>(context.name_field_width);
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        if (runs.front().run_type == Run::RT_Aggregate)
            return;
        const Run &fastest = *std::max_element(runs.begin(), runs.end(),
                                               [](const Run &a, const Run &b) { return rate(a) < rate(b); });
        std::printf("%-*s %10.3f ns", name_width_, fastest.benchmark_name().c_str(), 1e9 / rate(fastest));
        for (const auto &[name, counter] : fastest.counters) {
            if (name == "bytes_per_second")
                std::printf(" %7.2f GB/s", counter.value / 1e9);
            else if (name != "items_per_second" && name != "fastest_ns" && counter.value != 0)
                std::printf("  %s=%.3g", name.c_str(), counter.value);
        }
        std::printf("\n");
        std::fflush(stdout);
    }

private:
    static double rate(const Run &run) { return 1e9 / run.counters.at("fastest_ns").value; }

    int name_width_ = 0;
};

std::string processor_name() {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);)
        if (line.rfind("model name", 0) == 0)
            return line.substr(line.find(':') + 2);
    return "unknown processor";
}

// Linking with -Ofast turns flush-to-zero on for the whole process, which would favour the peers.
void require_subnormals() {
    volatile float tiny = FLT_MIN;
    tiny = tiny / 2;
    if (tiny == 0)
        throw std::runtime_error("flush-to-zero is on: link without -Ofast and -ffast-math");
}

} // namespace

int main(int argc, char **argv) try {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
        return 2;
    require_subnormals();
    benchmark::AddCustomContext("graze_version", graze_version());
    benchmark::AddCustomContext("best_backend", graze_backend_name(graze_backend_at(0)));
    benchmark::AddCustomContext("processor", processor_name());
    benchmark::AddCustomContext("compiler", GRAZE_COMPILER);
    bench::add_pair_benchmarks();
    bench::add_scene_benchmarks();
    bench::add_path_benchmarks();
    bench::add_command_benchmarks();
    bench::register_waiting();
    BriefReporter reporter;
    return benchmark::RunSpecifiedBenchmarks(&reporter) > 0 ? 0 : 2;
} catch (const std::exception &error) {
    std::fprintf(stderr, "graze_bench: %s\n", error.what());
    return 2;
}
