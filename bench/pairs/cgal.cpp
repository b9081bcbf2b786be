// CGAL's exact circular kernel. Only the intersections are timed: its shapes are built before, and
// its algebraic numbers are turned into doubles after.
#include "batch.hpp"

#include <CGAL/Exact_circular_kernel_2.h>

namespace bench {
namespace {

using Kernel = CGAL::Exact_circular_kernel_2;
using Number = Kernel::FT;
using Crossing = std::pair<Kernel::Circular_arc_point_2, unsigned>;

Kernel::Circle_2 circle_at(const double *const *columns, size_t row) {
    Number r = columns[2][row];
    return {Kernel::Point_2(columns[0][row], columns[1][row]), r * r};
}

Kernel::Line_2 line_at(const double *const *columns, size_t row) {
    return {Kernel::Point_2(columns[0][row], columns[1][row]),
            Kernel::Vector_2(columns[2][row], columns[3][row])};
}

void write_point(const Batch<double> &batch, size_t row, size_t slot, const Crossing &crossing) {
    double x = CGAL::to_double(crossing.first.x()), y = CGAL::to_double(crossing.first.y());
    double *const *column = batch.outputs + slot * batch.work->query->slot_size;
    if (batch.work->query->outputs[0].kind == GRAZE_KIND_PARAMETER) {
        double dx = batch.inputs[2][row], dy = batch.inputs[3][row];
        (*column++)[row] =
            ((x - batch.inputs[0][row]) * dx + (y - batch.inputs[1][row]) * dy) / (dx * dx + dy * dy);
    }
    column[0][row] = x;
    column[1][row] = y;
}

// The first operand is read by `shape_at`, and the second is the circle in the last three columns.
template <class Shape> class Intersections {
public:
    Intersections(const Batch<double> &batch, Shape (*shape_at)(const double *const *, size_t))
        : batch_(batch) {
        for (size_t row = 0; row < batch.count; row++) {
            shapes_.push_back(shape_at(batch.inputs, row));
            circles_.push_back(circle_at(batch.inputs + batch.work->query->input_count - 3, row));
        }
        found_.reserve(2);
    }

    // Answers are dropped at once, which is CGAL's quickest: their memory is used again.
    void run() {
        for (size_t row = 0; row < batch_.count; row++)
            intersect(row);
    }

    void convert_answers() {
        for (size_t row = 0; row < batch_.count; row++) {
            intersect(row);
            for (size_t slot = 0; slot < 2 && !found_.empty(); slot++) {
                if (const auto *crossing = crossing_in(slot ? found_.back() : found_.front()))
                    write_point(batch_, row, slot, *crossing);
                else
                    batch_.status[row] = GRAZE_INFINITE;
            }
        }
    }

private:
    using Found = typename CGAL::CK2_Intersection_traits<Kernel, Shape, Kernel::Circle_2>::type;

    static const Crossing *crossing_in(const Found &found) {
#if CGAL_VERSION_MAJOR >= 6
        return std::get_if<Crossing>(&found);
#else
        return boost::get<Crossing>(&found);
#endif
    }

    void intersect(size_t row) {
        found_.clear();
        CGAL::intersection(shapes_[row], circles_[row], std::back_inserter(found_));
        batch_.status[row] = static_cast<uint8_t>(found_.size());
    }

    Batch<double> batch_;
    std::vector<Shape> shapes_;
    std::vector<Kernel::Circle_2> circles_;
    std::vector<Found> found_;
};

template <auto shape_at> Runner set_up(const Batch<double> &batch) {
    auto all = std::make_shared<Intersections<decltype(shape_at(nullptr, 0))>>(batch, shape_at);
    return {[all] { all->run(); }, [all] { all->convert_answers(); }};
}

} // namespace

Peers<double> cgal_peers() {
    return {{"cgal", "line-circle", set_up<line_at>}, {"cgal", "circle-circle", set_up<circle_at>}};
}

} // namespace bench
