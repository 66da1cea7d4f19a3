"""Copies of a channel get the same tracks."""
import collections
import math

import circgraph
from support.project import EXAMPLES


def test_the_channels_of_the_example_get_the_same_tracks():
    design = circgraph.read(EXAMPLES / "four-channel.kicad_pcb")
    routing = circgraph.route(circgraph.place(design, effort="fast").apply())
    channels = collections.defaultdict(list)
    for track in routing.tracks:
        sheet, _, name = design.circuit.net_names[track.net].rpartition("/")
        if sheet.startswith("/Channel"):
            length = round(math.dist(track.start, track.end))
            channels[sheet].append((name, track.layer, track.width, length))
    first, *others = map(sorted, channels.values())
    assert routing.complete and len(first) > 12 and others == 3 * [first]
