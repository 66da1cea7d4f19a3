#include "io/netlist/connection_list_writer.h"

#include "circuit/circuit.h"
#include "core/format.h"
#include "core/names.h"
#include "io/netlist/connection_list_table.h"

#include <string.h>

/* Rows are tied together by names alone, so an empty or repeated one gets a suffix. Names that
 * need none are claimed first, and so never change. NULL if the arena failed. */
static const char **distinct_names(struct arena *arena, const char **names, size_t count)
{
    struct names taken = {0};
    const char **distinct = ARRAY(arena, const char *, count);
    for (size_t i = 0; distinct && i < count; i++) {
        size_t known = taken.texts.count;
        if (*names[i] && circg_i_names_add(arena, &taken, names[i], strlen(names[i])) == known)
            distinct[i] = names[i];
    }
    size_t suffix = 0;
    for (size_t i = 0; i < count && arena->failure == CIRCG_OK; i++) {
        while (!distinct[i] && arena->failure == CIRCG_OK) {
            const char *name = circg_i_format(arena, "%s#%zu", names[i], ++suffix);
            if (circg_i_names_find(&taken, name, strlen(name)) == CIRCG_NONE)
                distinct[i] = name;
        }
    }
    return arena->failure == CIRCG_OK ? distinct : NULL;
}

static void write_row(circg_buffer *out, const char *net, const char *element, const char *pin)
{
    /* The apostrophe says that it is a name. A dash gets one anyway. */
    if (*net != '-' && circg_i_means_unconnected((struct span){net, strlen(net)}))
        circg_i_append_format(out, "'%s", net);
    else
        circg_i_append_csv(out, net);
    circg_i_append(out, ",");
    circg_i_append_csv(out, element);
    circg_i_append(out, ",");
    circg_i_append_csv(out, pin);
    circg_i_append(out, "\n");
}

static circg_status write_rows(circg_context *ctx, struct arena *arena,
                               const circg_circuit *circuit, circg_buffer *out)
{
    const char **nets = distinct_names(arena, circuit->net_names, circuit->net_count);
    const char **elements = distinct_names(arena, circuit->references, circuit->element_count);
    TRY(circg_i_arena_status(ctx, arena));
    circg_i_append(out, "net,element,pin\n");
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        const uint32_t *pins = circg_i_bucket(&circuit->net_pins, net);
        uint32_t size = circg_i_bucket_size(&circuit->net_pins, net);
        if (size == 0)
            write_row(out, nets[net], "", "");
        for (uint32_t i = 0; i < size; i++)
            write_row(out, nets[net], elements[circuit->pin_elements[pins[i]]],
                      circuit->pin_names[pins[i]]);
        TRY(circg_i_poll(ctx, "writing", net, circuit->net_count));
    }
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if (circg_i_bucket_size(&circuit->element_pins, element) == 0)
            write_row(out, "", elements[element], "");
    return CIRCG_OK;
}

circg_status circg_i_write_connection_list(circg_context *ctx, const circg_design *design,
                                           const struct circg_placement *placement,
                                           circg_buffer *out)
{
    (void)placement;
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    circg_status status = write_rows(ctx, &arena, design->circuit, out);
    circg_i_arena_close(&arena);
    return status;
}
