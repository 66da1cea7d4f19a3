/* The circgraph command: picks the verb and runs it. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define VERB(name) extern const struct verb name##_verb;
#include "verbs.def"
#undef VERB

#define VERB(name) &name##_verb,
static const struct verb *const verbs[] = {
#include "verbs.def" /* NOLINT(readability-duplicate-include): the list is expanded twice. */
    NULL,
};

static void print_overview(FILE *stream)
{
    fputs("Usage: circgraph VERB FILE [FLAGS]\n\nVerbs:\n", stream);
    for (const struct verb *const *verb = verbs; *verb; verb++)
        fprintf(stream, "  %-10s %s\n", (*verb)->name, (*verb)->summary);
    fputs("\n'circgraph VERB --help' shows a verb's flags and an example.\n", stream);
}

static int parse_and_run(struct invocation *call, int count, char **arguments)
{
    int code = parse_arguments(call, count, arguments);
    if (code != EXIT_DONE)
        return code;
    if (flag_value(call, "--help")) {
        print_verb_help(call->verb);
        return EXIT_DONE;
    }
    attach_terminal(call->ctx);
    code = open_outputs(call);
    if (code == EXIT_DONE)
        code = call->verb->run(call);
    attach_terminal(NULL);
    print_warnings();
    if (code == EXIT_INTERRUPTED)
        fputs("circgraph: interrupted; nothing was written\n", stderr);
    return code;
}

static int run_verb(const struct verb *verb, int count, char **arguments)
{
    struct invocation call = {.verb = verb};
    call.operands = calloc((size_t)count + 1, sizeof *call.operands);
    call.given = calloc((size_t)count + 1, sizeof *call.given);
    int code = EXIT_BAD_INPUT;
    if (call.operands && call.given && circg_context_new(&call.ctx) == CIRCG_OK &&
        circg_options_new(call.ctx, &call.options) == CIRCG_OK)
        code = parse_and_run(&call, count, arguments);
    else
        fputs("circgraph: out of memory\n", stderr);
    circg_outputs_free(call.outputs);
    circg_options_free(call.options);
    circg_context_free(call.ctx);
    free(call.given);
    free(call.operands);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("circgraph: cannot write to standard output");
        return EXIT_BAD_INPUT;
    }
    return code;
}

int main(int argc, char **argv)
{
    const char *word = argc > 1 ? argv[1] : "";
    if (strcmp(word, "--version") == 0) {
        printf("circgraph %s\n", circg_version());
        return EXIT_DONE;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_overview(stdout);
        return EXIT_DONE;
    }
    for (const struct verb *const *verb = verbs; *verb; verb++)
        if (strcmp(word, (*verb)->name) == 0)
            return run_verb(*verb, argc - 2, argv + 2);
    if (argc > 1)
        fprintf(stderr, "circgraph: unknown verb '%s'\n\n", word);
    print_overview(stderr);
    return EXIT_BAD_INPUT;
}
