#!/usr/bin/env python3
"""Packs and edits in the real window for an hour, and prints its memory. Run it under xvfb-run; Linux only."""

import argparse
import random
import statistics
import subprocess
import tempfile
from pathlib import Path

from desktop import Window, search_settings

SPANS = 6


def megabytes(window: Window) -> float:
    """Its own memory: pages of the program's file come and go as the system pleases."""
    status = Path(f"/proc/{window.process.pid}/status").read_text()
    return int(status.split("RssAnon:")[1].split()[0]) / 1024


def work(window: Window, rng: random.Random) -> None:
    """About 12 s: a run with an edit during it, and edits after it, which leave the job the size that it was."""

    def spot() -> tuple[int, int]:
        return rng.randrange(310, 620), rng.randrange(160, 450)

    window.key("ctrl+p", 0.8)
    window.drag(*spot(), *spot())
    for key in ("l", "ctrl+period", "Escape"):
        window.key(key)
    window.click(*spot())
    for key in ("r", "m", "l", "o", "Escape", "ctrl+a", "ctrl+d", "ctrl+z", "ctrl+y", "ctrl+z", "Escape"):
        window.key(key, 0.6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vatnest", type=Path, default=Path("target/release/vatnest"))
    parser.add_argument("--rounds", type=int, default=300)
    given, rng = parser.parse_args(), random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        project = Path(name) / "job.vatnest"
        options = "pack --sample --platform 200x200 --time 2 --threads 1 -o".split()
        subprocess.run([given.vatnest, *options, project], capture_output=True, check=True)
        with Window(given.vatnest, Path(name), project, search=search_settings(2)) as window:
            for span in range(1, SPANS + 1):
                sizes = []
                for _ in range(given.rounds // SPANS):
                    work(window, rng)
                    sizes.append(megabytes(window))
                print(f"span {span}: median {statistics.median(sizes):.0f} MB, most {max(sizes):.0f} MB", flush=True)


if __name__ == "__main__":
    main()
