/* A ground pour for a board that has none. */
#include "roles/roles.h"
#include "route/detail/router.h"

/* The one with most pins; or CIRCG_NONE. */
static uint32_t main_ground(const circg_circuit *circuit, const circg_roles *roles)
{
    uint32_t ground = CIRCG_NONE;
    for (uint32_t net = 0; net < circuit->net_count; net++)
        if (roles->net_roles[net] == CIRCG_NET_ROLE_GROUND &&
            (ground == CIRCG_NONE || circg_i_bucket_size(&circuit->net_pins, net) >
                                         circg_i_bucket_size(&circuit->net_pins, ground)))
            ground = net;
    return ground;
}

/* Zones of one priority may not overlap, and none is lower than the new one's. */
static bool is_taken(const circg_board *board, uint32_t layer)
{
    for (size_t i = 0; i < board->zones.count; i++)
        if (board->zones.at[i].priority == 0 &&
            (board->zones.at[i].sides & circg_i_layer_bit(layer, board->copper_layers)))
            return true;
    return false;
}

static const char *objection_to(const struct constraints *constraints, uint32_t ground)
{
    const circg_board *board = constraints->board;
    if (ground == CIRCG_NONE)
        return "no pour was added, since no net is named or stated as ground";
    for (size_t i = 0; i < board->zones.count; i++)
        if (board->zones.at[i].net == ground)
            return "no pour was added, since ground has a zone already";
    if (constraints->isolates)
        return "no pour was added, since an editor would fill it against the isolate rules";
    return NULL;
}

static circg_status add_zones(circg_context *ctx, const struct constraints *constraints,
                              circg_placement *placement)
{
    const circg_board *board = placement->board;
    const uint32_t ground = main_ground(board->circuit, constraints->roles);
    const char *objection = objection_to(constraints, ground);
    circg_point corners[4];
    circg_edit edit = {.kind = CIRCG_EDIT_ADD_ZONE,
                       .owner = ground,
                       .shape = circg_i_shape_of_box(circg_i_shape_box(&board->outline), corners)};
    for (; !objection && board->outline.point_count > 0 && edit.index < board->copper_layers;
         edit.index++) {
        if (is_taken(board, edit.index))
            circg_i_add_note(&placement->arena, &placement->notes, "no_pour",
                             "a layer got no pour, since a zone on it has priority 0; raise that");
        else if (edit.index == 0 || edit.index == board->copper_layers - 1)
            TRY(circg_placement_add_edit(ctx, placement, &edit));
    }
    if (objection)
        circg_i_add_note(&placement->arena, &placement->notes, "no_pour", objection);
    return circg_i_arena_status(ctx, &placement->arena);
}

circg_status circg_i_add_ground_zones(circg_context *ctx, const circg_rules *rules,
                                      circg_placement *placement)
{
    struct constraints *constraints = NULL;
    TRY(circg_i_constraints_new(ctx, placement->board, rules, &constraints));
    const circg_status status = add_zones(ctx, constraints, placement);
    circg_i_constraints_free(constraints);
    return status;
}
