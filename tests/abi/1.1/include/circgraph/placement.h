/* New places for the parts of one board, and what else changes with them. */
#ifndef CIRCGRAPH_PLACEMENT_H
#define CIRCGRAPH_PLACEMENT_H

#include <circgraph/board.h>
#include <circgraph/rules.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A pose for each part of a board, other edits, and what the placer has to say about them. */
typedef struct circg_placement circg_placement;

/** A part whose pose differs from the one that it has on the board. */
typedef struct circg_move {
    uint32_t part;
    uint32_t reserved; /**< 0. */
    circg_pose pose;
} circg_move;

/** A change other than a part's move. Later releases may add kinds. */
typedef int32_t circg_edit_kind;
enum {
    /** Text `index` of part `owner` goes to `pose`, in the part's own frame. */
    CIRCG_EDIT_MOVE_TEXT = 0,
    /** All but the parts of group `owner` is mapped by `pose`, as if the board were its frame. */
    CIRCG_EDIT_MOVE_GROUP = 1,
    /** The board's own piece of copper `index`, a track or a via, is removed. */
    CIRCG_EDIT_REMOVE_TRACK = 2,
    /** The zones lose their fills, which no longer suit the pads. */
    CIRCG_EDIT_REMOVE_ZONE_FILLS = 3,
    /** The board gets `shape` as its outline. */
    CIRCG_EDIT_DRAW_OUTLINE = 4,
    /** Net `owner` gets a track on copper layer `index`, from 0 at the front. `shape` is its two
     * ends, with half its width as the radius. */
    CIRCG_EDIT_ADD_TRACK = 5,
    /** Net `owner` gets a via through all layers, whose drill is `index` nanometers. `shape` is its
     * middle, with half its diameter as the radius. */
    CIRCG_EDIT_ADD_VIA = 6,
    /** The pins `owner` and `index`, of one part, trade their nets. Such edits count in order. */
    CIRCG_EDIT_SWAP_PINS = 7,
    /** Net `owner` gets a zone within `shape` on copper layer `index`, with thermal reliefs. */
    CIRCG_EDIT_ADD_ZONE = 8
};

/** One edit. Its kind says which fields count; the others are 0. */
typedef struct circg_edit {
    circg_edit_kind kind;
    uint32_t owner;
    uint32_t index;
    uint32_t reserved; /**< 0. */
    circg_pose pose;
    circg_shape shape;
} circg_edit;

/** Something that is not as it should be: a missed need, or a broken rule. */
typedef struct circg_finding {
    const char *kind;    /**< A name for programs, such as "decoupling" or "overlap". */
    const char *message; /**< A sentence for people, which names the parts. */
    const uint32_t *parts;
    size_t part_count;
    circg_point at; /**< Where to look. */
} circg_finding;

/** How bad a miss is. */
typedef int32_t circg_severity;
enum {
    CIRCG_SEVERITY_NOTE = 0,    /**< A blemish. */
    CIRCG_SEVERITY_WARNING = 1, /**< The board may work less well. */
    CIRCG_SEVERITY_BLOCKER = 2  /**< The board cannot be used like this. */
};

/** A severity as "note", "warning" or "blocker". The text is static. */
CIRCG_API const char *circg_severity_name(circg_severity severity);

/** One term of the placer's score, times its weight; less is better. */
typedef struct circg_score_term {
    const char *name;
    double before;
    double after;
} circg_score_term;

/** Make a placement that leaves each part where the board has it. */
CIRCG_API circg_status circg_placement_new(circg_context *ctx, const circg_board *board,
                                           circg_placement **out);

/** Release a placement. */
CIRCG_API void circg_placement_free(circg_placement *placement);

/** Set one part's pose. The angle is kept from 0 up to 360. */
CIRCG_API circg_status circg_placement_set_pose(circg_context *ctx, circg_placement *placement,
                                                uint32_t part, const circg_pose *pose);

/** Set all poses; `count` is the number of parts. */
CIRCG_API circg_status circg_placement_set_poses(circg_context *ctx, circg_placement *placement,
                                                 const circg_pose *poses, size_t count);

/** Add an edit. Of two for the same text, group or outline, the later one counts. */
CIRCG_API circg_status circg_placement_add_edit(circg_context *ctx, circg_placement *placement,
                                                const circg_edit *edit);

/** Borrow the board that the placement is for. */
CIRCG_API circg_status circg_placement_board(circg_context *ctx, const circg_placement *placement,
                                             const circg_board **out);

/** Borrow each part's pose. */
CIRCG_API circg_status circg_placement_poses(circg_context *ctx, const circg_placement *placement,
                                             const circg_pose **out, size_t *count);

/** Count the parts that move, and copy the first `capacity` of their moves into `out`, which may
 * be NULL if `capacity` is 0. */
CIRCG_API circg_status circg_placement_moves(circg_context *ctx, const circg_placement *placement,
                                             circg_move *out, size_t capacity, size_t *count);

/** Borrow, for each part, why the placer held it. */
CIRCG_API circg_status circg_placement_holds(circg_context *ctx, const circg_placement *placement,
                                             const circg_hold **out, size_t *count);

/** Borrow the edits. */
CIRCG_API circg_status circg_placement_edits(circg_context *ctx, const circg_placement *placement,
                                             const circg_edit **out, size_t *count);

/** Borrow the soft needs that the placer could not meet, the worst first. */
CIRCG_API circg_status circg_placement_misses(circg_context *ctx, const circg_placement *placement,
                                              const circg_finding **out, size_t *count);

/** Borrow each miss's severity. */
CIRCG_API circg_status circg_placement_severities(circg_context *ctx,
                                                  const circg_placement *placement,
                                                  const circg_severity **out, size_t *count);

/** Borrow, for each miss, a phrase that says what would mend it. */
CIRCG_API circg_status circg_placement_remedies(circg_context *ctx,
                                                const circg_placement *placement,
                                                const char *const **out, size_t *count);

/** Succeed only if no miss is a blocker.
 * Errors: CIRCG_ERR_INFEASIBLE, with the blockers in the message. */
CIRCG_API circg_status circg_placement_refuse_blockers(circg_context *ctx,
                                                       const circg_placement *placement);

/** Borrow what a person should still check or do: the notes of circg_verdict_notes(), and one of
 * the kind "zone_fills" if parts have moved under fills that stay. */
CIRCG_API circg_status circg_placement_notes(circg_context *ctx, const circg_placement *placement,
                                             const circg_finding **out, size_t *count);

/** Borrow the terms of the placer's score. */
CIRCG_API circg_status circg_placement_terms(circg_context *ctx, const circg_placement *placement,
                                             const circg_score_term **out, size_t *count);

/** Why the search that made the placement ended. */
CIRCG_API circg_status circg_placement_stop(circg_context *ctx, const circg_placement *placement,
                                            circg_stop *out);

/** Make a new board on which the moves and the edits have been carried out. */
CIRCG_API circg_status circg_placement_apply(circg_context *ctx, const circg_placement *placement,
                                             circg_board **out);

#ifdef __cplusplus
}
#endif

#endif
