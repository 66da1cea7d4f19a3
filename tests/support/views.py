"""Circuits and boards as plain values, in millimeters with y upward, as most formats have them."""
from circgraph import MM, ItemKind


def connections(circuit):
    """The set of (reference, pin, net)."""
    return {(circuit.references[element], name, circuit.net_names[net]) for element, name, net
            in zip(circuit.pin_elements, circuit.pin_names, circuit.pin_nets)}


def upward(point):
    return complex(point[0], -point[1]) / MM


def box(shape):
    """Left, bottom, right and top, to a micrometer."""
    left, top, right, bottom = shape.bounds
    return tuple(round(length / MM, 3) for length in (left, -bottom, right, -top))


def pads(board):
    """For each pad: its part's reference, its name, its center and its shape on the board."""
    poses, references = board.poses, board.circuit.references
    return [(references[pad.part], pad.name, upward(poses[pad.part].apply(pad.pose)),
             pad.shape.placed(poses[pad.part])) for pad in board.items(ItemKind.PAD)]
