/* The parts that stand on a board so far, and whether one more would fit: the exact geometry of
 * the legality checker, for placers. One thread uses a scene at a time. */
#ifndef CIRCG_CHECK_SCENE_H
#define CIRCG_CHECK_SCENE_H

#include "board/placement.h"
#include "constraints/constraints.h"

struct scene;

enum conflict_kind {
    CONFLICT_OVERLAP,
    CONFLICT_SPACING,
    CONFLICT_PAD_UNDER_BODY,
    CONFLICT_CLEARANCE,
    CONFLICT_HOLE,
    CONFLICT_TRACK,
    CONFLICT_KEEPOUT,
    CONFLICT_OFF_BOARD,
    CONFLICT_EDGE_CLEARANCE,
    CONFLICT_REGION,
    CONFLICT_HEIGHT,
    CONFLICT_EDGE,
    CONFLICT_MASK,
    CONFLICT_COPPER_KEPT_OUT, /* The board's copper is in a keep-out of the part. */
    CONFLICT_DISALLOWED
};

struct conflict {
    enum conflict_kind kind;
    uint32_t part;  /* The one that intrudes, where it matters which. */
    uint32_t other; /* The second part, or CIRCG_NONE if the conflict is with the board. */
    uint32_t item;  /* The region, or the net of the track; else CIRCG_NONE. */
    circg_point at;
    int64_t gap; /* For a distance that is too small: what it is, and what it should be. */
    int64_t needed;
    const struct custom_rule *rule; /* That asks for it, or NULL. */
    bool is_warning;                /* The board says so of this check. */
};

/* Gives false to hear of no more. */
typedef bool (*conflict_fn)(void *listener, const struct conflict *conflict);

/* A scene with the board's outline, keep-outs and copper, and no part, not even the held ones.
 * It borrows the constraints. Errors: CIRCG_ERR_INPUT if the outline is missing or open. */
circg_status circg_i_scene_new(circg_context *ctx, const struct constraints *constraints,
                               struct scene **out);

/* The same, after those edits of `edited` that draw an outline or remove a track. */
circg_status circg_i_scene_new_edited(circg_context *ctx, const struct constraints *constraints,
                                      const circg_placement *edited, struct scene **out);
void circg_i_scene_free(struct scene *scene);

/* A board may lower the severity of a check. That excuses only parts that lie where the board has
 * them, since a placer is to do its best; after this call, it excuses all. */
void circg_i_scene_excuse_moved_parts(struct scene *scene);

/* Stands a part at a pose, whether it fits or not, moving it if it stands already. A group's
 * copper and keep-outs travel with its first part. None of the calls below allocates. */
void circg_i_scene_insert(struct scene *scene, uint32_t part, const circg_pose *pose);
void circg_i_scene_remove(struct scene *scene, uint32_t part);

/* Whether the part at this pose would have no conflict with the board or with a standing part.
 * It may be standing itself. Parts of its own group are passed over, since a group is rigid.
 * Holds and the allowed sides and angles are the caller's to respect. */
bool circg_i_scene_fits(struct scene *scene, uint32_t part, const circg_pose *pose);

/* Whether no body on that side may cover the point: it is off the board, or under a body, a pad or
 * a keep-out that stands. */
bool circg_i_scene_is_taken(const struct scene *scene, circg_point point, circg_side side);

/* Tells of the conflicts that the part would have at this pose: one for each standing part,
 * those of its group included, and one for each kind of conflict with the board. Warnings come
 * last. */
void circg_i_scene_conflicts(struct scene *scene, uint32_t part, const circg_pose *pose,
                             conflict_fn tell, void *listener);

#endif
