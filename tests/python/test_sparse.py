"""What takes a matrix takes SciPy's."""
import numpy
import pytest
from scipy import sparse

import circgraph
from circgraph import Matrix, Slots
from support.project import EXAMPLES

LAYOUTS = [sparse.csr_array, sparse.csc_matrix, sparse.coo_array, sparse.lil_matrix,
           sparse.dok_array]
TIES = numpy.array([[0, 2, 0], [2, 0, 5], [0, 5, 0]])
DISTANCES = numpy.array([[0, 1, 3], [1, 0, 7], [3, 7, 0]])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_matrix_goes_to_scipy_and_back(layout):
    design = circgraph.read(EXAMPLES / "adder.bench")
    for model in "ABQR":
        ours = Matrix(design, model)
        assert Matrix(layout(ours.to_scipy()), model).to_lists() == ours.to_lists()
    a, b = Matrix(design, "A"), Matrix(design, "B")
    circuit = Matrix(layout(a.to_scipy()), "A").to_circuit(layout(b.to_scipy()))
    assert circuit.pin_nets == a.to_circuit(b).pin_nets


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("scale", [1, 2.0, 0.25])
def test_sparse_ties_count_each_pair_once(layout, scale):
    slots = Slots(layout(TIES * scale))
    slots.set_distances(layout(DISTANCES))
    assert slots.cost([0, 1, 2]) == (2 * 1 + 5 * 7) * scale


def test_repeated_entries_are_summed_and_the_original_is_left_alone():
    given = sparse.csr_array(([1, 0, 1, 2], [1, 0, 1, 0], [0, 3, 4]), (2, 2))
    assert Matrix(given, "R").to_lists() == [[0, 2], [2, 0]]
    assert given.nnz == 4


def test_a_matrix_that_does_not_fit_is_refused():
    with pytest.raises(ValueError, match="whole numbers"):
        Matrix(sparse.csr_array(TIES / 4), "R")
    with pytest.raises(ValueError, match="symmetric"):
        Slots(sparse.triu(TIES))
