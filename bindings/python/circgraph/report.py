"""Pictures of a board or a netlist: a plain SVG, or one self-contained HTML page."""
from __future__ import annotations

from typing import Iterable, Optional, Sequence, Union

from ._handles import Buffer, index_array, to_index
from ._library import FilePath
from ._pictures import Picture
from .board import Board
from .checking import Verdict, measure
from .circuit import Element
from .context import call, long_call
from .design import Design, HasCircuit, circuit_of
from .laying_out import Layout
from .placement import Placement
from .rules import RulesOrPath, rules_of
from .structure import Roles


class Report(Picture):
    """Collects results for one picture or page. Each add_ method gives the report back."""

    def __init__(self, subject: Union[HasCircuit, Placement], rules: RulesOrPath = None, *,
                 title: Optional[str] = None, before: bool = True) -> None:
        """Shows a board, or a placement and unless `before` is false its board as it was.

        A netlist shows nothing until add_structure(). The rules can say which nets are rails."""
        self._rules = rules_of(rules, subject)
        source = subject.board if isinstance(subject, Placement) else subject
        board = source.board if isinstance(source, Design) else source
        self._subject = subject
        self._circuit = circuit_of(source)
        super().__init__(self._circuit, title)
        if isinstance(board, Board) and (before or not isinstance(subject, Placement)):
            self._show(board, None, self._rules)
        if isinstance(subject, Placement):
            self._show(subject.board, subject, self._rules)

    def add_verdict(self, verdict: Verdict) -> Report:
        """List what check() found."""
        if isinstance(verdict, Verdict) and verdict._is_copy:
            raise TypeError("a Verdict that was pickled has only its findings; call check() again")
        call("circg_report_add_verdict", self, Verdict._checked(verdict))
        return self

    def add_candidate(self, candidate: Union[Placement, Layout]) -> Report:
        """Add one of several results that are shown side by side, each with its figures."""
        placement, routing = ((candidate.placement, candidate.routing)
                              if isinstance(candidate, Layout) else (candidate, None))
        if routing is not None and routing._is_copy:
            raise TypeError("a Layout that was pickled cannot be shown; add its placement")
        long_call("circg_report_add_candidate", self, Placement._checked(placement),
                  measure(placement, self._rules), routing)
        return self

    def add_structure(self, fixed: Iterable[Element] = ()) -> Report:
        """Offer the colorings "neighborhood", "group", "class", "copy", "functional block",
        "array" and "cell", and list the block tree."""
        elements = index_array(map(self._circuit.index, fixed))
        long_call("circg_report_add_structure", self, Roles(self._subject, self._rules),
                  self._rules, elements, len(elements))
        return self

    def add_coloring(self, name: str, sets: Sequence[Optional[int]]) -> Report:
        """Offer a coloring by a number, or None, for each element: a partition's blocks, say."""
        call("circg_report_add_coloring", self, name, index_array(map(to_index, sets)), len(sets))
        return self

    def to_svg(self, color: Optional[str] = None) -> str:
        """The picture. `color` names a coloring, or is "none"; by default it is the first."""
        return self._written("svg", color).text()

    def to_html(self, color: Optional[str] = None) -> str:
        """The page, with pan, zoom and search."""
        return self._written("html", color).text()

    def save(self, path: FilePath, color: Optional[str] = None) -> None:
        """Write the picture if the path ends in .svg, and otherwise the page."""
        self._written_for(path, color).save(path)

    def _written_for(self, path: FilePath, color: Optional[str]) -> Buffer:
        return self._written("svg" if str(path).lower().endswith(".svg") else "html", color)

    def _repr_svg_(self) -> str:
        return self.to_svg()
