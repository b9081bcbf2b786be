// Which contenders run on which rows, for every pair query.
#include "fixture.hpp"

#include <variant>

namespace bench {
namespace {

constexpr size_t usual_count = 4096;
constexpr size_t threaded_count = size_t{1} << 20;

template <class Real> struct Case {
    const Work *work;
    Rows rows;
    size_t count;

    Name name(const std::string &contender) const {
        return {work->name, Api<Real>::name, rows_name(rows), contender, count};
    }

    bool is_charted() const {
        return work->name == "line-circle:t" && rows == Rows::scattered && count >= 256;
    }

    bool is_small() const { return work->name == "ray-circle" && count <= 100; }

    // 16 million rows, or 2 GB of columns.
    size_t largest_count() const {
        return std::min(size_t{1} << 24, (size_t{1} << 31) / work->bytes_per_row<Real>() / 64 * 64);
    }

    bool fills_memory() const { return rows == Rows::scattered && count == largest_count(); }

    // Each row is then a distinct one, which the counts of wrong statuses want.
    bool counts_errors() const {
        return work->name == "line-circle:t" && rows != Rows::tolerance && rows != Rows::drawn &&
               count == distinct_rows;
    }

    std::vector<size_t> counts() const {
        if (rows != Rows::scattered)
            return {usual_count, distinct_rows};
        return {1,
                7,
                100,
                256,
                1024,
                usual_count,
                16384,
                65536,
                262144,
                threaded_count,
                size_t{1} << 22,
                largest_count()};
    }
};

using AnyFixture = std::variant<Fixture<float>, Fixture<double>>;
Latest<AnyFixture> latest_fixture;

template <class Real> Fixture<Real> &fixture_for(const Case<Real> &c) {
    return std::get<Fixture<Real>>(
        latest_fixture.get(c.name("").path(), [&] { return Fixture<Real>(*c.work, c.rows, c.count); }));
}

template <class Real> void measure_rows(benchmark::State &state, const Case<Real> &c, const Runner &runner) {
    measure(state, c.count, runner.run);
    size_t bytes = c.count * c.work->template bytes_per_row<Real>();
    state.SetBytesProcessed(state.iterations() * static_cast<int64_t>(bytes));
}

template <class Real>
void measure_graze(benchmark::State &state, const Case<Real> &c, graze_options options) {
    graze_report report = {};
    options.report = &report;
    options.tolerance = tolerance_for(c.rows);
    measure_rows(state, c, graze_runner(fixture_for(c).batch(), options));
    state.counters["refined"] = static_cast<double>(report.refined_rows) / static_cast<double>(c.count);
    state.counters["to_reference"] =
        static_cast<double>(report.reference_rows) / static_cast<double>(c.count);
}

template <class Real>
void measure_peer(benchmark::State &state, const Case<Real> &c, const Peer<Real> &peer) {
    Fixture<Real> &fixture = fixture_for(c);
    const Runner &runner = fixture.runner_for(peer);
    fixture.spoil_answers();
    measure_rows(state, c, runner);
    if (runner.convert_answers)
        runner.convert_answers();
    fixture.count_differences(state);
}

template <class Real> bool is_default(const Case<Real> &c, const Setting &setting) {
    if (setting.is_threaded())
        return c.work->name == "line-circle" && c.count == threaded_count;
    if (setting.options.backend == GRAZE_BACKEND_REFERENCE)
        return c.is_charted() && c.count == usual_count;
    if (!setting.is_best())
        return c.is_charted();
    return c.is_charted() || c.is_small() || c.count == usual_count || c.fills_memory() ||
           (c.work->name == "line-circle" && c.count == threaded_count);
}

template <class Real> void add_graze(const Case<Real> &c) {
    for (const Setting &setting : settings()) {
        if (setting.options.backend == GRAZE_BACKEND_REFERENCE && c.count > distinct_rows)
            continue; // It is bound by arithmetic, and would take minutes to say so.
        add(
            c.name(setting.name), is_default(c, setting),
            [=](benchmark::State &state) { measure_graze(state, c, setting.options); }, setting.clock());
    }
}

template <class Real> void add_peers(const Case<Real> &c, const Peers<Real> &peers, bool in_default_set) {
    for (const Peer<Real> &peer : peers)
        if (peer.work == c.work->name)
            add(c.name(peer.name), in_default_set,
                [=](benchmark::State &state) { measure_peer(state, c, peer); });
}

template <class Real> void add_loops(const Case<Real> &c) {
    bool scattered = c.rows == Rows::scattered;
    bool in_default_set = c.is_charted() || c.counts_errors() || (scattered && c.count == usual_count);
    add_peers(c, branching_loops<Real>(), in_default_set);
    add_peers(c, unchecked_loops<Real>(), in_default_set || c.is_small() || c.count == usual_count);
    if (scattered)
        add(c.name("load-store"), c.is_charted() || c.fills_memory(),
            [=](benchmark::State &state) { measure_rows(state, c, load_and_store(fixture_for(c).batch())); });
}

// These libraries work in double alone.
void add_libraries(const Case<float> & /*unused*/) {}

void add_libraries([[maybe_unused]] const Case<double> &c) {
#ifdef GRAZE_HAS_CGAL
    if (c.count == usual_count)
        add_peers(c, cgal_peers(), c.rows == Rows::scattered || c.rows == Rows::grazing);
#endif
#ifdef GRAZE_HAS_OCCT
    if (c.count == usual_count && c.rows == Rows::scattered) // It throws on some grazing rows.
        add_peers(c, occt_peers(), true);
#endif
}

template <class Real> void add_cases(const Work &work, Rows rows) {
    Case<Real> c = {&work, rows, 0};
    for (size_t count : c.counts()) {
        c.count = count;
        add_graze(c);
        if (rows != Rows::tolerance) {
            add_loops(c);
            add_libraries(c);
        }
    }
}

} // namespace

void add_pair_benchmarks() {
    for (const Work &work : works()) {
        for (Rows rows : {Rows::scattered, Rows::straight, Rows::grazing, Rows::grid, Rows::ties, Rows::drawn,
                          Rows::sparse, Rows::remote, Rows::tolerance, Rows::far}) {
            if (has_rows(work, rows)) {
                add_cases<float>(work, rows);
                add_cases<double>(work, rows);
            }
        }
    }
}

} // namespace bench
