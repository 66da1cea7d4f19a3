/* Summing up the runs of a comparison, and writing that as a table, CSV or JSON. */
#include "io/comparison/comparison.h"

#include <circgraph/compare.h>

#include "core/number.h"
#include "core/text.h"
#include "graph/matrix.h"

#include <math.h>
#include <string.h>

static struct tally tally_runs(const double *costs, const double *seconds, size_t count)
{
    struct tally tally = {.runs = count, .best = NAN};
    for (size_t run = 0; run < count; run++) {
        tally.seconds += seconds[run] / (double)count;
        if (isnan(costs[run]))
            continue;
        tally.valid_runs++;
        tally.mean += costs[run];
        tally.best = fmin(tally.best, costs[run]);
    }
    tally.mean = tally.valid_runs > 0 ? tally.mean / (double)tally.valid_runs : NAN;
    return tally;
}

static double ratio_of(double cost, double least)
{
    if (cost == least)
        return 1;
    return least > 0 ? cost / least : NAN;
}

static void tally_problem(const struct comparison *comparison, size_t problem,
                          const double *seconds)
{
    double least = NAN;
    for (size_t placer = 0; placer < comparison->placer_count; placer++) {
        size_t first = (problem * comparison->placer_count + placer) * comparison->seed_count;
        struct tally *tally = circg_i_tally(comparison, problem, placer);
        struct tally *means = circg_i_tally(comparison, comparison->problem_count, placer);
        *tally = tally_runs(comparison->costs + first, seconds + first, comparison->seed_count);
        means->runs += tally->runs;
        means->valid_runs += tally->valid_runs;
        least = fmin(least, tally->mean);
    }
    for (size_t placer = 0; placer < comparison->placer_count; placer++) {
        struct tally *tally = circg_i_tally(comparison, problem, placer);
        tally->ratio = ratio_of(tally->mean, least);
        tally->best_ratio = ratio_of(tally->best, least);
    }
}

/* Means over different problems could not be compared. A placer that never succeeds has no say. */
static bool is_common(const struct comparison *comparison, size_t problem)
{
    bool solved = false;
    for (size_t placer = 0; placer < comparison->placer_count; placer++) {
        bool here = circg_i_tally(comparison, problem, placer)->valid_runs > 0;
        if (!here && circg_i_tally(comparison, comparison->problem_count, placer)->valid_runs > 0)
            return false;
        solved |= here;
    }
    return solved;
}

static void tally_means(const struct comparison *comparison, size_t placer)
{
    struct tally *means = circg_i_tally(comparison, comparison->problem_count, placer);
    for (size_t problem = 0; problem < comparison->problem_count; problem++) {
        const struct tally *tally = circg_i_tally(comparison, problem, placer);
        if (!is_common(comparison, problem))
            continue;
        means->mean += tally->mean;
        means->best += tally->best;
        means->ratio += tally->ratio;
        means->best_ratio += tally->best_ratio;
        means->seconds += tally->seconds;
    }
    double count = comparison->common_count > 0 ? (double)comparison->common_count : NAN;
    means->mean /= count;
    means->best /= count;
    means->ratio /= count;
    means->best_ratio /= count;
    means->seconds /= count;
}

static struct spelled_number spell(double value, int decimals, const char *absent)
{
    struct spelled_number spelled = {{0}};
    if (isfinite(value))
        return circg_i_spell_real(value, decimals);
    memcpy(spelled.text, absent, strlen(absent));
    return spelled;
}

/* With its trailing zeros, so that the points of a column line up. */
static struct spelled_number spell_fixed(double value, int decimals)
{
    struct spelled_number spelled = spell(value, decimals, "-");
    size_t point = strcspn(spelled.text, ".");
    if (!isfinite(value) || point + (size_t)decimals + 2 > sizeof spelled.text)
        return spelled;
    size_t length = strlen(spelled.text);
    memset(spelled.text + length, '0', point + 1 + (size_t)decimals - length);
    spelled.text[point] = '.';
    spelled.text[point + 1 + (size_t)decimals] = '\0';
    return spelled;
}

static int widest_of(const char *const *names, size_t count, const char *heading)
{
    size_t widest = strlen(heading);
    for (size_t i = 0; i < count; i++)
        widest = strlen(names[i]) > widest ? strlen(names[i]) : widest;
    return (int)widest;
}

static void write_table(const struct comparison *comparison, circg_buffer *out)
{
    int problem_width = widest_of(comparison->problems, comparison->problem_count, "Problem");
    int placer_width = widest_of(comparison->placers, comparison->placer_count, "Placer");
    circg_i_append_format(out, "%-*s  %-*s %7s %12s %12s %7s %8s\n", problem_width, "Problem",
                          placer_width, "Placer", "Valid", "Mean", "Best", "Ratio", "Seconds");
    for (size_t problem = 0; problem <= comparison->problem_count; problem++) {
        bool means = problem == comparison->problem_count;
        circg_i_append(out, means ? "\n" : "");
        for (size_t placer = 0; placer < comparison->placer_count; placer++) {
            const struct tally *tally = circg_i_tally(comparison, problem, placer);
            circg_i_append_format(
                out, "%-*s  %-*s %3zu/%-3zu %12s %12s %7s %8s\n", problem_width,
                means ? "Mean" : comparison->problems[problem], placer_width,
                comparison->placers[placer], tally->valid_runs, tally->runs,
                spell_fixed(tally->mean, 1).text, spell_fixed(tally->best, 1).text,
                spell_fixed(tally->ratio, 3).text, spell_fixed(tally->seconds, 3).text);
        }
    }
    circg_i_append_format(out, "\nMean and Best are %s; Ratio is Mean over the problem's least.\n",
                          comparison->measure);
    if (comparison->common_count < comparison->problem_count)
        circg_i_append_format(
            out, "The means leave out %zu of the %zu problems, where a placer has no result.\n",
            comparison->problem_count - comparison->common_count, comparison->problem_count);
}

static void write_csv(const struct comparison *comparison, circg_buffer *out)
{
    circg_i_append(out, "file,placer,runs,valid,mean,best,ratio,seconds\n");
    for (size_t problem = 0; problem <= comparison->problem_count; problem++) {
        for (size_t placer = 0; placer < comparison->placer_count; placer++) {
            const struct tally *tally = circg_i_tally(comparison, problem, placer);
            bool means = problem == comparison->problem_count;
            circg_i_append_csv(out, means ? "(mean)" : comparison->problems[problem]);
            circg_i_append(out, ",");
            circg_i_append_csv(out, comparison->placers[placer]);
            circg_i_append_format(out, ",%zu,%zu,%s,%s,%s,%s\n", tally->runs, tally->valid_runs,
                                  spell(tally->mean, 6, "").text, spell(tally->best, 6, "").text,
                                  spell(tally->ratio, 6, "").text,
                                  spell(tally->seconds, 6, "").text);
        }
    }
}

/* Leaves the object open. */
static void begin_json_row(const struct comparison *comparison, size_t problem, size_t placer,
                           bool first, circg_buffer *out)
{
    const struct tally *tally = circg_i_tally(comparison, problem, placer);
    circg_i_append(out, first ? "\n{\"placer\":" : ",\n{\"placer\":");
    circg_i_append_json(out, comparison->placers[placer]);
    circg_i_append_format(
        out, ",\"runs\":%zu,\"valid\":%zu,\"mean\":%s,\"best\":%s,\"ratio\":%s,\"seconds\":%s",
        tally->runs, tally->valid_runs, spell(tally->mean, 6, "null").text,
        spell(tally->best, 6, "null").text, spell(tally->ratio, 6, "null").text,
        spell(tally->seconds, 6, "null").text);
}

static void write_json(const struct comparison *comparison, circg_buffer *out)
{
    circg_i_append(out, "{\"measure\":");
    circg_i_append_json(out, comparison->measure);
    circg_i_append_format(out, ",\"files_in_means\":%zu,\"rows\":[", comparison->common_count);
    for (size_t row = 0; row < comparison->problem_count * comparison->placer_count; row++) {
        size_t problem = row / comparison->placer_count;
        begin_json_row(comparison, problem, row % comparison->placer_count, row == 0, out);
        circg_i_append(out, ",\"file\":");
        circg_i_append_json(out, comparison->problems[problem]);
        for (size_t seed = 0; seed < comparison->seed_count; seed++)
            circg_i_append_format(
                out, "%s%s", seed == 0 ? ",\"costs\":[" : ",",
                spell(comparison->costs[row * comparison->seed_count + seed], 6, "null").text);
        circg_i_append(out, "]}");
    }
    circg_i_append(out, "],\n\"means\":[");
    for (size_t placer = 0; placer < comparison->placer_count; placer++) {
        begin_json_row(comparison, comparison->problem_count, placer, placer == 0, out);
        circg_i_append(out, "}");
    }
    circg_i_append(out, "]}\n");
}

typedef void (*writer_fn)(const struct comparison *comparison, circg_buffer *out);

static circg_status report(circg_context *ctx, struct comparison *comparison, const double *seconds,
                           writer_fn write, circg_buffer **out)
{
    circg_buffer *buffer = NULL;
    TRY(circg_i_buffer_new(ctx, &buffer));
    comparison->tallies = ARRAY(&buffer->arena, struct tally,
                                (comparison->problem_count + 1) * comparison->placer_count);
    if (comparison->tallies) {
        for (size_t problem = 0; problem < comparison->problem_count; problem++)
            tally_problem(comparison, problem, seconds);
        for (size_t problem = 0; problem < comparison->problem_count; problem++)
            comparison->common_count += is_common(comparison, problem);
        for (size_t placer = 0; placer < comparison->placer_count; placer++)
            tally_means(comparison, placer);
        write(comparison, buffer);
    }
    circg_i_deallocate(&buffer->arena, comparison->tallies);
    return circg_i_buffer_finish(ctx, buffer, CIRCG_OK, out);
}

circg_status circg_comparison_write(circg_context *ctx, const char *const *problems,
                                    size_t problem_count, const char *const *placers,
                                    size_t placer_count, const double *costs, const double *seconds,
                                    size_t count, const char *measure, const char *format,
                                    circg_buffer **out)
{
    static const char *const formats[] = {"table", "csv", "json", "svg"};
    static const writer_fn writers[] = {write_table, write_csv, write_json,
                                        circg_i_draw_comparison};
    REQUIRE(ctx, problems && placers && costs && seconds && measure && format && out);
    REQUIRE(ctx, problem_count > 0 && placer_count > 0 && count > 0);
    REQUIRE(ctx, count % problem_count == 0 && count / problem_count % placer_count == 0);
    REQUIRE(ctx, circg_i_names_are_whole(problems, problem_count));
    REQUIRE(ctx, circg_i_names_are_whole(placers, placer_count));
    for (size_t run = 0; run < count; run++)
        REQUIRE(ctx, !isinf(costs[run]) && !(costs[run] < 0) && isfinite(seconds[run]));
    struct comparison comparison = {
        .problems = problems,
        .problem_count = problem_count,
        .placers = placers,
        .placer_count = placer_count,
        .seed_count = count / problem_count / placer_count,
        .measure = measure,
        .costs = costs,
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (circg_i_same_word(format, formats[i]))
            return report(ctx, &comparison, seconds, writers[i], out);
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                        "a comparison is written as table, csv, json or svg, not as '%s'", format);
}
