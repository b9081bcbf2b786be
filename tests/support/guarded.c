#include "support/guarded.h"

#include <sys/mman.h>
#include <unistd.h>

#include "support/testing.h"

void *guarded(size_t region, guard_side side, size_t size) {
    static uint8_t *regions[64];
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    assert_true(region < LENGTH_OF(regions) && size <= GUARDED_SIZE && GUARDED_SIZE <= page);
    if (!regions[region]) {
        uint8_t *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        assert_true(pages != MAP_FAILED);
        assert_int_equal(mprotect(pages + page, page, PROT_READ | PROT_WRITE), 0);
        regions[region] = pages + page;
    }
    return regions[region] + (side == GUARD_BEFORE ? 0 : page - size);
}
