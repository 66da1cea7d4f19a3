/* The LP format. */
#include "partition/program.h"

/* Some readers refuse long lines. */
enum { TERMS_A_LINE = 5 };

static void write_name(circg_buffer *out, struct program_name name)
{
    circg_i_append_format(out, " %s", name.word);
    if (name.first != CIRCG_NONE)
        circg_i_append_format(out, "_%u", name.first);
    if (name.second != CIRCG_NONE)
        circg_i_append_format(out, "_%u", name.second);
}

static void write_term(const struct program *program, circg_buffer *out, struct term term,
                       size_t position)
{
    if (position > 0 && position % TERMS_A_LINE == 0)
        circg_i_append(out, "\n ");
    circg_i_append_format(out, " %c %lld", term.factor < 0 ? '-' : '+',
                          (long long)(term.factor < 0 ? -term.factor : term.factor));
    write_name(out, program->columns.at[term.column].name);
}

static void write_row(const struct program *program, circg_buffer *out, size_t index)
{
    static const char *const senses[] = {[AT_MOST] = "<=", [AT_LEAST] = ">=", [EXACTLY] = "="};
    const struct row *row = &program->rows.at[index];
    size_t count = circg_i_row_end(program, index) - row->first_term;
    write_name(out, row->name);
    circg_i_append(out, ":");
    for (size_t i = 0; i < count; i++)
        write_term(program, out, program->terms.at[row->first_term + i], i);
    if (count == 0)
        write_term(program, out, (struct term){0, 0}, 0);
    circg_i_append_format(out, " %s %lld\n", senses[row->sense], (long long)row->bound);
}

void circg_i_write_program(const struct program *program, circg_buffer *out)
{
    const struct column *columns = program->columns.at;
    circg_i_append(out, "Minimize\n cost:");
    size_t written = 0;
    for (uint32_t i = 0; i < program->columns.count && !out->arena.failure; i++)
        if (columns[i].cost != 0)
            write_term(program, out, (struct term){i, columns[i].cost}, written++);
    if (written == 0)
        write_term(program, out, (struct term){0, 0}, 0);
    circg_i_append(out, "\nSubject To\n");
    for (size_t row = 0; row < program->rows.count && !out->arena.failure; row++)
        write_row(program, out, row);
    circg_i_append(out, "Bounds\n");
    for (size_t i = 0; i < program->columns.count && !out->arena.failure; i++) {
        circg_i_append(out, " 0 <=");
        write_name(out, columns[i].name);
        circg_i_append_format(out, " <= %lld\n", (long long)columns[i].most);
    }
    circg_i_append(out, "Generals\n");
    for (size_t i = 0; i < program->columns.count && !out->arena.failure; i++) {
        if (columns[i].integer) {
            write_name(out, columns[i].name);
            circg_i_append(out, "\n");
        }
    }
    circg_i_append(out, "End\n");
}
