/* Writing a placement as a Specctra session (.ses). */
#include "io/specctra/session.h"

#include "core/names.h"
#include "core/number.h"

enum { ANGLE_DECIMALS = 6 };

static void append_part(circg_buffer *out, const circg_circuit *circuit, uint32_t part,
                        const circg_pose *pose, enum mirroring mirroring)
{
    circg_i_append(out, "    (component");
    circg_i_session_append_name(out, circuit->footprints[part]);
    circg_i_append(out, "\n      (place");
    circg_i_session_append_name(out, circuit->references[part]);
    double angle = circg_i_angle_for_file(pose, mirroring);
    circg_i_append_format(out, " %lld %lld %s %s)\n    )\n", circg_i_in_steps(pose->at.x),
                          circg_i_in_steps(-pose->at.y),
                          pose->side == CIRCG_BACK ? "back" : "front",
                          circg_i_spell_real(angle, ANGLE_DECIMALS).text);
}

/* For each part, whether another has its reference. NULL if the arena failed. */
static bool *find_namesakes(struct arena *arena, const circg_circuit *circuit)
{
    struct names references = {0};
    uint32_t *first_parts = circg_i_array_of_none(arena, circuit->element_count);
    bool *has_namesake = ARRAY(arena, bool, circuit->element_count);
    for (uint32_t part = 0; part < circuit->element_count && arena->failure == CIRCG_OK; part++) {
        const char *reference = circuit->references[part];
        const uint32_t name = circg_i_names_add(arena, &references, reference, strlen(reference));
        if (name != CIRCG_NONE && first_parts[name] != CIRCG_NONE)
            has_namesake[part] = has_namesake[first_parts[name]] = true;
        else if (name != CIRCG_NONE)
            first_parts[name] = part;
    }
    return arena->failure == CIRCG_OK ? has_namesake : NULL;
}

/* An editor finds a part by its reference alone, and leaves those that are not named in place. */
static circg_status append_parts(circg_context *ctx, struct arena *arena,
                                 const circg_design *design, const circg_placement *placement,
                                 circg_buffer *out)
{
    const circg_board *board = design->board;
    const struct dsn_notes *notes = circg_i_dsn_notes(design);
    const enum mirroring mirroring = notes ? notes->mirroring : MIRROR_THEN_TURN;
    const bool *has_namesake = find_namesakes(arena, board->circuit);
    if (!has_namesake)
        return circg_i_arena_status(ctx, arena);
    if (mirroring == TURN_THEN_MIRROR)
        circg_i_append(out, "    (place_control (flip_style rotate_first))\n");
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const char *reference = board->circuit->references[part];
        if (placement ? !circg_i_part_moves(placement, part) : has_namesake[part])
            continue;
        if (has_namesake[part])
            return circg_i_fail(
                ctx, CIRCG_ERR_UNSUPPORTED,
                "a Specctra session cannot move '%s', since several parts have that "
                "reference; give each its own, or fix them",
                reference);
        if (strpbrk(reference, UNSPELLABLE))
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "a Specctra session cannot spell the reference %s", reference);
        append_part(out, board->circuit, part,
                    placement ? &placement->poses[part] : &board->parts[part].pose, mirroring);
    }
    return CIRCG_OK;
}

static circg_status write_session(circg_context *ctx, const circg_design *design,
                                  const circg_placement *placement, circg_buffer *out)
{
    if (!design->board)
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "a Specctra session needs a board, and this is a netlist");
    circg_i_append(out, "(session placed\n  (base_design board)\n  (placement\n"
                        "    " SESSION_RESOLUTION "\n");
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    const circg_status status = append_parts(ctx, &arena, design, placement, out);
    circg_i_arena_close(&arena);
    TRY(status);
    circg_i_append(out, "  )\n  (was_is\n  )\n");
    TRY(circg_i_session_append_routes(ctx, design, placement, out));
    circg_i_append(out, ")\n");
    return CIRCG_OK;
}

const struct format circg_i_specctra_session_format = {.name = "specctra-session",
                                                       .extensions = ".ses",
                                                       .takes_tracks = true,
                                                       .lists_poses = true,
                                                       .write = write_session};
