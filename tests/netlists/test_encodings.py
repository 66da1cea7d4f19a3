"""Text is decoded as the file states or the user names, and never by a guess."""
import circgraph
import pytest
from circgraph import Placement
from support.project import DATA, EXAMPLES, rules_file, run, run_json

NAMES = {"cp1251": "Земля", "cp932": "表示ソ", "gbk": "电源", "cp1252": "Maße€", "utf-16le": "Ω表"}
every_encoding = pytest.mark.parametrize("encoding", NAMES)


def saved(path, text, encoding):
    path.write_bytes(text.encode(encoding))
    return path


@every_encoding
def test_a_list_is_refused_until_its_encoding_is_named(tmp_path, encoding):
    text = f"net,element,pin\nA,R1,1\n{NAMES[encoding]},R1,2\n"
    path = saved(tmp_path / "a.csv", text, encoding)
    error = run("info", path, exit_code=2).stderr
    assert f"a.csv:{1 if '16' in encoding else 3}: " in error and "--encoding" in error
    assert run("convert", path, "--format", "csv", "--encoding", encoding).stdout == text
    assert NAMES[encoding] in circgraph.read(path, encoding=encoding).circuit.net_names
    with pytest.raises(circgraph.Error, match="--encoding"):
        circgraph.read(path)


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-16le", "iso-2022-jp"])
def test_a_long_file_is_decoded_whole(encoding):
    names = [f"N{i}" + "表示ソ" * (i > 1000) * (i % 5) for i in range(5000)]
    text = "net,element,pin\n" + "".join(f"{name},R{i},1\n" for i, name in enumerate(names))
    design = circgraph.read_bytes(text.encode(encoding), encoding=encoding)
    assert list(design.circuit.net_names) == names


def test_what_a_file_states_beats_the_option(tmp_path):
    saved(tmp_path / "old.inc", "R2 Земля 0 1k\n", "cp1251")
    saved(tmp_path / "wide.inc", "R3 Земля 0 1k\n", "utf-16")
    deck = saved(tmp_path / "a.cir", "t\nR1 Земля 0 1k\n.inc old.inc\n.inc wide.inc\n", "utf-8-sig")
    assert "old.inc:1: " in run("info", deck, exit_code=2).stderr
    done = run("convert", deck, "--format", "csv", "--encoding", "cp1251")
    assert done.stdout.count("Земля") == 3


@pytest.mark.parametrize("declaration, encoding", [
    ("", "cp1251"), ('<?xml version="1.0" encoding="windows-1251"?>', "cp932")])
def test_rules_are_decoded_too(tmp_path, declaration, encoding):
    path = saved(tmp_path / "r.xml", declaration + rules_file('<fix parts="Ж1"/>'), "cp1251")
    with circgraph.Context(encoding=encoding):
        assert "Ж1" in circgraph.Rules().read(path).to_xml()


@pytest.mark.parametrize("data, words", [
    (b'<?xml version="1.0" encoding="utf-8"?>\n<a b="\xb5"/>', ":2: the text is not utf-8, as"),
    (b'<?xml version="1.0" encoding="martian"?><a/>', ":1: the encoding 'martian' is not known"),
    (b"t\rR1 a b 1\rR2 a b 1\xc2", ":3: the text is not UTF-8"),
    ("t\nR1 a b 1\n".encode("utf-16") + b"\x00\xd8R\x00", ":3: the text is not UTF-16LE"),
])
def test_bytes_that_do_not_decode_are_refused_with_their_line(data, words):
    with pytest.raises(circgraph.Error, match=words):
        circgraph.read_bytes(data)


@pytest.mark.parametrize("name", ["martian", "", "utf-8//IGNORE", "x" * 200])
def test_an_unknown_encoding_is_bad_usage(name):
    board = EXAMPLES / "four-channel.kicad_pcb"
    assert "is not known" in run("info", board, f"--encoding={name}", exit_code=2).stderr


def test_the_shipped_modules_do_not_depend_on_the_option(tmp_path):
    gate = saved(tmp_path / "a.bench", "INPUT(a)\nOUTPUT(b)\nb = NOT(a)\n", "utf-16le")
    assert run_json("cover", gate, "--encoding", "utf-16le")["cost"] == 1


def with_first_part_moved(data, encoding):
    design = circgraph.read_bytes(data, encoding=encoding)
    poses = list(Placement(design.board).poses)
    poses[0] = poses[0]._replace(x=poses[0].x + 1000000)
    return design.to_bytes(Placement(design.board, poses))


def board_with(path, name):
    text = path.read_text().replace(' encoding="utf-8"', "")
    text = text.replace("GND", name).replace("1k", name)
    assert name in text
    return text


@pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
@pytest.mark.parametrize("encoding", ["cp1251", "cp932", "gbk", "cp1252", "utf-8", "utf-8-sig"])
@pytest.mark.parametrize("path", [EXAMPLES / "four-channel.kicad_pcb",
                                  DATA / "boards" / "three-parts.brd"], ids=lambda path: path.name)
@pytest.mark.parametrize("end", [b"\x1a", bytes(3)])
def test_a_patched_board_keeps_its_encoding_and_padding(path, encoding, end):
    text = board_with(path, NAMES.get(encoding, "Ω"))
    moved = with_first_part_moved(text.encode(), None).decode()
    assert moved != text
    written = with_first_part_moved(text.encode(encoding) + end, encoding.removesuffix("-sig"))
    assert written == moved.encode(encoding) + end


def test_a_board_whose_bytes_would_change_is_not_patched():
    # Both are the Roman numeral one, and iconv writes the first.
    data = board_with(DATA / "boards" / "three-parts.brd", "Ⅰ").encode("cp932")
    with pytest.raises(circgraph.Error, match="save it as UTF-8"):
        with_first_part_moved(data.replace(b"\x87\x54", b"\xfa\x4a"), "cp932")
