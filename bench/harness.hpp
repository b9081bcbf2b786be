// What all benchmarks share. Each is named WORK/PRECISION/ROWS/CONTENDER/COUNT, which the report
// relies on: line-circle/f32/grazing/avx2/4096.
#pragma once

#include <benchmark/benchmark.h>
#include <graze/graze.h>

#include <functional>
#include <memory>
#include <random>
#include <string>
#include <vector>

namespace bench {

template <class Real> struct Api;

#define DEFINE_API(Real, f)                                                                                  \
    template <> struct Api<Real> {                                                                           \
        static constexpr const char *name = #f;                                                              \
        using Column = graze_column_##f;                                                                     \
        using Answers = graze_answers_##f;                                                                   \
        using Circles = graze_circles_##f;                                                                   \
        using Edges = graze_edges_##f;                                                                       \
        using Rays = graze_rays_##f;                                                                         \
        using Scene = graze_scene_##f;                                                                       \
        using Hits = graze_scene_hits_##f;                                                                   \
        using Pairs = graze_scene_pairs_##f;                                                                 \
        static constexpr auto run = graze_query_run_##f;                                                     \
        static constexpr auto create = graze_scene_create_##f;                                               \
        static constexpr auto add_edges = graze_scene_add_edges_##f;                                         \
        static constexpr auto destroy = graze_scene_destroy_##f;                                             \
        static constexpr auto refit = graze_scene_refit_##f;                                                 \
        static constexpr auto cast = graze_scene_cast_##f;                                                   \
        static constexpr auto cast_any = graze_scene_cast_any_##f;                                           \
        static constexpr auto find_pairs = graze_scene_find_pairs_##f;                                       \
    };
DEFINE_API(float, f32)
DEFINE_API(double, f64)

struct Name {
    std::string work, precision, rows, contender;
    size_t count;

    std::string path() const {
        return work + "/" + precision + "/" + rows + "/" + contender + "/" + std::to_string(count);
    }
};

enum class Clock { processor, wall };

// Adds a benchmark. One outside the default set is added only if a filter is given.
void add(const Name &name, bool in_default_set, const std::function<void(benchmark::State &)> &body,
         Clock clock = Clock::processor);

// Registers what has been added since the last case ended.
void register_waiting();

// Times `run`, which deals with `items` items each time, and counts its fastest time for an item.
void measure(benchmark::State &state, size_t items, const std::function<void()> &run);

// Throws unless the call succeeded.
void check(graze_error error);

// One way to run graze.
struct Setting {
    std::string name; // "avx2", "avx2-2-threads"
    graze_options options;

    bool is_best() const { return options.backend == graze_backend_at(0); }
    bool is_threaded() const { return options.threads > 1; }
    Clock clock() const { return is_threaded() ? Clock::wall : Clock::processor; }
};

// Each back end on one thread, best first, and then the best on two.
std::vector<Setting> settings();

// A benchmark's body runs many times over, so what is slow to set up is kept until another key
// is asked for.
template <class Value> class Latest {
public:
    template <class Make> Value &get(const std::string &key, Make make) {
        if (!value_ || key != key_) {
            value_.reset();
            value_.reset(new Value(make()));
            key_ = key;
        }
        return *value_;
    }

private:
    std::string key_;
    std::unique_ptr<Value> value_;
};

// The same numbers in every run, with any standard library.
class Random {
public:
    double uniform(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
    }
    int integer(int low, int high) { return low + static_cast<int>(uniform(0, high - low + 1)); }
    double sign() { return integer(0, 1) ? 1 : -1; }

private:
    std::mt19937_64 engine_;
};

constexpr double pi = 3.14159265358979323846;

void add_pair_benchmarks();
void add_scene_benchmarks();
void add_path_benchmarks();
void add_command_benchmarks();

} // namespace bench
