/* The built-in placers. */
#ifndef CIRCG_PLACE_DRIVER_PLACERS_H
#define CIRCG_PLACE_DRIVER_PLACERS_H

#include <circgraph/plugin.h>

extern const circg_placer circg_i_auto_placer;
extern const circg_placer circg_i_anneal_placer;
extern const circg_placer circg_i_agents_placer;
extern const circg_placer circg_i_sequential_placer;
extern const circg_placer circg_i_reverse_placer;

#endif
