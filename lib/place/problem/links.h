/* Adding links. A failure is left in the problem's arena. */
#ifndef CIRCG_PLACE_PROBLEM_LINKS_H
#define CIRCG_PLACE_PROBLEM_LINKS_H

#include "place/problem/build.h"

/* Terminals of the next link on a pin's pads, or for CIRCG_NONE in the middle of the part. */
struct span circg_i_add_link_end(struct problem *problem, uint32_t index, uint32_t pin);

/* Whether a link between the two parts could draw them together. */
bool circg_i_can_link(const struct problem *problem, uint32_t one, uint32_t other);

/* Links a pin to another. `limit` is in nanometers. */
void circg_i_link_pins(struct problem *problem, enum link_kind kind, uint32_t pin, uint32_t target,
                       int64_t limit, float weight);

/* The same, and the target's unit becomes the host of the pin's. */
void circg_i_tie_to_pin(struct problem *problem, enum link_kind kind, uint32_t pin, uint32_t target,
                        int64_t limit, float weight);

/* electrical_links.c: power stages and paths, protection, taps and pairs. */
void circg_i_add_electrical_links(struct problem *problem);

#endif
