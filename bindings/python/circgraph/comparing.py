"""A report on runs of several placers on several problems."""
from __future__ import annotations

from typing import Mapping, Sequence

from ._handles import Buffer, real_array, text_array


def comparison(runs: Mapping[str, Mapping[str, Sequence[tuple[float, float]]]], measure: str,
               format: str = "table") -> str:
    """Mean, best and time for each placer and problem, as "table", "csv", "json" or "svg".

    runs[problem][placer] has a (cost, seconds) for each seed; a cost of NaN is a run with no
    result. `measure` says what the costs are."""
    placers = list(next(iter(runs.values()), {}))
    cells = [by_placer[placer] for by_placer in runs.values() for placer in placers]
    if len({len(cell) for cell in cells}) > 1:
        raise ValueError("each placer needs the same number of seeds on each problem")
    costs = real_array(cost for cell in cells for cost, _ in cell)
    seconds = real_array(time for cell in cells for _, time in cell)
    return Buffer._made("circg_comparison_write", text_array(runs), len(runs), text_array(placers),
                        len(placers), costs, seconds, len(costs), measure, format).text()
