/* A placement as the library's own modules read and fill it. */
#ifndef CIRCG_BOARD_PLACEMENT_H
#define CIRCG_BOARD_PLACEMENT_H

#include <circgraph/placement.h>

#include "board/board.h"

#include <stdarg.h>

typedef VECTOR(circg_finding) finding_vector;

/* Which hollow parts with no courtyard a placer took for their clusters of pads alone. */
enum opening { OPENS_NONE, OPENS_LARGEST, OPENS_ALL };

struct circg_placement {
    struct arena arena;
    circg_board *board;
    circg_pose *poses; /* One for each part. */
    circg_hold *holds; /* One for each part. */
    VECTOR(circg_edit) edits;
    finding_vector misses;
    VECTOR(circg_severity) severities; /* These two have as many as there are misses. */
    text_vector remedies;
    finding_vector notes;
    VECTOR(circg_score_term) terms;
    circg_stop stop;
    enum opening opening;
};

static inline bool circg_i_part_moves(const circg_placement *placement, uint32_t part)
{
    return !circg_i_same_pose(&placement->poses[part], &placement->board->parts[part].pose);
}

static inline bool circg_i_adds_copper(const circg_edit *edit)
{
    return edit->kind == CIRCG_EDIT_ADD_TRACK || edit->kind == CIRCG_EDIT_ADD_VIA;
}

/* The zone that an edit adds, with sizes that any maker offers. It borrows the shape. */
static inline struct zone circg_i_new_zone(const circg_board *board, const circg_edit *edit)
{
    const layer_set bit = circg_i_layer_bit(edit->index, board->copper_layers);
    return (struct zone){.name = "",
                         .shape = edit->shape,
                         .sides = (circg_sides)(bit & CIRCG_ON_BOTH),
                         .inner = bit & ALL_INNER,
                         .net = edit->owner,
                         .group = CIRCG_NONE,
                         .connection = CIRCG_CONNECTION_THERMAL,
                         .clearance = 250000,
                         .min_width = 200000,
                         .thermal_gap = 300000,
                         .spoke_width = 400000};
}

/* A track or, with a drill, a via through all layers. It borrows the shape. */
static inline struct copper circg_i_new_copper(const circg_board *board, circg_shape shape,
                                               uint32_t net, uint32_t layer, int64_t drill)
{
    const layer_set layers = drill ? ALL_LAYERS : circg_i_layer_bit(layer, board->copper_layers);
    return (struct copper){.kind = drill ? CIRCG_COPPER_VIA : CIRCG_COPPER_TRACK,
                           .shape = shape,
                           .sides = layers & CIRCG_ON_BOTH,
                           .inner = layers & ALL_INNER,
                           .net = net,
                           .group = CIRCG_NONE,
                           .mask_sides = drill ? board->open_via_sides : 0,
                           .drill = drill};
}

/* Lists a missed need, such as "decoupling". All is copied. Its position is that of its first
 * part, so set the poses first. */
circg_status circg_i_placement_add_miss(circg_context *ctx, circg_placement *placement,
                                        const char *need, const uint32_t *parts, size_t part_count,
                                        const char *format, ...) PRINTF_LIKE(6);

/* A miss is graded by its kind, in board/misses.c. This overrides that for the one added last.
 * `remedy` lasts as long as the placement, or is NULL to keep the kind's. */
void circg_i_grade_last_miss(circg_placement *placement, circg_severity severity,
                             const char *remedy);

/* The worst first, and equals as they were. */
circg_status circg_i_sort_misses(circg_context *ctx, circg_placement *placement);

circg_status circg_i_placement_add_term(circg_context *ctx, circg_placement *placement,
                                        const char *name, double before, double after);

/* Adds a CIRCG_EDIT_MOVE_GROUP for each group whose parts have moved. */
circg_status circg_i_placement_carry_groups(circg_context *ctx, circg_placement *placement);

/* Pins can trade nets if they are of one part, and no other pin of it has the name of either. */
bool circg_i_may_swap_pins(const circg_circuit *circuit, uint32_t one, uint32_t other);

/* `placement` may be NULL. */
bool circg_i_swaps_pins(const circg_placement *placement);

/* Swaps the entries of an array, one for each pin, as the placement swaps the pins' nets. */
void circg_i_swap_by_pin(const circg_placement *placement, uint32_t *values);

/* Gives a copy of the placement's board a circuit of its own, if pins are swapped. */
circg_status circg_i_apply_pin_swaps(circg_context *ctx, const circg_placement *placement,
                                     circg_board *board);

/* Adds the swaps that put each pin on its wanted net. Each part must keep the nets that it has. */
circg_status circg_i_add_pin_swaps(circg_context *ctx, circg_placement *placement,
                                   const uint32_t *wanted);

/* Equal for boards that have the same parts, nets and copper in the same places. Never 0. */
uint64_t circg_i_board_fingerprint(const circg_board *board);

/* Equal for a board and for all that circg_placement_apply() made of it. */
static inline uint64_t circg_i_lineage_of(const circg_board *board)
{
    return board->lineage ? board->lineage : circg_i_board_fingerprint(board);
}

/* Equal for a piece of copper on all boards of a lineage; 0 if it was added later. */
static inline uint32_t circg_i_serial_of(const circg_board *board, size_t copper)
{
    return board->lineage ? board->copper.at[copper].serial : (uint32_t)copper + 1;
}

/* A placement of `board` that has the effect of one of an equal board, or of one of a later board
 * of its lineage and of all that were applied between the two.
 * Errors: CIRCG_ERR_ARGUMENT if it is of no such board. */
circg_status circg_i_placement_rebase(circg_context *ctx, const circg_placement *placement,
                                      const circg_board *board, circg_placement **out);

/* Appends a finding about no part and no place. */
void circg_i_add_note(struct arena *arena, finding_vector *notes, const char *kind,
                      const char *message);

/* Appends a deep copy of `finding`. False if the arena failed. */
bool circg_i_add_finding(struct arena *arena, finding_vector *findings,
                         const circg_finding *finding);

#endif
