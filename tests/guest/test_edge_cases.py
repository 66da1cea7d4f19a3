"""Circuits at the edges of what is allowed have the results that docs/embedding.md gives."""
import pytest

import circgraph
from circgraph import MM, Board, Builder, Circuit, Matrix, Pose, Shape, Slots

METHODS = ["multilevel", "sequential", "iterative", "mixed", "exact"]


def ring(count, element_weight=1, net_weight=1):
    builder = Builder()
    nets = [builder.add_net(f"N{number}", weight=net_weight) for number in range(count)]
    for number in range(count):
        element = builder.add_element(f"R{number}", weight=element_weight)
        builder.add_pin(element, "1", nets[number - 1])
        builder.add_pin(element, "2", nets[number])
    return builder.finish()


def without_nets(count):
    return Circuit({f"R{number}": {} for number in range(count)})


@pytest.mark.parametrize("method", METHODS)
def test_circuits_without_nets_or_weights_are_cut_at_no_cost(method):
    def cut(circuit, blocks):
        result = circgraph.partition(circuit, blocks, method=method)
        assert set(result.blocks) == set(range(blocks))
        return result.cut

    assert cut(without_nets(4), 2) == cut(without_nets(1), 1) == cut(ring(4), 1) == 0
    assert cut(ring(4, element_weight=0, net_weight=0), 2) == 0
    assert cut(ring(4, element_weight=2**36, net_weight=2**36), 4) == 2**38
    for circuit, blocks in (ring(4), 5), (without_nets(0), 1):
        with pytest.raises(circgraph.InfeasibleError):
            cut(circuit, blocks)


@pytest.mark.parametrize("count", [0, 1, 3])
def test_without_nets_each_part_is_its_own_neighborhood(count):
    analysis = circgraph.analyze(without_nets(count))
    assert sorted(analysis.neighborhoods.centers) == list(range(count))


@pytest.mark.parametrize("count", [1, 3])
def test_without_nets_an_assignment_costs_nothing(count):
    slots = Slots(Matrix(without_nets(count), "R"))
    slots.set_grid(2, 2)
    result = slots.solve()
    assert result.cost == 0 and len(set(result.positions)) == count


@pytest.mark.parametrize("count", [0, 1, 3])
@pytest.mark.parametrize("placer", ["auto", "anneal", "agents", "sequential", "reverse"])
def test_without_nets_parts_are_placed_legally(count, placer):
    board = Board(without_nets(count), Shape.rectangle(0, 0, 10 * MM, 10 * MM))
    for part in range(count):
        board.set_part(part, pose=Pose(30 * MM, 0), body=Shape.rectangle(-MM, -MM, MM, MM))
    placement = circgraph.place(board, placer=placer, effort="fast")
    assert len(placement.moves) == count and circgraph.check(placement.apply()).legal
