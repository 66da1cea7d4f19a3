/* KiCad's netlist of version E, which its board editor imports. */
#include "io/kicad/assembly.h"
#include "io/kicad/new_footprint.h"
#include "io/kicad/pin_type.h"

static void write_field(circg_buffer *out, const char *name, const char *text)
{
    circg_i_append_format(out, " (%s ", name);
    circg_i_kicad_append_text(out, text);
    circg_i_append(out, ")");
}

/* KiCad ties a footprint to its symbol by the symbol's id, so a part with none gets one. */
static void write_component(circg_buffer *out, const circg_circuit *circuit, uint32_t part)
{
    circg_i_append(out, "\n    (comp");
    write_field(out, "ref", circuit->references[part]);
    write_field(out, "value", circuit->values[part]);
    if (*circuit->footprints[part])
        write_field(out, "footprint", circuit->footprints[part]);
    circg_i_append(out, "\n      (sheetpath");
    write_field(out, "names", *circuit->sheet_names[part] ? circuit->sheet_names[part] : "/");
    write_field(out, "tstamps", *circuit->sheets[part] ? circuit->sheets[part] : "/");
    circg_i_append(out, ")");
    if (*circuit->symbols[part]) {
        write_field(out, "tstamps", circuit->symbols[part]);
    } else {
        circg_i_append(out, " (tstamps \"");
        circg_i_kicad_append_id(out, circuit->references[part], 0);
        circg_i_append(out, "\")");
    }
    circg_i_append(out, ")");
}

static void write_net(circg_buffer *out, const circg_circuit *circuit, uint32_t net)
{
    circg_i_append_format(out, "\n    (net (code \"%u\")", net + 1);
    write_field(out, "name", circuit->net_names[net]);
    FOR_BUCKET (pin, circuit->net_pins, net) {
        circg_i_append(out, "\n      (node");
        write_field(out, "ref", circuit->references[circuit->pin_elements[pin]]);
        write_field(out, "pin", circuit->pin_names[pin]);
        if (*circuit->pin_functions[pin])
            write_field(out, "pinfunction", circuit->pin_functions[pin]);
        write_field(out, "pintype",
                    circg_i_kicad_pin_type_name((circg_pin_type)circuit->pin_types[pin]));
        circg_i_append(out, ")");
    }
    circg_i_append(out, ")");
}

static circg_status write_lists(circg_context *ctx, struct arena *arena,
                                const circg_circuit *circuit, circg_buffer *out)
{
    circg_i_append(out, "(export (version \"E\")\n  (design (tool \"circgraph\"))\n  (components");
    for (uint32_t part = 0; part < circuit->element_count; part++)
        write_component(out, circuit, part);
    circg_i_append(out, ")\n  (nets");
    for (uint32_t net = 0; net < circuit->net_count; net++)
        write_net(out, circuit, net);
    circg_i_append(out, "))\n");
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_kicad_write_netlist(circg_context *ctx, const circg_design *design,
                                         const struct circg_placement *placement, circg_buffer *out)
{
    (void)placement;
    return circg_i_kicad_write_assembly(ctx, design, write_lists, out);
}
