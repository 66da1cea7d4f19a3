/* Checking a hierarchy before it is flattened, so that a loop or a huge expansion fails at once. */
#include "core/format.h"
#include "io/netlist/hierarchy.h"

#include <inttypes.h>
#include <math.h>

/* Flattening recurses, so even a host that raises the limit gets no deeper than this. */
enum { DEEPEST = 1024, MOST_NAMES_IN_A_WARNING = 20 };

static void find_definitions(struct hierarchy *hierarchy, struct module *module)
{
    for (size_t i = 0; i < module->instances.count; i++) {
        if (circg_i_arena_canceled(hierarchy->reader->arena))
            return;
        struct instance *instance = &module->instances.at[i];
        if (instance->names_module)
            instance->definition = circg_i_find_module(hierarchy, module, instance->value);
        if (instance->definition && instance->definition != module &&
            !circg_i_is_test_bench(module))
            instance->definition->is_used = true;
        if (instance->definition && instance->definition->has_unknown_ports) {
            instance->definition = NULL;
            instance->names_module = false;
        }
    }
}

/* Stops growing far above any limit, and so cannot overflow. */
static void add_capped(uint64_t *sum, uint64_t more)
{
    const uint64_t cap = UINT64_C(1) << 62;
    *sum = *sum + more < cap ? *sum + more : cap;
}

static circg_status check_depth(const struct hierarchy *hierarchy, const struct instance *instance,
                                uint64_t depth)
{
    circg_context *ctx = hierarchy->reader->ctx;
    uint64_t limit = ctx->limits[CIRCG_LIMIT_NESTING];
    limit = limit < DEEPEST ? limit : DEEPEST;
    if (depth <= limit)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                        "%s:%zu: %ss are nested deeper than the limit of %" PRIu64,
                        instance->place.file, instance->place.line, hierarchy->noun, limit);
}

static uint64_t own_name_bytes(const struct module *module)
{
    uint64_t bytes = 0;
    for (size_t i = 0; i < module->nets.count; i++)
        bytes += strlen(module->nets.at[i].name);
    for (size_t i = 0; i < module->instances.count; i++)
        bytes += strlen(module->instances.at[i].name) + strlen(module->instances.at[i].value);
    return bytes;
}

/* Every element and net inside an instance gets that one's name before its own. */
static void add_instance_size(struct flat_size *size, const struct instance *instance)
{
    const struct flat_size *inner = &instance->definition->size;
    double path_bytes =
        fmax((double)(inner->instances + inner->nets) - (double)inner->port_nets, 0) *
        (double)(strlen(instance->name) + 1);
    add_capped(&size->instances, inner->instances);
    add_capped(&size->nets, inner->nets);
    add_capped(&size->pins, inner->pins);
    add_capped(&size->port_nets, inner->port_nets);
    add_capped(&size->name_bytes, inner->name_bytes);
    add_capped(&size->name_bytes, (uint64_t)fmin(path_bytes, 0x1p62));
    size->undecided = size->undecided.line > 0 ? size->undecided : inner->undecided;
    size->depth = inner->depth < size->depth ? size->depth : inner->depth + 1;
}

static circg_status check_size(const struct hierarchy *hierarchy, const struct module *top)
{
    circg_context *ctx = hierarchy->reader->ctx;
    uint64_t limit = ctx->limits[CIRCG_LIMIT_ITEMS];
    limit = limit < INT32_MAX ? limit : INT32_MAX;
    struct location place = top->size.largest_place;
    if (top->size.instances > limit || top->size.nets > limit || top->size.pins > limit)
        return circg_i_fail(
            ctx, CIRCG_ERR_LIMIT,
            "%s:%zu: its %ss expand to more elements, nets or pins than the limit of %" PRIu64,
            place.file, place.line, hierarchy->noun, limit);
    /* The names are what the file would hold if it were flat. */
    limit = ctx->limits[CIRCG_LIMIT_FILE_SIZE];
    if (top->size.name_bytes > limit)
        return circg_i_fail(
            ctx, CIRCG_ERR_LIMIT,
            "%s:%zu: its %ss expand to more bytes of names than the limit of %" PRIu64, place.file,
            place.line, hierarchy->noun, limit);
    return CIRCG_OK;
}

static circg_status measure(struct hierarchy *hierarchy, struct module *module, uint64_t depth)
{
    if (module->progress == MEASURED)
        return CIRCG_OK;
    module->progress = BEING_MEASURED;
    struct flat_size *size = &module->size;
    *size = (struct flat_size){.instances = module->instances.count,
                               .nets = module->nets.count,
                               .pins = module->connections.count + module->joined_nets.count,
                               .port_nets = module->port_bits.count,
                               .name_bytes = own_name_bytes(module),
                               .largest_place = module->place,
                               .undecided = module->undecided};
    uint64_t largest = 0;
    for (size_t i = 0; i < module->instances.count; i++) {
        const struct instance *instance = &module->instances.at[i];
        struct module *inner = instance->definition;
        if (!inner || inner->is_leaf)
            continue;
        if (inner->progress == BEING_MEASURED)
            return BAD_PLACE(hierarchy, instance->place, "the %s '%s' contains itself",
                             hierarchy->noun, inner->name);
        TRY(check_depth(hierarchy, instance, depth + 1));
        TRY(measure(hierarchy, inner, depth + 1));
        TRY(check_depth(hierarchy, instance, depth + 1 + inner->size.depth));
        add_instance_size(size, instance);
        if (inner->size.name_bytes > largest) {
            largest = inner->size.name_bytes;
            size->largest_place = instance->place;
        }
    }
    module->progress = MEASURED;
    return CIRCG_OK;
}

static circg_status guess_top(struct hierarchy *hierarchy, struct module **top)
{
    const struct netlist_reader *reader = hierarchy->reader;
    size_t candidates = 0;
    struct module *behavioral = NULL;
    struct module *test_bench = NULL;
    for (size_t i = 0; i < hierarchy->modules.count; i++) {
        struct module *module = hierarchy->modules.at[i];
        if (module->behavior.line > 0 && !module->is_used)
            *(circg_i_is_test_bench(module) ? &test_bench : &behavioral) = module;
        if (module->is_leaf || module->outer || module->nets.count + module->instances.count == 0)
            continue;
        TRY(measure(hierarchy, module, 0));
        if (module->is_used)
            continue;
        candidates++;
        struct arena *kept = &reader->design->arena;
        PUSH(kept, reader->design->tops, circg_i_copy_string(kept, module->name));
        TRY(circg_i_arena_status(reader->ctx, kept));
        if (!*top || module->size.instances >= (*top)->size.instances)
            *top = module;
    }
    if (!*top)
        *top = behavioral ? behavioral : test_bench;
    if (!*top)
        return circg_i_fail(reader->ctx, CIRCG_ERR_INPUT, "%s: there is no element in it",
                            reader->source->name);
    if (candidates > 1 || (candidates == 1 && behavioral))
        circg_i_warn(reader->ctx,
                     "%s: several %ss could be the circuit; took '%s', and --top "
                     "chooses another",
                     reader->source->name, hierarchy->noun, (*top)->name);
    return CIRCG_OK;
}

static circg_status choose_top(struct hierarchy *hierarchy, struct module **top)
{
    const struct netlist_reader *reader = hierarchy->reader;
    if (reader->top) {
        *top = circg_i_find_module(hierarchy, NULL, reader->top);
        TRY(circg_i_reader_status(reader));
        if (!*top)
            return circg_i_fail(reader->ctx, CIRCG_ERR_INPUT, "%s: there is no %s '%s'",
                                reader->source->name, hierarchy->noun, reader->top);
    }
    if (!*top)
        TRY(guess_top(hierarchy, top));
    struct location behavior = (*top)->behavior;
    if (behavior.line > 0)
        return circg_i_fail(
            reader->ctx, CIRCG_ERR_UNSUPPORTED,
            "%s:%zu: '%s' describes behavior here, and only structure is read; "
            "synthesize it first, for example with Yosys, or name another module with --top",
            behavior.file, behavior.line, (*top)->name);
    return CIRCG_OK;
}

/* One warning for all, since a chip's netlist leaves its whole cell library undefined. */
static void warn_of_undefined(struct hierarchy *hierarchy)
{
    struct netlist_reader *reader = hierarchy->reader;
    struct names missing = {0};
    struct location first = {0};
    for (size_t m = 0; m < hierarchy->modules.count; m++) {
        const struct module *module = hierarchy->modules.at[m];
        for (size_t i = 0; module->progress == MEASURED && i < module->instances.count; i++) {
            const struct instance *instance = &module->instances.at[i];
            if (!instance->names_module || instance->definition)
                continue;
            first = first.file ? first : instance->place;
            circg_i_names_add(reader->arena, &missing, instance->value, strlen(instance->value));
        }
    }
    char list[MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; i < missing.texts.count && i <= MOST_NAMES_IN_A_WARNING; i++) {
        circg_i_format_more(list, sizeof list, "%s%s", i > 0 ? ", " : "",
                            i < MOST_NAMES_IN_A_WARNING ? missing.texts.at[i] : "and more");
    }
    if (missing.texts.count > 0)
        circg_i_warn(reader->ctx,
                     "%s:%zu: each instance of a %s that is not defined stays one element: %s",
                     first.file, first.line, hierarchy->noun, list);
}

circg_status circg_i_resolve_hierarchy(struct hierarchy *hierarchy, struct module **top)
{
    struct netlist_reader *reader = hierarchy->reader;
    for (size_t i = 0; i < hierarchy->modules.count; i++) {
        TRY(circg_i_reader_step(reader, i, hierarchy->modules.count));
        find_definitions(hierarchy, hierarchy->modules.at[i]);
    }
    TRY(circg_i_reader_status(reader));
    TRY(choose_top(hierarchy, top));
    TRY(measure(hierarchy, *top, 0));
    if ((*top)->size.undecided.line > 0)
        return BAD_PLACE(hierarchy, (*top)->size.undecided,
                         "this .if cannot be decided: it needs a function, or a parameter that is "
                         "not defined just once; keep only the branch that you want");
    TRY(check_size(hierarchy, *top));
    warn_of_undefined(hierarchy);
    for (size_t i = 0; i < hierarchy->modules.count; i++) {
        const struct module *module = hierarchy->modules.at[i];
        if (module->is_used && module->behavior.line > 0)
            circg_i_warn(reader->ctx,
                         "%s:%zu: '%s' describes behavior, so each instance stays one element",
                         module->behavior.file, module->behavior.line, module->name);
    }
    return circg_i_reader_status(reader);
}
