/* Why parts that nearly repeat a template, or a stated cell, cannot be laid out just as it is. */
#include "check/checker.h"
#include "place/api/session.h"

static circg_status list_near_match(circg_context *ctx, const struct near_match *match,
                                    circg_placement *placement)
{
    const circg_board *board = placement->board;
    const char *model = circg_i_part_label(board, match->model_part);
    const char *anchor = circg_i_part_label(board, match->anchor);
    const char *outcome = match->follows ? "" : ", so that copy does not follow";
    if (match->part == CIRCG_NONE) {
        const uint32_t parts[] = {match->model_part, match->anchor};
        return circg_i_placement_add_miss(ctx, placement, "template", parts, 2,
                                          "%s has no like in the copy with %s%s", model, anchor,
                                          outcome);
    }
    const uint32_t parts[] = {match->part, match->model_part};
    const char *part = circg_i_part_label(board, match->part);
    if (match->pin == CIRCG_NONE)
        return circg_i_placement_add_miss(ctx, placement, "template", parts, 2,
                                          "%s is another kind of part than its like, %s%s", part,
                                          model, outcome);
    return circg_i_placement_add_miss(ctx, placement, "template", parts, 2,
                                      "pin %s of %s is not wired as that of its like, %s%s",
                                      board->circuit->pin_names[match->pin], part, model, outcome);
}

static circg_status list_lone_template(circg_context *ctx, const circg_session *session,
                                       circg_placement *placement)
{
    if (session->problem->has_tilted_copies)
        return CIRCG_OK;
    for (size_t i = 0; i < session->problem->places.count; i++)
        if (session->problem->places.at[i].dictated)
            return CIRCG_OK;
    for (uint32_t part = 0; part < placement->board->circuit->element_count; part++)
        if (session->constraints->parts[part].is_template)
            return circg_i_placement_add_miss(ctx, placement, "template", &part, 1,
                                              "the template with %s has no copy that can follow it",
                                              circg_i_part_label(placement->board, part));
    return CIRCG_OK;
}

circg_status circg_i_list_template_misses(circg_context *ctx, const circg_session *session,
                                          circg_placement *placement)
{
    const circg_hierarchy *hierarchy = session->structure.hierarchy;
    TRY(list_lone_template(ctx, session, placement));
    const index_vector *strays = &session->problem->strays;
    for (size_t i = 0; i < strays->count; i++)
        TRY(circg_i_placement_add_miss(ctx, placement, "template", &strays->at[i], 1,
                                       "%s cannot lie as its like in the template",
                                       circg_i_part_label(placement->board, strays->at[i])));
    for (size_t i = 0; i < hierarchy->near_matches.count; i++)
        TRY(list_near_match(ctx, &hierarchy->near_matches.at[i], placement));
    return CIRCG_OK;
}
