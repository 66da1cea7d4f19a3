"""A picture of a board or a placement, for the modules that Report itself is built on."""
from __future__ import annotations

from typing import Optional

from ._handles import Buffer, Handle, Options
from .context import call, long_call


class Picture(Handle):
    """The library's report, with nothing in it but what _show() adds."""

    _kind = "report"

    def __init__(self, circuit: Handle, title: Optional[str] = None) -> None:
        self._fill(call, "circg_report_new", circuit, title)

    def _show(self, board: Handle, placement: Optional[Handle], rules: Optional[Handle]) -> None:
        long_call("circg_report_add_measured", self, board, placement, rules)

    def _written(self, format: str, color: Optional[str] = None) -> Buffer:
        return Buffer._made("circg_report_write", self, Options({"format": format, "color": color}))


def svg_of(circuit: Handle, board: Handle, placement: Optional[Handle],
           rules: Optional[Handle]) -> str:
    picture = Picture(circuit)
    picture._show(board, None, rules)
    if placement is not None:
        picture._show(board, placement, rules)
    return picture._written("svg").text()
