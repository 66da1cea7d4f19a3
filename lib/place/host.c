/* The table through which plug-ins call the library. It grows only at its end. */
#include <circgraph/plugin.h>

static const circg_host host = {
    .size = sizeof(circg_host),

    .version = circg_version,
    .context_error = circg_context_error,
    .context_fail = circg_context_fail,
    .registry_add_placer = circg_registry_add_placer,
    .registry_add_term = circg_registry_add_term,

    .options_new = circg_options_new,
    .options_free = circg_options_free,
    .options_set_integer = circg_options_set_integer,
    .options_set_real = circg_options_set_real,
    .options_set_text = circg_options_set_text,

    .session_poses = circg_session_poses,
    .session_fix = circg_session_fix,
    .session_board = circg_session_board,
    .session_rules = circg_session_rules,
    .session_roles = circg_session_roles,
    .session_indices = circg_session_indices,
    .session_option_real = circg_session_option_real,
    .session_option_text = circg_session_option_text,
    .session_random = circg_session_random,
    .session_progress = circg_session_progress,
    .session_score = circg_session_score,
    .session_price = circg_session_price,
    .session_move = circg_session_move,
    .session_legalize = circg_session_legalize,
    .session_run = circg_session_run,

    .circuit_counts = circg_circuit_counts,
    .circuit_indices = circg_circuit_indices,
    .circuit_integers = circg_circuit_integers,
    .circuit_texts = circg_circuit_texts,
    .board_circuit = circg_board_circuit,
    .board_get_setting = circg_board_get_setting,
    .board_items = circg_board_items,

    .roles_indices = circg_roles_indices,
    .roles_texts = circg_roles_texts,
    .roles_reals = circg_roles_reals,

    .decoupling_find = circg_decoupling_find,
    .decoupling_free = circg_decoupling_free,
    .decoupling_indices = circg_decoupling_indices,
    .loops_find = circg_loops_find,
    .loops_free = circg_loops_free,
    .loops_indices = circg_loops_indices,
    .neighborhoods_find = circg_neighborhoods_find,
    .neighborhoods_free = circg_neighborhoods_free,
    .neighborhoods_indices = circg_neighborhoods_indices,
    .neighborhoods_reduce = circg_neighborhoods_reduce,
    .groups_find = circg_groups_find,
    .groups_free = circg_groups_free,
    .groups_indices = circg_groups_indices,

    .matrix_new = circg_matrix_new,
    .matrix_free = circg_matrix_free,
    .matrix_counts = circg_matrix_counts,
    .matrix_indices = circg_matrix_indices,
    .matrix_integers = circg_matrix_integers,
    .matrix_texts = circg_matrix_texts,
    .graph_from_matrix = circg_graph_from_matrix,
    .graph_free = circg_graph_free,
    .graph_indices = circg_graph_indices,
    .graph_integers = circg_graph_integers,
    .classes_find = circg_classes_find,
    .classes_free = circg_classes_free,
    .classes_indices = circg_classes_indices,

    .placement_new = circg_placement_new,
    .placement_free = circg_placement_free,
    .placement_set_poses = circg_placement_set_poses,
    .check = circg_check,
    .verdict_free = circg_verdict_free,
    .verdict_violations = circg_verdict_violations,
    .measure = circg_measure,
    .metrics_free = circg_metrics_free,
    .metrics_figures = circg_metrics_figures,

    .circuit_free = circg_circuit_free,
    .rules_write = circg_rules_write,
    .buffer_bytes = circg_buffer_bytes,
    .buffer_free = circg_buffer_free,
};

const circg_host *circg_host_table(void)
{
    return &host;
}
