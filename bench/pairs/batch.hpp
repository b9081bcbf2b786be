// The columns that every contender for a pair query reads and writes.
#pragma once

#include "harness.hpp"

namespace bench {

// A query, and which of its columns take part.
struct Work {
    std::string name; // The query's, with a suffix if these are not its usual columns.
    const graze_query *query;
    std::vector<size_t> outputs; // Indexes into the query's, in order.
    size_t broadcast_inputs;     // This many of the first inputs hold one value.

    template <class Real> size_t bytes_per_row() const {
        return (query->input_count - broadcast_inputs + outputs.size()) * sizeof(Real) + 1;
    }
};

// Every query with its usual columns, then `line-circle:t` (status, t1 and t2),
// `ray-circle:one-ray` (one ray against all circles, status only) and `ray-circle:one-ray-t`.
const std::vector<Work> &works();

template <class Real> struct Batch {
    const Work *work;
    size_t count;
    Real *inputs[GRAZE_MAX_INPUTS];
    Real *outputs[GRAZE_MAX_OUTPUTS]; // One for each of the work's outputs.
    uint8_t *status;
};

// A contender that is set up for one batch.
struct Runner {
    std::function<void()> run;
    // For a peer with types of its own: brings its answers into the batch, outside the timing.
    std::function<void()> convert_answers;
};

template <class Real> struct Peer {
    std::string name;
    std::string work;
    std::function<Runner(const Batch<Real> &)> set_up;
};

template <class Real> using Peers = std::vector<Peer<Real>>;

template <class Real> Peers<Real> branching_loops();
template <class Real> Peers<Real> unchecked_loops();
template <class Real> Runner load_and_store(const Batch<Real> &batch);
Peers<double> cgal_peers();
Peers<double> occt_peers();

// The query of this work, as graze runs it.
template <class Real> Runner graze_runner(const Batch<Real> &batch, const graze_options &options) {
    const Work &work = *batch.work;
    std::vector<typename Api<Real>::Column> inputs;
    for (size_t k = 0; k < work.query->input_count; k++)
        inputs.push_back({batch.inputs[k], k < work.broadcast_inputs ? 1 : batch.count});
    typename Api<Real>::Answers answers = {batch.status, {}, batch.count};
    for (size_t k = 0; k < work.outputs.size(); k++)
        answers.columns[work.outputs[k]] = batch.outputs[k];
    return {[=, query = work.query] { check(Api<Real>::run(query, inputs.data(), &answers, &options)); }, {}};
}

} // namespace bench
