/* A cost term for a board that will be snapped in two, or folded. It cuts the circuit into halves
 * with few nets between them, leaving each cell whole, and keeps them left and right of a line.
 *
 *     cc -shared -fPIC $(pkg-config --cflags circgraph) halves.c -o halves.so
 *     circgraph place board.kicad_pcb -o placed.kicad_pcb --plugin halves.so --set halves.x=76
 */
#include <circgraph/plugin.h>

#include <stdio.h>
#include <stdlib.h>

CIRCG_PLUGIN;

#define TRY(call)                                                                                  \
    do {                                                                                           \
        circg_status tried = (call);                                                               \
        if (tried != CIRCG_OK)                                                                     \
            return tried;                                                                          \
    } while (0)

enum { LEFT, RIGHT };

/* `end` releases all of it, also after a failure. */
struct halves {
    double line; /* Its x, in millimeters. */
    circg_rules *rules;
    circg_options *options;
    circg_cutting *cutting;
    circg_partition *partition;
    const uint32_t *half_of; /* For each part. */
};

/* A held part is in the half where it lies. Any other goes with the center of its cell. */
static circg_status state_rules(circg_call *call, struct halves *halves)
{
    const circg_host *host = call->host;
    circg_context *ctx = call->ctx;
    const circg_hierarchy *tree = NULL;
    const uint32_t *centers = NULL;
    const uint32_t *cell_of = NULL;
    const uint32_t *holds = NULL;
    size_t count = 0;
    TRY(host->session_hierarchy(ctx, call->session, &tree));
    TRY(host->hierarchy_indices(ctx, tree, CIRCG_CELL_CENTERS, &centers, &count));
    TRY(host->hierarchy_indices(ctx, tree, CIRCG_ELEMENT_CELLS, &cell_of, &count));
    TRY(host->session_indices(ctx, call->session, CIRCG_SESSION_HOLDS, &holds, &count));
    TRY(host->rules_new(ctx, &halves->rules));
    TRY(host->options_new(ctx, &halves->options));
    for (unsigned part = 0; part < count; part++) {
        char selector[64];
        circg_pose pose;
        TRY(host->session_pose(ctx, call->session, part, &pose));
        if (holds[part] != CIRCG_HOLD_NONE) {
            int half = (double)pose.at.x / CIRCG_MM < halves->line ? LEFT : RIGHT;
            snprintf(selector, sizeof selector, "index:%u", part);
            TRY(host->options_set_integer(ctx, halves->options, "block", half));
            TRY(host->rules_add(ctx, halves->rules, "pinned", selector, halves->options));
        } else if (centers[cell_of[part]] != part) {
            snprintf(selector, sizeof selector, "index:%u,index:%u", part, centers[cell_of[part]]);
            TRY(host->rules_add(ctx, halves->rules, "together", selector, NULL));
        }
    }
    host->options_free(halves->options);
    halves->options = NULL;
    return CIRCG_OK;
}

static circg_status cut(circg_call *call, struct halves *halves)
{
    const circg_host *host = call->host;
    circg_context *ctx = call->ctx;
    const circg_board *board = NULL;
    const circg_circuit *circuit = NULL;
    size_t count = 0;
    TRY(host->session_board(ctx, call->session, &board));
    TRY(host->board_circuit(ctx, board, &circuit));
    TRY(host->options_new(ctx, &halves->options));
    TRY(host->options_set_integer(ctx, halves->options, "blocks", 2));
    TRY(host->options_set_real(ctx, halves->options, "imbalance", 0.2));
    TRY(host->options_set_text(ctx, halves->options, "skip_power", "true"));
    TRY(host->cutting_new(ctx, circuit, halves->rules, halves->options, &halves->cutting));
    TRY(host->cutting_solve(ctx, halves->cutting, &halves->partition));
    return host->partition_indices(ctx, halves->partition, CIRCG_PARTITION_BLOCKS, &halves->half_of,
                                   &count);
}

static circg_status begin(circg_call *call)
{
    const char *given = NULL;
    TRY(call->host->session_option_text(call->ctx, call->session, "halves.x", &given));
    if (!given)
        return call->host->context_fail(call->ctx, CIRCG_ERR_ARGUMENT,
                                        "set halves.x to the line's x");
    struct halves *halves = call->state = calloc(1, sizeof *halves);
    if (!halves)
        return CIRCG_ERR_NOMEM;
    TRY(call->host->session_option_real(call->ctx, call->session, "halves.x", &halves->line));
    TRY(state_rules(call, halves));
    return cut(call, halves);
}

/* Each part should have its origin 3 mm or more from the line, on its own side. */
static circg_status cost(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                         size_t count, double *out)
{
    const struct halves *halves = call->state;
    *out = 0;
    for (size_t i = 0; i < count; i++) {
        double past = (double)poses[parts[i]].at.x / CIRCG_MM - halves->line;
        double trespass = 3 + (halves->half_of[parts[i]] == LEFT ? past : -past);
        *out += trespass > 0 ? 20 * trespass : 0;
    }
    return CIRCG_OK;
}

static void end(circg_call *call)
{
    struct halves *halves = call->state;
    if (!halves)
        return;
    call->host->partition_free(halves->partition);
    call->host->cutting_free(halves->cutting);
    call->host->options_free(halves->options);
    call->host->rules_free(halves->rules);
    free(halves);
}

circg_status circg_plugin_init(circg_context *ctx, const circg_host *host, circg_registry *registry)
{
    static const circg_cost_term term = {.size = sizeof(circg_cost_term),
                                         .name = "halves",
                                         .options = "halves.x",
                                         .begin = begin,
                                         .cost = cost,
                                         .end = end,
                                         .flags = CIRCG_TERM_THREAD_SAFE};
    if (host->size < offsetof(circg_host, partition_indices) + sizeof host->partition_indices)
        return CIRCG_ERR_VERSION; /* The table ends before the last entry that is used here. */
    return host->registry_add_term(ctx, registry, &term);
}
