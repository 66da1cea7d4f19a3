/* Our own XML, for rules, circuits and boards. docs/schemas holds its schemas. */
#ifndef CIRCG_IO_OWN_OWN_H
#define CIRCG_IO_OWN_OWN_H

#include "board/board.h"
#include "io/xml/writer.h"
#include "io/xml/xml.h"

void circg_i_own_open_root(struct xml_writer *writer, const char *name, int version);

/* Fails unless the root has this name and a version from 1 to `latest`. */
circg_status circg_i_own_check_root(struct xml_document *document, const char *name, int latest);

/* Fails on an attribute or child that is not in its list, whose names have spaces between them. A
 * misspelt one would otherwise be lost in silence. `attributes` is NULL to allow any. */
circg_status circg_i_own_expect(struct xml_document *document, const struct xml_node *node,
                                const char *attributes, const char *children);

/* An attribute that numbers one of `count` things. CIRCG_NONE if it is absent or wrong. */
uint32_t circg_i_own_index(struct xml_document *document, const struct xml_node *node,
                           const char *name, size_t count);

/* Each leaves out the attribute if it is "", CIRCG_NONE, false or 0. */
void circg_i_own_put_text(struct xml_writer *writer, const char *attribute, const char *text);
void circg_i_own_put_index(struct xml_writer *writer, const char *attribute, uint32_t index);
void circg_i_own_put_flag(struct xml_writer *writer, const char *attribute, bool flag);
void circg_i_own_put_length(struct xml_writer *writer, const char *attribute, int64_t length);

circg_status circg_i_own_read_circuit(struct xml_document *document, const struct xml_node *node,
                                      circg_circuit **out);
void circg_i_own_write_circuit(struct xml_writer *writer, const circg_circuit *circuit);

/* Fills a new board. */
circg_status circg_i_own_read_board(struct xml_document *document, const struct xml_node *node,
                                    circg_board *board);
void circg_i_own_write_board(struct xml_writer *writer, const circg_board *board);

/* housing.c. The writer leaves out one that shows nothing. */
struct housing;
bool circg_i_own_has_housing(const struct housing *housing);
void circg_i_own_write_housing(struct xml_writer *writer, const struct housing *housing);
circg_status circg_i_own_read_housing(struct xml_document *document, const struct xml_node *node,
                                      struct housing *housing);

/* The lowest version of the format that holds the board. */
int circg_i_own_board_version(const circg_board *board);

/* By circg_side, circg_sides, circg_copper_kind, circg_layer_use, circg_constraint and the bits of
 * circg_forbids; each ends with NULL. */
extern const char *const circg_i_own_side_names[];
extern const char *const circg_i_own_sides_names[];
extern const char *const circg_i_own_copper_names[];
extern const char *const circg_i_own_use_names[];
extern const char *const circg_i_own_constraint_names[];
extern const char *const circg_i_own_forbids_names[];

#endif
