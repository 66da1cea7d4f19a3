/* A plug-in that was written against release 1.0. It is never changed, and every later build loads
 * it. The placer "row" puts part i at (i * row.pitch, 0); the term "aside" is the sum of |y|. */
#include <circgraph/plugin.h>

#include <stdlib.h>

CIRCG_PLUGIN;

#define TRY(call)                                                                                  \
    do {                                                                                           \
        circg_status tried = (call);                                                               \
        if (tried != CIRCG_OK)                                                                     \
            return tried;                                                                          \
    } while (0)

struct row {
    double pitch;
    size_t next;
};

static circg_status begin(circg_call *call)
{
    struct row *row = call->state = malloc(sizeof *row);
    if (!row)
        return CIRCG_ERR_NOMEM;
    *row = (struct row){.pitch = *(const double *)call->payload};
    return call->host->session_option_real(call->ctx, call->session, "row.pitch", &row->pitch);
}

/* It ends with the last entry of this release's host table. */
static circg_status look_around(circg_call *call)
{
    const circg_host *host = call->host;
    const circg_board *board = NULL;
    const int64_t *grid = NULL;
    const circg_congestion *map = NULL;
    circg_metrics *metrics = NULL;
    size_t count = 0;
    TRY(host->session_integers(call->ctx, call->session, CIRCG_SESSION_GRID, &grid, &count));
    TRY(host->session_board(call->ctx, call->session, &board));
    TRY(host->measure(call->ctx, board, NULL, NULL, &metrics));
    circg_status status = host->metrics_congestion(call->ctx, metrics, &map);
    if (status == CIRCG_OK && (grid[0] != CIRCG_MM / 10 || map->cell_size <= 0 || map->rows == 0))
        status = host->context_fail(call->ctx, CIRCG_ERR_PLUGIN, "the grid or the map is wrong");
    host->metrics_free(metrics);
    return status;
}

static circg_status step(circg_call *call, int32_t *done)
{
    const circg_host *host = call->host;
    struct row *row = call->state;
    const uint32_t *movable = NULL;
    size_t count = 0;
    TRY(host->session_indices(call->ctx, call->session, CIRCG_SESSION_MOVABLE, &movable, &count));
    TRY(host->session_progress(call->ctx, call->session, "lining up", row->next, count));
    if (row->next == count) {
        *done = 1;
        return look_around(call);
    }
    circg_move move = {.part = movable[row->next++]};
    move.pose.at.x = (int64_t)(move.part * row->pitch * CIRCG_MM);
    return host->session_move(call->ctx, call->session, &move, 1);
}

static void end(circg_call *call)
{
    free(call->state);
}

static circg_status sum_offsets(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                                size_t count, double *out)
{
    (void)call;
    *out = 0;
    for (size_t i = 0; i < count; i++)
        *out += (double)llabs(poses[parts[i]].at.y) / CIRCG_MM;
    return CIRCG_OK;
}

circg_status circg_plugin_init(circg_context *ctx, const circg_host *host, circg_registry *registry)
{
    static double usual_pitch = 5;
    const circg_placer placer = {.size = sizeof(circg_placer),
                                 .name = "row",
                                 .summary = "all parts in one row",
                                 .options = "row.pitch",
                                 .payload = &usual_pitch,
                                 .begin = begin,
                                 .step = step,
                                 .end = end};
    const circg_cost_term term = {
        .size = sizeof(circg_cost_term), .name = "aside", .cost = sum_offsets};
    if (host->size < sizeof(circg_host) || host->version()[0] != '1')
        return CIRCG_ERR_VERSION;
    TRY(host->registry_add_placer(ctx, registry, &placer));
    return host->registry_add_term(ctx, registry, &term);
}
