#!/usr/bin/env python3
"""The published methods: on the rectangle instances, on the jobs of real parts, and by level of detail."""

import argparse
import json
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import race
from judge import job_from

SECTIONS = ["paper", "rectangles", "jobs", "detail", "neighbours"]
PAPER = ["lai-chan-1", "lai-chan-2", "jakobs-1", "jakobs-2"]
JOBS = ["anatomy", "robot-arm", "printer-frames", "dental-arches", "one-part-run"]


def scrambled(path: Path, seed: int, folder: Path) -> Path:
    """A copy of a rectangle instance with its rows shuffled, and each turned or not at random.

    The instances list their pieces in the order and the turning of a perfect layout, which no real job does.
    """
    platform, header, *rows = path.read_text().splitlines()
    if header != "name,width,height,quantity":
        raise ValueError(f"{path}: unknown columns {header}")

    rng = random.Random(seed)
    rng.shuffle(rows)
    lines = [platform, header]
    for row in rows:
        name, width, height, quantity = row.split(",")
        if rng.random() < 0.5:
            width, height = height, width
        lines.append(f"{name},{width},{height},{quantity}")

    copy = folder / path.name
    copy.write_text("\n".join(lines))
    return copy


class Bench:
    def __init__(self, vatnest: str, data: Path, seeds: int | None) -> None:
        self.vatnest, self.data, self.seeds = vatnest, data, seeds

    def coverage_of_seeds(self, path: Path, seconds: int, seeds: int, extra: str | None, rotation: str) -> float:
        """The judged mean. With no `extra`, PackingSolver's."""
        words = [path, "--vatnest", self.vatnest, "--time", seconds, "--seeds", seeds]
        options = race.option_parser().parse_args([*map(str, words), "--rotation", rotation, f"--extra={extra or ''}"])
        result = race.run(race.packingsolver if extra is None else race.vatnest, path, job_from(path, options), options)
        if result["faults"] and extra is not None:
            raise RuntimeError(f"{path.stem} {extra}: {result['faults'][0]}")
        return float(result["coverage"])

    def trim_loss(self, path: Path, seconds: int, runs: int, extra: str | None) -> float:
        """The mean in percent, with quarter turns. Each run gets the instance scrambled in a way of its own."""
        with tempfile.TemporaryDirectory() as folder:
            copies = (scrambled(path, seed, Path(folder)) for seed in range(self.seeds or runs))
            return statistics.mean(100 - self.coverage_of_seeds(copy, seconds, 1, extra, "90") for copy in copies)

    def paper(self) -> None:
        paths = [self.data / "rectangles" / f"{name}.csv" for name in PAPER]
        for method in ("rectangles", "rectangles --published", "genetic", "genetic --published"):
            seeds = 15 if method == "rectangles" else 3
            losses = [self.trim_loss(path, 2, seeds, f"--method {method}") for path in paths]
            print(f"{method}: trim loss", *(f"{loss:.2f}" for loss in losses), flush=True)

    def rectangles(self) -> None:
        rows = []
        for path in sorted((self.data / "rectangles").glob("*.csv")):
            rows.append([self.trim_loss(path, 5, 1, extra) for extra in ("", None)])
            print(f"{path.stem}: auto {rows[-1][0]:.2f}, PackingSolver {rows[-1][1]:.2f}", flush=True)
        print("means:", *(f"{statistics.mean(column):.2f}" for column in zip(*rows, strict=True)))

    def on_jobs(self, extra: str, seconds: int) -> None:
        paths = [self.data / "jobs" / f"{name}.csv" for name in JOBS]
        found = [self.coverage_of_seeds(path, seconds, self.seeds or 1, extra, "free") for path in paths]
        print(f"{extra}:", *(f"{value:.1f}" for value in found), f"mean {statistics.mean(found):.1f}", flush=True)

    def jobs(self) -> None:
        for method in ("rectangles", "raycast", "nfp"):
            self.on_jobs(f"--method {method}", 10)

    def neighbours(self) -> None:
        first = [self.first_of_flock(self.data / "jobs" / f"{name}.csv") for name in JOBS]
        print("its first layout:", *(f"{value:.1f}" for value in first), f"mean {statistics.mean(first):.1f}")
        self.on_jobs("--method flock", 10)
        for count in (1, 2, 4, 8, 16):
            self.on_jobs(f"--method flock --published --neighbours {count}", 10)

    def first_of_flock(self, path: Path) -> float:
        options = "--methods flock --plates 1 --margin 0 --time 2 --json".split()
        done = subprocess.run([self.vatnest, "compare", path, *options], capture_output=True, check=True)
        return 100 * float(json.loads(done.stdout)["methods"][0]["curve"][0][1])

    def detail(self) -> None:
        """The same cooling for each, so that the times can be compared."""
        for form in ("--published", ""):
            for method in ("raycast", "nfp"):
                for level in ("fine", "medium", "coarse"):
                    options = f"--plates 1 --platform 200x200 --delta 0.2 --method {method} --detail {level} {form}"
                    runs = [self.sample(f"{options} --seed {seed}") for seed in range(1, (self.seeds or 3) + 1)]
                    coverage, seconds = (statistics.mean(column) for column in zip(*runs, strict=True))
                    print(f"{method} {level} {form}: {coverage:.1f} % in {seconds:.2f} s", flush=True)

    def sample(self, options: str) -> tuple[float, float]:
        with tempfile.TemporaryDirectory() as folder:
            out, began = Path(folder) / "out.json", time.monotonic()
            subprocess.run([self.vatnest, "pack", "--sample", "-o", out, *options.split()], capture_output=True)
            return 100 * json.loads(out.read_text())["plates"][0]["coverage"], time.monotonic() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds jobs/ and rectangles/")
    parser.add_argument("--sections", default=",".join(SECTIONS), help="comma-separated")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    parser.add_argument("--seeds", type=int, help="in place of each section's own number")
    given = parser.parse_args()
    for section in given.sections.split(","):
        getattr(Bench(given.vatnest, given.data, given.seeds), section)()


if __name__ == "__main__":
    main()
