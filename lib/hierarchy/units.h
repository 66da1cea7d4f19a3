/* Sets of cells that grow into functional blocks. */
#ifndef CIRCG_HIERARCHY_UNITS_H
#define CIRCG_HIERARCHY_UNITS_H

#include "core/disjoint_sets.h"
#include "hierarchy/builder.h"

enum { LEAST_UNIT_SIZE = 8, MOST_UNIT_SIZE = 40 };

struct functional_unit {
    uint32_t size; /* In parts. */
    uint32_t home;
    enum block_kind kind;
    bool is_closed; /* It merges with no other. */
};

struct functional_units {
    struct tree_builder *work;
    uint32_t *parents;          /* Disjoint sets of cells. */
    struct functional_unit *at; /* For each set's lowest cell. */
};

static inline uint32_t circg_i_unit_of_part(const struct functional_units *units, uint32_t part)
{
    return circg_i_set_of(units->parents, units->work->result->cell_of_part[part]);
}

/* Moves the unit of the cell `guest` into that of `host`, whose home and kind both then have. */
void circg_i_join_units(struct functional_units *units, uint32_t host, uint32_t guest);

/* Merges open units of one sheet along their connections, until few are small. */
circg_status circg_i_grow_units(struct functional_units *units, const circg_groups *groups);

#endif
