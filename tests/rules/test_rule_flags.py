"""Rules that are stated by flags."""
from support.project import EXAMPLES, run, run_json

BOARD = EXAMPLES / "four-channel.kicad_pcb"


def test_a_net_class_can_be_made_rails():
    metrics = run_json("check", BOARD, "--rail", "class:*", exit_code=1)["metrics"]
    assert metrics["signal_mm"] == 0 and metrics["total_mm"] > 0


def test_a_bad_value_names_its_flag():
    assert "--grid" in run("check", BOARD, "--grid", "fine", exit_code=2).stderr
