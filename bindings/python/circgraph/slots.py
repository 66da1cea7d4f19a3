"""Placement on fixed positions: the quadratic assignment problem."""
from __future__ import annotations

import ctypes
from typing import Iterable, NamedTuple, Optional, Sequence, Union

from ._abi import StepsKey as Key, Stop
from ._handles import (Buffer, Column, Handle, Lists, Options, Result, index_array, indices,
                       optional_indices, real_array, same_length, to_index)
from ._library import FilePath, decode
from .context import Progress, call, long_call, overridden
from .graphs import Matrix, Sparse, compressed_rows, is_whole

Square = Union[Sequence[Sequence[float]], Sparse]


def flattened(square: Square) -> tuple[ctypes.Array[ctypes.c_double], int]:
    """Its numbers row by row, and how many rows there are."""
    rows = square.tocsr().toarray().tolist() if isinstance(square, Sparse) else square
    values = (value for row in rows for value in same_length("a row", row, len(rows)))
    return real_array(values), len(rows)


def as_r(ties: Sparse) -> Union[Matrix, Square]:
    rows = compressed_rows(ties)
    if rows.shape[0] != rows.shape[1] or (rows != rows.T).nnz:
        raise ValueError("sparse ties must be symmetric, as R is; give others as toarray()")
    halved: Sparse = rows / 2  # Rows of numbers count each pair twice.
    return Matrix(rows, "R") if is_whole(rows) else halved


class Assignment(NamedTuple):
    """Each element's position. `optimal` is true if "exact" has proved it best."""

    positions: list[int]
    cost: float
    optimal: bool
    stop: Stop


class Steps(Result):
    """How a method came to its assignment."""

    _kind = "steps"

    elements = Lists(Key.STEP_MOVE_STARTS, Key.STEP_ELEMENTS, "For each step, those that move.")
    positions = Lists(Key.STEP_MOVE_STARTS, Key.STEP_POSITIONS, "For each step, where they go.")
    anchors = optional_indices(Key.STEP_ANCHORS, 'Whose partner "sequential" took in each step.')
    costs = Column("reals", Key.STEP_COSTS, float, "After each step, among the placed elements.")
    result = indices(Key.STEPS_RESULT, "Each element's position at the end.")
    tie_sums = Column("reals", Key.STEPS_TIE_SUMS, float, "The row sums of R.")
    distance_sums = Column("reals", Key.STEPS_DISTANCE_SUMS, float, "The row sums of D.")


class Slots(Handle):
    """Elements with ties between them, and positions with distances between them.

    Make it from the ties, give it positions, then pin and forbid."""

    _kind = "slots"

    def __init__(self, ties: Union[Matrix, Square]) -> None:
        """From R as a Matrix or a SciPy matrix, where each pair counts once; or from rows of
        numbers, summed as QAPLIB does."""
        ties = as_r(ties) if isinstance(ties, Sparse) else ties
        if isinstance(ties, Matrix):
            self._fill(long_call, "circg_slots_from_matrix", ties)
        else:
            self._fill(long_call, "circg_slots_from_ties", *flattened(ties))

    @classmethod
    def random(cls, element_count: int, seed: int = 1) -> Slots:
        """A random circuit, on the smallest near-square grid."""
        return cls._made("circg_slots_random", element_count, seed)

    @classmethod
    def read(cls, path: FilePath) -> Slots:
        """From a QAPLIB file."""
        return cls._made("circg_slots_read", path)

    @classmethod
    def read_bytes(cls, data: bytes, name: Optional[str] = None) -> Slots:
        """From the bytes of a QAPLIB file."""
        data = bytes(memoryview(data))
        return cls._made("circg_slots_read_bytes", data, len(data), name)

    @staticmethod
    def methods() -> list[str]:
        """What solve() knows."""
        names, count = ctypes.POINTER(ctypes.c_char_p)(), ctypes.c_size_t()
        call("circg_slots_methods", names, count)
        return [decode(names[i]) for i in range(count.value)]

    @property
    def counts(self) -> tuple[int, int, int]:
        """The numbers of elements, of positions, and of the grid's columns (0 with no grid)."""
        elements, positions, columns = ctypes.c_size_t(), ctypes.c_size_t(), ctypes.c_size_t()
        call("circg_slots_counts", self, elements, positions, columns)
        return elements.value, positions.value, columns.value

    @property
    def names(self) -> list[str]:
        """The elements' names."""
        return [decode(name) for name in self._list("circg_slots_names")]

    def set_grid(self, columns: int = 0, rows: int = 0) -> None:
        """Positions one unit apart, numbered by rows; by default the smallest near-square grid."""
        call("circg_slots_set_grid", self, columns, rows)

    def set_points(self, points: Sequence[Sequence[float]]) -> None:
        """Positions at these (x, y) pairs."""
        call("circg_slots_set_points", self, real_array(x for x, _ in points),
             real_array(y for _, y in points), len(points))

    def set_distances(self, distances: Square) -> None:
        """Positions by the distances between them."""
        call("circg_slots_set_distances", self, *flattened(distances))

    def set_metric(self, k: float, s: float) -> None:
        """Measure by (|dx|^k + |dy|^k)^(1/s). The default is 1, 1; Euclidean distance is 2, 2."""
        call("circg_slots_set_metric", self, k, s)

    def pin(self, element: int, position: Optional[int]) -> None:
        """Keep an element on a position; None frees it again."""
        call("circg_slots_pin", self, element, to_index(position))

    def forbid(self, position: int) -> None:
        """Keep every element off a position."""
        call("circg_slots_forbid", self, position)

    def solve(self, method: Optional[str] = None, *, start: Optional[Iterable[int]] = None,
              threads: Optional[int] = None, progress: Optional[Progress] = None,
              **options: object) -> Assignment:
        """Assign the elements, by default with "tabu". It knows the options of every search."""
        positions = (ctypes.c_uint32 * self.counts[0])()
        first = same_length("start", None if start is None else index_array(start), len(positions))
        cost, optimal, stop = ctypes.c_double(), ctypes.c_int32(), ctypes.c_int32()
        with overridden(threads, progress):
            long_call("circg_slots_solve", self, method, first, Options(options), positions,
                      len(positions), cost, optimal, stop)
        return Assignment(list(positions), cost.value, bool(optimal.value), Stop(stop.value))

    def steps(self, method: Optional[str] = None, **options: object) -> Steps:
        """As solve(), with each step on the way."""
        return Steps._searched("circg_slots_steps", self, method, options=options)

    def distances(self) -> list[list[float]]:
        """The matrix D."""
        count = self.counts[1]
        values = (ctypes.c_double * count ** 2)()
        call("circg_slots_distances", self, values, len(values))
        return [values[row * count:(row + 1) * count] for row in range(count)]

    def distances_text(self, format: str = "table") -> str:
        """D as "table", "csv", "mtx" or "json"."""
        return Buffer._made("circg_slots_write_distances", self, format).text()

    def cost(self, positions: Sequence[int]) -> float:
        """That of any assignment."""
        return float(self._value("circg_slots_cost", index_array(positions), len(positions)))

    def to_svg(self, positions: Sequence[int]) -> str:
        """A picture of an assignment."""
        return Buffer._made("circg_slots_draw", self, index_array(positions), len(positions)).text()
