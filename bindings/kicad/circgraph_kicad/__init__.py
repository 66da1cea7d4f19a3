"""The plug-in for KiCad's board editor, which imports this when it starts."""
import sys
from pathlib import Path

# The archive brings the Python binding and the library along.
sys.path.insert(0, str(Path(__file__).resolve().parent / "bundled"))

from . import editor  # noqa: E402


def run(open_board: editor.OpenBoard) -> None:
    """Imports the rest only now, so that a library that does not load shows its reason in KiCad,
    instead of making the menu item vanish."""
    from . import dialogs
    dialogs.run(open_board)


editor.register(run)
