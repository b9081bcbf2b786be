#include "batch.hpp"

namespace bench {
namespace {

Work with_usual_columns(const graze_query *query) {
    Work work = {query->name, query, {}, 0};
    for (size_t k = 0; k < query->output_count; k++)
        if (!query->outputs[k].optional)
            work.outputs.push_back(k);
    return work;
}

std::vector<Work> list_works() {
    std::vector<Work> all;
    for (size_t k = 0; k < graze_query_count(); k++)
        all.push_back(with_usual_columns(graze_query_at(k)));
    const graze_query *line_circle = graze_query_find("line-circle");
    all.push_back({"line-circle:t", line_circle, {0, line_circle->slot_size}, 0});
    const graze_query *ray_circle = graze_query_find("ray-circle");
    all.push_back({"ray-circle:one-ray", ray_circle, {}, ray_circle->operands[0].input_count});
    all.push_back({"ray-circle:one-ray-t", ray_circle, {0}, ray_circle->operands[0].input_count});
    return all;
}

} // namespace

const std::vector<Work> &works() {
    static const std::vector<Work> all = list_works();
    return all;
}

} // namespace bench
