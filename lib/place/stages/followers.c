#include "place/stages/followers.h"

#include "place/state/clashes.h"
#include "place/state/copies.h"

enum { MOST_SAMPLES = 12, WIDEST_OFFSET = 12 * MM, RINGS = 24 };

static uint32_t largest_place(const struct problem *problem, const struct family *family)
{
    uint32_t best = family->places.first;
    for (uint32_t place = best; place < family->places.first + family->places.count; place++)
        if (problem->units.at[*circg_i_bucket(&problem->place_units, place)].area >
            problem->units.at[*circg_i_bucket(&problem->place_units, best)].area)
            best = place;
    return best;
}

/* Of a few copies, how many clash with the board; it stops counting at `enough`. */
static uint32_t count_blocked(struct layout *layout, uint32_t place, struct spot pattern,
                              uint32_t enough)
{
    const struct problem *problem = layout->problem;
    uint32_t count = circg_i_bucket_size(&problem->place_units, place);
    uint32_t blocked = 0;
    for (uint32_t i = 0; i < count && blocked < enough; i += 1 + count / MOST_SAMPLES) {
        struct placed trial = layout->units[circg_i_bucket(&problem->place_units, place)[i]];
        struct spot spot = circg_i_copy_of(layout, trial.unit, pattern);
        struct price price = {.clash = !circg_i_allows(problem, trial.unit, spot.orientation)};
        if (price.clash == 0) {
            circg_i_put(problem, &trial, spot);
            circg_i_clash_with_board(layout, &trial, &price);
        }
        blocked += price.clash > 0;
    }
    return blocked;
}

bool circg_i_find_room_to_follow(struct layout *layout, const struct family *family)
{
    const struct problem *problem = layout->problem;
    uint32_t place = largest_place(problem, family);
    uint32_t count = circg_i_bucket_size(&problem->place_units, place);
    const struct placed *first = &layout->units[*circg_i_bucket(&problem->place_units, place)];
    struct spot start;
    if (problem->places.at[place].dictated || !circg_i_pattern_of(layout, place, &start))
        return true;
    int32_t step = circg_i_snap_up(
        problem,
        (WIDEST_OFFSET + circg_i_width(first->body) + circg_i_height(first->body)) / RINGS);
    uint32_t too_many = (count / (1 + count / MOST_SAMPLES) + 2) / 3 + 1;
    uint32_t least = too_many;
    struct spot best = start;
    for (int32_t ring = 0; ring <= RINGS && least > 0; ring++) {
        /* Round the ring, at two turns. */
        for (int32_t i = 0; i < 16 * ring + 2 && least > 0; i++) {
            struct spot shift = circg_i_carry((struct spot){0, 0, (uint32_t)i / 2 % 4},
                                              (struct spot){ring * step, (i / 8 - ring) * step, 0});
            struct spot pattern = {start.x + shift.x, start.y + shift.y,
                                   circg_i_turned(start.orientation, (uint32_t)i % 2)};
            uint32_t blocked = count_blocked(layout, place, pattern, least);
            best = blocked < least ? pattern : best;
            least = blocked < least ? blocked : least;
        }
    }
    circg_i_put_copies(layout, place, best, first->label_side);
    return least < too_many;
}
