#include "fixture.hpp"

namespace bench {

// Columns at one offset in their pages would compete for one cache set, so each starts two cache
// lines further in than the last. With outputs first, no load seems to hit a store just made.
std::vector<void *> staggered_columns(size_t count, size_t bytes) {
    struct alignas(4096) Page {
        char bytes[4096];
    };
    static std::vector<Page> arena;
    size_t stride = (bytes + sizeof(Page) - 1) / sizeof(Page) * sizeof(Page) + 128;
    size_t pages = count * stride / sizeof(Page) + 1;
    if (pages > arena.size()) {
        arena = std::vector<Page>();
        arena.resize(pages);
    }
    std::vector<void *> columns;
    for (size_t k = 0; k < count; k++)
        columns.push_back(reinterpret_cast<char *>(arena.data()) + k * stride);
    return columns;
}

} // namespace bench
