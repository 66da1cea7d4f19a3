/* The score of a session's layout, term by term. */
#ifndef CIRCG_PLACE_API_SCORE_H
#define CIRCG_PLACE_API_SCORE_H

#include "core/threads.h"
#include "place/api/session.h"
#include "place/terms/terms.h"

bool circg_i_is_reserved_term(const char *name);

/* Writes each weighted term: the built-in ones, then the added ones. */
void circg_i_score_terms(circg_session *session, double *out);

/* Gives those scores their names and what they were at first, as far as a user sees them. */
size_t circg_i_name_terms(const circg_session *session, const double *after, circg_score_term *out);

/* As circg_i_run_tasks(), but on one thread unless the added terms are safe for more. */
void circg_i_run_scoring_tasks(circg_session *session, size_t count, task_fn run, void *job);

/* The first failure of an added term, with its message. */
circg_status circg_i_term_status(circg_context *ctx, const circg_session *session);

/* An added_cost_fn, whose payload is the session. */
float circg_i_added_cost(void *payload, const circg_pose *poses, const uint32_t *parts,
                         size_t count);

#endif
