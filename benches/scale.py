#!/usr/bin/env python3
"""Times vatnest on large inputs, on several plates, by hours, and on one thread against two. Needs GNU time."""

import argparse
import json
import math
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import trimesh
from jobs import Job, read_job
from judge import judge

SECTIONS = ["first", "mesh", "threads", "plates", "crowd", "hours"]


class Bench:
    def __init__(self, vatnest: str, data: Path, folder: Path) -> None:
        self.vatnest, self.jobs, self.folder = vatnest, data.resolve() / "jobs", folder

    def run(self, *arguments: object) -> tuple[float, float]:
        """Seconds, and the peak of resident memory in MB."""
        began = time.monotonic()
        # A child of this process would count this process's memory as its own.
        command = ["time", "--format", "%M", self.vatnest, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode not in (0, 3):
            raise RuntimeError(done.stderr)
        return time.monotonic() - began, int(done.stderr.split()[-1]) / 1024

    def pack(self, job: Path, *options: object) -> tuple[dict, float, float]:
        seconds, megabytes = self.run("pack", job, "--margin", 0, "-o", self.folder / "out.json", *options)
        return json.loads((self.folder / "out.json").read_text()), seconds, megabytes

    def first_layout(self, job: Path, *options: object) -> float:
        """The whole command with the shortest annealing that it can be given: an upper bound."""
        shortest = ["--temperature", "1e-9", "--delta", "1e9", "--chain-length", 1]
        return statistics.median(self.pack(job, *shortest, *options)[1] for _ in range(3))

    def bureau_times(self, factor: int) -> Path:
        parts = read_job(self.jobs / "bureau.csv", None, 2, "free").parts
        path = self.folder / f"bureau-{factor}.csv"
        rows = [f"{part.mesh_file},{part.quantity * factor}\n" for part in parts]
        path.write_text("".join(["# platform 650 750\nfile,quantity\n", *rows]))
        return path

    def first(self) -> None:
        print(f"first layout of anatomy: {self.first_layout(self.jobs / 'anatomy.csv', '--plates', 1):.2f} s")
        for factor in (1, 2, 5, 10):
            print(f"first layout of {288 * factor} parts: {self.first_layout(self.bureau_times(factor)):.2f} s")

    def mesh(self) -> None:
        for rings, sides in ((500, 200), (2000, 500)):
            torus = trimesh.creation.torus(60, 15, rings, sides)
            torus.vertices += 0.8 * np.sin(torus.vertices[:, [1, 2, 0]])
            torus.apply_transform(trimesh.transformations.rotation_matrix(0.6, [1, 0.3, 0]))
            for name, kind in (("a.stl", "stl"), ("text.stl", "stl_ascii"), ("a.obj", "obj"), ("a.3mf", "3mf")):
                torus.export(path := self.folder / name, file_type=kind)
                _, seconds, megabytes = self.pack(path)
                print(f"{len(torus.faces)} triangles, {kind}: {seconds:.2f} s, {megabytes:.0f} MB")

    def rate(self, job: Path, threads: int) -> float:
        layout, seconds, _ = self.pack(job, "--plates", 1, "--time", 5, "--threads", threads)
        return layout["annealing"]["transitions"] / seconds

    def threads(self) -> None:
        for name in ("anatomy", "robot-arm", "bureau"):
            # In turn and several times over, since a shared machine's speed drifts.
            rates = [[self.rate(self.jobs / f"{name}.csv", threads) for threads in (1, 2)] for _ in range(3)]
            ratios = ", ".join(f"{two / one:.2f}" for one, two in rates)
            print(
                f"{name}: {statistics.median(one for one, _ in rates):.0f} transitions a second; two threads: {ratios}"
            )

    def several_plates(self, job: Path, platform: str, seconds: int, seeds: int) -> None:
        for seed in range(1, seeds + 1):
            layout, taken, megabytes = self.pack(job, "--platform", platform, "--time", seconds, "--seed", seed)
            verdict = judge(read_job(job, platform, 2, "free"), layout)
            *full, last = verdict.coverage
            print(f"{verdict.placed} parts on {len(full) + 1} plates of {platform}, {len(verdict.faults)} faults:")
            print(f"  {statistics.mean(full):.2f} % but for the last, {last:.1f} %; {taken:.1f} s, {megabytes:.0f} MB")

    def plates(self) -> None:
        self.several_plates(self.jobs / "bureau.csv", "250x250", 60, 3)

    def crowd(self) -> None:
        self.several_plates(self.bureau_times(10), "650x750", 120, 1)

    def hours(self) -> None:
        path = self.jobs / "bureau.csv"
        job, oriented = read_job(path, "250x250", 2, "free"), "--goal hours --orient balanced"
        for goal in ("--goal plates", "--goal hours", oriented, f"{oriented} --orient-tolerance 10%"):
            layout, _, _ = self.pack(path, "--platform", "250x250", "--time", 60, *goal.split())
            faults = len(judge(job, layout, tilting=True).faults)
            print(f"{goal}: {layout['build_seconds'] / 3600:.1f} h on {len(layout['plates'])} plates, {faults} faults")
            if goal == "--goal plates":
                print(f"lower bound: {least_seconds(job, layout) / 3600:.1f} h")
                print(f"one by one: {layout['one_by_one_seconds'] / 3600:.1f} h")


def least_seconds(job: Job, layout: dict) -> float:
    """As if the parts, tallest first, could be poured into the plates, each with half the gap round it."""

    def for_height(height: float) -> float:
        """On the default machine: a start, and 31 s for each layer of 0.1 mm."""
        return 1800 + 31 * math.ceil((height - 1e-4) / 0.1)

    # Only some parts are lifted on supports. For a bound, the layout's plates count as lifted, and the poured ones not.
    lift = 5
    seconds = layout["build_seconds"] - sum(for_height(plate["height"] + lift) for plate in layout["plates"])
    heights = [trimesh.load_mesh(part.mesh_file).extents[2] for part in job.parts]
    room = 0.0
    for height, part in sorted(zip(heights, job.parts, strict=True), key=lambda pair: -pair[0]):
        room -= part.quantity * part.footprint.buffer(job.gap / 2).area
        while room < 0:
            room += ((job.width or 0) + job.gap) * (job.depth + job.gap)
            seconds += for_height(height)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds jobs/ and parts/")
    parser.add_argument("--sections", default=",".join(SECTIONS), help="comma-separated")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for section in given.sections.split(","):
            getattr(Bench(given.vatnest, given.data, Path(folder)), section)()


if __name__ == "__main__":
    main()
