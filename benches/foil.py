#!/usr/bin/env python3
"""Plans foil for a dozen real parts by each search, checks the default's plan with shapely, and times tall stacks."""

import argparse
import json
import subprocess
import time
from pathlib import Path

import numpy as np
import shapely
import trimesh


def plan(vatnest: str, path: Path, *options: object) -> tuple[dict, float]:
    began = time.monotonic()
    done = subprocess.run([vatnest, "foil", path, "--json", *map(str, options)], capture_output=True, check=True)
    return json.loads(done.stdout), time.monotonic() - began


def faults_of(path: Path, found: dict) -> int:
    """Every tenth slice is cut again, and must lie in its bands; every pair of layers must cross and stagger."""
    mesh, width, faults = trimesh.load_mesh(path), found["band_width"], 0
    for layer in found["layers"][::10]:
        cuts = trimesh.intersections.mesh_plane(mesh, [0, 0, 1], [0, 0, layer["z"]])
        lines = [shapely.LineString([band["from"], band["to"]]) for band in layer["bands"]]
        foil = shapely.union_all(shapely.buffer(lines, width / 2 + 1e-4, cap_style="flat"))
        faults += int(not shapely.covers(foil, shapely.linestrings(cuts[:, :, :2])).all())
    for field, period, least in (("angle", 180, 10), ("offset", width, 0.1 * width)):
        steps = np.abs(np.diff([layer[field] for layer in found["layers"]]))
        faults += int((np.minimum(steps, period - steps) < least - 1e-9).sum())
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds parts/")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    given = parser.parse_args()
    paths = sorted(path for path in (given.data / "parts").glob("*/*") if path.suffix.lower() == ".stl")[::8]
    for path in paths:
        runs = [plan(given.vatnest, path, "--search", search) for search in ("chain", "simplex", "nsga")]
        best = runs[0][0]
        cells = [f"{found['waste_mm2'] / 100:,.0f} in {seconds:.1f} s" for found, seconds in runs]
        saved = f"{100 * (1 - best['waste_mm2'] / best['baseline_waste_mm2']):.0f} %"
        print(
            "", path.stem, len(best["layers"]), *cells, saved, f"{faults_of(path, best)} faults", sep=" | ", flush=True
        )
    largest = max(paths, key=lambda path: path.stat().st_size)
    for layers in (500, 5000):
        seconds = plan(given.vatnest, largest, "--layer", trimesh.load_mesh(largest).extents[2] / layers)[1]
        print(f"{largest.stem} in {layers} layers: {seconds:.1f} s")


if __name__ == "__main__":
    main()
