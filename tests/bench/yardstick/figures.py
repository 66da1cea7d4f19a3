"""The figures of one layout."""
import math
import re
from collections import defaultdict
from itertools import combinations
from statistics import fmean

from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

GROUND = re.compile(r"GND|VSS|EARTH", re.I)
RAIL = re.compile(r"^[+-]|\dV\d|^\d+(\.\d+)?V|VCC|VDD|VEE|VBUS|VBAT|VIN", re.I)
IC_LETTERS = {"U", "IC"}
IN_LINE_MM = 0.05


def name_of(net):
    return net.rpartition("/")[2]


def is_ground(net):
    return bool(GROUND.search(name_of(net)))


def is_rail(net):
    return not is_ground(net) and not net.startswith("Net-(") and bool(RAIL.search(name_of(net)))


def pads_by_net(parts):
    found = defaultdict(list)
    for part in parts:
        for pad in part.pads:
            found[pad.net].append(pad.at)
    found.pop("", None)
    return found


def signal_wires(parts):
    """Each edge of each signal's shortest spanning tree, as its net and its two ends."""
    for net, points in pads_by_net(parts).items():
        if not is_ground(net) and not is_rail(net):
            points = sorted(set(points))
            ends = minimum_spanning_tree(cdist(points, points)).nonzero()
            yield from ((net, points[a], points[b]) for a, b in zip(*ends))


def parts_the_ends(a, b, c, d):
    """Whether c and d lie on different sides of the line through a and b."""
    def side(point):
        return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
    return side(c) * side(d) < 0


def count_crossings(wires):
    return sum(net != other and parts_the_ends(a, b, c, d) and parts_the_ends(c, d, a, b)
               for (net, a, b), (other, c, d) in combinations(wires, 2))


def capacitor_distance(parts):
    """On each rail, ICs' pins and capacitors to ground are paired one to one, at least cost."""
    capacitors = pads_by_net(part for part in parts if part.letters == "C" and len(part.pads) == 2
                             and any(is_ground(pad.net) for pad in part.pads))
    pins = pads_by_net(part for part in parts if part.letters in IC_LETTERS)
    distances = []
    for rail in filter(is_rail, capacitors.keys() & pins.keys()):
        costs = cdist(pins[rail], capacitors[rail])
        distances.extend(costs[linear_sum_assignment(costs)])
    return fmean(distances) if distances else None


def evenly_spaced(points, axis):
    """Which of the points are among three neighbors in a line, at equal distances."""
    found = set()
    for middle in points:
        line = sorted((point for point in points
                       if abs(point[1 - axis] - middle[1 - axis]) <= IN_LINE_MM),
                      key=lambda point: point[axis])
        index = line.index(middle)
        three = line[max(index - 1, 0):index + 2]
        unevenness = abs(three[0][axis] + three[-1][axis] - 2 * middle[axis])
        if len(three) == 3 and unevenness <= IN_LINE_MM:
            found.update(three)
    return found


def share_in_rows(parts):
    """Of the parts that are not locked, and whose footprint has three such on their side."""
    middles = defaultdict(list)
    for part in parts:
        if not part.is_locked:
            middle = tuple(map(fmean, zip(*(pad.at for pad in part.pads))))
            middles[part.package, part.side].append(middle)
    sets = [points for points in middles.values() if len(points) >= 3]
    in_rows = sum(len(evenly_spaced(points, 0) | evenly_spaced(points, 1)) for points in sets)
    return in_rows / sum(map(len, sets)) if sets else None


def figures(board):
    wires = list(signal_wires(board.parts))
    return {"signal_mm": sum(math.dist(a, b) for _, a, b in wires),
            "crossings": count_crossings(wires),
            "decap_mm": capacitor_distance(board.parts),
            "in_rows": share_in_rows(board.parts)}
