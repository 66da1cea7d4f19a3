/* Writing a placement as a Specctra session (.ses). */
#include "board/placement.h"
#include "core/number.h"
#include "io/draft/figure.h"

#include <string.h>

enum { NANOMETERS_IN_STEP = 100, ANGLE_DECIMALS = 6 };

static const char resolution[] = "(resolution um 10)";

/* The format has no escapes, so no name can hold a quote or a line end. */
static const char unspellable[] = "\"\r\n";

static void append_name(circg_buffer *out, const char *name)
{
    bool quoted = !*name || *name == '#' || strpbrk(name, " \t()'$\"\r\n-%{}");
    circg_i_append(out, quoted ? " \"" : " ");
    for (; *name; name++)
        circg_i_append_bytes(out, strchr(unspellable, *name) ? "_" : name, 1);
    circg_i_append(out, quoted ? "\"" : "");
}

static long long in_steps(int64_t nanometers)
{
    return circg_i_round((double)nanometers / NANOMETERS_IN_STEP);
}

static void append_part(circg_buffer *out, const circg_circuit *circuit, uint32_t part,
                        const circg_pose *pose)
{
    circg_i_append(out, "    (component");
    append_name(out, circuit->footprints[part]);
    circg_i_append(out, "\n      (place");
    append_name(out, circuit->references[part]);
    double angle = circg_i_angle_for_file(pose, MIRROR_THEN_TURN);
    circg_i_append_format(out, " %lld %lld %s %s)\n    )\n", in_steps(pose->at.x),
                          in_steps(-pose->at.y), pose->side == CIRCG_BACK ? "back" : "front",
                          circg_i_spell_real(angle, ANGLE_DECIMALS).text);
}

static void warn_of_tracks(circg_context *ctx, const circg_board *board,
                           const circg_placement *placement)
{
    size_t tracks = 0;
    size_t removed = 0;
    for (size_t i = 0; i < board->copper.count; i++)
        tracks += board->copper.at[i].kind != CIRCG_COPPER_DRAWING;
    for (size_t i = 0; placement && i < placement->edits.count; i++)
        removed += placement->edits.at[i].kind == CIRCG_EDIT_REMOVE_TRACK;
    if (tracks > removed)
        circg_i_warn(ctx, "the session holds no tracks, and an editor that imports it may delete "
                          "those that the board has");
}

static circg_status write_session(circg_context *ctx, const circg_design *design,
                                  const circg_placement *placement, circg_buffer *out)
{
    const circg_board *board = design->board;
    if (!board)
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "a Specctra session needs a board, and this is a netlist");
    circg_i_append_format(out, "(session placed\n  (base_design board)\n  (placement\n    %s\n",
                          resolution);
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const char *reference = board->circuit->references[part];
        if (strpbrk(reference, unspellable))
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "a Specctra session cannot spell the reference %s", reference);
        append_part(out, board->circuit, part,
                    placement ? &placement->poses[part] : &board->parts[part].pose);
    }
    circg_i_append_format(out,
                          "  )\n  (was_is\n  )\n  (routes\n    %s\n    (library_out\n    )\n"
                          "    (network_out\n    )\n  )\n)\n",
                          resolution);
    warn_of_tracks(ctx, board, placement);
    return CIRCG_OK;
}

const struct format circg_i_specctra_session_format = {
    .name = "specctra-session", .extensions = ".ses", .write = write_session};
