/* The places that are tried around and on a part, and the labels that have taken one. */
#include "place/stages/labels/silkscreen.h"

#include <stdlib.h>

enum {
    SLIDES_EACH_WAY = 5,
    LEAST_SLIDE = 250000,
    INNER_STEPS_EACH_WAY = 3,
    /* Prices. */
    ACROSS_THE_SIDE = 250,
    READ_UPWARD = 100,
    OFF_THE_WANTED_SIDE = 1200,
    FARTHEST_SLIDE = 2500
};

/* From the part's box to the text, in micrometers. The last two reach into the courtyard's rim. */
static const int32_t gaps[] = {130, 300, 550, 850, 1200, 1600, 2050, 2500, 3000, 3500, -50, -200};

/* Half the sizes of a part's box and of a text as it is turned, along x and y. */
struct halves {
    int64_t part[2];
    int64_t text[2];
    bool upward;
};

static void add_place(struct silkscreen *silkscreen, const struct halves *halves,
                      const int64_t *offset, enum label_side side, int64_t price)
{
    PUSH(&silkscreen->arena, silkscreen->places,
         (struct place){{offset[0], offset[1]},
                        (int32_t)price + (halves->upward ? READ_UPWARD : 0),
                        (uint8_t)side,
                        halves->upward});
}

/* The middle of the side first, then ever farther along it, until the text is past the corner. */
static void add_side(struct silkscreen *silkscreen, const struct halves *halves,
                     enum label_side side, int64_t gap)
{
    static const int32_t side_prices[] = {
        [LABEL_ABOVE] = 0, [LABEL_RIGHT] = 10, [LABEL_BELOW] = 20, [LABEL_LEFT] = 30};
    const size_t out = side % 2;
    const int64_t reach = halves->part[!out] + halves->text[!out] + gap / 2;
    const int64_t step = circg_i_most(reach / SLIDES_EACH_WAY, LEAST_SLIDE);
    const int64_t price = llabs(gap) / MICROMETER + side_prices[side] +
                          (halves->upward == (out == 1) ? ACROSS_THE_SIDE : 0);
    int64_t offset[2];
    offset[out] = (halves->part[out] + gap + halves->text[out]) *
                  (side == LABEL_ABOVE || side == LABEL_LEFT ? -1 : 1);
    for (int64_t slide = 0; llabs(slide) <= reach; slide = slide < 0 ? -slide : -slide - step) {
        offset[!out] = slide;
        /* Beside a large part a slide matters little, until the text overhangs it. */
        const int64_t overhang =
            circg_i_most(0, llabs(slide) + halves->text[!out] - halves->part[!out]);
        add_place(silkscreen, halves, offset, side,
                  price +
                      circg_i_least(FARTHEST_SLIDE, 600 * llabs(slide) / circg_i_most(reach, 1) +
                                                        overhang / 2 / MICROMETER));
    }
}

static void add_inner_places(struct silkscreen *silkscreen, const struct halves *halves)
{
    for (int row = -INNER_STEPS_EACH_WAY; row <= INNER_STEPS_EACH_WAY; row++) {
        for (int column = -INNER_STEPS_EACH_WAY; column <= INNER_STEPS_EACH_WAY; column++) {
            const int64_t offset[] = {halves->part[0] * column / INNER_STEPS_EACH_WAY,
                                      halves->part[1] * row / INNER_STEPS_EACH_WAY};
            add_place(silkscreen, halves, offset, LABEL_ANYWHERE,
                      (int64_t)(abs(row) + abs(column)) * 700);
        }
    }
}

void circg_i_list_places(struct silkscreen *silkscreen, struct box around, int64_t width,
                         int64_t height)
{
    const int64_t x = (around.right - around.left) / 2;
    const int64_t y = (around.bottom - around.top) / 2;
    const struct halves turns[] = {{{x, y}, {width / 2, height / 2}, false},
                                   {{x, y}, {height / 2, width / 2}, true}};
    silkscreen->places.count = 0;
    for (size_t ring = 0; ring < COUNT_OF(gaps); ring++)
        for (size_t turn = 0; turn < COUNT_OF(turns); turn++)
            for (int side = 0; side < LABEL_ANYWHERE; side++)
                add_side(silkscreen, &turns[turn], (enum label_side)side,
                         (int64_t)gaps[ring] * MICROMETER);
    for (size_t turn = 0; turn < COUNT_OF(turns); turn++)
        add_inner_places(silkscreen, &turns[turn]);
}

struct box circg_i_label_box(const struct label *label, const struct place *place)
{
    if (!place)
        return circg_i_text_box(&label->home);
    const circg_point middle = circg_i_box_middle(label->around);
    const circg_point at = {middle.x + place->offset.x, middle.y + place->offset.y};
    const int64_t x = (place->upward ? label->home.height : label->home.width) / 2;
    const int64_t y = (place->upward ? label->home.width : label->home.height) / 2;
    return (struct box){at.x - x, at.y - y, at.x + x, at.y + y};
}

int32_t circg_i_place_price(const struct silkscreen *silkscreen, const struct label *label,
                            const struct place *place, int32_t limit)
{
    const bool is_off = label->wanted_side != LABEL_ANYWHERE && label->wanted_side != place->side;
    const int32_t price = place->price + (is_off ? OFF_THE_WANTED_SIDE : 0);
    return price >= limit
               ? price
               : price + circg_i_obstacle_price(silkscreen, label, circg_i_label_box(label, place),
                                                limit - price);
}

struct tally {
    uint32_t *labels;
    size_t count;
    size_t most;
};

static bool add_to_tally(void *visitor, uint32_t item)
{
    struct tally *tally = visitor;
    if (tally->count < tally->most)
        tally->labels[tally->count] = item;
    return tally->count++ < tally->most;
}

size_t circg_i_labels_under(const struct silkscreen *silkscreen, const struct label *label,
                            struct box box, uint32_t *out, size_t most)
{
    struct tally tally = {.most = most};
    tally.labels = out;
    circg_i_grid_search(&silkscreen->faces[label->home.pose.side].labels,
                        circg_i_box_grown(box, circg_i_label_margin(label) - 1), add_to_tally,
                        &tally);
    return tally.count;
}

void circg_i_put_label(struct silkscreen *silkscreen, uint32_t index, const struct place *place,
                       enum label_state state)
{
    struct label *label = &silkscreen->labels.at[index];
    circg_i_grid_insert(
        &silkscreen->faces[label->home.pose.side].labels, index,
        circg_i_box_grown(circg_i_label_box(label, place), circg_i_label_margin(label)));
    label->state = state;
    label->at_home = !place;
    if (place)
        label->place = *place;
}

void circg_i_lift_label(struct silkscreen *silkscreen, uint32_t index)
{
    struct label *label = &silkscreen->labels.at[index];
    circg_i_grid_remove(&silkscreen->faces[label->home.pose.side].labels, index);
    label->state = LABEL_WAITING;
}
