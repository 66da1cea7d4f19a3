/* Flipping a table. Its cells come out upside down, and KiCad then counts the columns from the
 * other end. */
#include "io/kicad/rewrite.h"

typedef VECTOR(const struct sexpr *) node_vector;

/* Reverses each run of `length` among the list's children. */
static void reverse_runs(struct kicad_writer *writer, const struct sexpr *list, size_t length,
                         const struct change *change)
{
    node_vector nodes = {0};
    SEXPR_EACH (node, list)
        PUSH(&writer->file.arena, nodes, node);
    for (size_t i = 0; nodes.count % length == 0 && i < nodes.count; i++) {
        const struct sexpr *opposite = nodes.at[i - i % length + length - 1 - i % length];
        const char *text = circg_i_kicad_changed_text(writer, opposite, change);
        circg_i_patch_replace(&writer->patch, nodes.at[i]->text, nodes.at[i]->length,
                              text + (*text == ' '));
    }
}

void circg_i_kicad_flip_table(struct kicad_writer *writer, const struct sexpr *table,
                              const struct change *change)
{
    int64_t columns = 0;
    if (!circg_i_sexpr_scaled(circg_i_sexpr_value(table, "column_count"), 0, &columns) ||
        columns < 1)
        return;
    reverse_runs(writer, circg_i_sexpr_find(table, "column_widths"), (size_t)columns, change);
    reverse_runs(writer, circg_i_sexpr_find(table, "cells"), (size_t)columns, change);
}
