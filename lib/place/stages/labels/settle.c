/* Choosing the labels' places. Each grade of place is given out to all that can have it before the
 * next, so that no label takes another's best place for a poor one of its own. */
#include "core/sort.h"
#include "place/stages/labels/silkscreen.h"

enum {
    MOST_LOOKS_IN_A_ROW = 3,
    LEFT_OUT = 5000, /* The price, above the grade, of a label that cannot be like its row. */
    LONG_ROW = 64,   /* It polls for a stop at each place that it tries. */
    MOST_IN_THE_WAY = 2,
    MOST_EVICTIONS = 12, /* That are tried for one label. */
    /* For a stuck label: the price of each thousandth that is spoiled, and of each other label. */
    SPOILED = 10,
    SPOILING = 30000,
    FARTHEST_WHEN_STUCK = 1500
};

static bool is_free(const struct silkscreen *silkscreen, const struct label *label,
                    const struct place *place)
{
    return circg_i_labels_under(silkscreen, label, circg_i_label_box(label, place), NULL, 0) == 0;
}

static void list_places_for(struct silkscreen *silkscreen, const uint32_t *members, size_t count)
{
    struct box size = {0};
    circg_point text = {0};
    for (size_t i = 0; i < count; i++) {
        const struct label *label = &silkscreen->labels.at[members[i]];
        size = circg_i_box_with(size, (circg_point){label->around.right - label->around.left,
                                                    label->around.bottom - label->around.top});
        text = (circg_point){circg_i_most(text.x, label->home.width),
                             circg_i_most(text.y, label->home.height)};
    }
    circg_i_list_places(silkscreen, size, text.x, text.y);
}

/* Gives the place to each member that can have it, until their price in all reaches `limit`. */
static int64_t put_alike(struct silkscreen *silkscreen, const uint32_t *members, size_t count,
                         struct place place, int32_t grade, int64_t limit)
{
    const int32_t least = place.price;
    int64_t total = (int64_t)count * least;
    for (size_t i = 0; i < count && total < limit; i++) {
        const struct label *label = &silkscreen->labels.at[members[i]];
        place.price = least;
        place.price = is_free(silkscreen, label, &place)
                          ? circg_i_place_price(silkscreen, label, &place, grade)
                          : grade;
        total += (place.price < grade ? place.price : grade + LEFT_OUT) - least;
        if (place.price < grade)
            circg_i_put_label(silkscreen, members[i], &place, LABEL_SET);
    }
    return total;
}

static size_t lift_all(struct silkscreen *silkscreen, const uint32_t *members, size_t count)
{
    size_t lifted = 0;
    for (size_t i = 0; i < count; i++) {
        if (silkscreen->labels.at[members[i]].state != LABEL_WAITING) {
            circg_i_lift_label(silkscreen, members[i]);
            lifted++;
        }
    }
    return lifted;
}

/* Finds the one place that suits these waiting labels best. Of several, at least two must have it.
 */
static bool set_alike(struct silkscreen *silkscreen, const uint32_t *members, size_t count,
                      int32_t grade)
{
    list_places_for(silkscreen, members, count);
    const struct place *best = NULL;
    int64_t lowest = (int64_t)count * (grade + LEFT_OUT);
    for (size_t i = 0; i < silkscreen->places.count; i++) {
        const struct place *place = &silkscreen->places.at[i];
        if (place->price >= grade || (int64_t)count * place->price >= lowest)
            continue;
        if (count > LONG_ROW && !circg_i_labels_go_on(silkscreen))
            return false;
        const int64_t total = put_alike(silkscreen, members, count, *place, grade, lowest);
        if (lift_all(silkscreen, members, count) > (count > 1) && total < lowest) {
            lowest = total;
            best = place;
        }
    }
    if (best)
        put_alike(silkscreen, members, count, *best, grade, INT64_MAX);
    for (size_t i = 0; i < count; i++)
        silkscreen->labels.at[members[i]].in_row =
            count > 1 && silkscreen->labels.at[members[i]].state == LABEL_SET;
    return best != NULL;
}

static bool may_have_grade(const struct label *label, int32_t grade)
{
    return label->state == LABEL_WAITING &&
           (!label->has_choices ||
            (label->choices.count > 0 && label->choices.at[0].price < grade));
}

/* Those that cannot be like the rest try to be like each other, as on the row's other side. */
static void set_row(struct silkscreen *silkscreen, const uint32_t *row, size_t size, int32_t grade,
                    uint32_t *waiting)
{
    for (int look = 0; look < MOST_LOOKS_IN_A_ROW && circg_i_labels_go_on(silkscreen); look++) {
        size_t count = 0;
        for (size_t i = 0; i < size; i++)
            if (may_have_grade(&silkscreen->labels.at[row[i]], grade))
                waiting[count++] = row[i];
        if (count < 2 || !set_alike(silkscreen, waiting, count, grade))
            return;
    }
}

static bool is_cheaper(const void *data, uint32_t one, uint32_t other)
{
    const struct place *places = data;
    return places[one].price < places[other].price;
}

static const place_vector *choices_of(struct silkscreen *silkscreen, uint32_t index)
{
    struct arena *arena = &silkscreen->arena;
    struct label *label = &silkscreen->labels.at[index];
    if (label->has_choices)
        return &label->choices;
    label->has_choices = true;
    list_places_for(silkscreen, &index, 1);
    struct place *places = silkscreen->places.at;
    size_t count = 0;
    for (size_t i = 0; i < silkscreen->places.count; i++) {
        places[count] = places[i];
        places[count].price = circg_i_place_price(silkscreen, label, &places[i], GRADE_LEGIBLE);
        count += places[count].price < GRADE_LEGIBLE;
    }
    uint32_t *order = circg_i_sequence(arena, count);
    if (order && circg_i_sort(arena, order, count, is_cheaper, places) &&
        RESERVE(arena, label->choices, count))
        for (size_t i = 0; i < count; i++)
            label->choices.at[label->choices.count++] = places[order[i]];
    circg_i_deallocate(arena, order);
    return &label->choices;
}

static bool set_in_free_place(struct silkscreen *silkscreen, uint32_t index, int32_t grade)
{
    const place_vector *choices = choices_of(silkscreen, index);
    for (size_t i = 0; i < choices->count && choices->at[i].price < grade; i++) {
        if (is_free(silkscreen, &silkscreen->labels.at[index], &choices->at[i])) {
            circg_i_put_label(silkscreen, index, &choices->at[i], LABEL_SET);
            return true;
        }
    }
    return false;
}

/* Most labels find a plain place at once, and so never need all their choices. */
static void set_alone(struct silkscreen *silkscreen, uint32_t index, int32_t grade)
{
    if (grade == GRADE_PLAIN)
        set_alike(silkscreen, &index, 1, grade);
    else
        set_in_free_place(silkscreen, index, grade);
}

static void put_back(struct silkscreen *silkscreen, uint32_t index, const struct label *before)
{
    circg_i_put_label(silkscreen, index, before->at_home ? NULL : &before->place, LABEL_SET);
}

/* Takes the place if the labels in its way find others, and else changes nothing. */
static bool evict(struct silkscreen *silkscreen, uint32_t index, const struct place *place,
                  const uint32_t *others, size_t count, int32_t grade)
{
    struct label before[MOST_IN_THE_WAY];
    for (size_t i = 0; i < count; i++) {
        before[i] = silkscreen->labels.at[others[i]];
        circg_i_lift_label(silkscreen, others[i]);
    }
    circg_i_put_label(silkscreen, index, place, LABEL_SET);
    bool made_way = true;
    for (size_t i = 0; made_way && i < count; i++)
        made_way = set_in_free_place(silkscreen, others[i], grade);
    if (made_way)
        return true;
    circg_i_lift_label(silkscreen, index);
    for (size_t i = 0; i < count; i++)
        put_back(silkscreen, others[i], &before[i]);
    return false;
}

/* A row is broken up only for a label that would else have no place at all. */
static void set_by_evicting(struct silkscreen *silkscreen, uint32_t index, int32_t grade)
{
    const struct label *labels = silkscreen->labels.at;
    const place_vector *choices = choices_of(silkscreen, index);
    uint64_t tried[MOST_EVICTIONS];
    size_t tries = 0;
    for (size_t i = 0; i < choices->count && choices->at[i].price < grade && tries < MOST_EVICTIONS;
         i++) {
        uint32_t others[MOST_IN_THE_WAY] = {0};
        const size_t count = circg_i_labels_under(
            silkscreen, &labels[index], circg_i_label_box(&labels[index], &choices->at[i]), others,
            MOST_IN_THE_WAY);
        bool may_try = count <= MOST_IN_THE_WAY;
        for (size_t k = 0; may_try && k < count; k++)
            may_try = grade == GRADE_LEGIBLE || !labels[others[k]].in_row;
        const uint64_t key = (uint64_t)others[0] << 32 | others[1];
        for (size_t k = 0; may_try && k < tries; k++)
            may_try = tried[k] != key;
        if (!may_try)
            continue;
        tried[tries++] = key;
        if (evict(silkscreen, index, &choices->at[i], others, count, grade))
            return;
    }
}

static int64_t harm_of(const struct silkscreen *silkscreen, const struct label *label,
                       const struct place *place)
{
    uint32_t others[8];
    const struct box box = circg_i_label_box(label, place);
    const size_t count = circg_i_labels_under(silkscreen, label, box, others, COUNT_OF(others));
    int64_t harm = (int64_t)SPOILED * circg_i_spoiled_share(silkscreen, label, box);
    for (size_t i = 0; i < count; i++)
        harm += i < COUNT_OF(others) && silkscreen->labels.at[others[i]].state == LABEL_STUCK
                    ? SPOILING / 8
                    : SPOILING;
    return harm;
}

/* A label with no room should at least be near its part, and spoil no other. */
static void set_stuck(struct silkscreen *silkscreen, uint32_t index)
{
    const struct label *label = &silkscreen->labels.at[index];
    const struct place *best = NULL;
    int64_t least = harm_of(silkscreen, label, NULL) +
                    (circg_i_part_moves(silkscreen->placement, label->part) ? SPOILING : 0);
    list_places_for(silkscreen, &index, 1);
    for (size_t i = 0; i < silkscreen->places.count; i++) {
        const struct place *place = &silkscreen->places.at[i];
        if (place->price > FARTHEST_WHEN_STUCK || place->price >= least)
            continue;
        const int64_t harm = place->price + harm_of(silkscreen, label, place);
        best = harm < least ? place : best;
        least = circg_i_least(least, harm);
    }
    circg_i_put_label(silkscreen, index, best, LABEL_STUCK);
}

/* A label that a stuck one has come to lie on moves once more, or is stuck too. */
static void flee_the_stuck(struct silkscreen *silkscreen, uint32_t index)
{
    const struct label *label = &silkscreen->labels.at[index];
    const struct place *place = label->at_home ? NULL : &label->place;
    circg_i_lift_label(silkscreen, index);
    if (is_free(silkscreen, label, place))
        circg_i_put_label(silkscreen, index, place, LABEL_SET);
    else if (!set_in_free_place(silkscreen, index, GRADE_LEGIBLE))
        circg_i_put_label(silkscreen, index, place, LABEL_STUCK);
}

static bool is_next(const struct silkscreen *silkscreen, uint32_t index, enum label_state state)
{
    return silkscreen->labels.at[index].state == state && circg_i_labels_go_on(silkscreen);
}

void circg_i_settle_labels(struct silkscreen *silkscreen)
{
    static const int32_t grades[] = {GRADE_PLAIN, GRADE_CLEAR, GRADE_LEGIBLE};
    const size_t count = silkscreen->labels.count;
    uint32_t *waiting = ARRAY(&silkscreen->arena, uint32_t, count);
    struct buckets rows;
    if (!waiting || !circg_i_find_label_rows(silkscreen, &rows))
        return;
    for (const int32_t *grade = grades; grade < grades + COUNT_OF(grades); grade++) {
        for (uint32_t row = 0; row < count; row++)
            if (circg_i_bucket_size(&rows, row) > 1)
                set_row(silkscreen, circg_i_bucket(&rows, row), circg_i_bucket_size(&rows, row),
                        *grade, waiting);
        for (uint32_t i = 0; i < count; i++)
            if (is_next(silkscreen, i, LABEL_WAITING))
                set_alone(silkscreen, i, *grade);
        for (uint32_t i = 0; i < count; i++)
            if (is_next(silkscreen, i, LABEL_WAITING))
                set_by_evicting(silkscreen, i, *grade);
    }
    for (uint32_t i = 0; i < count; i++)
        if (is_next(silkscreen, i, LABEL_WAITING))
            set_stuck(silkscreen, i);
    for (uint32_t i = 0; i < count; i++)
        if (is_next(silkscreen, i, LABEL_SET))
            flee_the_stuck(silkscreen, i);
}
