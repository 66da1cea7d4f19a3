/* The parts that belong at an edge, as `analyze` shows them. */
#include <stdio.h>

#include "structure.h"

struct edge_parts {
    size_t count;
    const uint32_t *elements;
    const uint32_t *kinds;
    const uint32_t *mouths;
    const uint32_t *guessed;
    const int64_t *overhangs;
    const int64_t *plug_rooms;
    const char *const *kind_names;
    const char *const *reasons;
};

/* As a `connector` rule calls them. */
static const char *const mouth_names[] = {"right", "up", "left", "down"};

circg_status find_edge_parts(struct structure *structure)
{
    const circg_board *board = NULL;
    circg_design_board(structure->ctx, structure->design, &board);
    return board ? circg_edge_parts_find(structure->ctx, board, structure->rules,
                                         &structure->edge_parts)
                 : CIRCG_OK;
}

static struct edge_parts borrow(const struct structure *structure)
{
    circg_context *ctx = structure->ctx;
    const circg_edge_parts *found = structure->edge_parts;
    struct edge_parts out = {0};
    if (!found)
        return out;
    circg_edge_parts_indices(ctx, found, CIRCG_EDGE_PART_ELEMENTS, &out.elements, &out.count);
    circg_edge_parts_indices(ctx, found, CIRCG_EDGE_PART_KINDS, &out.kinds, &out.count);
    circg_edge_parts_indices(ctx, found, CIRCG_EDGE_PART_MOUTHS, &out.mouths, &out.count);
    circg_edge_parts_indices(ctx, found, CIRCG_EDGE_PART_GUESSED, &out.guessed, &out.count);
    circg_edge_parts_integers(ctx, found, CIRCG_EDGE_PART_OVERHANGS, &out.overhangs, &out.count);
    circg_edge_parts_integers(ctx, found, CIRCG_EDGE_PART_PLUG_ROOMS, &out.plug_rooms, &out.count);
    circg_edge_parts_texts(ctx, found, CIRCG_EDGE_PART_KIND_NAMES, &out.kind_names, &out.count);
    circg_edge_parts_texts(ctx, found, CIRCG_EDGE_PART_REASONS, &out.reasons, &out.count);
    return out;
}

void print_edge_parts(const struct structure *structure, bool all)
{
    const struct edge_parts parts = borrow(structure);
    size_t headers = 0;
    if (parts.count > 0)
        puts("\nEdge parts");
    for (size_t i = 0; i < parts.count; i++) {
        if (!all && parts.kinds[i] == CIRCG_EDGE_PART_HEADER)
            continue;
        printf("  %-6s %s", structure->references[parts.elements[i]], parts.kind_names[i]);
        if (parts.mouths[i] != CIRCG_NONE)
            printf(", %sfaces %s", parts.guessed[i] ? "probably " : "",
                   mouth_names[parts.mouths[i]]);
        if (parts.overhangs[i] > 0)
            printf(", overhangs %.2f mm", (double)parts.overhangs[i] / CIRCG_MM);
        printf(": %s\n", parts.reasons[i]);
    }
    for (size_t i = 0; i < parts.count && !all; i++)
        if (parts.kinds[i] == CIRCG_EDGE_PART_HEADER)
            printf("%s %s",
                   headers++ ? "" : "  Headers:", structure->references[parts.elements[i]]);
    if (headers > 0)
        putchar('\n');
}

void write_edge_parts(struct json *json, const struct structure *structure)
{
    const struct edge_parts parts = borrow(structure);
    json_begin_array(json, "edge_parts");
    for (size_t i = 0; i < parts.count; i++) {
        json_begin_object(json, NULL);
        write_name(json, "part", structure->references, parts.elements[i]);
        json_text(json, "kind", parts.kind_names[i]);
        write_name(json, "mouth", mouth_names, parts.mouths[i]);
        json_boolean(json, "guessed", parts.guessed[i]);
        json_real(json, "overhang_mm", (double)parts.overhangs[i] / CIRCG_MM);
        json_real(json, "plug_room_mm", (double)parts.plug_rooms[i] / CIRCG_MM);
        json_text(json, "reason", parts.reasons[i]);
        json_end_object(json);
    }
    json_end_array(json);
}
