"""Several files, written together."""
from __future__ import annotations

from typing import Optional

from ._handles import Handle, Options
from ._library import FilePath
from .context import call, long_call
from .design import Design
from .placement import Placement
from .report import Report


class Outputs(Handle):
    """Files that save() writes together: all of them, or none."""

    _kind = "outputs"

    def __init__(self, *inputs: FilePath) -> None:
        """No output may replace one of the `inputs`, except the design that was read from it."""
        self._fill(call, "circg_outputs_new")
        self._designs: list[Design] = []  # They must live until they are saved.
        for path in inputs:
            call("circg_outputs_protect", self, path)

    def add_design(self, design: Design, path: FilePath, placement: Optional[Placement] = None,
                   **options: object) -> Outputs:
        """Add what Design.save() would write, with its options."""
        long_call("circg_outputs_add_design", self, Design._checked(design),
                  Placement._checked(placement), path, Options(options))
        self._designs.append(design)
        return self

    def add_report(self, report: Report, path: FilePath, color: Optional[str] = None) -> Outputs:
        """Add what Report.save() would write."""
        buffer = report._written_for(path, color)
        call("circg_outputs_add_buffer", self, buffer, path)
        return self

    def save(self) -> None:
        """Write the files. After a failure, all earlier ones are as they were."""
        long_call("circg_outputs_save", self)
