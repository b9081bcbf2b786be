// The floor for any kernel: reads each input, writes each output, and computes next to nothing.
#include "batch.hpp"

#include <cstring>

namespace bench {
namespace {

#if defined(__AVX512F__)
constexpr size_t vector_bytes = 64;
#elif defined(__AVX__)
constexpr size_t vector_bytes = 32;
#else
constexpr size_t vector_bytes = 16;
#endif

// Four vectors of each column at a time hide the loops over the columns. Every benchmark's count is a
// multiple of that many rows. The vectoriser does not find this by itself.
template <class Real> void copy_through(const Batch<Real> batch) {
    using Vector [[gnu::vector_size(vector_bytes), gnu::may_alias]] = Real;
    constexpr size_t step = 4 * vector_bytes / sizeof(Real);
    const size_t first_input = batch.work->broadcast_inputs, input_count = batch.work->query->input_count;
    const size_t output_count = batch.work->outputs.size();
    for (size_t row = 0; row < batch.count; row += step) {
        Vector a = {}, b = {}, c = {}, d = {};
        for (size_t k = first_input; k < input_count; k++) {
            const auto *from = reinterpret_cast<const Vector *>(batch.inputs[k] + row);
            a += from[0], b += from[1], c += from[2], d += from[3];
        }
        for (size_t k = 0; k < output_count; k++) {
            auto *to = reinterpret_cast<Vector *>(batch.outputs[k] + row);
            to[0] = a, to[1] = b, to[2] = c, to[3] = d;
        }
        Vector all = (a + b) + (c + d);
        std::memcpy(batch.status + row, &all, step);
    }
}

} // namespace

template <class Real> Runner load_and_store(const Batch<Real> &batch) {
    return {[batch] { copy_through(batch); }, {}};
}

template Runner load_and_store(const Batch<float> &);
template Runner load_and_store(const Batch<double> &);

} // namespace bench
