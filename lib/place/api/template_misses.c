/* Why the copies of a template cannot be laid out just as it is. */
#include <circgraph/typing.h>

#include "check/checker.h"
#include "place/api/session.h"

struct comparison {
    circg_context *ctx;
    const circg_session *session;
    circg_classes *classes;
    circg_placement *placement;
};

static const uint32_t *array_of(const struct comparison *work, circg_classes_key key)
{
    const uint32_t *array = NULL;
    size_t count = 0;
    circg_classes_indices(work->ctx, work->classes, key, &array, &count);
    return array;
}

static const char *name_of(const struct comparison *work, uint32_t part)
{
    return circg_i_part_label(work->placement->board, part);
}

static bool is_template(const circg_session *session, uint32_t part)
{
    return part != CIRCG_NONE && session->constraints->parts[part].is_template;
}

/* Values may differ as they like. */
static circg_status list_difference(const struct comparison *work, uint32_t number, uint32_t index)
{
    const circg_circuit *circuit = work->placement->board->circuit;
    const uint32_t *column = array_of(work, CIRCG_CLASS_PARTS) +
                             array_of(work, CIRCG_CLASS_PART_STARTS)[number] +
                             array_of(work, CIRCG_DIFFERENCE_PLACES)[index];
    size_t row = array_of(work, CIRCG_DIFFERENCE_INSTANCES)[index];
    const uint32_t parts[] = {column[row * array_of(work, CIRCG_CLASS_SIZES)[number]], column[0]};
    uint32_t kind = array_of(work, CIRCG_DIFFERENCE_KINDS)[index];
    uint32_t pin = array_of(work, CIRCG_DIFFERENCE_PINS)[index];
    if (kind == CIRCG_DIFFERS_IN_VALUE)
        return CIRCG_OK;
    if (kind == CIRCG_DIFFERS_IN_WIRING)
        return circg_i_placement_add_miss(work->ctx, work->placement, "template", parts, 2,
                                          "pin %s of %s is not wired as that of its like, %s",
                                          circuit->pin_names[pin], name_of(work, parts[0]),
                                          name_of(work, parts[1]));
    const uint32_t *present = &parts[kind == CIRCG_DIFFERS_BY_LACK];
    return circg_i_placement_add_miss(work->ctx, work->placement, "template", present, 1,
                                      "%s has no like in one of the other copies",
                                      name_of(work, *present));
}

static circg_status list_differences(const struct comparison *work)
{
    const uint32_t *parents = NULL;
    size_t count = 0;
    TRY(circg_classes_indices(work->ctx, work->classes, CIRCG_CLASS_PARENTS, &parents, &count));
    const uint32_t *parts = array_of(work, CIRCG_CLASS_PARTS);
    const uint32_t *cells = array_of(work, CIRCG_CLASS_PART_STARTS);
    const uint32_t *starts = array_of(work, CIRCG_CLASS_DIFFERENCE_STARTS);
    for (uint32_t number = 0; number < count; number++) {
        uint32_t templates = 0;
        for (uint32_t cell = cells[number]; cell < cells[number + 1]; cell++)
            templates += is_template(work->session, parts[cell]);
        if (parents[number] != CIRCG_NONE ||
            2 * templates <= array_of(work, CIRCG_CLASS_SIZES)[number])
            continue;
        for (uint32_t i = starts[number]; i < starts[number + 1]; i++)
            TRY(list_difference(work, number, i));
    }
    return CIRCG_OK;
}

static bool dictates_any_place(const struct problem *problem)
{
    for (size_t i = 0; i < problem->places.count; i++)
        if (problem->places.at[i].dictated)
            return true;
    return false;
}

circg_status circg_i_list_template_misses(circg_context *ctx, const circg_session *session,
                                          circg_placement *placement)
{
    uint32_t part_count = placement->board->circuit->element_count;
    uint32_t first = 0;
    while (first < part_count && !is_template(session, first))
        first++;
    if (first == part_count || circg_i_canceled(ctx))
        return CIRCG_OK;
    struct comparison work = {ctx, session, NULL, placement};
    if (!dictates_any_place(session->problem))
        TRY(circg_i_placement_add_miss(ctx, placement, "template", &first, 1,
                                       "the template with %s has no copy that can follow it",
                                       name_of(&work, first)));
    circg_status status =
        circg_classes_find(ctx, session->neighborhoods, session->groups, &work.classes);
    if (status == CIRCG_OK)
        status = list_differences(&work);
    circg_classes_free(work.classes);
    /* A search that is canceled now still gives its result. */
    return status == CIRCG_ERR_CANCELED ? CIRCG_OK : status;
}
