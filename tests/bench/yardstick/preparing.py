"""Makes a designer's board into a task for a placer."""
import random
import re

import pcbnew

from bench.yardstick.board import Board

# By the letters of a reference, or else by a footprint's name.
OUTWARD_LETTERS = {"J", "P", "CN", "CON", "USB", "SW", "H", "MH"}
OUTWARD_NAMES = re.compile("conn|header|usb|jack|terminal|switch|button|mounting", re.I)
OVERHANG_MM2 = 0.05


def faces_outward(part):
    """Connectors, switches and holes, whose places an enclosure decides. Jumpers are none."""
    if part.letters == "JP":
        return False
    return part.letters in OUTWARD_LETTERS or bool(OUTWARD_NAMES.search(part.package))


def must_stay(part, outline):
    return (part.is_locked or faces_outward(part) or part.draws_outline
            or not any(pad.net for pad in part.pads)
            or part.body.difference(outline).area > OVERHANG_MM2)


def strip(board):
    for group in list(board.Groups()):
        group.RemoveAll()
        board.Delete(group)
    for item in [*board.GetTracks(), *(zone for zone in board.Zones() if not zone.GetIsRuleArea())]:
        board.Delete(item)


def heap(board):
    """Each part keeps its side, and nothing else of its pose."""
    _, top, right, _ = board.outline.bounds
    chance = random.Random(1)
    for part in sorted(board.parts, key=lambda part: (part.reference, part.at)):
        if not part.footprint.IsLocked():
            part.footprint.SetOrientationDegrees(0)
            part.footprint.SetPosition(pcbnew.wxPointMM(right + 60 + chance.uniform(0, 40),
                                                        top + chance.uniform(0, 40)))


def prepare(source, designed, unplaced):
    """Writes the board without copper twice: as it was designed, and with its free parts heaped."""
    board = Board(source)
    strip(board.kicad)
    for part in board.parts:
        part.footprint.SetLocked(must_stay(part, board.outline))
    pcbnew.SaveBoard(str(designed), board.kicad)
    heap(board)
    pcbnew.SaveBoard(str(unplaced), board.kicad)
