#include "partition/search/task.h"

#include "core/sort.h"

enum { RUN_LENGTH = 1024 };

uint32_t *circg_i_visiting_order(struct arena *arena, struct random *random, uint32_t count)
{
    uint32_t run_count = count / RUN_LENGTH + 1;
    uint32_t *runs = circg_i_sequence(arena, run_count);
    uint32_t *order = circg_i_allocate_unset(arena, count, sizeof *order);
    if (!runs || !order)
        return NULL;
    circg_i_shuffle(random, runs, run_count);
    uint32_t filled = 0;
    for (uint32_t i = 0; i < run_count; i++) {
        uint32_t first = runs[i] * RUN_LENGTH;
        uint32_t length = count - first < RUN_LENGTH ? count - first : RUN_LENGTH;
        for (uint32_t offset = 0; offset < length; offset++)
            order[filled + offset] = first + offset;
        circg_i_shuffle(random, order + filled, length);
        filled += length;
    }
    return order;
}
