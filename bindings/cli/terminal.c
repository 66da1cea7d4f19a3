/* What the command says on standard error, and Ctrl-C. */
#include "cli.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static circg_context *context_to_cancel;
static volatile sig_atomic_t was_interrupted;
static char progress_line[128];

static void cancel_on_signal(int signal_number)
{
    was_interrupted = 1;
    /* NOLINTNEXTLINE(bugprone-signal-handler): it only sets an atomic flag. */
    circg_context_cancel(context_to_cancel);
    signal(signal_number, cancel_on_signal);
}

bool interrupted(void)
{
    return was_interrupted != 0;
}

void clear_progress(void)
{
    if (progress_line[0])
        fputs("\r\033[K", stderr);
    progress_line[0] = '\0';
}

static int32_t show_progress(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)payload;
    char line[sizeof progress_line];
    double share = total > 0 && done <= total ? (double)done / (double)total : 0;
    snprintf(line, sizeof line, "%s %.0f%%", stage, 100 * share);
    if (strcmp(line, progress_line) != 0) {
        fprintf(stderr, "\r\033[K%s", line);
        memcpy(progress_line, line, sizeof line);
    }
    return 0;
}

static void show_message(void *payload, circg_log_level level, const char *message)
{
    (void)payload;
    if (level == CIRCG_LOG_WARNING && keep_warning(message))
        return;
    clear_progress();
    fprintf(stderr, "%s: %s\n", level == CIRCG_LOG_WARNING ? "warning" : "note", message);
}

void attach_terminal(circg_context *ctx)
{
    context_to_cancel = ctx;
    signal(SIGINT, ctx ? cancel_on_signal : SIG_DFL);
    signal(SIGTERM, ctx ? cancel_on_signal : SIG_DFL);
    circg_context_set_log(ctx, show_message, NULL);
    if (isatty(STDERR_FILENO))
        circg_context_set_progress(ctx, show_progress, NULL);
}

int exit_for(const struct invocation *call, circg_status status)
{
    clear_progress();
    if (status == CIRCG_OK)
        return EXIT_DONE;
    print_warnings();
    if (interrupted())
        return EXIT_INTERRUPTED;
    /* When the command's own allocation fails, the context has no message. */
    if (status == CIRCG_ERR_NOMEM && !*circg_context_error(call->ctx))
        return out_of_memory();
    fprintf(stderr, "circgraph: %s\n", circg_context_error(call->ctx));
    bool no_result = status == CIRCG_ERR_INFEASIBLE || status == CIRCG_ERR_CANCELED;
    return no_result ? EXIT_NO_RESULT : EXIT_BAD_INPUT;
}

int usage_error(const struct invocation *call, const char *format, ...)
{
    print_warnings();
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "circgraph %s: ", call->verb->name);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\nSee 'circgraph %s --help'.\n", call->verb->name);
    va_end(arguments);
    return EXIT_BAD_INPUT;
}

int out_of_memory(void)
{
    clear_progress();
    fputs("circgraph: out of memory\n", stderr);
    return EXIT_BAD_INPUT;
}

void ignore_interrupts(void)
{
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    was_interrupted = 0;
}
