/* What the files of the legality checker share. */
#ifndef CIRCG_CHECK_CHECKER_H
#define CIRCG_CHECK_CHECKER_H

#include "check/check.h"
#include "check/scene.h"

/* An earlier state of the board, with all its parts standing. */
struct baseline {
    const struct constraints *constraints;
    struct scene *scene;  /* NULL if it has no outline. */
    uint32_t *earlier;    /* For each part now: the same part then, or CIRCG_NONE. */
    uint32_t probed;      /* The part whose conflicts the next two describe. */
    uint32_t *clash_with; /* For each part then: the last probed part that it conflicts with. */
    unsigned board_kinds;
};

struct checker {
    circg_context *ctx;
    struct arena scratch;
    const struct constraints *constraints;
    const circg_board *board;
    const circg_placement *placement; /* Never NULL: the board's own poses stand in. */
    struct baseline *baseline;        /* Or NULL. */
    bool judges_routed;   /* The board is judged, not a placer: tracks are then no excuse. */
    bool gates_placer;    /* Then what it moved gets no benefit of lowered severities. */
    unsigned concessions; /* Where that placer kept less than the board advises. */
    struct conflict first_concession;
    circg_verdict *verdict;
};

/* Adds a finding about up to two parts; `other` is the first to be CIRCG_NONE. A failure is left in
 * the verdict's arena. */
void circg_i_find_fault(struct checker *checker, bool excused, const char *kind, uint32_t part,
                        uint32_t other, circg_point at, const char *format, ...) PRINTF_LIKE(7);

void circg_i_describe_conflict(struct checker *checker, bool excused,
                               const struct conflict *conflict);

void circg_i_note_concessions(struct checker *checker);

/* Whether the part has a hold that excuses it, and has indeed stayed where it was. */
bool circg_i_part_stays(const struct checker *checker, uint32_t part);

/* Checks holds, sides, groups and stated places. */
void circg_i_check_poses(struct checker *checker);

/* Checks tracks, vias and holes against the custom rules on sizes and on what is disallowed. */
void circg_i_check_sizes(struct checker *checker, const struct scene *scene);

/* Whether two parts lie to each other as they did at the earlier poses. */
bool circg_i_moved_alike(const circg_pose *one_then, const circg_pose *one_now,
                         const circg_pose *other_then, const circg_pose *other_now);

circg_status circg_i_open_baseline(struct checker *checker, const struct constraints *constraints);
void circg_i_close_baseline(struct checker *checker);

/* The part's pose in the baseline; NULL if there is none, or the part is new. */
const circg_pose *circg_i_baseline_pose(const struct checker *checker, uint32_t part);

/* Whether the baseline has this conflict of `part` too, with the parts lying as they do now. */
bool circg_i_baseline_has(struct checker *checker, uint32_t part, const struct conflict *conflict);

#endif
