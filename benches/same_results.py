"""Shows that a change to the code has changed no result.

    python3 benches/same_results.py record OLD_VATNEST FOLDER
    python3 benches/same_results.py check NEW_VATNEST FOLDER [--only WORD]

Each case is a seeded run with a fixed δ and no time limit, so its result does not depend on the clock. Together they
cover every method, goal, stock and export. The data folder is found through VATNEST_TEST_DATA.
"""

import argparse
import difflib
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
import zipfile
from html.parser import HTMLParser
from pathlib import Path

SEARCH = "--delta 1 --chain-length 20 --trial-length 40 --threads 2 --seed 3 -o out.json"
EVERY_EXPORT = "-o out.3mf -o out.stl -o out.csv -o out.svg -o out.dxf -o out.html -o out.vatnest"

# Inputs that the cases share, besides those of the data folder.
FILES = {
    "boxes.csv": "name,width,height,quantity\nlid,60,40,5\nclip,25,10,12\n<b>&bar,80,15,4\ntile,30,30,6\n",
    "ranked.csv": "name,width,height,quantity,priority\nrush,50,45,4,2\nusual,35,20,9,0\nspare,15,12,20,-1\n",
    "kits.csv": "name,width,height,quantity,kit\nbody,50,40,6,toy\nwheel,14,14,24,toy\nsign,30,8,3,\n",
    "locks.csv": "name,width,height,quantity,x,y,plate\na,40,30,1,30,30,1\nb,40,30,1,45,40,1\nc,30,20,9,,,\n",
    "offcut.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="150mm" viewBox="0 0 200 150">'
    '<path d="M0 0H200V90L120 150H0Z M60 60h25v20h-25Z" fill-rule="evenodd"/></svg>',
    "scrap.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="130mm" height="110mm" viewBox="0 0 130 110">'
    '<path d="M0 0H130L110 110H10Z"/></svg>',
}

# Each case is one command, or several with "&&" between them. PACK stands for `pack` with the settings of SEARCH.
CASES = {
    "relax one plate": f"PACK --sample --plates 1 {EVERY_EXPORT}",
    "relax one thread": "pack --sample --plates 1 --delta 1 --chain-length 20 --threads 1 -o out.json",
    "relax several plates": f"PACK --sample --machine 'Form 4' {EVERY_EXPORT}",
    "relax spare plate": "PACK --sample",
    "relax hours": "PACK --sample --machine 'Form 4' --goal hours -o out.html",
    "relax hours with a limit": "PACK --sample --machine 'Form 4' --goal hours --plates 2",
    "relax fill": "PACK boxes.csv --method relax --fill --rotation 90",
    "relax lattice": "PACK DATA/jobs/one-part-run.csv --plates 1",
    "relax anatomy": "PACK DATA/jobs/anatomy.csv --plates 1 --no-holes --support-allowance 0.5",
    "relax regions": "PACK boxes.csv --method relax --fill --platform 420x400 --gap 1",
    "relax keep-outs": "PACK --sample --plates 1 --keep-out 100,100,40,30 --rotation 45 -o out.svg",
    "relax cured area": "PACK --sample --machine SL1S --max-section 25%",
    "relax priorities": "PACK ranked.csv --method relax --platform 130x120 --plates 1",
    "relax kits": "PACK kits.csv --platform 150x120 --plates 1",
    "relax locks": "PACK locks.csv --method relax --platform 120x100 -o out.csv -o out.html",
    "relax orientations": "PACK --sample --machine 'Form 4' --orient height --starts 1 --orient-tolerance 50%",
    "relax strip": f"PACK --sample --strip 200 {EVERY_EXPORT}",
    "relax instance": "PACK DATA/esicup/jakobs1.json -o out.svg",
    "relax sheet": f"PACK boxes.csv --sheet offcut.svg {EVERY_EXPORT}",
    "relax sheets": "PACK boxes.csv ranked.csv --sheet offcut.svg --sheet scrap.svg --stock 2",
    "relax hides": "PACK DATA/hides/baldacci2.json --plates 1 -o out.svg -o out.vatnest",
    "rectangles": "PACK boxes.csv ranked.csv --platform 170x150 --gap 1.5",
    "rectangles published": "PACK DATA/rectangles/jakobs-1.csv --method rectangles --published --plates 1 --gap 0.1",
    "rectangles strip": "PACK boxes.csv --strip 110",
    "rectangles fill": "PACK ranked.csv --platform 200x150 --fill --keep-out 50,50,20,20",
    "rectangles hours": "PACK --sample --method rectangles --machine 'Form 4' --goal hours",
    "genetic": "PACK boxes.csv --method genetic --platform 150x140",
    "genetic published": "PACK boxes.csv --method genetic --published --platform 150x140 --plates 1",
    "raycast": "PACK --sample --method raycast --plates 1 --detail coarse",
    "raycast published": "PACK DATA/esicup/fu.json --method raycast --published",
    "nfp": "PACK --sample --method nfp --plates 1 --detail coarse --keep-out 0,0,30,30",
    "nfp strip": "PACK DATA/esicup/fu.json --method nfp --detail medium",
    "flock": "PACK boxes.csv --method flock --platform 150x140 --neighbours 3",
    "flock published": "PACK --sample --method flock --published --plates 1",
    "flock sheet": "PACK kits.csv --method flock --sheet scrap.svg --stock 1",
    "tighten": "PACK boxes.csv -o first.csv && PACK first.csv --tighten",
    "project reopened": "PACK boxes.csv -o a.vatnest && PACK a.vatnest kits.csv --machine 'Form 4' -o b.vatnest",
    "project of a strip": "PACK boxes.csv --strip 110 -o a.vatnest && PACK a.vatnest -o b.vatnest"
    " && PACK a.vatnest --platform 200x200 -o c.vatnest && PACK a.vatnest --fill",
    "layout kept": "PACK boxes.csv -o a.3mf && PACK a.3mf kits.csv --keep-layout --one-object -o b.3mf",
    "outlines": "PACK DATA/outlines/wrench-inch.dxf DATA/outlines/corne-classic-72dpi.svg --stl-per-part -o out.stl",
    "inspect": "inspect DATA/outlines/shirt-aama-clo.dxf --json && inspect DATA/outlines/leaf-small-gap.dxf",
    "orient": "orient MESH --json -o out.stl && orient MESH --objective support --starts 2 --machine 'Saturn 3'",
    "foil": "foil MESH --layer 1 -o out.json -o out.csv -o out.svg -o out.dxf && foil MESH --layer 2 --orient",
    "foil published": "foil MESH --layer 2 --search simplex --json && foil MESH --layer 2 --search nsga --json",
    "machines": "machines && machines formlabs",
    "help": "--help && pack --help && compare --help && orient --help && foil --help",
    "bad input": "pack missing.stl && pack offcut.svg --gap x && pack kits.csv --method nfp && pack boxes.csv -o a.b"
    " && pack boxes.csv --machine Elegoo && pack boxes.csv -o boxes.csv && inspect boxes.csv",
}


class Markup(HTMLParser):
    """The elements and text of an HTML or SVG file, whatever its quoting, escaping and line breaks."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.lines.append(f"<{tag} {sorted(attrs)}>")

    def handle_data(self, data: str) -> None:
        if data.strip():
            self.lines.append(" ".join(data.split()))


def lines_of(name: str, content: bytes) -> list[str]:
    """A file's content in a form that can be compared, and read where it differs."""
    if name.endswith((".html", ".svg")):
        markup = Markup()
        markup.feed(content.decode())
        return markup.lines
    if name.endswith((".json", ".csv", ".dxf")):
        return content.decode(errors="replace").splitlines()
    return [hashlib.sha256(content).hexdigest()]


def files_in(folder: Path) -> list[str]:
    lines = []
    for path in sorted(folder.iterdir()):
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                for name in archive.namelist():
                    lines += [f"== {path.name}/{name}", *lines_of(name, archive.read(name))]
        elif path.name not in FILES:
            lines += [f"== {path.name}", *lines_of(path.name, path.read_bytes())]
    return lines


def run_case(vatnest: Path, case: str, data: Path) -> list[str]:
    """All that the case prints and writes, without the seconds that it took and the folder that it ran in."""
    mesh = min((data / "parts/robot-arm").glob("*.stl"), key=lambda path: path.stat().st_size)
    case = case.replace("PACK", f"pack {SEARCH}").replace("DATA", str(data)).replace("MESH", str(mesh))

    with tempfile.TemporaryDirectory() as folder:
        for name, text in FILES.items():
            Path(folder, name).write_text(text)

        lines = []
        environment = os.environ | {"VATNEST_CONFIG_DIR": f"{folder}/config"}
        for command in case.split("&&"):
            arguments = [str(vatnest), *shlex.split(command)]
            done = subprocess.run(arguments, cwd=folder, env=environment, capture_output=True, text=True, check=False)
            printed = re.sub(r" in \d+\.\d s", "", done.stdout + done.stderr)
            lines += [f"== exit status {done.returncode}", *printed.splitlines()]

        return [line.replace(folder, "FOLDER") for line in lines + files_in(Path(folder))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=["record", "check"])
    parser.add_argument("vatnest", type=Path)
    parser.add_argument("folder", type=Path, help="where the recorded results are kept")
    parser.add_argument("--only", default="", help="run the cases whose names match this regular expression")
    options = parser.parse_args()
    data = Path(os.environ.get("VATNEST_TEST_DATA", "../shared/data")).resolve()

    differing = 0
    for name, case in CASES.items():
        if not re.search(options.only, name):
            continue

        began = time.monotonic()
        found = run_case(options.vatnest.resolve(), case, data)
        record = options.folder / f"{name}.json"
        if options.action == "record":
            options.folder.mkdir(parents=True, exist_ok=True)
            record.write_text(json.dumps(found, indent=0))

        difference = list(difflib.unified_diff(json.loads(record.read_text()), found, n=1, lineterm=""))
        print(f"{'DIFFERS' if difference else 'same':8}{time.monotonic() - began:5.1f} s  {name}", flush=True)
        for line in difference[2:14]:
            print(f"        {line[:200]}")
        differing += bool(difference)

    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
