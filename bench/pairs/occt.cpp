// Open CASCADE's GccAna, with its operands qualified so that it finds the solutions that graze does.
// Only solving and reading out the solutions are timed.
#include "batch.hpp"

#include <GccAna_Circ2d2TanRad.hxx>
#include <GccAna_Lin2d2Tan.hxx>
#include <GccEnt_QualifiedCirc.hxx>
#include <GccEnt_QualifiedLin.hxx>
#include <Precision.hxx>
#include <gp_Circ2d.hxx>
#include <gp_Lin2d.hxx>

#include <array>
#include <cmath>

namespace bench {
namespace {

const double precision = Precision::Confusion();

// Reads the operands of one row, from left to right.
class Reader {
public:
    Reader(const Batch<double> &batch, size_t row) : batch_(batch), row_(row) {}

    double radius() const { return batch_.inputs[batch_.work->query->input_count - 1][row_]; }
    double next() { return batch_.inputs[column_++][row_]; }

    gp_Pnt2d point() {
        double x = next();
        return {x, next()};
    }

    // Its normal points to its left, which GccAna calls its inside.
    gp_Lin2d line() {
        double a = next(), b = next(), scale = -next() / (a * a + b * b);
        return {gp_Pnt2d(a * scale, b * scale), gp_Dir2d(b, -a)};
    }

    GccEnt_QualifiedLin any_side_of_line() { return {line(), GccEnt_unqualified}; }
    GccEnt_QualifiedLin normal_side_of_line() { return {line(), GccEnt_enclosed}; }

    GccEnt_QualifiedCirc signed_circle() {
        gp_Pnt2d centre = point();
        double r = next();
        GccEnt_Position within = radius() < -r ? GccEnt_enclosed : GccEnt_enclosing;
        return {gp_Circ2d(gp_Ax2d(centre, gp::DX2d()), std::abs(r)), r >= 0 ? GccEnt_outside : within};
    }

private:
    const Batch<double> &batch_;
    size_t row_, column_ = 0;
};

// GccAna takes a circle before a line, and a line before a point, so some operands are swapped.
template <auto read_first, auto read_second, bool swapped> Runner set_up_fit(const Batch<double> &batch) {
    struct Problem {
        std::invoke_result_t<decltype(read_first), Reader &> first;
        std::invoke_result_t<decltype(read_second), Reader &> second;
        double radius;

        GccAna_Circ2d2TanRad solve() const {
            if constexpr (swapped)
                return {second, first, radius, precision};
            else
                return {first, second, radius, precision};
        }
    };
    std::vector<Problem> problems;
    for (size_t row = 0; row < batch.count; row++) {
        Reader reader(batch, row);
        problems.push_back({(reader.*read_first)(), (reader.*read_second)(), reader.radius()});
    }
    auto run = [batch, problems] {
        for (size_t row = 0; row < batch.count; row++) {
            GccAna_Circ2d2TanRad solver = problems[row].solve();
            int count = solver.IsDone() ? solver.NbSolutions() : 0;
            batch.status[row] = static_cast<uint8_t>(count);
            for (size_t slot = 0; count > 0 && slot < batch.work->query->slot_count; slot++) {
                gp_Pnt2d centre = solver.ThisSolution(slot ? count : 1).Location();
                batch.outputs[2 * slot][row] = centre.X();
                batch.outputs[2 * slot + 1][row] = centre.Y();
            }
        }
    };
    return {run, {}};
}

// A qualified call finds one of the two tangents, and an unqualified one all four. Both ways are
// timed, and the two that were asked for are picked afterwards.
class Tangents {
public:
    Tangents(const Batch<double> &batch, bool qualified)
        : batch_(batch), qualified_(qualified), found_(batch.count) {
        for (size_t row = 0; row < batch.count; row++) {
            Reader reader(batch, row);
            problems_.push_back({read_circle(reader), read_circle(reader)});
        }
    }

    void run() {
        for (size_t row = 0; row < batch_.count; row++) {
            found_[row].count = 0;
            if (qualified_) {
                solve(row, GccEnt_enclosing, GccEnt_outside);
                solve(row, GccEnt_outside, GccEnt_enclosing);
            } else {
                solve(row, GccEnt_unqualified, GccEnt_unqualified);
            }
        }
    }

    void convert_answers() const {
        for (size_t row = 0; row < batch_.count; row++) {
            batch_.status[row] = GRAZE_NONE;
            for (size_t k = 0; k < found_[row].count; k++)
                write_if_asked_for(row, found_[row].tangents[k]);
        }
    }

private:
    struct Circle {
        gp_Circ2d shape;
        double r;
    };
    struct Tangent {
        gp_Lin2d line;
        gp_Pnt2d start, end;
    };
    struct Found {
        std::array<Tangent, 4> tangents;
        size_t count = 0;
    };

    static Circle read_circle(Reader &reader) {
        gp_Pnt2d centre = reader.point();
        double r = reader.next();
        return {gp_Circ2d(gp_Ax2d(centre, gp::DX2d()), std::abs(r)), r};
    }

    void solve(size_t row, GccEnt_Position if_positive, GccEnt_Position if_negative) {
        auto qualify = [&](const Circle &circle) {
            return GccEnt_QualifiedCirc(circle.shape, circle.r >= 0 ? if_positive : if_negative);
        };
        GccAna_Lin2d2Tan solver(qualify(problems_[row][0]), qualify(problems_[row][1]), precision);
        for (int k = 1; solver.IsDone() && k <= solver.NbSolutions(); k++) {
            Tangent &tangent = found_[row].tangents.at(found_[row].count++);
            double on_line = 0, on_circle = 0;
            tangent.line = solver.ThisSolution(k);
            solver.Tangency1(k, on_line, on_circle, tangent.start);
            solver.Tangency2(k, on_line, on_circle, tangent.end);
        }
    }

    void write_if_asked_for(size_t row, const Tangent &tangent) const {
        double a = 0, b = 0, c = 0;
        tangent.line.Coefficients(a, b, c);
        auto side = [&](const Circle &circle) {
            const gp_Pnt2d &centre = circle.shape.Location();
            return std::copysign(1.0, (a * centre.X() + b * centre.Y() + c) * circle.r);
        };
        double sign = side(problems_[row][0]);
        if (sign != side(problems_[row][1]))
            return;
        std::array values = {sign * a,          sign * b,        sign * c,       tangent.start.X(),
                             tangent.start.Y(), tangent.end.X(), tangent.end.Y()};
        for (size_t slot = batch_.status[row]++; slot < 2; slot++)
            for (size_t k = 0; k < values.size(); k++)
                batch_.outputs[slot * values.size() + k][row] = values[k];
    }

    Batch<double> batch_;
    bool qualified_;
    std::vector<std::array<Circle, 2>> problems_;
    std::vector<Found> found_;
};

template <bool qualified> Runner set_up_tangents(const Batch<double> &batch) {
    auto all = std::make_shared<Tangents>(batch, qualified);
    return {[all] { all->run(); }, [all] { all->convert_answers(); }};
}

} // namespace

Peers<double> occt_peers() {
    constexpr auto point = &Reader::point;
    constexpr auto line = &Reader::normal_side_of_line;
    constexpr auto circle = &Reader::signed_circle;
    return {
        {"occt", "tangents-between-circles", set_up_tangents<true>},
        {"occt-unqualified", "tangents-between-circles", set_up_tangents<false>},
        {"occt", "fit-point-point", set_up_fit<point, point, false>},
        {"occt", "fit-point-line", set_up_fit<point, &Reader::any_side_of_line, true>},
        {"occt", "fit-line-line", set_up_fit<line, line, false>},
        {"occt", "fit-point-circle", set_up_fit<point, circle, true>},
        {"occt", "fit-line-circle", set_up_fit<line, circle, true>},
        {"occt", "fit-circle-circle", set_up_fit<circle, circle, false>},
    };
}

} // namespace bench
