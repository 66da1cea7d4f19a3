/* The names of KiCad's layers. */
#include "io/kicad/file.h"

enum { MOST_COPPER_LAYERS = 64 };

static circg_sides sides_of_prefix(const char *prefix, size_t length)
{
    if (length == 1 && *prefix == 'F')
        return CIRCG_ON_FRONT;
    if (length == 1 && *prefix == 'B')
        return CIRCG_ON_BACK;
    const bool both = (length == 1 && *prefix == '*') || (length == 3 && !memcmp(prefix, "F&B", 3));
    return both ? CIRCG_ON_BOTH : 0;
}

struct layer circg_i_kicad_layer(const struct kicad_file *file, const struct sexpr *name)
{
    static const struct {
        char suffix[8];
        enum layer_kind kind;
    } known[] = {{".Cu", LAYER_COPPER},
                 {".SilkS", LAYER_SILKSCREEN},
                 {".Fab", LAYER_FABRICATION},
                 {".CrtYd", LAYER_COURTYARD},
                 {".Cuts", LAYER_EDGE}};

    size_t length;
    const char *text = circg_i_sexpr_inside(name, &length);
    const char *dot = memchr(text, '.', length);
    const size_t prefix = dot ? (size_t)(dot - text) : length;
    struct layer layer = {.sides = sides_of_prefix(text, prefix)};
    for (size_t i = 0; dot && layer.kind == LAYER_OTHER && i < COUNT_OF(known); i++)
        if (length - prefix == strlen(known[i].suffix) &&
            memcmp(dot, known[i].suffix, length - prefix) == 0)
            layer.kind = known[i].kind;
    if (layer.sides && layer.kind == LAYER_COPPER)
        return layer;

    /* Up to KiCad 5, a copper layer that was renamed goes by its new name, such as "F.GND". */
    const size_t last = file->copper_names.count - 1;
    for (size_t i = 0; i <= last; i++)
        if (circg_i_sexpr_equals(name, file->copper_names.at[i]))
            return (struct layer){LAYER_COPPER,
                                  (i == 0 ? CIRCG_ON_FRONT : 0) | (i == last ? CIRCG_ON_BACK : 0)};
    if (circg_i_sexpr_equals(name, "Margin"))
        layer.kind = LAYER_MARGIN;
    return layer;
}

layer_set circg_i_kicad_layers_of_name(const struct kicad_file *file, const struct sexpr *name)
{
    if (circg_i_sexpr_equals(name, "*.Cu"))
        return ALL_LAYERS;
    if (circg_i_sexpr_equals(name, "*.In.Cu") || circg_i_sexpr_equals(name, "Inner"))
        return ALL_INNER;
    const uint32_t count = (uint32_t)file->copper_names.count;
    for (uint32_t i = 1; i + 1 < count; i++)
        if (circg_i_sexpr_equals(name, file->copper_names.at[i]))
            return circg_i_layer_bit(i, count);
    const struct layer layer = circg_i_kicad_layer(file, name);
    return layer.kind == LAYER_COPPER ? layer.sides : 0;
}

static const struct sexpr *layer_names_of(const struct sexpr *item)
{
    const struct sexpr *names = circg_i_sexpr_find(item, "layers");
    return names ? names : circg_i_sexpr_find(item, "layer");
}

layer_set circg_i_kicad_copper_layers(const struct kicad_file *file, const struct sexpr *item)
{
    layer_set layers = 0;
    SEXPR_EACH (name, layer_names_of(item))
        layers |= circg_i_kicad_layers_of_name(file, name);
    return layers;
}

circg_sides circg_i_kicad_copper_sides(const struct kicad_file *file, const struct sexpr *item)
{
    return circg_i_kicad_copper_layers(file, item) & CIRCG_ON_BOTH;
}

circg_sides circg_i_kicad_mask_sides(const struct sexpr *item)
{
    circg_sides sides = 0;
    SEXPR_EACH (name, layer_names_of(item)) {
        size_t length;
        const char *text = circg_i_sexpr_inside(name, &length);
        if (length > 5 && memcmp(text + length - 5, ".Mask", 5) == 0)
            sides |= sides_of_prefix(text, length - 5);
    }
    return sides;
}

static bool is_copper_type(const struct sexpr *type)
{
    return circg_i_sexpr_equals(type, "signal") || circg_i_sexpr_equals(type, "power") ||
           circg_i_sexpr_equals(type, "mixed") || circg_i_sexpr_equals(type, "jumper");
}

/* The table runs from front to back in every version, whereas the layers' numbers have changed. */
void circg_i_kicad_read_copper_names(struct kicad_file *file)
{
    const char *back = NULL;
    SEXPR_EACH (entry, circg_i_sexpr_find(file->root, "layers")) {
        if (!is_copper_type(circg_i_sexpr_child(entry, 2)))
            continue;
        const char *name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(entry, 1));
        if (strcmp(name, "B.Cu") == 0)
            back = name;
        else if (file->copper_names.count < MOST_COPPER_LAYERS)
            PUSH(&file->arena, file->copper_names, name);
        else
            circg_i_kicad_fail(file, entry, "more than 64 copper layers");
    }
    if (file->copper_names.count == 0)
        PUSH(&file->arena, file->copper_names, "F.Cu");
    if (back || file->copper_names.count == 1)
        PUSH(&file->arena, file->copper_names, "B.Cu");
}
