"""What makes a placement illegal. Each fault is a text and the parts that it is about."""
from itertools import combinations, product

from shapely.geometry import box
from shapely.ops import unary_union

from bench.yardstick.preparing import faces_outward

PAD_GAP = 0.15
# KiCad and the library flatten curves differently.
TOLERANCE = 0.01


def overlap(one, other):
    return one.buffer(-TOLERANCE).intersects(other.buffer(-TOLERANCE))


def lies_under(part, cover):
    return any(cover.side in pad.sides and overlap(pad.shape, cover.body) for pad in part.pads)


def pads_too_near(one, other):
    return one.copper.distance(other.copper) < PAD_GAP and any(
        a.sides & b.sides and (a.net != b.net or not a.net)
        and a.shape.distance(b.shape) < PAD_GAP - TOLERANCE
        for a, b in product(one.pads, other.pads))


def faults_between(one, other):
    if one.side == other.side and overlap(one.body, other.body):
        yield "bodies overlap"
    if lies_under(one, other) or lies_under(other, one):
        yield "a pad is under a body"
    if one.pads and other.pads and pads_too_near(one, other):
        yield "pads are too near"


def faults_of_part(part, board):
    on_board = part.copper if faces_outward(part) or "RF_Module" in part.package else part.body
    if not on_board.buffer(-TOLERANCE).difference(board.outline).is_empty:
        yield "it is off the board"
    keepouts = board.keepouts + [area for other in board.parts if other is not part
                                 for area in other.keepouts]
    if any(side == part.side and overlap(part.body, area) for side, area in keepouts):
        yield "it is in a keep-out"


def conflicts(board):
    """Those that a placer could have avoided: each involves a part that is not locked."""
    reaches = [(part, box(*unary_union([part.body, part.copper]).buffer(PAD_GAP).bounds))
               for part in board.parts if not part.body.is_empty]
    for (one, reach), (other, other_reach) in combinations(reaches, 2):
        if not (one.is_locked and other.is_locked) and reach.intersects(other_reach):
            yield from ((text, one, other) for text in faults_between(one, other))
    for part, _ in reaches:
        if not part.is_locked:
            yield from ((text, part) for text in faults_of_part(part, board))


def changes(designed, placed):
    def contents(board):
        return sorted((part.reference, part.package, part.side,
                       sorted((pad.number, pad.net) for pad in part.pads)) for part in board.parts)

    def locked(board):
        return sorted((part.reference, part.at, part.angle)
                      for part in board.parts if part.is_locked)

    if contents(designed) != contents(placed):
        yield "parts, sides, pads or nets have changed"
    if locked(designed) != locked(placed):
        yield "a locked part has moved"
    if designed.outline.symmetric_difference(placed.outline).area > TOLERANCE:
        yield "the outline has changed"


def faults(designed, placed):
    return [*changes(designed, placed),
            *(f"{' and '.join(part.reference for part in parts)}: {text}"
              for text, *parts in conflicts(placed))]
