/* A new board for a netlist, in the format of KiCad 6, which every later release opens. */
#include "board/size.h"
#include "core/number.h"
#include "io/kicad/assembly.h"
#include "io/kicad/file.h"
#include "io/kicad/new_footprint.h"

#include <math.h>

static const int64_t margin = 25400000; /* From the corner of the sheet. */
static const int64_t gap = 5080000;     /* Between courtyards: room for the labels. */

static const char layers[] = "  (layers\n"
                             "    (0 \"F.Cu\" signal)\n"
                             "    (31 \"B.Cu\" signal)\n"
                             "    (34 \"B.Paste\" user)\n"
                             "    (35 \"F.Paste\" user)\n"
                             "    (36 \"B.SilkS\" user)\n"
                             "    (37 \"F.SilkS\" user)\n"
                             "    (38 \"B.Mask\" user)\n"
                             "    (39 \"F.Mask\" user)\n"
                             "    (40 \"Dwgs.User\" user)\n"
                             "    (44 \"Edge.Cuts\" user)\n"
                             "    (45 \"Margin\" user)\n"
                             "    (46 \"B.CrtYd\" user)\n"
                             "    (47 \"F.CrtYd\" user)\n"
                             "    (48 \"B.Fab\" user)\n"
                             "    (49 \"F.Fab\" user)\n"
                             "  )\n";

struct rows {
    uint32_t length; /* In parts. */
    circg_point next;
    int64_t bottom;
};

static circg_point next_position(struct rows *rows, const struct land_pattern *pattern,
                                 uint32_t part)
{
    if (part % rows->length == 0)
        rows->next = (circg_point){margin, rows->bottom + gap};
    const circg_point at = {rows->next.x - pattern->courtyard_low.x,
                            rows->next.y - pattern->courtyard_low.y};
    rows->next.x = at.x + pattern->courtyard_high.x + gap;
    if (at.y + pattern->courtyard_high.y > rows->bottom)
        rows->bottom = at.y + pattern->courtyard_high.y;
    return at;
}

static circg_status connect_pads(circg_context *ctx, const circg_circuit *circuit, uint32_t part,
                                 const struct land_pattern *pattern, struct new_pad *pads)
{
    FOR_BUCKET (pin, circuit->element_pins, part) {
        const char *name = circuit->pin_names[pin];
        const uint32_t net = circuit->pin_nets[pin];
        int64_t number = 0;
        if (!circg_i_parse_integer(name, strlen(name), &number) || number < 1 ||
            number > pattern->pad_count || pads[number - 1].net)
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "%s: its footprint, %s, has no pad for the pin '%s'",
                                circuit->references[part], pattern->name, name);
        pads[number - 1] =
            (struct new_pad){circuit->net_names[net], net + 1, circuit->pin_functions[pin],
                             (circg_pin_type)circuit->pin_types[pin]};
    }
    return CIRCG_OK;
}

static circg_status write_parts(circg_context *ctx, struct arena *arena,
                                const circg_circuit *circuit, circg_buffer *out)
{
    struct rows rows = {.length = 1 + (uint32_t)sqrt(2.0 * circuit->element_count),
                        .bottom = margin};
    for (uint32_t part = 0; part < circuit->element_count; part++) {
        const char *reference = circuit->references[part];
        struct land_pattern pattern;
        if (!circg_i_kicad_pattern_named(circuit->footprints[part], &pattern))
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "%s has the footprint '%s', and a new board can have only DIP-N, "
                                "SOIC-N and pin headers; write a .net, and import that in KiCad",
                                reference, circuit->footprints[part]);
        struct new_pad *pads = ARRAY(arena, struct new_pad, pattern.pad_count);
        TRY(circg_i_arena_status(ctx, arena));
        TRY(connect_pads(ctx, circuit, part, &pattern, pads));
        circg_i_kicad_append_footprint(
            out, &(struct new_footprint){&pattern, reference, circuit->values[part],
                                         next_position(&rows, &pattern, part), pads});
        circg_i_deallocate(arena, pads);
    }
    return CIRCG_OK;
}

static circg_status write_board(circg_context *ctx, struct arena *arena,
                                const circg_circuit *circuit, circg_buffer *out)
{
    TRY(circg_i_check_board_count(ctx, circuit->element_count, "parts", MOST_BOARD_PARTS));
    circg_i_append_format(out,
                          "(kicad_pcb (version %d) (generator circgraph)\n"
                          "  (general (thickness 1.6))\n  (paper \"A4\")\n%s"
                          "  (setup (pad_to_mask_clearance 0))\n  (net 0 \"\")\n",
                          KICAD_6_VERSION, layers);
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        circg_i_append_format(out, "  (net %u ", net + 1);
        circg_i_kicad_append_text(out, circuit->net_names[net]);
        circg_i_append(out, ")\n");
    }
    TRY(write_parts(ctx, arena, circuit, out));
    circg_i_append(out, ")\n");
    return CIRCG_OK;
}

circg_status circg_i_kicad_write_new_board(circg_context *ctx, const circg_design *design,
                                           circg_buffer *out)
{
    return circg_i_kicad_write_assembly(ctx, design, write_board, out);
}
