/* A verb's flags: parsing them, looking them up, and their help. */
#include "cli.h"
#include "texts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FLAG_TABLES = 4, HELP_COLUMN = 26 };

static const struct flag search_flags[] = {
    {"--seed", NULL, "N", "seed", "another seed gives another candidate (default 1)"},
    {"--effort", NULL, "LEVEL", "effort", "fast, normal or thorough"},
    {"--time-limit", NULL, "SECONDS", "time_limit", "stop then, with the best result so far"},
    {"--threads", NULL, "N", NULL, "threads to use; the result is the same (default: all)"},
    {"--set", NULL, "KEY=VALUE", NULL, "set any option of the library"},
    {0},
};

static const struct flag common_flags[] = {
    {"--input-format", NULL, "NAME", NULL, "the input's format (default: told by its content)"},
    {"--top", NULL, "NAME", NULL, "the subcircuit or module to read from SPICE or Verilog"},
    {"--include-path", NULL, "FOLDER", NULL, "where else SPICE may include files from; repeatable"},
    {"--encoding", NULL, "NAME", NULL,
     "of text files that state none, such as cp1251 (default: UTF-8)"},
    {"--json", NULL, NULL, NULL, "print the result as JSON"},
    {"--help", "-h", NULL, NULL, "show this help"},
    {0},
};

/* The verb's flag of this number, counted through all its tables; NULL past the last. */
static const struct flag *flag_at(const struct verb *verb, size_t number)
{
    const struct flag *tables[FLAG_TABLES] = {verb->flags, verb->shared_flags,
                                              verb->searches ? search_flags : NULL, common_flags};
    for (size_t table = 0; table < FLAG_TABLES; table++)
        for (const struct flag *flag = tables[table]; flag && flag->name; flag++)
            if (number-- == 0)
                return flag;
    return NULL;
}

static const struct flag *find_flag(const struct verb *verb, const char *word)
{
    size_t length = strcspn(word, "=");
    for (size_t i = 0; flag_at(verb, i); i++) {
        const struct flag *flag = flag_at(verb, i);
        if (strlen(flag->name) == length && strncmp(flag->name, word, length) == 0)
            return flag;
        if (flag->letter && strcmp(flag->letter, word) == 0)
            return flag;
    }
    return NULL;
}

void print_verb_help(const struct verb *verb)
{
    printf("Usage: circgraph %s %s [FLAGS]\n\n%s\n\nFlags:\n", verb->name, verb->operands,
           verb->summary);
    for (size_t i = 0; flag_at(verb, i); i++) {
        const struct flag *flag = flag_at(verb, i);
        int width = printf("  %s%s%s %s", flag->letter ? flag->letter : "",
                           flag->letter ? ", " : "", flag->name, flag->value ? flag->value : "");
        printf("%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", flag->help);
    }
    printf("\nExample:\n  %s\n", verb->example);
}

const char *next_flag_value(const struct invocation *call, const char *name, size_t *cursor)
{
    while (*cursor < call->given_count) {
        const struct given_flag *given = &call->given[(*cursor)++];
        if (strcmp(given->flag->name, name) == 0)
            return given->value;
    }
    return NULL;
}

const char *flag_value(const struct invocation *call, const char *name)
{
    for (size_t i = call->given_count; i-- > 0;)
        if (strcmp(call->given[i].flag->name, name) == 0)
            return call->given[i].value;
    return NULL;
}

static int set_option(struct invocation *call, const char *assignment)
{
    char key[128];
    size_t length = strcspn(assignment, "=");
    if (length == 0 || length >= sizeof key || assignment[length] != '=')
        return usage_error(call, "--set takes KEY=VALUE, not '%s'", assignment);
    memcpy(key, assignment, length);
    key[length] = '\0';
    const char *value = assignment + length + 1;
    return exit_for(call, circg_options_set_text(call->ctx, call->options, key, value));
}

static int set_threads(struct invocation *call, const char *value)
{
    const char *rest = value;
    uint32_t count = 0;
    if (!take_number(&rest, '\0', &count) ||
        circg_context_set_threads(call->ctx, count) != CIRCG_OK)
        return usage_error(call, "--threads takes a number from 0 to 256, not '%s'", value);
    return EXIT_DONE;
}

static int apply_flag(struct invocation *call, const struct flag *flag, const char *value)
{
    call->given[call->given_count++] = (struct given_flag){flag, value};
    if (flag->option)
        return exit_for(call, circg_options_set_text(call->ctx, call->options, flag->option,
                                                     flag->value ? value : "true"));
    if (strcmp(flag->name, "--set") == 0)
        return set_option(call, value);
    if (strcmp(flag->name, "--threads") == 0)
        return set_threads(call, value);
    if (strcmp(flag->name, "--encoding") == 0)
        return exit_for(call, circg_context_set_encoding(call->ctx, value));
    return EXIT_DONE;
}

/* Takes the flag at *at, and its value. */
static int parse_flag(struct invocation *call, int count, char **arguments, int *at)
{
    const char *word = arguments[*at];
    const struct flag *flag = find_flag(call->verb, word);
    const char *equals = strchr(word, '=');
    if (!flag)
        return usage_error(call, "unknown flag '%s'", word);
    if (!flag->value)
        return equals ? usage_error(call, "%s takes no value", flag->name)
                      : apply_flag(call, flag, "");
    if (equals)
        return apply_flag(call, flag, equals + 1);
    if (*at + 1 == count)
        return usage_error(call, "%s needs a value: %s %s", word, word, flag->value);
    return apply_flag(call, flag, arguments[++*at]);
}

int parse_arguments(struct invocation *call, int count, char **arguments)
{
    bool flags_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = arguments[at];
        int code = EXIT_DONE;
        if (flags_ended || word[0] != '-' || word[1] == '\0')
            call->operands[call->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            flags_ended = true;
        else
            code = parse_flag(call, count, arguments, &at);
        if (code != EXIT_DONE)
            return code;
    }
    call->json = flag_value(call, "--json") != NULL;
    if (flag_value(call, "--help"))
        return EXIT_DONE;
    if (call->operand_count < call->verb->least_operands)
        return usage_error(call, "expected %s", call->verb->operands);
    if (call->operand_count > call->verb->most_operands)
        return usage_error(call, "unexpected '%s'", call->operands[call->verb->most_operands]);
    return EXIT_DONE;
}
