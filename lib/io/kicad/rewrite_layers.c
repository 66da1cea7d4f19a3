/* Which user layers trade places in a flip. */
#include "io/kicad/rewrite.h"

#include <stdlib.h>

/* KiCad has 45. */
enum { MOST_USER_LAYERS = 64 };

static bool have_one_suffix(const struct user_layer *front, const struct user_layer *back)
{
    const char *one = strchr(front->label, '.');
    const char *other = strchr(back->label, '.');
    return one && other && strcmp(one, other) == 0;
}

static bool are_consecutive(const struct user_layer *front, const struct user_layer *back)
{
    const char *one = strchr(front->name, '.');
    const char *other = strchr(back->name, '.');
    return one && other && strtoul(one + 1, NULL, 10) + 1 == strtoul(other + 1, NULL, 10);
}

static void pair_up(struct kicad_writer *writer,
                    bool (*match)(const struct user_layer *, const struct user_layer *))
{
    struct user_layer *layers = writer->user_layers.at;
    for (size_t i = 0; i < writer->user_layers.count; i++) {
        for (size_t j = 0; j < writer->user_layers.count; j++) {
            struct user_layer *front = &layers[i];
            struct user_layer *back = &layers[j];
            if (!front->on_back && back->on_back && !front->opposite && !back->opposite &&
                match(front, back)) {
                front->opposite = back->name;
                back->opposite = front->name;
            }
        }
    }
}

/* Labels such as F.Shield and B.Shield make a pair. So do a front layer and the next, a back one.
 */
void circg_i_kicad_pair_user_layers(struct kicad_writer *writer)
{
    struct arena *arena = &writer->file.arena;
    SEXPR_EACH (entry, circg_i_sexpr_find(writer->file.root, "layers")) {
        const bool on_back = circg_i_sexpr_equals(circg_i_sexpr_child(entry, 2), "back");
        if ((on_back || circg_i_sexpr_equals(circg_i_sexpr_child(entry, 2), "front")) &&
            writer->user_layers.count < MOST_USER_LAYERS)
            PUSH(arena, writer->user_layers,
                 (struct user_layer){circg_i_sexpr_text(arena, circg_i_sexpr_child(entry, 1)),
                                     circg_i_sexpr_text(arena, circg_i_sexpr_child(entry, 3)),
                                     on_back, NULL});
    }
    pair_up(writer, have_one_suffix);
    pair_up(writer, are_consecutive);
}
