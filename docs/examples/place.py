#!/usr/bin/python3
"""Places a board with a placer and a cost term that are written in Python.

Usage: place.py BOARD PLACED"""
import sys
from typing import Iterator

import circgraph
from circgraph import MM, Poses, Session


def heat(session: Session, poses: Poses, parts: list[int]) -> float:
    """Transistors should be near the top edge: each millimeter below it costs one unit."""
    references = session.board.circuit.references
    top = session.number("top_mm", 0) * MM
    return sum(max(poses[part].y - top, 0) / MM for part in parts
               if references[part].startswith("Q"))


def nudge(session: Session) -> Iterator[None]:
    """the default placer, then random steps wherever they lower the score"""
    session.run("auto")
    rounds = int(session.number("rounds", 5))
    for done in range(rounds):
        session.progress("nudging", done, rounds)
        poses = session.poses
        for part in session.movable:
            moved = poses[part]._replace(x=poses[part].x + round((session.random() - 0.5) * MM),
                                         y=poses[part].y + round((session.random() - 0.5) * MM))
            price = session.price({part: moved})
            if price.fits and price.change < 0:
                session.move({part: moved})
        yield


def main(source: str, target: str) -> None:
    design = circgraph.read(source)
    registry = circgraph.Registry()
    registry.add_placer("nudge", nudge, options=["rounds"])
    registry.add_term("heat", heat, options=["top_mm"])

    top = design.board.outline.bounds[1] / MM if design.board else 0
    placement = circgraph.place(design, registry=registry, placer="nudge", effort="fast",
                                top_mm=top, weight={"heat": 0.5})
    design.save(target, placement)

    before, after = circgraph.measure(design), circgraph.measure(placement)
    for name, label in after.labels.items():
        print(f"{label:28}{before[name]:10.2f}{after[name]:10.2f}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
