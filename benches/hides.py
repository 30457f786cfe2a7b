#!/usr/bin/env python3
"""Packs the leather instances, and judges each layout with shapely from the instance alone. Exits 1 on any fault."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from itertools import combinations
from pathlib import Path

import numpy as np
import shapely
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

FLAWLESS = 4
SLACK = 1e-3  # in the instance's units, on hides thousands across


def rings_of(shape: dict) -> tuple[BaseGeometry, list[BaseGeometry]]:
    data = shape["data"]
    outer, inner = (data, []) if shape["type"] == "simple_polygon" else (data["outer"], data["inner"])
    solid, *holes = (shapely.make_valid(shapely.Polygon(ring), method="structure") for ring in [outer, *inner])
    return solid, holes


def sensitive(item: dict, quality: int) -> BaseGeometry:
    """What of a stencil may not lie on this quality."""
    whole, zones = rings_of(item["shape"])[0], [(z["quality"], rings_of(z["shape"])[0]) for z in item.get("zones", [])]
    strict = shapely.union_all([zone for least, zone in zones if least > quality]).intersection(whole)
    rest = whole.difference(shapely.union_all([zone for _, zone in zones]))
    return strict.union(rest) if item.get("min_quality", FLAWLESS) > quality else strict


def faults_on(hide: dict, items: dict[str, dict], parts: list[dict]) -> list[str]:
    (edge, holes), faults, cores = rings_of(hide["shape"]), [], []
    zones = [(zone["quality"], rings_of(zone["shape"])[0]) for zone in hide.get("zones", [])]
    for part in parts:
        item, matrix = items[part["name"]], np.array(part["transform"])
        place = [*matrix[0, :2], *matrix[1, :2], *matrix[:2, 3]]
        cores.append(affine_transform(rings_of(item["shape"])[0], place).buffer(-SLACK))
        if not np.allclose(matrix[:2, :2] @ matrix[:2, :2].T, np.eye(2)) or np.linalg.det(matrix) < 0:
            faults.append(f"{part['name']} is scaled or mirrored")
        if not edge.contains(cores[-1]) or any(hole.intersects(cores[-1]) for hole in holes):
            faults.append(f"{part['name']} leaves hide {hide['id']}")
        for quality, zone in zones:
            if affine_transform(sensitive(item, quality), place).buffer(-SLACK).intersects(zone):
                faults.append(f"{part['name']} lies on quality {quality}")
    return faults + [f"two pieces overlap on hide {hide['id']}" for a, b in combinations(cores, 2) if a.intersects(b)]


def judge(instance: dict, layout: dict) -> tuple[float, list[str]]:
    """The percentage of the hides in use that the pieces cover, and the faults."""
    items, hides = (
        {str(item["id"]): item for item in instance["items"]},
        {hide["id"]: hide for hide in instance["bins"]},
    )
    faults = [fault for plate in layout["plates"] for fault in faults_on(hides[plate["sheet"]], items, plate["parts"])]
    used = Counter(plate["sheet"] for plate in layout["plates"])
    faults += [f"hide {key} is used too often" for key, count in used.items() if count > hides[key]["stock"]]
    cut = Counter(part["name"] for plate in layout["plates"] for part in plate["parts"])
    named = cut + Counter({left["name"]: left["count"] for left in layout["unplaced"]})
    faults += [f"{name} is not accounted for" for name, item in items.items() if named[name] != item["demand"]]
    outlines = [rings_of(hides[key]["shape"]) for key in used.elements()]
    leather = sum(edge.difference(shapely.union_all(holes)).area for edge, holes in outlines)
    return 100 * sum(rings_of(items[name]["shape"])[0].area for name in cut.elements()) / max(leather, 1), faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, nargs="+")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    parser.add_argument("--extra", default="--time 30", help="options for vatnest, as --extra='--time 5'")
    given, is_sound = parser.parse_args(), True
    for path in given.instances:
        with tempfile.TemporaryDirectory() as folder:
            out, began = Path(folder) / "out.json", time.monotonic()
            subprocess.run([given.vatnest, "pack", path, "-o", out, *given.extra.split()], capture_output=True)
            seconds, layout = time.monotonic() - began, json.loads(out.read_text())
        used, faults = judge(json.loads(path.read_text()), layout)
        left = sum(entry["count"] for entry in layout["unplaced"])
        last = 100 * layout["plates"][-1]["coverage"]
        figures = f"{len(layout['plates'])} hides, {used:.1f} % used (the last {last:.0f} %), {left} left off"
        print(f"{path.stem}: {figures}, {seconds:.1f} s, {len(faults)} faults", *faults[:3], flush=True)
        is_sound &= not faults
    return 0 if is_sound else 1


if __name__ == "__main__":
    sys.exit(main())
