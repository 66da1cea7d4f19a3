/* The score of a session's layout, term by term. */
#ifndef CIRCG_PLACE_API_SCORE_H
#define CIRCG_PLACE_API_SCORE_H

#include "place/api/session.h"
#include "place/terms/terms.h"

bool circg_i_is_reserved_term(const char *name);

/* Writes each weighted term: the built-in ones, then the added ones. */
void circg_i_score_terms(circg_session *session, double *out);

/* An added_cost_fn, whose payload is the session. */
float circg_i_added_cost(void *payload, const circg_pose *poses, const uint32_t *parts,
                         size_t count);

#endif
