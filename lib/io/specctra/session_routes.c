/* The routes of a Specctra session. An editor that imports it replaces all of its tracks by these,
 * so the design's own wiring is written back, in the session's unit. */
#include "core/names.h"
#include "core/number.h"
#include "io/specctra/session.h"

#include <string.h>

static const char *text_of(struct routes *routes, const struct sexpr *atom)
{
    return circg_i_sexpr_text(&routes->arena, atom);
}

/* Opens a copy of (KIND NAME LENGTH ...), which every figure is, and a via too. */
static void open_lengths(struct routes *routes, const struct sexpr *list, double unit)
{
    circg_i_append_format(routes->out, " (%s", text_of(routes, circg_i_sexpr_head(list)));
    circg_i_session_append_name(routes->out, text_of(routes, circg_i_sexpr_child(list, 1)));
    double length = 0;
    for (const struct sexpr *atom = circg_i_sexpr_child(list, 2); circg_i_sexpr_real(atom, &length);
         atom = circg_i_sexpr_next(atom))
        circg_i_append_format(routes->out, " %s",
                              circg_i_spell_real(length * unit / NANOMETERS_IN_STEP, 0).text);
}

/* Opens a copy of a wire, a shape or a window, with the figure that it holds. */
static void open_holder(struct routes *routes, const struct sexpr *holder, double unit)
{
    circg_i_append_format(routes->out, " (%s", text_of(routes, circg_i_sexpr_head(holder)));
    double length = 0;
    SEXPR_EACH (figure, holder) {
        if (circg_i_sexpr_real(circg_i_sexpr_child(figure, 2), &length)) {
            open_lengths(routes, figure, unit);
            circg_i_append(routes->out, ")");
            return;
        }
    }
}

static void append_wire_or_via(struct routes *routes, const struct sexpr *item)
{
    circg_buffer *out = routes->out;
    const double unit = routes->notes->wiring_unit;
    circg_i_append(out, "       ");
    (circg_i_sexpr_is(item, "via") ? open_lengths : open_holder)(routes, item, unit);
    SEXPR_EACH (child, item) {
        if (circg_i_sexpr_is(child, "window")) {
            open_holder(routes, child, unit);
            circg_i_append(out, ")");
        } else if (circg_i_sexpr_is(child, "type")) {
            circg_i_append_format(out, " %.*s", (int)child->length, child->text);
        }
    }
    circg_i_append(out, ")\n");
}

/* KiCad keeps its locked tracks, which it exports as fixed, so it would get them twice. */
static bool is_written(const struct routes *routes, const struct sexpr *item)
{
    return (circg_i_sexpr_is(item, "wire") || circg_i_sexpr_is(item, "via")) &&
           !(routes->notes->from_kicad && circg_i_dsn_is_fixed(item));
}

static void append_padstacks(struct routes *routes)
{
    SEXPR_EACH (via, circg_i_sexpr_find(routes->root, "wiring"))
        if (circg_i_sexpr_is(via, "via"))
            circg_i_names_share(&routes->arena, &routes->vias,
                                text_of(routes, circg_i_sexpr_child(via, 1)));
    SEXPR_EACH (padstack, circg_i_sexpr_find(routes->root, "library")) {
        const char *name = text_of(routes, circg_i_sexpr_child(padstack, 1));
        if (!circg_i_sexpr_is(padstack, "padstack") ||
            circg_i_names_find(&routes->vias, name, strlen(name)) == CIRCG_NONE)
            continue;
        circg_i_append(routes->out, "      (padstack");
        circg_i_session_append_name(routes->out, name);
        SEXPR_EACH (shape, padstack) {
            if (!circg_i_sexpr_is(shape, "shape"))
                continue;
            open_holder(routes, shape, routes->notes->library_unit);
            circg_i_append(routes->out, ")");
        }
        circg_i_append(routes->out, ")\n");
    }
}

/* A wire of several pieces goes if any of them does. */
static void append_nets(struct routes *routes, const bool *removed)
{
    const char *open_net = NULL;
    size_t number = 0;
    uint32_t copper = 0;
    SEXPR_EACH (item, circg_i_sexpr_find(routes->root, "wiring")) {
        bool stays = is_written(routes, item);
        for (; copper < routes->notes->copper_ends.at[number]; copper++)
            stays &= !removed[copper];
        number++;
        if (!stays)
            continue;
        const char *net = text_of(routes, circg_i_sexpr_value(item, "net"));
        if (!open_net || strcmp(net, open_net) != 0) {
            circg_i_append(routes->out, open_net ? "      )\n      (net" : "      (net");
            circg_i_session_append_name(routes->out, net);
            circg_i_append(routes->out, "\n");
            open_net = net;
        }
        append_wire_or_via(routes, item);
    }
    circg_i_append(routes->out, open_net ? "      )\n" : "");
}

/* Only a Specctra design names its layers and vias as a session must. */
static circg_status require_no_tracks(circg_context *ctx, const circg_design *design,
                                      const bool *removed)
{
    const circg_board *board = design->board;
    for (size_t i = 0; i < board->copper.count; i++)
        if (!removed[i] && board->copper.at[i].kind != CIRCG_COPPER_DRAWING)
            return circg_i_fail(
                ctx, CIRCG_ERR_UNSUPPORTED,
                "%s: a session would lack its tracks, which an editor then deletes; "
                "write another format, or start from the board's Specctra design",
                design->source.name);
    return CIRCG_OK;
}

static circg_status append_routes(circg_context *ctx, struct routes *routes,
                                  const circg_design *design, const circg_placement *placement)
{
    bool *removed = ARRAY(&routes->arena, bool, design->board->copper.count);
    TRY(circg_i_arena_status(ctx, &routes->arena));
    for (size_t i = 0; placement && i < placement->edits.count; i++)
        if (placement->edits.at[i].kind == CIRCG_EDIT_REMOVE_TRACK)
            removed[placement->edits.at[i].index] = true;
    struct sexpr *root = NULL;
    TRY(routes->notes
            ? circg_i_sexpr_parse(ctx, &routes->arena, &design->source, SEXPR_SPECCTRA, &root)
            : require_no_tracks(ctx, design, removed));
    routes->root = root;
    circg_i_append(routes->out, "  (routes\n    " SESSION_RESOLUTION "\n    (library_out\n");
    append_padstacks(routes);
    if (placement)
        circg_i_session_append_new_padstacks(routes, placement);
    circg_i_append(routes->out, "    )\n    (network_out\n");
    append_nets(routes, removed);
    if (placement)
        circg_i_session_append_new_copper(routes, placement);
    circg_i_append(routes->out, "    )\n  )\n");
    return circg_i_arena_status(ctx, &routes->arena);
}

circg_status circg_i_session_append_routes(circg_context *ctx, const circg_design *design,
                                           const circg_placement *placement, circg_buffer *out)
{
    struct routes routes = {.arena = circg_i_arena_open_cancelable(ctx),
                            .notes = circg_i_dsn_notes(design),
                            .out = out};
    const circg_status status = append_routes(ctx, &routes, design, placement);
    circg_i_arena_close(&routes.arena);
    return status;
}
