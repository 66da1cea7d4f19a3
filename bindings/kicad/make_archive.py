#!/usr/bin/python3
"""Builds the archive that KiCad's Plugin and Content Manager installs, and prints its path."""
from __future__ import annotations

import argparse
import json
import re
import subprocess
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PLATFORMS = {".so": "linux", ".dll": "windows", ".dylib": "macos"}
LAST_KICAD = "10.0"  # KiCad 11 drops the Python module `pcbnew`.


def release() -> str:
    return str(re.findall(r"\bversion: '([\d.]+)'", (ROOT / "meson.build").read_text())[0])


def build_library(platform: str) -> Path:
    built = subprocess.run([ROOT / "scripts" / "build-portable", platform], check=True,
                           stdout=subprocess.PIPE, text=True)
    return Path(built.stdout.strip())


def metadata(platforms: list[str]) -> dict[str, object]:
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
                      "kicad_version_max": LAST_KICAD, "platforms": platforms}],
    }


def contents(libraries: list[Path]) -> dict[str, bytes]:
    files = {"resources/icon.png": HERE / "icon.png", "plugins/COPYING": ROOT / "COPYING"}
    for library in libraries:
        files[f"plugins/bundled/circgraph/libcircgraph{library.suffix}"] = library
        files |= {f"plugins/licenses/{path.name}": path
                  for path in library.parent.glob("licenses/*")}
    for folder, target in ((HERE / "circgraph_kicad", "plugins"),
                           (HERE.parent / "python" / "circgraph", "plugins/bundled/circgraph")):
        files |= {f"{target}/{path.name}": path for path in folder.iterdir()
                  if path.suffix in (".py", ".png")}
    platforms = sorted({PLATFORMS[library.suffix] for library in libraries})
    described = json.dumps(metadata(platforms), indent=2) + "\n"
    return {"metadata.json": described.encode(),
            **{name: path.read_bytes() for name, path in sorted(files.items())}}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", type=Path, action="append",
                        help="a .so, .dll or .dylib that is already built, one for each system; "
                             "by default those for Linux and Windows are built")
    parser.add_argument("-o", "--output", type=Path,
                        default=ROOT / "build" / f"circgraph-kicad-{release()}.zip")
    arguments = parser.parse_args()
    libraries = arguments.library or [build_library("linux"), build_library("windows")]
    for library in libraries:
        if library.suffix not in PLATFORMS or not library.is_file():
            parser.error(f"{library} is no .so, .dll or .dylib file")
    files = contents(libraries)
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(arguments.output, "w") as archive:
        for name, data in files.items():
            # An entry made by its name alone has a fixed date, so the archive is repeatable.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    print(arguments.output)


if __name__ == "__main__":
    main()
