"""Graphs of elements straight from Q: directed ones, and ones that are too large."""
import itertools
import random
from collections import Counter

import pytest

import circgraph
from circgraph import PinType
from support.project import EXAMPLES, run, run_json

RANKS = {PinType.INPUT: 0, PinType.POWER_IN: 0, PinType.PASSIVE: 1, PinType.UNKNOWN: 1,
         PinType.BIDIRECTIONAL: 1, PinType.OUTPUT: 2, PinType.POWER_OUT: 2}


def random_circuit(seed):
    draw, builder = random.Random(seed), circgraph.Builder()
    for element in range(8):
        builder.add_element(f"U{element}")
    for net in range(7):
        builder.add_net(f"N{net}")
    for pin in range(26):
        builder.add_pin(draw.randrange(8), str(pin), draw.randrange(7),
                        type=draw.choice(list(RANKS)))
    return builder.finish()


def edges_of(graph):
    return list(zip(graph.tails, graph.heads, map(bool, graph.directed), graph.weights))


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("parallel", [False, True])
def test_q_gives_the_graph_of_r(seed, parallel):
    circuit = random_circuit(seed)
    from_q = circgraph.Matrix(circuit, "Q").to_graph(elements=True, parallel_edges=parallel)
    from_r = circgraph.Matrix(circuit, "R").to_graph(parallel_edges=parallel)
    assert (from_q.names, edges_of(from_q)) == (from_r.names, edges_of(from_r))


@pytest.mark.parametrize("seed", range(20))
def test_arcs_lead_out_of_outputs_and_into_inputs(seed):
    circuit = random_circuit(seed)
    ranks = Counter()
    for element, net, kind in zip(circuit.pin_elements, circuit.pin_nets, circuit.pin_types):
        ranks[element, net] = max(ranks[element, net], RANKS[kind])
    expected = Counter()
    for ((one, net), high), ((other, other_net), low) in itertools.permutations(ranks.items(), 2):
        if net == other_net and (high > low or (high == low > 0 and one < other)):
            expected[one, other, high > low] += 1
    graph = circgraph.Matrix(circuit, "Q").to_graph(elements=True, directed=True)
    assert sorted(edges_of(graph)) == sorted((*edge, weight) for edge, weight in expected.items())


@pytest.mark.parametrize("model, length", [("R", 1), ("Q", 2), ("connections", 4)])
def test_a_path_follows_the_signal_and_never_runs_against_it(tmp_path, model, length):
    path = tmp_path / "two.v"
    path.write_text("module two; wire a, b, c; not first(b, a); not second(c, b); endmodule\n")
    flags = ["graph", path, "--model", model, "--directed"]
    assert run_json(*flags, "--from", "first", "--to", "second")["path_length"] == length
    run(*flags, "--from", "second", "--to", "first", exit_code=1)


def test_a_directed_graph_is_written_with_its_arcs():
    flags = ["graph", EXAMPLES / "adder.bench", "--directed"]
    found = run_json(*flags)
    assert sum(found["in_degrees"]) == sum(found["out_degrees"]) == found["edges"]
    assert run(*flags, "--format", "dot").stdout.count("->") == found["edges"]


def test_a_graph_that_is_too_large_is_refused_by_its_count_of_edges(tmp_path):
    path = tmp_path / "ground.hgr"
    path.write_text("1 200000\n" + " ".join(map(str, range(1, 200001))) + "\n")
    said = run("graph", path, exit_code=2).stderr
    assert "19999900000 edges or more" in said and "joins 200000 elements" in said
