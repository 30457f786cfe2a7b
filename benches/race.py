#!/usr/bin/env python3
"""Runs vatnest and its peers one after another on the same jobs, and judges every layout alike.

A platform job asks for the fullest single plate; a strip job for the shortest strip. vatnest's time
includes loading and projecting its meshes; the peers are handed finished outlines.
"""

import argparse
import contextlib
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import shapely
import spyrrow
import trimesh
from jobs import Job, Part, without_pinholes
from judge import add_job_options, job_from, judge
from packingsolver import irregular, rectangle
from shapely.geometry.base import BaseGeometry

Pose = tuple[int, float, float, float]  # part index, degrees about its own origin, then x and y


def vatnest(path: Path, job: Job, options: argparse.Namespace, seed: int) -> dict:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "layout.json"
        command = [options.vatnest, "pack", path, "-o", out, "--gap", job.gap, "--margin", 0]
        command += ["--time", options.time, "--seed", seed, "--threads", options.threads, *options.extra.split()]
        command += (
            ["--strip", job.depth] if job.width is None else ["--platform", f"{job.width}x{job.depth}", "--plates", 1]
        )
        command += [] if path.suffix == ".json" else ["--rotation", options.rotation]
        done = subprocess.run(
            [str(word) for word in command], capture_output=True, text=True, timeout=options.time * 3 + 60
        )
        if not out.exists():
            raise RuntimeError(done.stderr.strip()[-200:])
        return json.loads(out.read_text())


def sparrow(_path: Path, job: Job, options: argparse.Namespace, seed: int) -> dict:
    """sparrow takes no holes, and keeps its gap from the walls too: it gets a strip wider by that much."""
    items = [
        spyrrow.Item(str(i), list(single_ring(part).coords), part.quantity, job.angles_of(part))
        for i, part in enumerate(job.parts)
    ]
    config = spyrrow.StripPackingConfig(
        early_termination=False,
        total_computation_time=options.time,
        min_items_separation=job.gap or None,
        num_workers=options.threads,
        seed=seed,
    )
    solution = spyrrow.StripPackingInstance("job", job.depth + 2 * job.gap, items).solve(config)
    poses = [
        (int(p.id), p.rotation, p.translation[0] - job.gap, p.translation[1] - job.gap) for p in solution.placed_items
    ]
    return layout_of(job, poses)


def packingsolver(_path: Path, job: Job, options: argparse.Namespace, _seed: int) -> dict:
    """Given any angle it sometimes does better with quarter turns: it runs both ways, and the better counts."""
    if not job.parts[0].mesh_file:
        return packingsolver_rectangles(job, options)
    fixed = [(a, a, False) for a in job.angles or (0, 90, 180, 270)]
    attempts = []
    for turns in [fixed] if job.angles else [fixed, [(0.0, 360.0, False)]]:
        for growth in (0.05, 0.07, 0.1, 0.15):  # its geometry trips over some outlines; slightly other ones pass
            with contextlib.suppress(RuntimeError, ValueError):
                attempts.append(packingsolver_outlines(job, options, turns, growth))
                break
    if not attempts:
        raise RuntimeError("PackingSolver refused the outlines")
    return layout_of(job, max(attempts, key=lambda poses: area_of(job, poses)))


def packingsolver_outlines(job: Job, options: argparse.Namespace, turns: list[tuple], growth: float) -> list[Pose]:
    builder = irregular.InstanceBuilder()
    builder.set_objective(irregular.Objective.Knapsack)
    builder.add_bin_type(irregular.build_rectangle(job.width, job.depth))
    builder.set_item_item_minimum_spacing(job.gap)
    for part in job.parts:
        shapes = [item_shape(polygon) for polygon in shapely.get_parts(light_outline(part, growth))]
        builder.add_item_type(shapes, allowed_rotations=turns, profit=part.footprint.area, copies=part.quantity)
    return [(p.item_type_id, p.angle, p.bl_corner.x, p.bl_corner.y) for p in solve(irregular, builder, options)]


def packingsolver_rectangles(job: Job, options: argparse.Namespace) -> dict:
    builder = rectangle.InstanceBuilder()
    builder.set_objective(rectangle.Objective.Knapsack)
    assert job.width is not None, "strips go to sparrow"
    builder.add_bin_type(round(job.width), round(job.depth))
    sizes = [[round(side) for side in part.footprint.bounds[2:]] for part in job.parts]
    for part, size in zip(job.parts, sizes, strict=True):
        builder.add_item_type(*size, oriented=job.angles == [0], profit=part.footprint.area, copies=part.quantity)
    placed = solve(rectangle, builder, options)
    return layout_of(
        job, [(p.item_type_id, 90 * p.rotate, p.x + p.rotate * sizes[p.item_type_id][1], p.y) for p in placed]
    )


def item_shape(polygon: shapely.Polygon) -> irregular.ItemShape:
    def anticlockwise(ring: shapely.LinearRing) -> irregular.Shape:
        return irregular.build_shape(list((ring if ring.is_ccw else ring.reverse()).coords)[:-1])

    holes = [anticlockwise(ring) for ring in polygon.interiors]
    return irregular.ItemShape(irregular.ShapeWithHoles(anticlockwise(polygon.exterior), holes))


def solve(solver: ModuleType, builder: Any, options: argparse.Namespace) -> list:
    parameters = solver.OptimizeParameters()
    parameters.time_limit = options.time
    parameters.verbosity_level = 0
    solution = solver.optimize(builder.build(), parameters).solution
    return list(solution.bin(0).items) if solution.number_of_bins() else []


def libnest2d(_path: Path, job: Job, _options: argparse.Namespace, _seed: int) -> dict:
    """Cura's arranger, on convex hulls. Debian's python3-pynest2d serves the system Python only."""
    hulls = [
        {"ring": list(light_outline(p).convex_hull.exterior.coords)[:-1], "quantity": p.quantity} for p in job.parts
    ]
    order = {"hulls": hulls, "size": [job.width, job.depth], "gap": job.gap, "angles": job.angles or [0, 90, 180, 270]}
    script = Path(__file__).with_name("libnest2d_peer.py")
    python = shutil.which("python3", path=os.defpath) or "python3"
    done = subprocess.run([python, script], input=json.dumps(order), capture_output=True, text=True, check=True)
    plates = json.loads(done.stdout)
    return layout_of(job, max(plates, key=lambda poses: area_of(job, poses)))


def area_of(job: Job, poses: list[Pose]) -> float:
    return sum(job.parts[pose[0]].footprint.area for pose in poses)


def light_outline(part: Part, growth: float = 0.05) -> BaseGeometry:
    """A mesh's footprint with few vertices and no useless holes, about `growth` larger all round."""
    if not part.mesh_file:
        return part.footprint
    grown = part.footprint.buffer(growth + 0.01, join_style="mitre", mitre_limit=1.5).simplify(growth)
    return shapely.union_all([without_pinholes(p, 50) for p in shapely.get_parts(grown)], grid_size=0.01)


def single_ring(part: Part) -> shapely.LinearRing:
    outline = light_outline(part)
    return (outline if outline.geom_type == "Polygon" else outline.convex_hull).exterior


def layout_of(job: Job, poses: list[Pose]) -> dict:
    lowest = [trimesh.load_mesh(p.mesh_file).bounds[0, 2] if p.mesh_file else 0.0 for p in job.parts]
    entries = []
    for index, degrees, x, y in poses:
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        matrix = [[cos, -sin, 0, x], [sin, cos, 0, y], [0, 0, 1, -lowest[index]], [0, 0, 0, 1]]
        entries.append({"name": job.parts[index].name, "transform": matrix})
    used = Counter(pose[0] for pose in poses)
    left = [{"name": p.name, "count": p.quantity - used[i]} for i, p in enumerate(job.parts) if used[i] < p.quantity]
    return {"plates": [{"parts": entries}], "unplaced": left}


def run(runner: Callable[..., dict], path: Path, job: Job, options: argparse.Namespace) -> dict:
    coverage, placed, seconds, faults = [], [], [], []
    for seed in range(1, options.seeds + 1 if runner in (vatnest, sparrow) else 2):
        start = time.monotonic()
        try:
            layout = runner(path, job, options, seed)
        except (RuntimeError, ValueError, OSError, subprocess.SubprocessError) as error:
            return {"coverage": 0.0, "seconds": time.monotonic() - start, "faults": [f"failed: {error}"[:200]]}
        seconds.append(time.monotonic() - start)
        verdict = judge(job, layout)
        coverage.append(verdict.coverage[0] if verdict.coverage else 0.0)
        placed.append(verdict.placed)
        faults += verdict.faults
    means = {"coverage": statistics.mean(coverage), "seconds": statistics.mean(seconds)}
    return means | {"faults": faults, "by_seed": coverage, "parts_by_seed": placed}


def option_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("jobs", type=Path, nargs="+")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    parser.add_argument("--time", type=int, default=10, help="seconds for each run")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", type=int, default=1, help="runs to average, for the randomised solvers")
    parser.add_argument("--only", help="comma-separated: vatnest, sparrow, packingsolver, libnest2d")
    parser.add_argument("--extra", default="", help="more options for vatnest, as --extra='--method nfp'")
    parser.add_argument("--json", action="store_true", help="one JSON object a line")
    add_job_options(parser)
    return parser


def main() -> int:
    options = option_parser().parse_args()
    sound = True
    for path in options.jobs:
        job = job_from(path, options)
        for runner in (vatnest, sparrow) if job.width is None else (vatnest, packingsolver, libnest2d):
            if options.only and runner.__name__ not in options.only.split(","):
                continue
            result = {"job": path.stem, "solver": runner.__name__} | run(runner, path, job, options)
            sound &= runner is not vatnest or not result["faults"]
            note = f"{len(result['faults'])} faults, e.g. {result['faults'][0]}" if result["faults"] else ""
            row = "{job:24} {solver:14} {coverage:6.2f} % {seconds:6.1f} s  ".format(**result) + note
            print(json.dumps(result) if options.json else row, flush=True)
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
