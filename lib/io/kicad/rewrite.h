/* Moving, turning and flipping the items of a KiCad board, by patching only the words that change.
 */
#ifndef CIRCG_IO_KICAD_REWRITE_H
#define CIRCG_IO_KICAD_REWRITE_H

#include "io/kicad/file.h"
#include "io/patch.h"

/* From KiCad 9, a user layer may belong to the front or the back. */
struct user_layer {
    const char *name;
    const char *label; /* What the user calls it. */
    bool on_back;
    const char *opposite; /* NULL if it has none. */
};

struct kicad_writer {
    struct kicad_file file;
    struct patch patch;
    VECTOR(struct user_layer) user_layers;
};

void circg_i_kicad_pair_user_layers(struct kicad_writer *writer);

/* What happens to an item. */
struct change {
    circg_pose motion;   /* Of its points. On the back, it is a flip. */
    double turn;         /* Added to the angles that are given on the board, after any flip. */
    bool keeps_position; /* The caller writes its (at ...) and its justification. */
    bool in_dimension;
};

void circg_i_kicad_rewrite(struct kicad_writer *writer, const struct sexpr *item,
                           const struct change *change);

/* A blank and the list as the change leaves it, for writing it elsewhere. */
const char *circg_i_kicad_changed_text(struct kicad_writer *writer, const struct sexpr *list,
                                       const struct change *change);

/* Sets (at X Y [ANGLE]). */
void circg_i_kicad_set_position(struct kicad_writer *writer, const struct sexpr *at,
                                circg_point point, double angle);

/* Swaps front and back in a (layer ...) or (layers ...). */
void circg_i_kicad_flip_layers(struct kicad_writer *writer, const struct sexpr *layers);

/* From KiCad 9, a pad may have a shape of its own on the back. This swaps it with the front's. */
void circg_i_kicad_flip_padstack(struct kicad_writer *writer, const struct sexpr *pad,
                                 const struct change *change);

/* Reverses the columns of a footprint's table, after circg_i_kicad_rewrite() has flipped it. */
void circg_i_kicad_flip_table(struct kicad_writer *writer, const struct sexpr *table,
                              const struct change *change);

/* Makes a text's position its middle, and toggles its mirroring if it `flips`. */
void circg_i_kicad_center_text(struct kicad_writer *writer, const struct sexpr *text, bool flips);

static inline void circg_i_kicad_remove(struct kicad_writer *writer, const struct sexpr *node)
{
    if (node)
        circg_i_patch_remove(&writer->patch, node->text, node->length);
}

#endif
