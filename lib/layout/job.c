/* One call's options and time, shared out between the placer and the router. */
#include "layout/layout.h"
#include "route/detail/resume.h"

#include <string.h>

static bool is_among(const char *key, const char *const *keys)
{
    for (; *keys; keys++)
        if (strcmp(key, *keys) == 0)
            return true;
    return false;
}

static bool is_for_placer(const char *key)
{
    return !is_among(key, (const char *const[]){"nets", "pour", "rounds", "swap_gates", NULL});
}

static bool is_for_router(const char *key)
{
    return is_among(key, (const char *const[]){"nets", "pour", "effort", "seed", NULL});
}

static bool is_for_search(const char *key)
{
    return is_among(key, (const char *const[]){"effort", "seed", "time_limit", NULL});
}

static circg_status read_search(circg_context *ctx, const circg_options *options,
                                struct search *search)
{
    circg_options *common = NULL;
    TRY(circg_i_options_select(ctx, options, is_for_search, &common));
    const circg_status status = circg_i_read_options(ctx, common, NULL, 0, search);
    circg_options_free(common);
    return status;
}

circg_status circg_i_open_job(circg_context *ctx, struct job *job, const circg_options *options,
                              bool routes)
{
    static const int64_t rounds[] = {
        [EFFORT_FAST] = 3, [EFFORT_NORMAL] = 12, [EFFORT_THOROUGH] = 40};
    TRY(read_search(ctx, options, &job->search));
    if (!routes)
        return circg_i_options_copy(ctx, options, &job->placing);
    job->most_rounds = rounds[job->search.effort];
    const char *nets = NULL;
    const struct option known[] = {{"rounds", .integer = &job->most_rounds, .most = 1000},
                                   {"swap_gates", .flag = &job->swaps_gates},
                                   {"pour", .flag = &(bool){false}},
                                   {"nets", .text = &nets}};
    TRY(circg_i_peek_options(ctx, options, known, COUNT_OF(known)));
    TRY(circg_i_require_routable(ctx, job->board, nets));
    TRY(circg_i_options_select(ctx, options, is_for_placer, &job->placing));
    return circg_i_options_select(ctx, options, is_for_router, &job->routing);
}

void circg_i_close_job(struct job *job)
{
    circg_options_free(job->placing);
    circg_options_free(job->routing);
}

double circg_i_share_of_time(double deadline, double share)
{
    if (deadline == 0)
        return 0;
    const double now = circg_i_seconds();
    return now + share * (deadline - now);
}

struct hush circg_i_hush(circg_context *ctx)
{
    const struct hush hush = {ctx->log, ctx->warnings.count};
    ctx->log = NULL;
    return hush;
}

void circg_i_end_hush(circg_context *ctx, struct hush hush)
{
    ctx->log = hush.log;
    ctx->warnings.count =
        hush.warning_count < ctx->warnings.count ? hush.warning_count : ctx->warnings.count;
}
