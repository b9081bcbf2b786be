// Seeded input rows for any query, made from what the query table says of its columns.
#pragma once

#include "batch.hpp"

namespace bench {

enum class Rows {
    scattered, // Anywhere in a square of side 20, so that no branch can be predicted.
    straight,  // The same, with no edge an arc.
    grazing,   // A radius is within two floats of where the status changes.
    grid,      // Small integers, exactly where the status changes.
    ties,      // The same in tenths, which floats do not hold: an exact tie, or missed by rounding.
    drawn,     // A few tenths from the origin, so that some rows are ties of any kind.
    sparse,    // For one ray: circles spread so that about 1 in 20 is hit.
    remote,    // The same, so that a few in 1,000 are.
    tolerance, // The grazing rows, with a tolerance of 0.001.
    far        // Lines aimed near a unit circle from 10^4 away, or 10^8 in f64.
};

const char *rows_name(Rows rows);
double tolerance_for(Rows rows);

// A query whose status never depends on a radius has no grazing rows, and so on.
bool has_rows(const Work &work, Rows rows);

// Rows repeat after this many, which is far more than a branch predictor can learn.
constexpr size_t distinct_rows = 65536;

template <class Real> void fill_inputs(const Batch<Real> &batch, Rows rows);

} // namespace bench
