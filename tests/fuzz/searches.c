/* The start of what `place`, `partition`, `cover` and `typify` do with a file that was read. */
#include "fuzz.h"

/* Enough to build the model and the first plan, and to begin annealing. */
enum { PLACER_STEPS = 4 };

static circg_options *fast_search(circg_context *ctx)
{
    return one_option(ctx, "effort", "fast");
}

static bool has_outline(circg_context *ctx, const circg_board *board)
{
    circg_item outline = {0};
    size_t count = 0;
    accepted(ctx, circg_board_items(ctx, board, CIRCG_ITEM_OUTLINE, &outline, 1, &count));
    return outline.shape.point_count > 0;
}

void place_briefly(circg_context *ctx, const circg_board *board, const circg_rules *rules)
{
    circg_options *options = fast_search(ctx);
    if (!has_outline(ctx, board))
        accepted(ctx, circg_options_set_text(ctx, options, "outline", "auto"));
    circg_session *session = NULL;
    circg_placement *placement = NULL;
    circg_board *placed = NULL;
    int32_t done = 0;
    bool going = accepted(ctx, circg_session_new(ctx, board, rules, NULL, options, &session));
    for (int step = 0; going && !done && step < PLACER_STEPS; step++)
        going = accepted(ctx, circg_session_step(ctx, session, &done));
    if (going && accepted(ctx, circg_session_finish(ctx, session, &placement)))
        accepted(ctx, circg_placement_apply(ctx, placement, &placed));
    circg_board_free(placed);
    circg_placement_free(placement);
    circg_session_free(session);
    circg_options_free(options);
}

static void cut_in_two(circg_context *ctx, const circg_circuit *circuit, const circg_rules *rules)
{
    circg_options *options = fast_search(ctx);
    circg_cutting *cutting = NULL;
    circg_partition *partition = NULL;
    if (accepted(ctx, circg_options_set_integer(ctx, options, "blocks", 2)) &&
        accepted(ctx, circg_cutting_new(ctx, circuit, rules, options, &cutting)))
        accepted(ctx, circg_cutting_solve(ctx, cutting, &partition));
    circg_partition_free(partition);
    circg_cutting_free(cutting);
    circg_options_free(options);
}

void cover_with(circg_context *ctx, const circg_circuit *circuit, const circg_library *library)
{
    circg_options *options = fast_search(ctx);
    circg_cover *cover = NULL;
    if (accepted(ctx, circg_options_set_integer(ctx, options, "decompose", 1)))
        accepted(ctx, circg_cover_find(ctx, circuit, library, NULL, options, &cover));
    circg_cover_free(cover);
    circg_options_free(options);
}

static void typify_by_repeats(circg_context *ctx, const circg_circuit *circuit)
{
    circg_roles *roles = NULL;
    circg_neighborhoods *neighborhoods = NULL;
    circg_typification *typification = NULL;
    if (accepted(ctx, circg_roles_find(ctx, circuit, NULL, &roles)) &&
        accepted(ctx, circg_neighborhoods_find(ctx, roles, &neighborhoods)))
        accepted(ctx, circg_typify_by_repeats(ctx, neighborhoods, &typification));
    circg_typification_free(typification);
    circg_neighborhoods_free(neighborhoods);
    circg_roles_free(roles);
}

void search_circuit(circg_context *ctx, const circg_circuit *circuit, const circg_rules *rules)
{
    circg_library *library = NULL;
    if (accepted(ctx, circg_library_standard(ctx, &library)))
        cover_with(ctx, circuit, library);
    circg_library_free(library);
    cut_in_two(ctx, circuit, rules);
    typify_by_repeats(ctx, circuit);
}
