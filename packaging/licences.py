#!/usr/bin/env python3
"""Fails if a library in the program is under no licence that fits. With --texts, prints the notices to ship."""

import json
import re
import subprocess
import sys
from pathlib import Path

PERMISSIVE = {"MIT", "MIT-0", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "0BSD", "ISC", "Zlib", "BSL-1.0"}
PERMISSIVE |= {"bzip2-1.0.6"}
# Those of data and fonts; and MPL, which binds only the library's own files, and those are not changed.
FITTING = PERMISSIVE | {"Unlicense", "CC0-1.0", "Unicode-3.0", "OFL-1.1", "Ubuntu-font-1.0", "MPL-2.0"}


# These name a file, and no licence, in their manifests.
READ_FROM_FILES = {"slsqp": "MIT"}


def fits(expression: str) -> bool:
    while inner := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(inner[0], "MIT" if fits(inner[1]) else "other")
    choices = re.split(r" OR |/", expression)
    return any(all(name.split(" WITH ")[0].strip() in FITTING for name in it.split(" AND ")) for it in choices)


def cargo(line: str) -> str:
    return subprocess.run(["cargo", *line.split(), "--locked"], stdout=subprocess.PIPE, text=True, check=True).stdout


def main() -> int:
    used = {tuple(line.split()[:2]) for line in cargo("tree --edges normal --prefix none").splitlines()}
    known = json.loads(cargo("metadata --format-version 1 --filter-platform host-tuple"))["packages"]
    libraries = [it for it in known if it["source"] and (it["name"], f"v{it['version']}") in used]
    for library in libraries:
        library["license"] = library["license"] or READ_FROM_FILES.get(library["name"], "none")
    for library in libraries if "--texts" in sys.argv else []:
        print(f"\n==== {library['name']} {library['version']}: {library['license']} ({library['repository']})")
        folder = Path(library["manifest_path"]).parent
        for path in sorted([*folder.iterdir(), *folder.glob("fonts/*.txt")]):
            if path.is_file() and re.match(r"(?i)licen[cs]e|copy(ing|right)|notice|.*\.txt", path.name):
                text = path.read_text(errors="replace")
                print("See /usr/share/common-licenses/Apache-2.0." if "APACHE" in path.name.upper() else text)
    if "--texts" in sys.argv:
        font_licence = Path(__file__).parents[1] / "assets/font/LICENSE.txt"
        print("\n==== The font of labels", font_licence.read_text(), sep="\n")
    misfits = [f"{it['name']}: {it['license']}" for it in libraries if not fits(it["license"])]
    print(f"{len(libraries)} libraries, {len(misfits)} under no fitting licence", *misfits, sep="\n", file=sys.stderr)
    return 1 if misfits or not libraries else 0


if __name__ == "__main__":
    sys.exit(main())
