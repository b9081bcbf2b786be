// A filled batch, with graze's answers to hold a contender's against.
#pragma once

#include "rows.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

namespace bench {

// Room for `count` columns of `bytes` each, which lasts until the next call.
std::vector<void *> staggered_columns(size_t count, size_t bytes);

template <class Real> class Fixture {
public:
    // A new fixture takes over the memory of the last.
    Fixture(const Work &work, Rows rows, size_t count) : batch_{&work, count, {}, {}, nullptr} {
        size_t output_count = work.outputs.size();
        auto columns = staggered_columns(1 + output_count + work.query->input_count, count * sizeof(Real));
        batch_.status = static_cast<uint8_t *>(columns[0]);
        for (size_t k = 0; k < output_count; k++)
            batch_.outputs[k] = static_cast<Real *>(columns[1 + k]);
        for (size_t k = 0; k < work.query->input_count; k++)
            batch_.inputs[k] = static_cast<Real *>(columns[1 + output_count + k]);
        fill_inputs(batch_, rows);
        keep_expected_answers(rows);
    }

    const Batch<Real> &batch() const { return batch_; }

    const Runner &runner_for(const Peer<Real> &peer) {
        return latest_runner_.get(peer.name, [&] { return peer.set_up(batch_); });
    }

    // So that a contender gets no credit for the answers of the one before it.
    void spoil_answers() const {
        std::memset(batch_.status, 0xff, statuses_.size());
        for (size_t k = 0; k < values_.size(); k++)
            std::fill_n(batch_.outputs[k], statuses_.size(), std::numeric_limits<Real>::quiet_NaN());
    }

    // Counts the shares of rows with another status, and with the same status but other values.
    void count_differences(benchmark::State &state) const {
        double wrong_status = 0, other_values = 0;
        for (size_t row = 0; row < statuses_.size(); row++) {
            if (batch_.status[row] != statuses_[row])
                wrong_status++;
            else if (!values_agree(row, 0) && !values_agree(row, slot_size()))
                other_values++;
        }
        state.counters["wrong_status"] = wrong_status / static_cast<double>(statuses_.size());
        state.counters["other_values"] = other_values / static_cast<double>(statuses_.size());
    }

private:
    void keep_expected_answers(Rows rows) {
        Batch<Real> first = batch_;
        first.count = std::min(batch_.count, distinct_rows);
        graze_options options = {};
        options.tolerance = tolerance_for(rows);
        graze_runner(first, options).run();
        statuses_.assign(first.status, first.status + first.count);
        for (size_t k = 0; k < first.work->outputs.size(); k++)
            values_.emplace_back(first.outputs[k], first.outputs[k] + first.count);
    }

    size_t slot_size() const { return batch_.work->query->slot_count == 2 ? values_.size() / 2 : 0; }

    // Peers order two solutions as they like, hence the shift. Near tangency a point slides by the
    // root of the roundoff, hence the slack.
    bool values_agree(size_t row, size_t shift) const {
        const Real slack = 16 * std::sqrt(std::numeric_limits<Real>::epsilon());
        for (size_t k = 0; k < values_.size(); k++) {
            Real expected = values_[k][row], found = batch_.outputs[(k + shift) % values_.size()][row];
            if (!std::isnan(expected) && !(std::abs(found - expected) <= slack * (10 + std::abs(expected))))
                return false;
        }
        return true;
    }

    Batch<Real> batch_;
    Latest<Runner> latest_runner_;
    std::vector<uint8_t> statuses_;
    std::vector<std::vector<Real>> values_;
};

} // namespace bench
