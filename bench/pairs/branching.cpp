// A plain loop over each of the formulas, with everything inlined and the vectoriser off.
#include "batch.hpp"
#include "formulas.hpp"

#include <limits>
#include <utility>

namespace bench {
namespace {

template <class Real, size_t inputs, size_t outputs>
using Formula = graze_status (*)(const std::array<Real, inputs> &, std::array<Real, outputs> &);

// The index sequences unroll the columns, so that a row stays in registers.
template <auto formula, size_t broadcast, class Real, size_t... input, size_t... output>
[[gnu::flatten]] void loop(const Batch<Real> &shared, std::index_sequence<input...> /*unused*/,
                           std::index_sequence<output...> /*unused*/) {
    const Batch<Real> batch = shared; // A local copy cannot be changed by a store to a column.
    std::array<Real, sizeof...(input)> in = {batch.inputs[input][0]...};
    for (size_t row = 0; row < batch.count; row++) {
        in = {(input < broadcast ? in[input] : batch.inputs[input][row])...};
        std::array<Real, sizeof...(output)> out;
        ((out[output] = std::numeric_limits<Real>::quiet_NaN()), ...);
        batch.status[row] = formula(in, out);
        ((batch.outputs[output][row] = out[output]), ...);
    }
}

template <class Real, size_t inputs, size_t outputs>
constexpr auto columns_of(Formula<Real, inputs, outputs> /*unused*/) {
    return std::pair(std::make_index_sequence<inputs>(), std::make_index_sequence<outputs>());
}

template <auto formula, size_t broadcast = 0>
constexpr auto loop_of = [](const auto &batch) -> Runner {
    return {
        [batch] { loop<formula, broadcast>(batch, columns_of(formula).first, columns_of(formula).second); },
        {}};
};

} // namespace

template <class Real> Peers<Real> branching_loops() {
    using F = Formulas<Real>;
    return {
        {"branching", "line-circle", loop_of<F::line_circle>},
        {"branching", "line-circle:t", loop_of<F::line_circle_t>},
        {"school", "line-circle:t", loop_of<F::school_line_circle_t>},
        {"branching", "implicit-line-circle", loop_of<F::implicit_line_circle>},
        {"branching", "circle-circle", loop_of<F::circle_circle>},
        {"branching", "radical-line", loop_of<F::radical_line>},
        {"branching", "point-in-circle", loop_of<F::point_in_circle>},
        {"branching", "circle-at-angle", loop_of<F::circle_at_angle>},
        {"branching", "circle-at-half-angle", loop_of<F::circle_at_half_angle>},
        {"branching", "tangents-from-point", loop_of<F::tangents_from_point>},
        {"branching", "tangents-normal-to-line", loop_of<F::tangents_normal_to_line>},
        {"branching", "tangents-between-circles", loop_of<F::tangents_between_circles>},
        {"branching", "fit-point-point", loop_of<F::fit_point_point>},
        {"branching", "fit-point-line", loop_of<F::fit_point_line>},
        {"branching", "fit-line-line", loop_of<F::fit_line_line>},
        {"branching", "fit-point-circle", loop_of<F::fit_point_circle>},
        {"branching", "fit-line-circle", loop_of<F::fit_line_circle>},
        {"branching", "fit-circle-circle", loop_of<F::fit_circle_circle>},
        {"branching", "ray-circle:one-ray", loop_of<F::ray_circle_status, 5>},
    };
}

template Peers<float> branching_loops();
template Peers<double> branching_loops();

} // namespace bench
