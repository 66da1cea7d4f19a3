/* circgraph cover: gates packed into the modules of a library. */
#include "cli.h"
#include "json.h"
#include "rule_flags.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* More packages than this are listed only in JSON. */
enum { MOST_LISTED = 50 };

struct cover_view {
    double cost;
    int64_t connections;
    int32_t optimal;
    circg_stop stop;
    size_t packages;
    size_t slots;
    size_t spare_slots;
    const char *const *references;
    const char *const *modules;
    const double *costs;
    const uint32_t *starts;
    const uint32_t *widths;
    const uint32_t *elements;
    const char *const *functions;
    const char *const *gates;
    const char *const *outputs;
};

static struct cover_view view_cover(circg_context *ctx, const circg_cover *cover)
{
    struct cover_view view = {0};
    const circg_circuit *circuit = NULL;
    size_t count = 0;
    circg_cover_summary(ctx, cover, &view.cost, &view.connections, &view.optimal, &view.stop);
    circg_cover_circuit(ctx, cover, &circuit);
    circg_circuit_texts(ctx, circuit, CIRCG_ELEMENT_REFERENCES, &view.references, &count);
    circg_circuit_texts(ctx, circuit, CIRCG_ELEMENT_VALUES, &view.modules, &count);
    circg_cover_reals(ctx, cover, CIRCG_COVER_PACKAGE_COSTS, &view.costs, &view.packages);
    circg_cover_indices(ctx, cover, CIRCG_COVER_SLOT_STARTS, &view.starts, &count);
    circg_cover_indices(ctx, cover, CIRCG_COVER_SLOT_WIDTHS, &view.widths, &count);
    circg_cover_indices(ctx, cover, CIRCG_COVER_SLOT_ELEMENTS, &view.elements, &view.slots);
    circg_cover_texts(ctx, cover, CIRCG_COVER_SLOT_FUNCTIONS, &view.functions, &count);
    circg_cover_texts(ctx, cover, CIRCG_COVER_SLOT_GATES, &view.gates, &count);
    circg_cover_texts(ctx, cover, CIRCG_COVER_SLOT_OUTPUTS, &view.outputs, &count);
    for (size_t slot = 0; slot < view.slots; slot++)
        view.spare_slots += view.elements[slot] == CIRCG_NONE;
    return view;
}

/* How many packages from `first` on are of its module; they stand side by side. */
static size_t run_length(const struct cover_view *view, size_t first)
{
    size_t end = first;
    while (end < view->packages && strcmp(view->modules[end], view->modules[first]) == 0)
        end++;
    return end - first;
}

static void print_package_json(struct json *json, const struct cover_view *view, size_t package)
{
    json_begin_object(json, NULL);
    json_text(json, "reference", view->references[package]);
    json_text(json, "name", view->modules[package]);
    json_real(json, "cost", view->costs[package]);
    json_begin_array(json, "slots");
    for (uint32_t slot = view->starts[package]; slot < view->starts[package + 1]; slot++) {
        json_begin_object(json, NULL);
        json_text(json, "function", view->functions[slot]);
        json_integer(json, "width", view->widths[slot]);
        json_text(json, "output", view->outputs[slot]);
        json_text(json, "gate", view->elements[slot] == CIRCG_NONE ? NULL : view->gates[slot]);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void print_json(const struct cover_view *view)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_real(&json, "cost", view->cost);
    json_boolean(&json, "optimal", view->optimal);
    json_stop(&json, view->stop);
    json_integer(&json, "connections", view->connections);
    json_integer(&json, "spare_slots", (int64_t)view->spare_slots);
    json_begin_object(&json, "counts");
    for (size_t first = 0; first < view->packages; first += run_length(view, first))
        json_integer(&json, view->modules[first], (int64_t)run_length(view, first));
    json_end_object(&json);
    json_begin_array(&json, "modules");
    for (size_t package = 0; package < view->packages; package++)
        print_package_json(&json, view, package);
    json_end_array(&json);
    json_end_object(&json);
}

static void print_text(const struct cover_view *view)
{
    printf("Cost %.10g (%s): %zu packages for %zu gates, %zu spare slots, %" PRId64
           " connections between packages.\n\n",
           view->cost, view->optimal ? "optimal" : "not proven optimal", view->packages,
           view->slots - view->spare_slots, view->spare_slots, view->connections);
    for (size_t first = 0; first < view->packages; first += run_length(view, first))
        printf("%7zu x %s\n", run_length(view, first), view->modules[first]);
    if (view->packages > MOST_LISTED) {
        printf("\n--json lists the gates of each package.\n");
        return;
    }
    for (size_t package = 0; package < view->packages; package++) {
        printf("%s%-4s %-8s", package == 0 ? "\n" : "", view->references[package],
               view->modules[package]);
        for (uint32_t slot = view->starts[package]; slot < view->starts[package + 1]; slot++)
            printf(" %s", view->elements[slot] == CIRCG_NONE ? "(spare)" : view->gates[slot]);
        printf("\n");
    }
}

static int report(const struct invocation *call, const circg_cover *cover)
{
    const char *output = flag_value(call, "--output");
    circg_design *design = NULL;
    circg_status status = output ? circg_design_from_cover(call->ctx, cover, &design) : CIRCG_OK;
    if (status == CIRCG_OK && output)
        status = save_design(call, design, NULL, output);
    circg_design_free(design);
    if (status != CIRCG_OK || (output && strcmp(output, "-") == 0))
        return exit_for(call, status);
    struct cover_view view = view_cover(call->ctx, cover);
    clear_progress();
    if (view.stop == CIRCG_STOP_TIME_LIMIT)
        fputs("note: the time limit stopped the search; this is the best so far\n", stderr);
    (call->json ? print_json : print_text)(&view);
    return EXIT_DONE;
}

static int cover_file(struct invocation *call, const circg_library *library)
{
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    circg_rules *rules = NULL;
    circg_cover *cover = NULL;
    int code = open_design(call, call->operands[0], &design, &circuit, NULL);
    if (code == EXIT_DONE)
        code = load_rules(call, &rules);
    if (code == EXIT_DONE)
        code = exit_for(
            call, circg_cover_find(call->ctx, circuit, library, rules, call->options, &cover));
    if (code == EXIT_DONE)
        code = interrupted() ? EXIT_INTERRUPTED : report(call, cover);
    circg_cover_free(cover);
    circg_rules_free(rules);
    circg_design_free(design);
    return code;
}

static int write_liberty(const struct invocation *call, const circg_library *library,
                         const char *path)
{
    circg_buffer *buffer = NULL;
    circg_status status = circg_library_write_liberty(call->ctx, library, &buffer);
    if (status == CIRCG_OK)
        status = deliver(call, buffer, path);
    circg_buffer_free(buffer);
    return exit_for(call, status);
}

static int run_cover(struct invocation *call)
{
    const char *path = flag_value(call, "--library");
    const char *liberty = flag_value(call, "--liberty");
    if ((call->operand_count > 0) == (liberty != NULL))
        return usage_error(call, "give either a FILE to cover, or --liberty");
    circg_library *library = NULL;
    int code = exit_for(call, path ? circg_library_read(call->ctx, path, &library)
                                   : circg_library_standard(call->ctx, &library));
    if (code == EXIT_DONE)
        code = liberty ? write_liberty(call, library, liberty) : cover_file(call, library);
    circg_library_free(library);
    return code;
}

static const struct flag cover_flags[] = {
    {"--library", NULL, "FILE", NULL,
     "the modules to choose from (default: common 74-series parts)"},
    {"--output", "-o", "FILE", NULL,
     "write the packaged circuit, such as a .kicad_pcb, .net or .xml"},
    {"--format", NULL, "NAME", NULL, "its format (default: told by the extension)"},
    {"--rules", NULL, "FILE", NULL, "read the rules together and apart from XML"},
    {"--decompose", NULL, NULL, "decompose",
     "split and rewrite any gate, also those that you named"},
    {"--keep-gates", NULL, NULL, "keep_gates", "rewrite no logic: each gate keeps a slot"},
    {"--liberty", NULL, "FILE", NULL, "cover nothing, but write the library for Yosys"},
    {"--cost-weight", NULL, "W", "cost_weight", "the weight of the total cost (default 1)"},
    {"--module-weight", NULL, "W", "module_weight", "that of each package (default 0)"},
    {"--type-weight", NULL, "W", "type_weight", "that of each kind of module (default 0)"},
    {"--connection-weight", NULL, "W", "connection_weight",
     "that of each connection between packages (default 0)"},
    {0},
};

const struct verb cover_verb = {
    .name = "cover",
    .operands = "[FILE]",
    .summary = "Pack logic gates into the modules of a library, at the least cost.",
    .example = "circgraph cover adder.bench --decompose -o packaged.xml",
    .least_operands = 0,
    .most_operands = 1,
    .searches = true,
    .flags = cover_flags,
    .run = run_cover,
};
