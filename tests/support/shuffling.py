"""The same KiCad board, with everything that has no order in another one."""
import random
import re

PLACED = {"footprint", "module", "segment", "arc", "via", "zone", "group"}


def parse(text):
    open_lists = [[]]
    for token in re.findall(r'"(?:[^"\\]|\\.)*"|[()]|[^\s()]+', text):
        if token == "(":
            open_lists.append([])
        elif token == ")":
            open_lists[-2].append(open_lists.pop())
        else:
            open_lists[-1].append(token)
    return open_lists[0][0]


def spell(node):
    return node if isinstance(node, str) else "(" + " ".join(map(spell, node)) + ")\n"


def lists_in(node):
    yield node
    for child in node:
        if isinstance(child, list) and child:
            yield from lists_in(child)


def shuffle_children(node, is_loose, pick):
    places = [index for index, child in enumerate(node)
              if isinstance(child, list) and is_loose(child[0])]
    for index, child in zip(places, pick.sample([node[index] for index in places], len(places))):
        node[index] = child


def renumber_nets(board, pick):
    nets = [child for child in board if child[0] == "net" and child[1] != "0"]
    numbers = dict(zip(pick.sample([net[1] for net in nets], len(nets)), [net[1] for net in nets]))
    for node in lists_in(board):
        if node[0] == "net":
            node[1] = numbers.get(node[1], node[1])
    places = [index for index, child in enumerate(board) if child[0] == "net" and child[1] != "0"]
    for index, net in zip(places, sorted(nets, key=lambda net: int(net[1]))):
        board[index] = net


def shuffled(text, seed):
    """Footprints, pads, drawings, tracks and nets change places, and lines run either way."""
    pick, board = random.Random(seed), parse(text)
    renumber_nets(board, pick)
    shuffle_children(board, lambda head: head in PLACED or head.startswith("gr_"), pick)
    for node in list(lists_in(board)):
        if node[0] in ("footprint", "module"):
            shuffle_children(node, lambda head: head in ("pad", "zone")
                             or head.startswith("fp_") and head != "fp_text", pick)
        if node[0] in ("gr_line", "fp_line") and node[1][0] == "start" and pick.random() < 0.5:
            node[1][1:], node[2][1:] = node[2][1:], node[1][1:]
    return spell(board)
