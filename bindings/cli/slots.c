/* Opening a fixed-position problem. */
#include "slots.h"

#include "models.h"
#include "texts.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static int set_grid(const struct invocation *call, circg_slots *slots, const char *grid)
{
    uint32_t columns = 0;
    uint32_t rows = 0;
    const char *rest = grid;
    if (grid && !((take_number(&rest, 'x', &columns) || take_number(&rest, 'X', &columns)) &&
                  take_number(&rest, '\0', &rows) && columns > 0 && rows > 0))
        return usage_error(call, "--grid takes COLUMNSxROWS, such as 4x3, not '%s'", grid);
    return exit_for(call, circg_slots_set_grid(call->ctx, slots, columns, rows));
}

static int set_metric(const struct invocation *call, circg_slots *slots, const char *metric)
{
    static const char *const named[][2] = {
        {"manhattan", "1,1"}, {"euclidean", "2,2"}, {"squared", "2,1"}};
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (strcasecmp(metric, named[i][0]) == 0)
            metric = named[i][1];
    char *end = NULL;
    double k = strtod(metric, &end);
    double s = *end == ',' ? strtod(end + 1, &end) : 0;
    if (*end || s == 0)
        return usage_error(call, "--metric takes manhattan, euclidean, squared or K,S, not '%s'",
                           metric);
    return exit_for(call, circg_slots_set_metric(call->ctx, slots, k, s));
}

int arrange_slots(const struct invocation *call, circg_slots *slots)
{
    const char *metric = flag_value(call, "--metric");
    int code = set_grid(call, slots, flag_value(call, "--grid"));
    return code == EXIT_DONE && metric ? set_metric(call, slots, metric) : code;
}

/* A pipe cannot be read twice, so it is taken for a circuit. */
static bool can_be_read_twice(const char *path)
{
    struct stat status;
    return stat(path, &status) != 0 || S_ISREG(status.st_mode);
}

static int refuse_circuit_flags(const struct invocation *call, const char *path)
{
    static const char *const flags[] = {"--grid", "--metric", "--skip-power", "--max-net-size",
                                        "--skip-nets"};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flag_value(call, flags[i]))
            return usage_error(call, "%s is for circuits, and %s has its own ties and distances",
                               flags[i], path);
    return EXIT_DONE;
}

int open_slots(const struct invocation *call, const char *path, circg_slots **slots)
{
    circg_status status =
        can_be_read_twice(path) ? circg_slots_read(call->ctx, path, slots) : CIRCG_ERR_UNSUPPORTED;
    if (status == CIRCG_OK)
        return refuse_circuit_flags(call, path);
    if (status != CIRCG_ERR_UNSUPPORTED)
        return exit_for(call, status);
    circg_matrix *r = NULL;
    int code = open_model(call, "R", path, &r);
    if (code == EXIT_DONE)
        code = exit_for(call, circg_slots_from_matrix(call->ctx, r, slots));
    circg_matrix_free(r);
    return code == EXIT_DONE ? arrange_slots(call, *slots) : code;
}
