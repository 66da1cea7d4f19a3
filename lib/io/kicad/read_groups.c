/* Groups. Only the outermost count, since each moves as one body with all that it holds.
 * A tuning pattern, called `generated`, holds its tracks as a group does. */
#include "io/kicad/reader.h"

#include "core/sort.h"

struct nesting {
    index_vector nodes;
    uint32_t *outer;   /* A group that holds this one, or itself. */
    uint32_t *numbers; /* On the board, of an outermost group. */
};

static uint32_t find_id(const struct kicad_reader *reader, const struct sexpr *item)
{
    size_t length;
    const char *id = circg_i_sexpr_inside(circg_i_kicad_id_of(item), &length);
    return circg_i_names_find(&reader->grouped_ids, id, length);
}

uint32_t circg_i_kicad_group_of(const struct kicad_reader *reader, const struct sexpr *item)
{
    const uint32_t id = reader->group_of_id.count > 0 ? find_id(reader, item) : CIRCG_NONE;
    return id == CIRCG_NONE ? CIRCG_NONE : reader->group_of_id.at[id];
}

static void list_members(struct kicad_reader *reader, struct nesting *nesting)
{
    struct arena *arena = &reader->file.arena;
    SEXPR_EACH (item, reader->file.root) {
        if (!circg_i_sexpr_is(item, "group") && !circg_i_sexpr_is(item, "generated"))
            continue;
        SEXPR_EACH (member, circg_i_sexpr_find(item, "members")) {
            size_t length;
            const char *id = circg_i_sexpr_inside(member, &length);
            if (length > 0 && circg_i_names_add(arena, &reader->grouped_ids, id, length) ==
                                  reader->group_of_id.count)
                PUSH(arena, reader->group_of_id, (uint32_t)nesting->nodes.count);
        }
        PUSH(arena, nesting->nodes, circg_i_kicad_number_of(reader, item));
    }
}

static uint32_t outermost(struct nesting *nesting, uint32_t group)
{
    while (nesting->outer[group] != group)
        group = nesting->outer[group] = nesting->outer[nesting->outer[group]];
    return group;
}

static void add_outermost_groups(struct kicad_reader *reader, struct nesting *nesting)
{
    struct kicad_file *file = &reader->file;
    for (uint32_t group = 0; group < nesting->nodes.count; group++) {
        const struct sexpr *node = file->root + nesting->nodes.at[group];
        const char *name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(node, 1));
        nesting->numbers[group] = CIRCG_NONE;
        if (nesting->outer[group] == group && circg_i_sexpr_is(node, "group"))
            circg_i_kicad_check(file, node,
                                circg_board_add_group(file->ctx, reader->board, name,
                                                      circg_i_kicad_flag(node, "locked"),
                                                      &nesting->numbers[group]));
    }
}

void circg_i_kicad_read_groups(struct kicad_reader *reader)
{
    struct kicad_file *file = &reader->file;
    struct nesting nesting = {0};
    list_members(reader, &nesting);
    nesting.outer = circg_i_sequence(&file->arena, nesting.nodes.count);
    nesting.numbers = ARRAY(&file->arena, uint32_t, nesting.nodes.count);
    if (file->arena.failure != CIRCG_OK)
        return;
    for (uint32_t group = 0; group < nesting.nodes.count; group++) {
        const uint32_t holder =
            circg_i_kicad_group_of(reader, file->root + nesting.nodes.at[group]);
        if (holder != CIRCG_NONE)
            nesting.outer[group] = outermost(&nesting, holder);
    }
    add_outermost_groups(reader, &nesting);
    for (size_t id = 0; id < reader->group_of_id.count; id++)
        reader->group_of_id.at[id] =
            nesting.numbers[outermost(&nesting, reader->group_of_id.at[id])];
}
