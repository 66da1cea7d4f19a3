/* Pads that trade their nets. Each gets the other's (net ...) as the file spells it. */
#include "io/kicad/origins.h"
#include "io/kicad/rewrite.h"

#include "board/placement.h"
#include "core/sort.h"

/* NULL unless the item is a pad of this name that has a net. */
static const struct sexpr *net_of_pad(struct arena *arena, const struct sexpr *item,
                                      const char *name)
{
    const bool is_named =
        circg_i_sexpr_is(item, "pad") &&
        strcmp(circg_i_sexpr_text(arena, circg_i_sexpr_child(item, 1)), name) == 0;
    return is_named ? circg_i_sexpr_find(item, "net") : NULL;
}

static void hand_over_net(struct kicad_writer *writer, const struct sexpr *footprint,
                          const char *giver, const char *taker)
{
    struct arena *arena = &writer->file.arena;
    const struct sexpr *given = NULL;
    SEXPR_EACH (item, footprint)
        given = given ? given : net_of_pad(arena, item, giver);
    const char *text = given ? circg_i_copy_text(arena, given->text, given->length) : NULL;
    SEXPR_EACH (item, footprint) {
        const struct sexpr *net = net_of_pad(arena, item, taker);
        if (net && text)
            circg_i_patch_replace(&writer->patch, net->text, net->length, text);
    }
}

void circg_i_kicad_swap_pins(struct kicad_writer *writer, const struct kicad_origins *origins,
                             const circg_placement *placement)
{
    const circg_circuit *circuit = placement->board->circuit;
    uint32_t *givers = circg_i_sequence(&writer->file.arena, circuit->pin_count);
    if (!givers)
        return;
    circg_i_swap_by_pin(placement, givers);
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        if (givers[pin] != pin)
            hand_over_net(writer,
                          writer->file.root + origins->footprints.at[circuit->pin_elements[pin]],
                          circuit->pin_names[givers[pin]], circuit->pin_names[pin]);
}
