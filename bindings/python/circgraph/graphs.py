"""The graph models of a circuit as sparse matrices, and general graphs with their operations."""
from __future__ import annotations

import ctypes
import functools
import importlib
from typing import Any, Iterable, NamedTuple, Optional, Protocol, Sequence, Union, runtime_checkable

from ._abi import GraphKey, GraphProperty, MatrixKey, Model, Stop, Total
from ._handles import (Buffer, Column, Handle, Options, Pickled, index_array, indices,
                       integer_array, integers, same_length, text_array, texts)
from ._library import FilePath
from .circuit import Circuit
from .context import call, long_call
from .design import HasCircuit, circuit_of

ModelOrName = Union[Model, str]


@runtime_checkable
class Sparse(Protocol):
    """One of SciPy's sparse matrices or arrays, in any of its layouts."""

    def tocsr(self, copy: bool = False) -> Any:
        ...


def compressed_rows(sparse: Sparse) -> Any:
    """A copy with one entry for each cell that is not 0, in order."""
    rows = sparse.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    return rows


def is_whole(rows: Any) -> bool:
    return bool((rows.data % 1 == 0).all())


def model_of(model: ModelOrName) -> Model:
    if not isinstance(model, str):
        return model
    if model.upper() not in Model.__members__:
        raise ValueError(f"the model {model!r} is none of {', '.join(Model.__members__)}")
    return Model[model.upper()]


class Matrix(Handle):
    """A sparse matrix of integers in compressed rows, with names for its rows and columns.

    `indptr`, `indices` and `data` are read-only views of the library's memory, which they keep
    alive. For R they are V (after a leading 0), Z and W."""

    _kind = "matrix"

    row_names = texts(MatrixKey.MATRIX_ROW_NAMES, "A pin is called ELEMENT.PIN.")
    column_names = texts(MatrixKey.MATRIX_COLUMN_NAMES, "A pin is called ELEMENT.PIN.")
    entry_elements = indices(MatrixKey.MATRIX_ENTRY_ELEMENTS, "In a connection list: of each pin.")
    left_out_nets = indices(MatrixKey.MATRIX_LEFT_OUT_NETS, "The nets that the filter left out.")

    def __init__(self, source: Union[HasCircuit, Sparse], model: ModelOrName,
                 **options: Any) -> None:
        """Build a circuit's "A", "B", "Q", "R", "ZWV" or "connections".

        `skip_power`, `max_net_size` and `skip_nets` (a pattern) leave nets out. A SciPy matrix is
        copied instead, and then the options are `row_names` and `column_names`."""
        if isinstance(source, Sparse):
            rows = compressed_rows(source)
            if not is_whole(rows):
                raise ValueError("a Matrix holds whole numbers, and this one has others")
            self._take(model, rows.shape, rows.indptr.tolist(), rows.indices.tolist(),
                       rows.data.astype("q").tolist(), **options)
            return
        circuit = circuit_of(source)
        self._fill(long_call, "circg_matrix_new", circuit, model_of(model), Options(options))
        self._recipe = functools.partial(Matrix, circuit, model, **options)

    @classmethod
    def from_arrays(cls, model: ModelOrName, shape: tuple[int, int], indptr: Iterable[int],
                    indices: Iterable[int], data: Optional[Iterable[int]] = None, *,
                    row_names: Optional[Sequence[str]] = None,
                    column_names: Optional[Sequence[str]] = None) -> Matrix:
        """Make A, B, Q, R or Z/W/V from compressed rows, as SciPy has them. `data` may be ones."""
        matrix = cls.__new__(cls)
        matrix._take(model, shape, indptr, indices, data, row_names, column_names)
        return matrix

    def _take(self, model: ModelOrName, shape: tuple[int, int], indptr: Iterable[int],
              indices: Iterable[int], data: Optional[Iterable[int]],
              row_names: Optional[Sequence[str]] = None,
              column_names: Optional[Sequence[str]] = None) -> None:
        rows, columns = shape
        starts, entries = same_length("indptr", list(indptr), rows + 1), index_array(indices)
        if starts[0] != 0:
            raise ValueError("indptr must start with 0")
        values = same_length("data", None if data is None else integer_array(data), len(entries))
        names = [None if given is None else same_length("a list of names", text_array(given), count)
                 for given, count in ((row_names, rows), (column_names, columns))]
        self._model = model_of(model)
        self._fill(long_call, "circg_matrix_from_arrays", self._model, index_array(starts[1:]),
                   names[0], rows, names[1], columns, entries, values, len(entries))

    def __reduce__(self) -> Pickled:
        if self._recipe is not None:
            return super().__reduce__()
        make = functools.partial(Matrix.from_arrays, row_names=self.row_names,
                                 column_names=self.column_names)
        views = self.indptr, self.indices, self.data
        return make, (self._model, self.shape, *(view.tolist() for view in views))

    def __repr__(self) -> str:
        return f"<Matrix of {self.shape[0]} by {self.shape[1]} with {len(self.data)} entries>"

    def __str__(self) -> str:
        return self.to_text("table")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        rows, columns = ctypes.c_size_t(), ctypes.c_size_t()
        call("circg_matrix_counts", self, rows, columns, None)
        return rows.value, columns.value

    @property
    def indptr(self) -> memoryview:
        """Row r has the entries from [r] up to [r + 1]."""
        return self._view("circg_matrix_indices", MatrixKey.MATRIX_ROW_STARTS, "I")

    @property
    def indices(self) -> memoryview:
        """Each entry's column, rising within a row."""
        return self._view("circg_matrix_indices", MatrixKey.MATRIX_COLUMNS, "I")

    @property
    def data(self) -> memoryview:
        """Each entry's value."""
        return self._view("circg_matrix_integers", MatrixKey.MATRIX_VALUES, "q")

    def totals(self, total: Total) -> list[int]:
        """One total for each row, or for each column."""
        count = self.shape[total in (Total.COLUMN_ENTRIES, Total.COLUMN_VALUES)]
        sums = (ctypes.c_int64 * count)()
        call("circg_matrix_totals", self, total, sums, count)
        return list(sums)

    def _dense(self) -> ctypes.Array[ctypes.c_int64]:
        cells = (ctypes.c_int64 * (self.shape[0] * self.shape[1]))()
        long_call("circg_matrix_dense", self, cells, len(cells))
        return cells

    def to_lists(self) -> list[list[int]]:
        """A dense copy, row by row."""
        (rows, columns), cells = self.shape, self._dense()
        return [cells[row * columns:(row + 1) * columns] for row in range(rows)]

    def to_numpy(self) -> Any:
        """A dense NumPy array. For no copy at all, use to_scipy() or numpy.asarray(matrix.data)."""
        return importlib.import_module("numpy").frombuffer(self._dense(), "q").reshape(self.shape)

    def to_scipy(self) -> Any:
        """A read-only scipy.sparse.csr_array that shares the library's memory."""
        numpy, sparse = importlib.import_module("numpy"), importlib.import_module("scipy.sparse")
        positions = [numpy.asarray(view) for view in (self.indices, self.indptr)]
        if max(*self.shape, len(self.data)) < 2 ** 31:  # SciPy would copy unsigned ones.
            positions = [array.view(numpy.int32) for array in positions]
        shared = sparse.csr_array((numpy.asarray(self.data), *positions), self.shape, copy=False)
        shared.has_canonical_format = True
        return shared

    def to_circuit(self, b: Union[Matrix, Sparse, None] = None) -> Circuit:
        """Build a circuit back: from Q, or from A if its B is given."""
        if b is None:
            return Circuit._made("circg_circuit_from_q", self)
        return Circuit._made("circg_circuit_from_a_and_b", self,
                             Matrix(b, "B") if isinstance(b, Sparse) else Matrix._checked(b))

    def to_graph(self, *, parallel_edges: Optional[bool] = None, directed: Optional[bool] = None,
                 elements: Optional[bool] = None) -> Graph:
        """R gives the elements' graph, and so does Q with `elements`. Otherwise A, B and Q give a
        vertex for each row and then each column. All but R can be `directed` by the pins' types."""
        return Graph._made("circg_graph_from_matrix", self, Options(
            {"parallel_edges": parallel_edges, "directed": directed, "elements": elements}))

    def to_text(self, format: str) -> str:
        """As "table", "csv", "mtx" or "json"."""
        return Buffer._made("circg_matrix_write", self, format).text()

    def save(self, path: FilePath, format: Optional[str] = None) -> None:
        """Write a file, whole or not at all; by default in the format that is its extension."""
        Buffer._made("circg_matrix_write", self, format or extension_of(path)).save(path)


def extension_of(path: FilePath) -> str:
    return str(path).rpartition(".")[2].lower()


class Coloring(NamedTuple):
    """It has `most` colors, and none has fewer than `least`."""

    colors: list[int]
    least: int
    most: int
    stop: Stop


class ShortestPath(NamedTuple):
    """A path's vertices, and the number of its edges or the sum of their weights."""

    vertices: list[int]
    length: int


class Graph(Handle):
    """An undirected, directed or mixed graph. It may have loops and parallel edges."""

    _kind = "graph"

    names = texts(GraphKey.VERTEX_NAMES, "For each vertex.")
    tails = indices(GraphKey.EDGE_TAILS, "For each edge.")
    heads = indices(GraphKey.EDGE_HEADS, "For each edge.")
    directed = Column("indices", GraphKey.EDGE_DIRECTED, bool, "For each edge.")
    weights = integers(GraphKey.EDGE_WEIGHTS, "For each edge.")
    degrees = indices(GraphKey.VERTEX_DEGREES, "For each vertex; a loop counts twice.")
    in_degrees = indices(GraphKey.VERTEX_IN_DEGREES, "For each vertex, of arcs alone.")
    out_degrees = indices(GraphKey.VERTEX_OUT_DEGREES, "For each vertex, of arcs alone.")
    components = indices(GraphKey.VERTEX_COMPONENTS, "For each vertex.")
    isolated_vertices = indices(GraphKey.ISOLATED_VERTICES, "Those of degree 0.")
    end_vertices = indices(GraphKey.END_VERTICES, "Those of degree 1.")
    loop_edges = indices(GraphKey.LOOP_EDGES, "Those from a vertex to itself.")
    forest_edges = indices(GraphKey.FOREST_EDGES, "A spanning forest.")

    def __init__(self, vertices: Union[int, Sequence[str]], edges: Iterable[tuple[int, int]], *,
                 directed: Union[bool, Sequence[bool]] = False,
                 weights: Optional[Iterable[int]] = None) -> None:
        """From the vertices' number or names, and (tail, head) pairs."""
        pairs = list(edges)
        names = None if isinstance(vertices, int) else text_array(vertices)
        arcs = [directed] * len(pairs) if isinstance(directed, bool) else directed
        values = None if weights is None else integer_array(weights)
        self._fill(long_call, "circg_graph_new", names, vertices if names is None else len(names),
                   index_array(tail for tail, _ in pairs), index_array(head for _, head in pairs),
                   same_length("directed", index_array(arcs), len(pairs)),
                   same_length("weights", values, len(pairs)), len(pairs))

    def __repr__(self) -> str:
        return f"<Graph of {len(self.degrees)} vertices and {len(self.tails)} edges>"

    def __reduce__(self) -> Pickled:
        make = functools.partial(Graph, directed=self.directed, weights=self.weights)
        return make, (self.names, list(zip(self.tails, self.heads)))

    def measure(self, property: GraphProperty) -> int:
        """One number, such as GraphProperty.CYCLOMATIC_NUMBER; 1 and 0 stand for yes and no."""
        return int(self._value("circg_graph_measure", property, make=long_call))

    def properties(self) -> dict[str, int]:
        """All that measure() knows, by names such as "components" and "is_planar"."""
        return {known.name.lower(): self.measure(known) for known in GraphProperty}

    def without(self, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> Graph:
        """A subgraph, a partial graph, or both. What stays keeps its order and its names."""
        dropped_vertices, dropped_edges = index_array(vertices), index_array(edges)
        return Graph._made("circg_graph_without", self, dropped_vertices, len(dropped_vertices),
                           dropped_edges, len(dropped_edges))

    def matrix(self, model: ModelOrName = Model.ADJACENCY) -> Matrix:
        """That of "adjacency", "edge_adjacency" or "incidence"."""
        matrix = Matrix._made("circg_graph_matrix", self, model_of(model))
        matrix._recipe = functools.partial(Graph.matrix, self, model)
        return matrix

    def shortest_path(self, start: int, end: int, *, weighted: bool = False) -> ShortestPath:
        """It follows arcs forward only. If there is none, that is an InfeasibleError."""
        vertices = (ctypes.c_uint32 * len(self.degrees))()
        count, length = ctypes.c_size_t(), ctypes.c_int64()
        long_call("circg_graph_shortest_path", self, start, end, Options({"weighted": weighted}),
                  vertices, len(vertices), count, length)
        return ShortestPath(vertices[:count.value], length.value)

    def color(self, **options: object) -> Coloring:
        """Color the vertices so that adjacent ones differ. `effort` or `work` bounds the work."""
        colors = (ctypes.c_uint32 * len(self.degrees))()
        least, most, stop = ctypes.c_uint32(), ctypes.c_uint32(), ctypes.c_int32()
        long_call("circg_graph_color", self, Options(options), colors, len(colors), least, most,
                  stop)
        return Coloring(list(colors), least.value, most.value, Stop(stop.value))

    def to_networkx(self) -> Any:
        """A NetworkX graph whose nodes are the vertices' numbers, with `name` and `weight`.

        It is a multigraph only if it must be. Among arcs, an undirected edge becomes two."""
        networkx = importlib.import_module("networkx")
        has_arcs = any(self.directed)
        graph = networkx.MultiDiGraph() if has_arcs else networkx.MultiGraph()
        graph.add_nodes_from((vertex, {"name": name}) for vertex, name in enumerate(self.names))
        for tail, head, is_arc, weight in zip(self.tails, self.heads, self.directed, self.weights):
            graph.add_edge(tail, head, weight=weight)
            if has_arcs and not is_arc and tail != head:
                graph.add_edge(head, tail, weight=weight)
        if any(key > 0 for _, _, key in graph.edges):
            return graph
        return networkx.DiGraph(graph) if has_arcs else networkx.Graph(graph)

    def to_text(self, format: str) -> str:
        """As "dot" or "graphml"."""
        return Buffer._made("circg_graph_write", self, format).text()

    def save(self, path: FilePath, format: Optional[str] = None) -> None:
        """Write a file, whole or not at all; by default in the format that is its extension."""
        Buffer._made("circg_graph_write", self, format or extension_of(path)).save(path)
