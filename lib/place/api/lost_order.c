/* Which steps the placer took down the ladder from an orderly board to a merely legal one. */
#include "check/checker.h"
#include "core/format.h"
#include "place/api/session.h"
#include "place/stages/anneal/schedule.h"

static void note_ladder(const circg_session *session, circg_placement *placement)
{
    static const char *const lost[] = {[GIVE_UP_ROOM] = "room for references, gaps between blocks",
                                       [GIVE_UP_ROWS] = "rows",
                                       [GIVE_UP_ARRAYS] = "arrays",
                                       [GIVE_UP_CHANNELS] = "alike channels"};
    char message[MESSAGE_SIZE] = "the board is tight, so these gave way where they had to: ";
    for (uint32_t step = GIVE_UP_ROOM; step <= session->order_given_up && step < COUNT_OF(lost);
         step++)
        circg_i_format_more(message, sizeof message, "%s%s", step > GIVE_UP_ROOM ? ", " : "",
                            lost[step]);
    if (session->order_given_up > GIVE_UP_NOTHING)
        circg_i_add_note(&placement->arena, &placement->notes, "order", message);
}

static void note_array(const struct layout *layout, const struct family *family,
                       circg_placement *placement)
{
    const struct problem *problem = layout->problem;
    uint32_t count = 0;
    for (uint32_t i = family->instances.first;
         i < family->instances.first + family->instances.count; i++)
        count += layout->seatings[i].seat == SEAT_NONE &&
                 circg_i_bucket_size(&problem->instance_units, i) > 0;
    if (count == 0 || family->instances.count == 2)
        return;
    uint32_t part =
        problem->units.at[*circg_i_bucket(&problem->place_units, family->places.first)].part;
    char message[MESSAGE_SIZE] = "";
    circg_i_format_more(message, sizeof message,
                        "%u of the %u cells in the array of %s left their slots", (unsigned)count,
                        (unsigned)family->instances.count,
                        circg_i_part_label(placement->board, part));
    circg_i_add_note(&placement->arena, &placement->notes, "order", message);
}

circg_status circg_i_note_lost_order(circg_context *ctx, const circg_session *session,
                                     circg_placement *placement)
{
    note_ladder(session, placement);
    for (size_t family = 0; family < session->problem->families.count; family++)
        note_array(session->layout, &session->problem->families.at[family], placement);
    return circg_i_arena_take_status(ctx, &placement->arena);
}
