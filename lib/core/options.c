#include "core/options.h"

#include "core/format.h"
#include "core/number.h"
#include "core/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* A value is kept in every type that it can be read as. */
struct option_value {
    const char *key;
    const char *text;
    int64_t integer;
    double real;
    bool is_integer;
    bool is_real;
};

struct circg_options {
    struct arena arena;
    VECTOR(struct option_value) values;
};

struct option_table {
    const struct option *at;
    size_t count;
};

const char *const circg_i_effort_names[] = {"fast", "normal", "thorough", NULL};

circg_status circg_options_new(circg_context *ctx, circg_options **out)
{
    REQUIRE(ctx, out);
    circg_status status = CIRCG_OK;
    circg_options *options = circg_i_handle_new(ctx, sizeof *options, &status);
    if (options)
        *out = options;
    return status;
}

void circg_options_free(circg_options *options)
{
    if (options)
        circg_i_arena_close(&options->arena);
}

static circg_status store(circg_context *ctx, circg_options *options, struct option_value value)
{
    value.key = circg_i_copy_string(&options->arena, value.key);
    value.text = circg_i_copy_string(&options->arena, value.text);
    if (!value.key || !value.text)
        return circg_i_arena_take_status(ctx, &options->arena);
    for (size_t i = 0; i < options->values.count; i++) {
        if (strcmp(options->values.at[i].key, value.key) == 0) {
            options->values.at[i] = value;
            return CIRCG_OK;
        }
    }
    PUSH(&options->arena, options->values, value);
    return circg_i_arena_take_status(ctx, &options->arena);
}

circg_status circg_options_set_text(circg_context *ctx, circg_options *options, const char *key,
                                    const char *value)
{
    REQUIRE(ctx, options && key && value);
    struct option_value entry = {.key = key, .text = value};
    entry.is_integer = circg_i_parse_integer(value, strlen(value), &entry.integer);
    entry.is_real = circg_i_parse_real(value, strlen(value), &entry.real);
    return store(ctx, options, entry);
}

circg_status circg_options_set_integer(circg_context *ctx, circg_options *options, const char *key,
                                       int64_t value)
{
    return circg_options_set_text(ctx, options, key, circg_i_spell_scaled(value, 0).text);
}

circg_status circg_options_set_real(circg_context *ctx, circg_options *options, const char *key,
                                    double value)
{
    REQUIRE(ctx, options && key && isfinite(value));
    struct spelled_number spelled = circg_i_spell_real(value, 12);
    struct option_value entry = {.key = key, .text = spelled.text, .real = value, .is_real = true};
    entry.is_integer = value == floor(value) && fabs(value) < 0x1p63;
    entry.integer = entry.is_integer ? (int64_t)value : 0;
    return store(ctx, options, entry);
}

circg_status circg_i_options_merge(circg_context *ctx, circg_options *options,
                                   const circg_options *source)
{
    for (size_t i = 0; source && i < source->values.count; i++)
        TRY(store(ctx, options, source->values.at[i]));
    return CIRCG_OK;
}

circg_status circg_i_options_copy(circg_context *ctx, const circg_options *options,
                                  circg_options **out)
{
    return circg_i_options_select(ctx, options, NULL, out);
}

circg_status circg_i_options_select(circg_context *ctx, const circg_options *options,
                                    bool (*is_wanted)(const char *key), circg_options **out)
{
    circg_options *copy = NULL;
    circg_status status = circg_options_new(ctx, &copy);
    for (size_t i = 0; options && i < options->values.count && status == CIRCG_OK; i++)
        if (!is_wanted || is_wanted(options->values.at[i].key))
            status = store(ctx, copy, options->values.at[i]);
    if (status == CIRCG_OK)
        *out = copy;
    else
        circg_options_free(copy);
    return status;
}

static circg_status refuse(circg_context *ctx, const struct option_value *value, const char *wanted)
{
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "option '%s' is '%s', but must be %s", value->key,
                        value->text, wanted);
}

static circg_status read_flag(circg_context *ctx, const struct option_value *value, bool *flag)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (circg_i_same_word(value->text, words[i])) {
            *flag = i % 2 == 1;
            return CIRCG_OK;
        }
    }
    return refuse(ctx, value, "true or false");
}

static circg_status read_choice(circg_context *ctx, const struct option_value *value,
                                const struct option *option)
{
    char wanted[512] = "one of";
    for (int i = 0; option->choices[i]; i++) {
        if (circg_i_same_word(value->text, option->choices[i])) {
            *option->choice = i;
            return CIRCG_OK;
        }
        circg_i_format_more(wanted, sizeof wanted, "%s %s", i > 0 ? "," : "", option->choices[i]);
    }
    return refuse(ctx, value, wanted);
}

static circg_status read_number(circg_context *ctx, const struct option_value *value,
                                const struct option *option)
{
    if (option->integer ? !value->is_integer : !value->is_real)
        return refuse(ctx, value, option->integer ? "a whole number" : "a number");
    bool bounded = option->least != 0 || option->most != 0;
    if (bounded && (value->real < option->least || value->real > option->most)) {
        char wanted[128];
        snprintf(wanted, sizeof wanted, "from %s to %s", circg_i_spell_real(option->least, 9).text,
                 circg_i_spell_real(option->most, 9).text);
        return refuse(ctx, value, wanted);
    }
    if (option->integer)
        *option->integer = value->integer;
    else
        *option->real = value->real;
    return CIRCG_OK;
}

static circg_status read_value(circg_context *ctx, const struct option_value *value,
                               const struct option *option)
{
    if (option->flag)
        return read_flag(ctx, value, option->flag);
    if (option->choice)
        return read_choice(ctx, value, option);
    if (!option->text)
        return read_number(ctx, value, option);
    *option->text = value->text;
    return CIRCG_OK;
}

circg_status circg_i_peek_options(circg_context *ctx, const circg_options *options,
                                  const struct option *known, size_t count)
{
    for (size_t i = 0; options && i < options->values.count; i++)
        for (size_t k = 0; k < count; k++)
            if (strcmp(options->values.at[i].key, known[k].key) == 0)
                TRY(read_value(ctx, &options->values.at[i], &known[k]));
    return CIRCG_OK;
}

static circg_status check_key(circg_context *ctx, const char *key,
                              const struct option_table tables[2])
{
    const char *nearest = NULL;
    size_t least_distance = SIZE_MAX;
    for (size_t t = 0; t < 2; t++) {
        for (size_t i = 0; i < tables[t].count; i++) {
            const char *known = tables[t].at[i].key;
            if (strcmp(key, known) == 0)
                return CIRCG_OK;
            size_t distance = circg_i_edit_distance(key, known);
            if (distance < least_distance) {
                least_distance = distance;
                nearest = known;
            }
        }
    }
    if (!nearest)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "unknown option '%s'; this call takes none",
                            key);
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "unknown option '%s'; did you mean '%s'?", key,
                        nearest);
}

circg_status circg_i_read_options(circg_context *ctx, const circg_options *options,
                                  const struct option *known, size_t count, struct search *search)
{
    int64_t seed = 1;
    int effort = EFFORT_NORMAL;
    double time_limit = 0;
    const struct option common[] = {
        {.key = "seed", .integer = &seed},
        {.key = "effort", .choice = &effort, .choices = circg_i_effort_names},
        {.key = "time_limit", .real = &time_limit, .most = 1e9},
    };
    const struct option_table tables[2] = {{known, count}, {common, search ? COUNT_OF(common) : 0}};
    for (size_t i = 0; options && i < options->values.count; i++)
        TRY(check_key(ctx, options->values.at[i].key, tables));
    for (size_t t = 0; t < COUNT_OF(tables); t++)
        TRY(circg_i_peek_options(ctx, options, tables[t].at, tables[t].count));
    if (search) {
        double deadline = time_limit > 0 ? circg_i_seconds() + time_limit : 0;
        *search = (struct search){ctx, (uint64_t)seed, (enum effort)effort, deadline};
    }
    return CIRCG_OK;
}

circg_stop circg_i_search_stop(const struct search *search)
{
    if (search->ctx && circg_i_canceled(search->ctx))
        return CIRCG_STOP_CANCELED;
    if (search->deadline > 0 && circg_i_seconds() > search->deadline)
        return CIRCG_STOP_TIME_LIMIT;
    return CIRCG_STOP_DONE;
}

double circg_i_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
