#include "io/netlist/spice_includes.h"

#include "core/file.h"
#include "core/format.h"
#include "core/system.h"
#include "core/words.h"

enum { DEEPEST_FOLDER = 256 };

static const char library_extensions[] =
    ".lib .mod .model .models .mdl .sub .subckt .l .pm .dio .bjt .mos .jft";
static const char deck_extensions[] =
    ".inc .include .cir .sp .spi .spc .spice .hsp .hspice .ckt .cdl .net .par .param .params .prm";

bool circg_i_is_spice_library(const char *path)
{
    return circg_i_any_word(library_extensions, path, circg_i_ends_with);
}

static const char *folder_of(struct arena *arena, const char *path)
{
    return circg_i_format(arena, "%.*s", (int)circg_i_folder_length(path), path);
}

/* Takes the next of the user's folders, with a slash at its end. NULL after the last. */
static const char *next_user_folder(struct arena *arena, const char **list)
{
    *list += strspn(*list, ";");
    const char *folder = *list;
    *list += strcspn(folder, ";");
    return *folder ? circg_i_format(arena, "%.*s/", (int)(*list - folder), folder) : NULL;
}

static bool same_entry(const struct file_facts *one, const struct file_facts *other)
{
    return one->device == other->device && one->number == other->number;
}

/* The system is asked for each parent, so that neither ".." nor a linked folder misleads. */
static bool lies_under(const char *path, const char *folder)
{
    struct file_facts wanted;
    if (!circg_i_system_facts(*folder ? folder : ".", &wanted))
        return false;
    char parent[PATH_ROOM] = "";
    circg_i_format_more(parent, sizeof parent, "%.*s.", (int)circg_i_folder_length(path), path);
    struct file_facts facts;
    for (int depth = 0; depth < DEEPEST_FOLDER && circg_i_system_facts(parent, &facts); depth++) {
        if (same_entry(&facts, &wanted))
            return true;
        circg_i_format_more(parent, sizeof parent, "/..");
    }
    return false;
}

/* A deck from a stranger could otherwise copy any of the user's files into an output. A link is
 * judged by what it leads to. */
static bool may_include(struct netlist_reader *reader, const char *link)
{
    char room[PATH_ROOM];
    const char *path = circg_i_system_resolve(link, room);
    if (!path)
        return false;
    if (circg_i_is_spice_library(path) ||
        circg_i_any_word(deck_extensions, path, circg_i_ends_with) ||
        lies_under(path, folder_of(reader->arena, reader->source->path)))
        return true;
    const char *list = reader->design->include_path;
    for (const char *folder; (folder = next_user_folder(reader->arena, &list));)
        if (*folder && lies_under(path, folder))
            return true;
    return false;
}

circg_status circg_i_find_spice_include(struct netlist_reader *reader, const char *outer,
                                        const char *word, struct location place, const char **path,
                                        bool *found)
{
    struct arena *arena = reader->arena;
    size_t length = strlen(word);
    size_t quote = length >= 2 && strchr("\"'", word[0]) && word[length - 1] == word[0];
    char *name = circg_i_copy_text(arena, word + quote, length - 2 * quote);
    TRY(circg_i_reader_status(reader));
    for (char *at = name; *at; at++)
        if (*at == '\\')
            *at = '/';
    bool absolute = name[0] == '/' || (circg_i_is_letter(name[0]) && name[1] == ':');
    *path = circg_i_format(arena, "%s%s", absolute ? "" : folder_of(arena, outer), name);
    /* A pipe or a device could block for ever. */
    *found = circg_i_is_regular_file(*path);
    const char *list = absolute ? "" : reader->design->include_path;
    for (const char *folder; !*found && (folder = next_user_folder(arena, &list));) {
        const char *other = circg_i_format(arena, "%s%s", folder, name);
        *found = circg_i_is_regular_file(other);
        *path = *found ? other : *path;
    }
    bool refused = *found && !may_include(reader, *path);
    TRY(circg_i_reader_status(reader));
    if (!refused)
        return CIRCG_OK;
    return circg_i_bad_input(reader->ctx, place.file, place.line,
                             "%s lies outside the deck's folder and is not named as a SPICE file; "
                             "to include it, give its folder with --include-path",
                             *path);
}
