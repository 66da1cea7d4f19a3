/* The edge parts of a board, for hosts. */
#include "constraints/constraints.h"
#include "core/lend.h"

struct circg_edge_parts {
    struct arena arena;
    size_t count;
    uint32_t *elements;
    uint32_t *kinds;
    uint32_t *mouths;
    uint32_t *guessed;
    int64_t *overhangs;
    int64_t *plug_rooms;
    const char **kind_names;
    const char **reasons;
};

static void add_part(circg_edge_parts *parts, uint32_t element, const struct mouth *mouth)
{
    static const char *const kind_names[] = {[CIRCG_EDGE_PART_SIDE_ENTRY] = "side entry",
                                             [CIRCG_EDGE_PART_TERMINAL_BLOCK] = "terminal block",
                                             [CIRCG_EDGE_PART_CARD_SOCKET] = "card socket",
                                             [CIRCG_EDGE_PART_CARD_EDGE] = "card edge",
                                             [CIRCG_EDGE_PART_CASTELLATED] = "castellated",
                                             [CIRCG_EDGE_PART_SIDE_SWITCH] = "side switch",
                                             [CIRCG_EDGE_PART_ANTENNA] = "antenna",
                                             [CIRCG_EDGE_PART_HEADER] = "header"};
    const size_t at = parts->count++;
    parts->elements[at] = element;
    parts->kinds[at] = (uint32_t)mouth->kind;
    parts->mouths[at] = mouth->known ? (uint32_t)mouth->quarter : CIRCG_NONE;
    parts->guessed[at] = mouth->is_guess;
    parts->overhangs[at] = mouth->overhang;
    parts->plug_rooms[at] = mouth->known ? mouth->plug_room : 0;
    parts->kind_names[at] = kind_names[mouth->kind];
    parts->reasons[at] = mouth->reason;
}

static circg_status list_parts(circg_context *ctx, const struct constraints *constraints,
                               circg_edge_parts *parts)
{
    const uint32_t most = constraints->board->circuit->element_count;
    parts->elements = ARRAY(&parts->arena, uint32_t, most);
    parts->kinds = ARRAY(&parts->arena, uint32_t, most);
    parts->mouths = ARRAY(&parts->arena, uint32_t, most);
    parts->guessed = ARRAY(&parts->arena, uint32_t, most);
    parts->overhangs = ARRAY(&parts->arena, int64_t, most);
    parts->plug_rooms = ARRAY(&parts->arena, int64_t, most);
    parts->kind_names = ARRAY(&parts->arena, const char *, most);
    parts->reasons = ARRAY(&parts->arena, const char *, most);
    TRY(circg_i_arena_status(ctx, &parts->arena));
    for (uint32_t i = 0; i < most; i++)
        if (constraints->parts[i].mouth.kind != CIRCG_EDGE_PART_NONE)
            add_part(parts, i, &constraints->parts[i].mouth);
    return CIRCG_OK;
}

circg_status circg_edge_parts_find(circg_context *ctx, const circg_board *board,
                                   const circg_rules *rules, circg_edge_parts **out)
{
    REQUIRE(ctx, board && out);
    struct constraints *constraints = NULL;
    TRY(circg_i_mouths_new(ctx, board, rules, &constraints));
    circg_status status = CIRCG_OK;
    circg_edge_parts *parts = circg_i_handle_new(ctx, sizeof *parts, &status);
    if (parts)
        status = list_parts(ctx, constraints, parts);
    circg_i_constraints_free(constraints);
    if (status == CIRCG_OK)
        *out = parts;
    else
        circg_edge_parts_free(parts);
    return status;
}

void circg_edge_parts_free(circg_edge_parts *edge_parts)
{
    if (edge_parts)
        circg_i_arena_close(&edge_parts->arena);
}

circg_status circg_edge_parts_indices(circg_context *ctx, const circg_edge_parts *edge_parts,
                                      circg_edge_parts_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, edge_parts);
    const struct loan loans[] = {
        {CIRCG_EDGE_PART_ELEMENTS, edge_parts->elements, edge_parts->count},
        {CIRCG_EDGE_PART_KINDS, edge_parts->kinds, edge_parts->count},
        {CIRCG_EDGE_PART_MOUTHS, edge_parts->mouths, edge_parts->count},
        {CIRCG_EDGE_PART_GUESSED, edge_parts->guessed, edge_parts->count}};
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_edge_parts_integers(circg_context *ctx, const circg_edge_parts *edge_parts,
                                       circg_edge_parts_key key, const int64_t **out, size_t *count)
{
    REQUIRE(ctx, edge_parts);
    const struct loan loans[] = {
        {CIRCG_EDGE_PART_OVERHANGS, edge_parts->overhangs, edge_parts->count},
        {CIRCG_EDGE_PART_PLUG_ROOMS, edge_parts->plug_rooms, edge_parts->count}};
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_edge_parts_texts(circg_context *ctx, const circg_edge_parts *edge_parts,
                                    circg_edge_parts_key key, const char *const **out,
                                    size_t *count)
{
    REQUIRE(ctx, edge_parts);
    const struct loan loans[] = {
        {CIRCG_EDGE_PART_KIND_NAMES, edge_parts->kind_names, edge_parts->count},
        {CIRCG_EDGE_PART_REASONS, edge_parts->reasons, edge_parts->count}};
    return LEND(ctx, loans, key, out, count);
}
