// line-circle with no check of its rounding, written for the vectoriser and compiled with
// -Ofast -march=native. .ci/run checks that it does vectorise.
#include "batch.hpp"

#include <cmath>

namespace bench {
namespace {

template <class Real>
[[gnu::noinline]] void line_circle(const Batch<Real> &batch, uint8_t *__restrict status, Real *__restrict t1,
                                   Real *__restrict t2) {
    const Real *ox = batch.inputs[0], *oy = batch.inputs[1], *dx = batch.inputs[2], *dy = batch.inputs[3];
    const Real *cx = batch.inputs[4], *cy = batch.inputs[5], *r = batch.inputs[6];
    const size_t count = batch.count;
    for (size_t row = 0; row < count; row++) {
        Real wx = cx[row] - ox[row], wy = cy[row] - oy[row];
        Real length2 = dx[row] * dx[row] + dy[row] * dy[row];
        Real offset = dx[row] * wy - dy[row] * wx, along = dx[row] * wx + dy[row] * wy;
        Real discriminant = r[row] * r[row] * length2 - offset * offset;
        Real root = std::sqrt(discriminant), inverse = 1 / length2; // A miss gets its NaN from the root.
        status[row] = static_cast<uint8_t>((discriminant >= 0) + (discriminant > 0));
        t1[row] = (along - root) * inverse;
        t2[row] = (along + root) * inverse;
    }
}

} // namespace

template <class Real> Peers<Real> unchecked_loops() {
    auto set_up = [](const Batch<Real> &batch) -> Runner {
        return {[batch] { line_circle(batch, batch.status, batch.outputs[0], batch.outputs[1]); }, {}};
    };
    return {{"unchecked", "line-circle:t", set_up}};
}

template Peers<float> unchecked_loops();
template Peers<double> unchecked_loops();

} // namespace bench
