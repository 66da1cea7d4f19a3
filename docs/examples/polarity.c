/* A placer plug-in. It lets `auto` place the board, and then turns diodes and LEDs so that those
 * which lie parallel point the same way: a reversed one is then easy to spot on a finished board.
 *
 *     cc -shared -fPIC $(pkg-config --cflags circgraph) polarity.c -o polarity.so
 *     circgraph place board.kicad_pcb -o placed.kicad_pcb --plugin polarity.so --placer polarity
 */
#include <circgraph/plugin.h>

CIRCG_PLUGIN;

#define TRY(call)                                                                                  \
    do {                                                                                           \
        circg_status tried = (call);                                                               \
        if (tried != CIRCG_OK)                                                                     \
            return tried;                                                                          \
    } while (0)

/* Turns a part by half a turn, if it fits that way and costs no more than `budget`. */
static circg_status turn_over(circg_call *call, circg_move move, double budget)
{
    double change = 0;
    int32_t fits = 0;
    move.pose.angle -= 180;
    circg_status status =
        call->host->session_price(call->ctx, call->session, &move, 1, &change, &fits);
    if (status == CIRCG_ERR_ARGUMENT) /* The rules forbid that angle. */
        return CIRCG_OK;
    if (status != CIRCG_OK || !fits || change > budget)
        return status;
    return call->host->session_move(call->ctx, call->session, &move, 1);
}

static circg_status place(circg_call *call, int32_t *done)
{
    const circg_host *host = call->host;
    circg_context *ctx = call->ctx;
    circg_session *session = call->session;
    double budget = 100; /* In millimeters of signal, for each part. */
    TRY(host->session_option_real(ctx, session, "polarity.budget", &budget));
    TRY(host->session_run(ctx, session, "auto", 0));

    const circg_roles *roles = NULL;
    const uint32_t *role_of = NULL;
    const uint32_t *movable = NULL;
    const circg_pose *poses = NULL;
    size_t part_count = 0;
    size_t movable_count = 0;
    TRY(host->session_roles(ctx, session, &roles));
    TRY(host->roles_indices(ctx, roles, CIRCG_ELEMENT_ROLES, &role_of, &part_count));
    TRY(host->session_indices(ctx, session, CIRCG_SESSION_MOVABLE, &movable, &movable_count));
    TRY(host->session_poses(ctx, session, &poses, &part_count));

    for (size_t i = 0; i < movable_count; i++) {
        uint32_t part = movable[i];
        int is_polar =
            role_of[part] == CIRCG_PART_ROLE_DIODE || role_of[part] == CIRCG_PART_ROLE_LED;
        if (is_polar && poses[part].angle >= 180)
            TRY(turn_over(call, (circg_move){.part = part, .pose = poses[part]}, budget));
        TRY(host->session_progress(ctx, session, "turning diodes", i, movable_count));
    }
    *done = 1;
    return CIRCG_OK;
}

circg_status circg_plugin_init(circg_context *ctx, const circg_host *host, circg_registry *registry)
{
    static const circg_placer placer = {.size = sizeof(circg_placer),
                                        .name = "polarity",
                                        .summary = "auto, with parallel diodes pointing one way",
                                        .options = "polarity.budget",
                                        .step = place};
    if (host->size < offsetof(circg_host, roles_indices) + sizeof host->roles_indices)
        return CIRCG_ERR_VERSION; /* The table ends before the last entry that is used here. */
    return host->registry_add_placer(ctx, registry, &placer);
}
