"""Whether a placement is legal, and how good it is. Both work on any placement, made by anyone."""
from __future__ import annotations

import ctypes
import functools
from typing import Iterator, Mapping, NamedTuple, Optional, Union

from . import _abi
from ._handles import Handle, Result
from ._library import decode
from .board import Board
from .context import call
from .design import HasBoard, board_of
from .geometry import Point, point_from_c
from .placement import Finding, Placement, findings
from .rules import Rules, RulesOrPath, rules_of

Layout = Union[HasBoard, Placement]
"""A board with its parts where they are, or where a placement puts them."""


class Airwire(NamedTuple):
    """One edge of a net's shortest spanning tree over its pads' centers."""

    start: Point
    end: Point
    start_part: int
    end_part: int
    net: int
    on_rail: bool


def airwires(handle: Handle, getter: str) -> list[Airwire]:
    return [Airwire(point_from_c(getattr(wire, "from")), point_from_c(wire.to), wire.from_part,
                    wire.to_part, wire.net, bool(wire.on_rail)) for wire in handle._list(getter)]


class Congestion(NamedTuple):
    """Rows of square cells, each with the track length it needs over the length that fits."""

    origin: Point
    cell_size: int
    loads: list[list[float]]


class Verdict(Result):
    """What the legality checker found. It is true if the placement is legal."""

    _kind = "verdict"

    def __bool__(self) -> bool:
        return self.legal

    def __repr__(self) -> str:
        return f"<Verdict of {len(self.violations)} violations and {len(self.warnings)} warnings>"

    @property
    def legal(self) -> bool:
        """Whether there is no violation."""
        return not self.violations

    @functools.cached_property
    def violations(self) -> list[Finding]:
        """The hard rules that are broken."""
        return findings(self, "circg_verdict_violations")

    @functools.cached_property
    def warnings(self) -> list[Finding]:
        """The findings that are not the placement's fault."""
        return findings(self, "circg_verdict_warnings")

    @functools.cached_property
    def notes(self) -> list[Finding]:
        """What the verdict does not vouch for, such as custom rules that were not read."""
        return findings(self, "circg_verdict_notes")

    @functools.cached_property
    def open(self) -> list[Finding]:
        """The connections that check_copper() found to be missing."""
        return findings(self, "circg_verdict_open")


class Metrics(Result, Mapping[str, float]):
    """Figures of merit by name, such as metrics["signal_mm"]. NaN means nothing to measure."""

    _kind = "metrics"

    def __getitem__(self, name: str) -> float:
        return self._figures[name][1]

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __repr__(self) -> str:
        return f"<Metrics {dict(self)}>"

    @functools.cached_property
    def _figures(self) -> dict[str, tuple[str, float]]:
        return {decode(figure.name): (decode(figure.label), figure.value)
                for figure in self._list("circg_metrics_figures")}

    @property
    def labels(self) -> dict[str, str]:
        """Each figure's name for people."""
        return {name: label for name, (label, _) in self._figures.items()}

    @functools.cached_property
    def ratsnest(self) -> list[Airwire]:
        """Net by net."""
        return airwires(self, "circg_metrics_ratsnest")

    @functools.cached_property
    def congestion(self) -> Congestion:
        """Where tracks are expected to crowd."""
        pointer = ctypes.POINTER(_abi.circg_congestion)()
        call("circg_metrics_congestion", self, pointer)
        grid, width = pointer.contents, pointer.contents.columns
        loads = [grid.loads[row * width:(row + 1) * width] for row in range(grid.rows)]
        return Congestion(point_from_c(grid.origin), grid.cell_size, loads)


def unpack(layout: Layout,
           rules: RulesOrPath) -> tuple[Board, Optional[Placement], Optional[Rules]]:
    if isinstance(layout, Placement):
        return layout.board, layout, rules_of(rules, layout)
    return board_of(layout), None, rules_of(rules, layout)


def check(layout: Layout, rules: RulesOrPath = None, *,
          baseline: Optional[HasBoard] = None) -> Verdict:
    """Check against every hard rule. What `baseline`, an earlier state, has too only warns."""
    return Verdict._made("circg_check", *unpack(layout, rules),
                         None if baseline is None else board_of(baseline))


def check_copper(board: HasBoard, rules: RulesOrPath = None, *,
                 baseline: Optional[HasBoard] = None) -> Verdict:
    """As check(), and also the tracks, the vias and the connections."""
    return Verdict._made("circg_check_copper", board_of(board), rules_of(rules, board),
                         None if baseline is None else board_of(baseline))


def measure(layout: Layout, rules: RulesOrPath = None) -> Metrics:
    """Lengths, crossings, congestion and more. The rules can say which nets are rails."""
    return Metrics._made("circg_measure", *unpack(layout, rules))
