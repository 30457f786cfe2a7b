"""The real window, worked through xdotool on the display that DISPLAY names."""

import json
import os
import subprocess
import time
from pathlib import Path
from typing import Self


class Window:
    """At 1280 x 720 in the corner of the screen, with its settings in `folder`."""

    def __init__(self, vatnest: Path, folder: Path, *files: Path, **settings: object) -> None:
        config = folder / f"config-{time.monotonic_ns()}"
        config.mkdir()
        (config / "settings.json").write_text(json.dumps({"format": "vatnest-settings", "version": 1, **settings}))
        environment = os.environ | {"VATNEST_CONFIG_DIR": str(config)}
        self.process = subprocess.Popen([vatnest.resolve(), *files], cwd=folder, env=environment)
        self.id = self.do(f"search --sync --all --onlyvisible --pid {self.process.pid} --name vatnest").split()[0]
        self.do(f"windowmove {self.id} 0 0 windowfocus {self.id} sleep 3")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def do(self, line: str) -> str:
        return subprocess.run(["xdotool", *line.split()], capture_output=True, text=True, check=True).stdout

    def click(self, x: int, y: int, wait: float = 0.7) -> None:
        self.do(f"mousemove {x} {y} sleep 0.2 click 1 sleep {wait}")

    def drag(self, x: int, y: int, to_x: int, to_y: int) -> None:
        way = f"mousemove {(x + to_x) // 2} {(y + to_y) // 2} sleep 0.2 mousemove {to_x} {to_y}"
        self.do(f"mousemove {x} {y} sleep 0.2 mousedown 1 sleep 0.2 {way} sleep 0.2 mouseup 1 sleep 0.3")

    def key(self, name: str, wait: float = 0.7) -> None:
        self.do(f"key {name} sleep {wait}")

    def rest_pointer(self) -> None:
        self.do("mousemove 800 18 sleep 0.5")

    def shoot(self, path: Path) -> None:
        subprocess.run(["import", "-silent", "-window", self.id, "-depth", "8", "-strip", path], check=True)


def search_settings(seconds: float, threads: int | None = None) -> dict:
    schedule = {"chain_length": 100, "acceptance": 0.4, "trial_length": 400}
    return {"schedule": schedule, "seconds": seconds, "seed": 1, "threads": threads}
