"""The board of three parts that tests/data/boards has in each format."""
import circgraph
from support.project import DATA
from support.views import box, pads

BOARDS = DATA / "boards"


def text_of(suffix):
    return (BOARDS / f"three-parts.{suffix}").read_text()


def read(suffix, *changes):
    text = text_of(suffix)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return circgraph.read_bytes(text.encode(), "sample")


def pad_boxes(board):
    return {(reference, name): box(shape) for reference, name, _, shape in pads(board)}
