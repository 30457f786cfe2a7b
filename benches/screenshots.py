#!/usr/bin/env python3
"""Takes the pictures of the README and of docs/ again, from the sample and a made-up hide. Needs ImageMagick.

xvfb-run -a -s '-noreset -screen 0 1280x720x24' python3 benches/screenshots.py
"""

import argparse
import json
import math
import subprocess
import tempfile
import time
from pathlib import Path

from desktop import Window, search_settings

PICTURES = ["window", "supports", "orientation", "foil", "sheets"]
LOAD_SAMPLE, PLAN = (625, 375), (1065, 348)
WAY_TO_TEST_PLATE = [(1142, 62), (1075, 236)]
ORBIT = (300, 130, 330, 100)
WAY_TO_FOIL = [(27, 20), (80, 410), (290, 437)]


def blob(x: float, y: float, width: float, depth: float, waves: dict[int, float]) -> dict:
    """An ellipse with so many lobes of such a height."""
    angles = [math.tau * step / 120 for step in range(120)]
    radii = [
        1 + sum(height * math.cos(lobes * angle + lobes // 3) for lobes, height in waves.items()) for angle in angles
    ]
    ring = [[x + width * r * math.cos(a), y + depth * r * math.sin(a)] for a, r in zip(angles, radii, strict=True)]
    return {"type": "simple_polygon", "data": ring}


def made_up_hide() -> dict:
    zones = [(1, blob(-520, 150, 150, 190, {3: 0.2})), (2, blob(480, -260, 210, 110, {2: 0.2}))]
    zones += [(0, blob(x, y, 22, 14, {3: 0.2})) for x, y in ((0, 60), (330, 240), (-180, -270))]
    shapes = [(4, 10, blob(0, 0, 135, 45, {2: 0.12, 3: 0.1})), (4, 10, blob(0, 0, 85, 75, {3: 0.3}))]
    shapes += [(2, 16, blob(0, 0, 75, 36, {1: 0.3, 4: 0.1})), (1, 22, blob(0, 0, 42, 30, {5: 0.1}))]
    items = [{"id": n, "min_quality": it[0], "demand": 2 * it[1], "shape": it[2]} for n, it in enumerate(shapes)]
    hide = {"id": 1, "stock": 1, "shape": blob(0, 0, 720, 480, {4: -0.1, 6: 0.05, 11: 0.02})}
    return {"items": items, "bins": [hide | {"zones": [{"quality": q, "shape": shape} for q, shape in zones]}]}


class Studio:
    def __init__(self, vatnest: Path, folder: Path, out: Path) -> None:
        self.vatnest, self.folder, self.out = vatnest, folder, out

    def launch(self, *files: Path, **choices: object) -> Window:
        settings = {"theme": "dark", "search": search_settings(8)} | choices
        return Window(self.vatnest, self.folder, *files, **settings)

    def open(self, *files: Path, **choices: object) -> Window:
        """Opens the files, or else the sample."""
        window = self.launch(*files, **choices)
        if not files:
            window.click(*LOAD_SAMPLE, wait=2)
        return window

    def window(self) -> None:
        # Drawing in software takes one of two cores, so the sample gets longer than it would need elsewhere.
        with self.open(search=search_settings(30)) as window:
            window.rest_pointer()
            frames = [self.folder / f"frame-{number:02}.miff" for number in range(26)]
            window.shoot(frames[0])
            window.key("ctrl+p", 0)
            began = time.monotonic()
            for number, frame in enumerate(frames[1:-1]):
                time.sleep(max(0.0, began + 0.8 * number - time.monotonic()))
                window.shoot(frame)
            time.sleep(16)
            window.shoot(frames[-1])
            window.shoot(self.out / "window.png")
        timed: list[str | Path] = [
            "-delay",
            "120",
            frames[0],
            "-delay",
            "25",
            *frames[1:-1],
            "-delay",
            "300",
            frames[-1],
        ]
        shrunk = ["-resize", "75%", "+dither", "-colors", "96", "+map", "-layers", "optimize"]
        subprocess.run(["convert", *timed, *shrunk, self.out / "annealing.gif"], check=True)

    def supports(self) -> None:
        with self.launch(views="solid", machine="Formlabs Form 4") as window:
            for entry in WAY_TO_TEST_PLATE:
                window.click(*entry, wait=3)
            window.drag(*ORBIT)
            window.rest_pointer()
            time.sleep(6)
            window.shoot(self.out / "supports.png")

    def orientation(self) -> None:
        with self.open() as window:
            window.key("o", 4)
            window.rest_pointer()
            window.shoot(self.out / "orientation.png")

    def foil(self) -> None:
        with self.open() as window:
            for entry in WAY_TO_FOIL:
                window.click(*entry)
            window.click(*PLAN, wait=4)
            window.rest_pointer()
            window.shoot(self.out / "foil.png")

    def sheets(self) -> None:
        (hide := self.folder / "hide.json").write_text(json.dumps(made_up_hide()))
        with self.open(hide, views="flat") as window:
            window.key("ctrl+p", 10)
            window.rest_pointer()
            window.shoot(self.out / "sheets.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pictures", nargs="*", default=PICTURES)
    parser.add_argument("--vatnest", type=Path, default=Path("target/release/vatnest"))
    parser.add_argument("--out", type=Path, default=Path("docs"))
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for picture in given.pictures:
            getattr(Studio(given.vatnest, Path(folder), given.out), picture)()


if __name__ == "__main__":
    main()
