/* A board's settings and facts in our own XML. */
#ifndef CIRCG_IO_OWN_FACTS_H
#define CIRCG_IO_OWN_FACTS_H

#include "board/facts.h"
#include "io/own/own.h"

/* Each adds attributes to a tag that is open. `thing` is the struct of its kind. */
void circg_i_own_put_settings(struct xml_writer *writer, const circg_board *board);
void circg_i_own_put_facts(struct xml_writer *writer, circg_item_kind kind, const void *thing);

/* Whether those two would write anything that version 1 lacks. */
bool circg_i_own_has_facts(const circg_board *board);

circg_status circg_i_own_read_settings(struct xml_document *document, const struct xml_node *node,
                                       circg_board *board);
circg_status circg_i_own_read_facts(struct xml_document *document, const struct xml_node *node,
                                    circg_board *board, circg_item_kind kind, uint32_t part,
                                    uint32_t index);

/* Appends the names of a kind's facts, or for CIRCG_ITEM_OUTLINE those of the settings. */
void circg_i_own_list_attributes(circg_item_kind kind, char *list, size_t size);

#endif
