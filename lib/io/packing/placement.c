/* A packed placement, with all that the placer said about it. */
#include "board/placement.h"

#include <circgraph/io.h>

#include "io/packing/stream.h"

static void pack_edit(circg_buffer *out, const circg_edit *edit)
{
    circg_i_pack_number(out, (uint64_t)edit->kind);
    circg_i_pack_number(out, edit->owner);
    circg_i_pack_number(out, edit->index);
    circg_i_pack_pose(out, &edit->pose);
    circg_i_pack_number(out, (uint64_t)edit->shape.radius);
    circg_i_pack_number(out, edit->shape.point_count);
    for (size_t i = 0; i < edit->shape.point_count; i++)
        circg_i_pack_point(out, edit->shape.points[i]);
    const size_t ring_count = edit->shape.ring_ends ? edit->shape.ring_count : 0;
    circg_i_pack_number(out, ring_count);
    for (size_t i = 0; i < ring_count; i++)
        circg_i_pack_number(out, edit->shape.ring_ends[i]);
}

static circg_shape unpack_shape(struct unpacker *in, struct arena *scratch)
{
    circg_shape shape = {.radius = (int64_t)circg_i_unpack_number(in)};
    shape.point_count = circg_i_unpack_count(in);
    circg_point *points = ARRAY(scratch, circg_point, shape.point_count);
    for (size_t i = 0; points && i < shape.point_count; i++)
        points[i] = circg_i_unpack_point(in);
    shape.ring_count = circg_i_unpack_count(in);
    uint32_t *ends = shape.ring_count > 0 ? ARRAY(scratch, uint32_t, shape.ring_count) : NULL;
    for (size_t i = 0; ends && i < shape.ring_count; i++)
        ends[i] = circg_i_unpack_index(in, CIRCG_NONE);
    shape.points = points;
    shape.ring_ends = ends;
    return shape;
}

static circg_status unpack_edit(struct unpacker *in, struct arena *scratch,
                                circg_placement *placement)
{
    circg_edit edit = {.kind = (circg_edit_kind)circg_i_unpack_index(in, INT32_MAX)};
    edit.owner = (uint32_t)circg_i_unpack_number(in);
    edit.index = (uint32_t)circg_i_unpack_number(in);
    edit.pose = circg_i_unpack_pose(in);
    edit.shape = unpack_shape(in, scratch);
    TRY(circg_i_arena_status(in->ctx, scratch));
    TRY(circg_i_unpacking_status(in));
    return circg_placement_add_edit(in->ctx, placement, &edit);
}

static void pack_findings(circg_buffer *out, const finding_vector *findings)
{
    circg_i_pack_number(out, findings->count);
    for (size_t i = 0; i < findings->count; i++) {
        const circg_finding *finding = &findings->at[i];
        circg_i_pack_text(out, finding->kind);
        circg_i_pack_text(out, finding->message);
        circg_i_pack_point(out, finding->at);
        circg_i_pack_number(out, finding->part_count);
        for (size_t part = 0; part < finding->part_count; part++)
            circg_i_pack_number(out, finding->parts[part]);
    }
}

static circg_status unpack_findings(struct unpacker *in, struct arena *scratch,
                                    circg_placement *placement, finding_vector *findings)
{
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--) {
        circg_finding finding = {.kind = circg_i_unpack_text(in)};
        finding.message = circg_i_unpack_text(in);
        finding.at = circg_i_unpack_point(in);
        finding.part_count = circg_i_unpack_count(in);
        uint32_t *parts = ARRAY(scratch, uint32_t, finding.part_count);
        TRY(circg_i_arena_status(in->ctx, scratch));
        for (size_t i = 0; i < finding.part_count; i++)
            parts[i] = circg_i_unpack_index(in, placement->board->circuit->element_count);
        finding.parts = parts;
        circg_i_add_finding(&placement->arena, findings, &finding);
    }
    return circg_i_arena_status(in->ctx, &placement->arena);
}

static void pack_remarks(circg_buffer *out, const circg_placement *placement)
{
    pack_findings(out, &placement->misses);
    pack_findings(out, &placement->notes);
    for (size_t i = 0; i < placement->misses.count; i++) {
        circg_i_pack_number(out, (uint64_t)placement->severities.at[i]);
        circg_i_pack_text(out, placement->remedies.at[i]);
    }
    circg_i_pack_number(out, placement->terms.count);
    for (size_t i = 0; i < placement->terms.count; i++) {
        circg_i_pack_text(out, placement->terms.at[i].name);
        circg_i_pack_real(out, placement->terms.at[i].before);
        circg_i_pack_real(out, placement->terms.at[i].after);
    }
    circg_i_pack_number(out, (uint64_t)placement->stop);
    circg_i_pack_number(out, placement->opening);
}

static circg_status unpack_remarks(struct unpacker *in, struct arena *scratch,
                                   circg_placement *placement)
{
    struct arena *arena = &placement->arena;
    TRY(unpack_findings(in, scratch, placement, &placement->misses));
    TRY(unpack_findings(in, scratch, placement, &placement->notes));
    for (size_t i = 0; i < placement->misses.count; i++) {
        const uint32_t severity = circg_i_unpack_index(in, CIRCG_SEVERITY_BLOCKER + 1);
        const char *remedy = circg_i_copy_string(arena, circg_i_unpack_text(in));
        PUSH(arena, placement->severities, (circg_severity)severity);
        PUSH(arena, placement->remedies, remedy);
    }
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--) {
        circg_score_term term = {.name = circg_i_copy_string(arena, circg_i_unpack_text(in))};
        term.before = circg_i_unpack_real(in);
        term.after = circg_i_unpack_real(in);
        PUSH(arena, placement->terms, term);
    }
    placement->stop = (circg_stop)circg_i_unpack_index(in, INT32_MAX);
    placement->opening = (enum opening)circg_i_unpack_index(in, OPENS_ALL + 1);
    return circg_i_arena_status(in->ctx, arena);
}

circg_status circg_placement_pack(circg_context *ctx, const circg_placement *placement,
                                  circg_buffer **out)
{
    REQUIRE(ctx, placement && out);
    circg_buffer *buffer = NULL;
    TRY(circg_i_begin_packing(ctx, "placement", &buffer));
    circg_i_pack_number(buffer, circg_i_board_fingerprint(placement->board));
    for (uint32_t part = 0; part < placement->board->circuit->element_count; part++) {
        circg_i_pack_pose(buffer, &placement->poses[part]);
        circg_i_pack_number(buffer, (uint64_t)placement->holds[part]);
    }
    circg_i_pack_number(buffer, placement->edits.count);
    for (size_t i = 0; i < placement->edits.count; i++)
        pack_edit(buffer, &placement->edits.at[i]);
    pack_remarks(buffer, placement);
    return circg_i_end_packing(ctx, buffer, CIRCG_OK, out);
}

static circg_status unpack_placement(struct unpacker *in, struct arena *scratch,
                                     circg_placement *placement)
{
    for (uint32_t part = 0; part < placement->board->circuit->element_count; part++) {
        const circg_pose pose = circg_i_unpack_pose(in);
        TRY(circg_placement_set_pose(in->ctx, placement, part, &pose));
        placement->holds[part] = (circg_hold)circg_i_unpack_index(in, INT32_MAX);
    }
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--)
        TRY(unpack_edit(in, scratch, placement));
    TRY(unpack_remarks(in, scratch, placement));
    return circg_i_unpacking_status(in);
}

circg_status circg_placement_unpack(circg_context *ctx, const circg_board *board, const char *bytes,
                                    size_t size, circg_placement **out)
{
    REQUIRE(ctx, board && bytes && out);
    struct unpacker in;
    TRY(circg_i_begin_unpacking(ctx, "placement", bytes, size, &in));
    REQUIRE_THAT(ctx, circg_i_unpack_number(&in) == circg_i_board_fingerprint(board),
                 "the placement is for another board");
    circg_placement *placement = NULL;
    TRY(circg_placement_new(ctx, board, &placement));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    const circg_status status = unpack_placement(&in, &scratch, placement);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = placement;
    else
        circg_placement_free(placement);
    return status;
}
