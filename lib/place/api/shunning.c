/* What a session needs in order to find another floorplan than earlier ones. */
#include "place/api/session.h"

/* Parts are pushed a little farther than they have to go, since their wires pull them back. */
static const double overreach = 1.6;

/* What a millimeter counts for a part of average area, at a push of 1. */
static const float usual_weight = 0.5F;

static struct spot middle_in(const struct problem *problem, const circg_placement *placement,
                             uint32_t part)
{
    const circg_point at =
        circg_i_to_board(&placement->poses[part],
                         circg_i_box_middle(circg_i_part_box(&placement->board->parts[part])));
    return (struct spot){(int32_t)((at.x - problem->origin.x) / TICK),
                         (int32_t)((at.y - problem->origin.y) / TICK), 0};
}

circg_status circg_i_shun(circg_context *ctx, circg_session *session,
                          const struct shunning *shunning)
{
    struct problem *problem = session->problem;
    struct spot *middles =
        ARRAY(&session->arena, struct spot, problem->units.count * shunning->count);
    float *shares = ARRAY(&session->arena, float, problem->units.count);
    TRY(circg_i_arena_status(ctx, &session->arena));
    float total = 0;
    for (size_t i = 0; i < problem->movable.count; i++)
        total += problem->units.at[problem->movable.at[i]].area;
    for (size_t i = 0; i < problem->movable.count && total > 0; i++) {
        const uint32_t index = problem->movable.at[i];
        const struct unit *unit = &problem->units.at[index];
        shares[index] = unit->area / total * (float)problem->movable.count;
        for (size_t k = 0; k < shunning->count; k++)
            middles[index * shunning->count + k] =
                middle_in(problem, shunning->placements[k], unit->part);
    }
    problem->shunned = (struct shunned){middles, shares, (uint32_t)shunning->count,
                                        (float)(overreach * shunning->reach / TICK)};
    session->weights.of[TERM_VARIETY] = usual_weight * shunning->push;
    session->random = circg_i_random_stream(session->search.seed, shunning->stream);
    return CIRCG_OK;
}
