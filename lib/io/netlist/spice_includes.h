/* Which file an .include or a .lib means, and whether a deck may read it. */
#ifndef CIRCG_IO_NETLIST_SPICE_INCLUDES_H
#define CIRCG_IO_NETLIST_SPICE_INCLUDES_H

#include "io/netlist/reader.h"

/* Looks for the file that `word` names beside the including file `outer`, then in the user's
 * folders. If it is not found, `path` is where it was looked for first. */
circg_status circg_i_find_spice_include(struct netlist_reader *reader, const char *outer,
                                        const char *word, struct location place, const char **path,
                                        bool *found);

/* Whether the extension is that of a library, which holds definitions and no element of its own. */
bool circg_i_is_spice_library(const char *path);

#endif
