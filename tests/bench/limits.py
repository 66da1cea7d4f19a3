"""Times the refusal of each input past a limit, under a cap of 512 MB. The target is 2 seconds.

Times are CPU time. Words given as arguments choose the cases whose names hold one of them.
"""
import re
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.measured import CAP, measure  # noqa: E402
from support.oversized import PAST_LIMITS  # noqa: E402


def main(words):
    print("| Input | Seconds | Peak MB | Refusal |\n|---|---|---|---|")
    for case in PAST_LIMITS:
        if words and not any(word in case.name for word in words):
            continue
        with tempfile.TemporaryDirectory() as folder:
            result = measure(*case.prepare(Path(folder)), folder=folder, cap=CAP, most_seconds=5)
        right = result.exit_code == 2 and re.search(case.message, result.errors)
        verdict = "right" if right else f"WRONG, exit {result.exit_code}: {result.errors[-300:]!r}"
        print(f"| {case.name} | {result.seconds:.2f} | {result.megabytes:.0f} | {verdict} |",
              flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
