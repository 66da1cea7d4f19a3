#!/usr/bin/python3
"""Builds the archive that KiCad's Plugin and Content Manager installs, and prints its path."""
from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PLATFORMS = {".so": "linux", ".dll": "windows", ".dylib": "macos"}


def release() -> str:
    return str(re.findall(r"\bversion: '([\d.]+)'", (ROOT / "meson.build").read_text())[0])


def build_library() -> Path:
    """Without CBC, which placing does not use and the user's machine may lack."""
    build = ROOT / "build" / "kicad-plugin"
    if not (build / "build.ninja").exists():
        subprocess.run(["meson", "setup", build, ROOT, "-Dcbc=disabled"], check=True,
                       stdout=sys.stderr)
    subprocess.run(["meson", "compile", "-C", build, "circgraph:shared_library"], check=True,
                   stdout=sys.stderr)
    return next(path for suffix in PLATFORMS for path in (build / "lib").glob(f"lib*{suffix}"))


def metadata(platform: str) -> dict[str, object]:
    return {
        "name": "circgraph",
        "description": "Places a board's parts by the structure of its circuit.",
        "description_full": "Places all parts, the selected ones or only the new ones; copies one "
                            "channel's layout to its fellows; selects a part's neighborhood. "
                            "Each result is shown first, and is one undo step.",
        "identifier": "libcircgraph.placer",
        "type": "plugin",
        "author": {"name": "The libcircgraph authors", "contact": {}},
        "license": "MIT",
        "resources": {},
        "versions": [{"version": release(), "status": "stable", "kicad_version": "6.0",
                      "platforms": [platform]}],
    }


def contents(library: Path) -> dict[str, bytes]:
    files = {"resources/icon.png": HERE / "icon.png", "plugins/COPYING": ROOT / "COPYING",
             f"plugins/bundled/circgraph/libcircgraph{library.suffix}": library}
    for folder, target in ((HERE / "circgraph_kicad", "plugins"),
                           (HERE.parent / "python" / "circgraph", "plugins/bundled/circgraph")):
        files |= {f"{target}/{path.name}": path for path in folder.iterdir()
                  if path.suffix in (".py", ".png")}
    described = json.dumps(metadata(PLATFORMS[library.suffix]), indent=2) + "\n"
    return {"metadata.json": described.encode(),
            **{name: path.read_bytes() for name, path in sorted(files.items())}}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", type=Path, help="a .so, .dll or .dylib that is already built")
    parser.add_argument("-o", "--output", type=Path,
                        default=ROOT / "build" / f"circgraph-kicad-{release()}.zip")
    arguments = parser.parse_args()
    library = arguments.library or build_library()
    if library.suffix not in PLATFORMS or not library.is_file():
        parser.error(f"{library} is no .so, .dll or .dylib file")
    files = contents(library)
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(arguments.output, "w") as archive:
        for name, data in files.items():
            # An entry made by its name alone has a fixed date, so the archive is repeatable.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    print(arguments.output)


if __name__ == "__main__":
    main()
