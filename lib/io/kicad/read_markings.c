/* The board's own silkscreen: its texts, its filled drawings, and footprints that are only a logo.
 */
#include "io/kicad/reader.h"

/* A larger footprint is artwork, which leaves room between its drawings. */
enum { LARGEST_LOGO = 25 * CIRCG_MM };

/* The box of a drawing's fill, or of all its ink. */
struct ink {
    bool with_lines;
    struct box box;
};

static void add_ink(struct kicad_reader *reader, const circg_shape *shape, void *data)
{
    (void)reader;
    struct ink *ink = data;
    /* A line has two points, and a circle that is not filled has two rings. */
    if (ink->with_lines || (shape->point_count != 2 && circg_i_ring_count(shape) == 1))
        ink->box = circg_i_box_union(ink->box, circg_i_shape_box(shape));
}

static struct box box_of_item(struct kicad_reader *reader, const struct sexpr *item, uint32_t part,
                              const circg_pose *frame, bool with_lines)
{
    struct ink ink = {.with_lines = with_lines, .box = circg_i_empty_box()};
    struct text_box text;
    if (!circg_i_kicad_is_text(item)) {
        circg_i_kicad_paint(reader, item, frame, add_ink, &ink);
    } else if (circg_i_kicad_measure_text(reader, item, part, false, &text)) {
        const circg_pose pose = circg_i_compose(frame, &text.pose);
        return circg_i_text_box(
            &(struct text){.pose = pose, .width = text.width, .height = text.height});
    }
    return ink.box;
}

static void add_marking(struct kicad_reader *reader, const struct sexpr *item, struct box box,
                        circg_sides sides)
{
    struct kicad_file *file = &reader->file;
    if (file->failure == CIRCG_OK)
        circg_i_kicad_check(
            file, item,
            circg_i_board_put_marking(file->ctx, reader->board, (struct marking){box, sides}));
}

void circg_i_kicad_read_marking(struct kicad_reader *reader, const struct sexpr *item,
                                circg_sides sides)
{
    add_marking(reader, item, box_of_item(reader, item, CIRCG_NONE, &(circg_pose){0}, false),
                sides);
}

static bool is_logo_ink(const struct kicad_reader *reader, const struct sexpr *item,
                        circg_sides sides)
{
    const struct layer layer = circg_i_kicad_layer_of(&reader->file, item);
    return layer.kind == LAYER_SILKSCREEN && layer.sides == sides &&
           !circg_i_kicad_is_field(item, "reference", "Reference");
}

void circg_i_kicad_read_logo(struct kicad_reader *reader, const struct sexpr *footprint,
                             uint32_t part, const circg_pose *frame)
{
    for (circg_sides sides = CIRCG_ON_FRONT; sides <= CIRCG_ON_BACK; sides++) {
        struct box box = circg_i_empty_box();
        SEXPR_EACH (item, footprint)
            if (is_logo_ink(reader, item, sides))
                box = circg_i_box_union(box, box_of_item(reader, item, part, frame, true));
        if (box.right - box.left <= LARGEST_LOGO && box.bottom - box.top <= LARGEST_LOGO) {
            add_marking(reader, footprint, box, sides);
            continue;
        }
        SEXPR_EACH (item, footprint)
            if (is_logo_ink(reader, item, sides))
                add_marking(reader, item, box_of_item(reader, item, part, frame, false), sides);
    }
}
