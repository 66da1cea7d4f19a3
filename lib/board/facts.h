/* A board's settings and the facts of its things, as integers by key. */
#ifndef CIRCG_BOARD_FACTS_H
#define CIRCG_BOARD_FACTS_H

#include "board/board.h"

enum { FACT_COUNT = CIRCG_FACT_KEEPOUT_ROLE + 1 };

circg_item_kind circg_i_kind_of_fact(circg_fact fact);

/* `thing` is the struct of the fact's kind, such as a struct pad. */
int64_t circg_i_fact_of(const void *thing, circg_fact fact);

/* What the fact is when the thing has just been added. */
int64_t circg_i_usual_fact(const void *thing, circg_fact fact);

int64_t circg_i_setting_of(const circg_board *board, circg_board_setting setting);

/* The things of one kind that a part, or the board itself, has. */
struct things {
    const void *first;
    size_t count;
    size_t size;
};

struct things circg_i_things_of(const circg_board *board, circg_item_kind kind, uint32_t part);

static inline const void *circg_i_thing_at(struct things things, size_t index)
{
    return (const char *)things.first + index * things.size;
}

#endif
