#!/usr/bin/env python3
"""The published methods: on the rectangle instances, on the jobs of real parts, and by level of detail."""

import argparse
import json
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


class Bench:
    def __init__(self, vatnest: str, data: Path, seeds: int | None) -> None:
        self.vatnest, self.data, self.seeds = vatnest, data, seeds

    def coverage(self, path: Path, seconds: int, seeds: int, extra: str | None, rotation: str = "free") -> float:
        """The judged mean. With no `extra`, PackingSolver's."""
        words = [path, "--vatnest", self.vatnest, "--time", seconds, "--seeds", self.seeds or seeds]
        options = race.option_parser().parse_args([*map(str, words), "--rotation", rotation, f"--extra={extra or ''}"])
        result = race.run(race.packingsolver if extra is None else race.vatnest, path, job_from(path, options), options)
        if result["faults"] and extra is not None:
            raise RuntimeError(f"{path.stem} {extra}: {result['faults'][0]}")
        return float(result["coverage"])

    def paper(self) -> None:
        paths = [self.data / "rectangles" / f"{name}.csv" for name in PAPER]
        for method in ("rectangles", "rectangles --published", "genetic", "genetic --published"):
            seeds = 15 if method == "rectangles" else 3
            losses = [100 - self.coverage(path, 2, seeds, f"--method {method}", "90") for path in paths]
            print(f"{method}: trim loss", *(f"{loss:.2f}" for loss in losses), flush=True)

    def rectangles(self) -> None:
        rows = []
        for path in sorted((self.data / "rectangles").glob("*.csv")):
            rows.append([100 - self.coverage(path, 5, 1, extra, "90") for extra in ("", None)])
            print(f"{path.stem}: auto {rows[-1][0]:.2f}, PackingSolver {rows[-1][1]:.2f}", flush=True)
        print("means:", *(f"{statistics.mean(column):.2f}" for column in zip(*rows, strict=True)))

    def on_jobs(self, extra: str, seconds: int) -> None:
        found = [self.coverage(self.data / "jobs" / f"{name}.csv", seconds, 1, extra) for name in JOBS]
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
