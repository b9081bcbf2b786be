#include "rows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bench {
namespace {

// Rows are made in double, by column.
using Column = std::vector<double>;
using Table = std::vector<Column>;

constexpr size_t rows_at_a_time = 4096;
constexpr double shrunk = 1.0 / 16;

double scattered_value(graze_kind kind, Random &random) {
    switch (kind) {
    case GRAZE_KIND_X:
    case GRAZE_KIND_Y:
    case GRAZE_KIND_ANGLE: return random.uniform(-10, 10);
    case GRAZE_KIND_LINE_C:
    case GRAZE_KIND_PARAMETER: return random.uniform(-5, 5);
    case GRAZE_KIND_LENGTH: return random.uniform(1, 10);
    case GRAZE_KIND_SIGNED_RADIUS: return random.uniform(1, 10) * random.sign();
    case GRAZE_KIND_TMAX: return random.uniform(0, 40);
    default: return random.uniform(-1, 1);
    }
}

double straight_value(graze_kind kind, Random &random) {
    return kind == GRAZE_KIND_BULGE ? 0 : scattered_value(kind, random);
}

// Two lines to one half circle.
double drawn_bulge(Random &random) { return random.integer(0, 1) * random.integer(-1, 1); }

double grid_value(graze_kind kind, Random &random) {
    switch (kind) {
    case GRAZE_KIND_BULGE: return drawn_bulge(random);
    case GRAZE_KIND_LENGTH: return random.integer(1, 12);
    case GRAZE_KIND_TMAX: return 40;
    default: return random.integer(1, 12) * random.sign();
    }
}

double drawn_value(graze_kind kind, Random &random) {
    switch (kind) {
    case GRAZE_KIND_BULGE: return drawn_bulge(random);
    case GRAZE_KIND_LENGTH:
    case GRAZE_KIND_TMAX: return 0.1 * random.integer(1, 7);
    case GRAZE_KIND_DIRECTION_X:
    case GRAZE_KIND_LINE_A: return 0.1 * random.integer(1, 6) * random.sign();
    default: return 0.1 * random.integer(-6, 6);
    }
}

// As grid_value, but a direction may lie along an axis.
double tenths_value(graze_kind kind, Random &random) {
    bool may_be_zero =
        kind == GRAZE_KIND_DIRECTION_Y || kind == GRAZE_KIND_LINE_B || kind == GRAZE_KIND_VELOCITY_Y;
    if (may_be_zero && random.integer(0, 3) == 0)
        return 0;
    return kind == GRAZE_KIND_TMAX || kind == GRAZE_KIND_BULGE ? grid_value(kind, random)
                                                               : 0.1 * grid_value(kind, random);
}

template <class Real>
Table random_table(const graze_query &query, size_t count, double (*value)(graze_kind, Random &),
                   Random &random) {
    Table table(query.input_count, Column(count));
    for (size_t k = 0; k < table.size(); k++)
        for (double &cell : table[k])
            cell = static_cast<Real>(value(query.inputs[k].kind, random));
    return table;
}

// The radius to fit, or else that of the last circle.
size_t last_radius(const graze_query &query) {
    size_t found = query.input_count;
    for (size_t n = 0, first = 0; n < query.operand_count; first += query.operands[n++].input_count) {
        graze_shape shape = query.operands[n].shape;
        if (shape == GRAZE_SHAPE_CIRCLE || shape == GRAZE_SHAPE_ARC || shape == GRAZE_SHAPE_MOVING_CIRCLE)
            found = first + 2;
        else if (shape == GRAZE_SHAPE_NUMBER && query.inputs[first].kind == GRAZE_KIND_LENGTH)
            found = first;
    }
    return found;
}

bool has_radius(const graze_query &query) { return last_radius(query) < query.input_count; }

// The statuses of the rows, with `radii` in place of their last radius.
std::vector<uint8_t> statuses_with(const graze_query &query, const Table &table, const Column &radii) {
    std::vector<graze_column_f64> inputs;
    for (const Column &column : table)
        inputs.push_back({column.data(), column.size()});
    inputs[last_radius(query)].values = radii.data();
    std::vector<uint8_t> statuses(radii.size());
    graze_answers_f64 answers = {statuses.data(), {}, statuses.size()};
    check(graze_query_run_f64(&query, inputs.data(), &answers, nullptr));
    return statuses;
}

// Those rows whose status differs between the radii `low` and `high`.
Table rows_that_change(const graze_query &query, const Table &table, const Column &low, const Column &high) {
    std::vector<uint8_t> below = statuses_with(query, table, low), above = statuses_with(query, table, high);
    Table kept(table.size());
    for (size_t row = 0; row < low.size(); row++)
        for (size_t k = 0; below[row] != above[row] && k < table.size(); k++)
            kept[k].push_back(table[k][row]);
    return kept;
}

Column scaled(Column column, double factor) {
    for (double &cell : column)
        cell *= factor;
    return column;
}

// Scattered rows whose status changes as the last radius shrinks.
template <class Real> Table rows_with_an_edge(const graze_query &query, size_t count, Random &random) {
    Table table = random_table<Real>(query, count, scattered_value, random);
    const Column &radii = table[last_radius(query)];
    return rows_that_change(query, table, scaled(radii, shrunk), radii);
}

template <class Real> Real nudged(Real value, int floats) {
    for (int step = 0; step < std::abs(floats); step++)
        value = std::nextafter(value, floats < 0 ? 0 : 2 * value);
    return value;
}

// Bisects on the last radius.
template <class Real> Table some_grazing_rows(const graze_query &query, Random &random) {
    Table table = rows_with_an_edge<Real>(query, rows_at_a_time, random);
    Column &radii = table[last_radius(query)];
    Column low = scaled(radii, shrunk), high = radii;
    std::vector<uint8_t> below = statuses_with(query, table, low);
    for (int step = 0; step < std::numeric_limits<Real>::digits + 5; step++) {
        for (size_t row = 0; row < radii.size(); row++)
            radii[row] = (low[row] + high[row]) / 2;
        std::vector<uint8_t> middle = statuses_with(query, table, radii);
        for (size_t row = 0; row < radii.size(); row++)
            (middle[row] == below[row] ? low : high)[row] = radii[row];
    }
    for (double &radius : radii)
        radius = nudged(static_cast<Real>(radius), random.integer(-1, 1));
    return table;
}

Table some_tied_rows(const graze_query &query, double (*value)(graze_kind, Random &), Random &random) {
    Table table = random_table<double>(query, rows_at_a_time, value, random);
    const Column &radii = table[last_radius(query)];
    return rows_that_change(query, table, scaled(radii, 1 - 1e-9), scaled(radii, 1 + 1e-9));
}

template <class Real> Table some_far_rows(Random &random) {
    constexpr double distance = sizeof(Real) == sizeof(float) ? 1e4 : 1e8;
    Table table(7);
    for (size_t row = 0; row < rows_at_a_time; row++) {
        double direction = random.uniform(0, 2 * pi), aim = direction + random.uniform(-2, 2) / distance;
        double cx = random.uniform(-10, 10), cy = random.uniform(-10, 10);
        double ox = cx - distance * std::cos(direction), oy = cy - distance * std::sin(direction);
        size_t k = 0;
        for (double cell : {ox, oy, std::cos(aim), std::sin(aim), cx, cy, 1.0})
            table[k++].push_back(cell);
    }
    return table;
}

Table some_circles_for_a_ray(double reach, Random &random) {
    Table table(8);
    for (size_t row = 0; row < rows_at_a_time; row++) {
        size_t k = 0;
        for (double cell : {0.5, -1.5, 0.8, -0.6, 1000.0, random.uniform(-reach, reach),
                            random.uniform(-reach, reach), random.uniform(1, 5)})
            table[k++].push_back(cell);
    }
    return table;
}

template <class Real> Table some_rows(const graze_query &query, Rows rows, Random &random) {
    switch (rows) {
    case Rows::scattered: return random_table<Real>(query, rows_at_a_time, scattered_value, random);
    case Rows::straight: return random_table<Real>(query, rows_at_a_time, straight_value, random);
    case Rows::grid: return some_tied_rows(query, grid_value, random);
    case Rows::ties: return some_tied_rows(query, tenths_value, random);
    case Rows::drawn: return random_table<Real>(query, rows_at_a_time, drawn_value, random);
    case Rows::sparse: return some_circles_for_a_ray(40, random);
    case Rows::remote: return some_circles_for_a_ray(400, random);
    case Rows::far: return some_far_rows<Real>(random);
    default: return some_grazing_rows<Real>(query, random);
    }
}

} // namespace

const char *rows_name(Rows rows) {
    constexpr const char *names[] = {"scattered", "straight", "grazing", "grid",      "ties",
                                     "drawn",     "sparse",   "remote",  "tolerance", "far"};
    return names[static_cast<size_t>(rows)];
}

double tolerance_for(Rows rows) { return rows == Rows::tolerance ? 1e-3 : 0; }

bool has_rows(const Work &work, Rows rows) {
    if (rows == Rows::scattered)
        return true;
    if (rows == Rows::sparse || rows == Rows::remote)
        return work.broadcast_inputs > 0;
    if (rows == Rows::straight)
        return work.query->operands[1].shape == GRAZE_SHAPE_EDGE;
    if (rows == Rows::drawn)
        return work.broadcast_inputs == 0;
    if (rows == Rows::far)
        return work.name == "line-circle:t";
    if (work.broadcast_inputs > 0 || !has_radius(*work.query) ||
        (rows == Rows::tolerance && !work.query->uses_tolerance))
        return false;
    Random random;
    return !rows_with_an_edge<double>(*work.query, 256, random).front().empty();
}

template <class Real> void fill_inputs(const Batch<Real> &batch, Rows rows) {
    const graze_query &query = *batch.work->query;
    size_t distinct = std::min(batch.count, distinct_rows);
    Random random;
    for (size_t filled = 0; filled < distinct;) {
        Table table = some_rows<Real>(query, rows, random);
        size_t taken = std::min(table.front().size(), distinct - filled);
        for (size_t k = 0; k < query.input_count; k++)
            std::copy_n(table[k].begin(), taken, batch.inputs[k] + filled);
        filled += taken;
    }
    for (size_t k = 0; k < query.input_count; k++)
        for (size_t row = distinct; row < batch.count; row += distinct)
            std::copy_n(batch.inputs[k], std::min(distinct, batch.count - row), batch.inputs[k] + row);
}

template void fill_inputs(const Batch<float> &, Rows);
template void fill_inputs(const Batch<double> &, Rows);

} // namespace bench
