/* What the verbs of the command share. Like any host, they use the public header alone. */
#ifndef CIRCG_CLI_H
#define CIRCG_CLI_H

#include <circgraph/circgraph.h>

#include <stdbool.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum exit_code { EXIT_DONE = 0, EXIT_NO_RESULT = 1, EXIT_BAD_INPUT = 2, EXIT_INTERRUPTED = 130 };

/* A borrowed array of indices. */
struct list {
    const uint32_t *at;
    size_t count;
};

struct flag {
    const char *name;   /* Such as "--output". */
    const char *letter; /* Such as "-o", or NULL. */
    const char *value;  /* What help calls its value; NULL for a switch. */
    const char *option; /* The library's option that it sets, or NULL. */
    const char *help;
};

struct given_flag {
    const struct flag *flag;
    const char *value;
};

struct invocation {
    const struct verb *verb;
    circg_context *ctx;
    circg_options *options; /* From --set and from the flags that name an option. */
    circg_outputs *outputs;
    bool holds_outputs; /* Files are not written one by one, but by release_outputs(). */
    bool json;
    const char **operands;
    size_t operand_count;
    struct given_flag *given;
    size_t given_count;
};

struct verb {
    const char *name;
    const char *operands; /* As help shows them. */
    const char *summary;
    const char *example;
    size_t least_operands;
    size_t most_operands;
    bool searches;            /* It takes --seed, --threads, --effort, --time-limit and --set. */
    const struct flag *flags; /* Up to one with no name; may be NULL. */
    const struct flag *shared_flags; /* The same, for flags that other verbs take too. */
    int (*run)(struct invocation *call);
};

/* The last value given for a flag, "" for a switch that was given, and otherwise NULL. */
const char *flag_value(const struct invocation *call, const char *name);

/* Each value of a repeated flag in turn, then NULL. Start with *cursor at 0. */
const char *next_flag_value(const struct invocation *call, const char *name, size_t *cursor);

/* Gives the exit code for a status, after printing the context's message if it is a failure. */
int exit_for(const struct invocation *call, circg_status status);

/* Prints the message and a pointer to the verb's help, and gives EXIT_BAD_INPUT. */
int usage_error(const struct invocation *call, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Reads the design at `path`, heeding --input-format and --top. Release it with
 * circg_design_free(). `circuit` and `board` borrow from it, and each may be NULL. Asking for the
 * board of a netlist is an error. Gives an exit code, after printing the message of a failure. */
int open_design(const struct invocation *call, const char *path, circg_design **design,
                const circg_circuit **circuit, const struct circg_board **board);

/* Writes a design to `path`, or prints it if that is NULL or "-". `placement` may be NULL. It
 * heeds --format, --force and --board-only, if the verb has them. */
circg_status save_design(const struct invocation *call, const circg_design *design,
                         const struct circg_placement *placement, const char *path);

/* Fails as save_design() would for a placement of `board`, but writes nothing. */
circg_status rehearse_saving(const struct invocation *call, const circg_design *design,
                             const struct circg_board *board, const char *path);

/* Says that the command's own allocation failed, and gives EXIT_BAD_INPUT. */
int out_of_memory(void);

/* Makes a registry with the built-in placers and those of each --plugin. The caller frees it. */
int load_plugins(const struct invocation *call, circg_registry **registry);

/* Saves a buffer to `path`, or prints it if that is NULL or "-". */
circg_status deliver(const struct invocation *call, const circg_buffer *buffer, const char *path);

/* Makes the set of outputs, which knows the verb's input files. */
int open_outputs(struct invocation *call);

/* Takes the status of adding to call->outputs, and saves those unless they are held. */
circg_status save_outputs(const struct invocation *call, circg_status status);

/* For a verb that holds its outputs: saves them if `code` is EXIT_DONE, and gives the exit code. */
int release_outputs(struct invocation *call, int code);

/* Once files are saved it is too late for Ctrl-C to leave nothing written, so the verb then runs to
 * its end. Do all long work before. */
void ignore_interrupts(void);

/* Whether the user pressed Ctrl-C. A search then still returns its best result, but a verb must
 * write nothing, and give EXIT_INTERRUPTED. */
bool interrupted(void);

/* Takes the progress line off the terminal. Call it before printing results. */
void clear_progress(void);

/* Keeps a warning until it is known how often it comes. False if there is no memory for that. */
bool keep_warning(const char *message);

/* Prints each kept warning once, with a count if it was repeated. A failure does that first, and so
 * does the end of the verb. */
void print_warnings(void);

/* For main.c. */
int parse_arguments(struct invocation *call, int count, char **arguments);
void print_verb_help(const struct verb *verb);
void attach_terminal(circg_context *ctx);

/* For the `flags` of a verb that calls save_design(). */
/* clang-format off */
#define SAVING_FLAGS                                                                               \
    {"--format", NULL, "NAME", NULL, "the format to write (default: told by the extension)"},      \
    {"--force", NULL, NULL, NULL, "write even if KiCad has the file open"},                        \
    {"--board-only", NULL, NULL, NULL, "do not copy the project and rules to the output's name"}
/* clang-format on */

/* The board that --output names, or NULL with --dry-run. Gives an exit code. */
int choose_output(const struct invocation *call, const char **output);

#endif
