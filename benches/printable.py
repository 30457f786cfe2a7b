#!/usr/bin/env python3
"""Checks whether a plate can be built layer by layer, from its merged STL. Exits 1 on any fault."""

import argparse
import csv
import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import trimesh
from scipy import sparse, spatial

ISLAND_MM2 = 0.5  # a region with nothing under it counts once it has grown to this
LOOK_DOWN_MM, REACH_MM = 2.0, 6.0  # all that is cured lies within this reach of something that much lower
EMBEDDED_MM = 1.5  # the most of its height that a support may have inside a part


@dataclass
class Grid:
    """Pixels and layers, in mm. The first pixel has its corner at `left` and `front`."""

    left: float
    front: float
    width: float
    depth: float
    pixel: float = 0.1
    layer: float = 0.1

    @classmethod
    def under(cls, triangles: np.ndarray) -> "Grid":
        """It has an empty border. Its corner is at whole millimetres, so its pixels are those of the whole platform."""
        low, high = np.floor(triangles.min(axis=(0, 1))) - 1, np.ceil(triangles.max(axis=(0, 1))) + 1
        return cls(low[0], low[1], high[0] - low[0], high[1] - low[1])

    def place(self, pixel: int, layer: int) -> str:
        y, x = divmod(pixel, self.shape[1])
        return f"x {self.left + x * self.pixel:.1f}, y {self.front + y * self.pixel:.1f}, z {layer * self.layer:.2f}"

    def neighbours(self, pixels: np.ndarray) -> np.ndarray:
        """A row of eight for each pixel."""
        row = self.shape[1]
        return pixels[:, None] + [-row - 1, -row, -row + 1, -1, 1, row - 1, row, row + 1]

    @property
    def shape(self) -> tuple[int, int]:
        return round(self.depth / self.pixel), round(self.width / self.pixel)


@dataclass
class Report:
    volume_ml: float = 0.0
    islands: list[str] = field(default_factory=list)
    hanging: list[str] = field(default_factory=list)
    piercings: list[str] = field(default_factory=list)

    @property
    def faults(self) -> list[str]:
        return self.piercings + self.islands + self.hanging


def spread(first: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every integer of each range first..end, and the index of its range."""
    counts = np.maximum(end - first, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(counts.sum()) - (np.cumsum(counts) - counts - first)[owner]


def crossings(triangles: np.ndarray, grid: Grid) -> np.ndarray:
    """Rows of layer, pixel and +1 or -1, where the upright line through a pixel's centre enters or leaves a solid."""
    corners = (triangles - [grid.left, grid.front, 0]) / [grid.pixel, grid.pixel, grid.layer] - 0.5
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    corners, normals = corners[normals[:, 2] != 0], normals[normals[:, 2] != 0]
    corners = np.take_along_axis(corners, np.argsort(corners[:, :, 1], axis=1)[:, :, None], axis=1)
    rows, columns = grid.shape

    face, y = spread(*(np.ceil(corners[:, end, 1]).clip(0, rows).astype(int) for end in (0, 2)))
    low, middle, high = corners[face].transpose(1, 0, 2)
    below = (y < middle[:, 1])[:, None]
    edges = [(low, high), (np.where(below, low, middle), np.where(below, middle, high))]
    ends = np.sort([a[:, 0] + (y - a[:, 1]) * (b[:, 0] - a[:, 0]) / (b[:, 1] - a[:, 1]) for a, b in edges], axis=0)

    span, x = spread(*np.ceil(ends).clip(0, columns).astype(int))
    origin, normal, y = low[span], normals[face[span]], y[span]
    z = origin[:, 2] - ((x - origin[:, 0]) * normal[:, 0] + (y - origin[:, 1]) * normal[:, 1]) / normal[:, 2]
    return np.stack([np.ceil(z).clip(0), y * columns + x, -np.sign(normal[:, 2])], axis=1).astype(np.int32)


def windings(triangles: np.ndarray, grid: Grid) -> Iterator[np.ndarray]:
    """For each layer, how many solids hold each pixel, row by row. The same array is yielded again and again."""
    events = np.concatenate([crossings(some, grid) for some in np.array_split(triangles, len(triangles) // 5000 + 1)])
    events = events[np.argsort(events[:, 0])]
    count = np.zeros(grid.shape[0] * grid.shape[1], np.int16)
    for layer in np.split(events, np.searchsorted(events[:, 0], np.arange(1, events[-1, 0] + 1)))[:-1]:
        np.add.at(count, layer[:, 1], layer[:, 2].astype(np.int16))
        yield count


def loose_regions(cured: np.ndarray, held_below: np.ndarray, grid: Grid) -> list[np.ndarray]:
    """The pixels of each region of a layer that has nothing held under any of them."""
    # Such a region is made of new pixels alone, and they are few.
    new = np.flatnonzero(cured & ~held_below)
    if len(new) == 0:
        return []
    around = grid.neighbours(new)
    is_cured, is_over_held = cured[around], held_below[around]

    pixel, side = np.nonzero(is_cured & ~is_over_held)
    pairs = (pixel, np.searchsorted(new, around[pixel, side]))
    touching = sparse.coo_array((np.ones(len(pixel), bool), pairs), shape=(len(new), len(new)))
    _, regions = sparse.csgraph.connected_components(touching, directed=False)

    grounded = regions[(is_cured & is_over_held).any(axis=1)]
    return [new[regions == region] for region in np.setdiff1d(regions, grounded)]


def out_of_reach(cured: np.ndarray, lower: np.ndarray, grid: Grid) -> np.ndarray:
    """The cured pixels that are too far from all those of the lower layer."""
    new, old = np.flatnonzero(cured & ~lower), np.flatnonzero(lower)
    if len(new) == 0 or len(old) == 0:
        return new
    rim = old[~lower[grid.neighbours(old)].all(axis=1)]
    tree = spatial.KDTree(np.column_stack(np.unravel_index(rim, grid.shape)))
    distances, _ = tree.query(np.column_stack(np.unravel_index(new, grid.shape)))
    return new[distances * grid.pixel > REACH_MM]


def build(layers: Iterator[np.ndarray], grid: Grid) -> Report:
    report = Report()
    step = round(LOOK_DOWN_MM / grid.layer)
    held = lower = np.empty(0, bool)

    for index, cured in enumerate(layers):
        report.volume_ml += np.count_nonzero(cured) * grid.pixel**2 * grid.layer / 1000
        if index == 0:
            held = lower = cured
            continue

        loose = loose_regions(cured, held, grid)
        held = cured.copy()
        for region in loose:
            if len(region) * grid.pixel**2 >= ISLAND_MM2:
                # It stays among the held, so that it counts once.
                report.islands.append(f"an island at {grid.place(region[0], index)}")
            else:
                held[region] = False

        if index % step == 0:
            far = out_of_reach(cured, lower, grid)
            if len(far) * grid.pixel**2 >= ISLAND_MM2:
                report.hanging.append(f"an overhang out of reach at {grid.place(far[0], index)}")
            lower = held
    return report


def piercings(plate: np.ndarray, parts: np.ndarray, grid: Grid) -> list[str]:
    """Where supports run on inside a part. `plate` holds the shells of both, side by side."""
    most = round(EMBEDDED_MM / grid.layer)
    depth = np.zeros(grid.shape[0] * grid.shape[1], int)
    inside = np.empty(0, int)
    found = []
    for index, (whole, own) in enumerate(zip(windings(plate, grid), windings(parts, grid), strict=False)):
        inside_below, inside = inside, np.flatnonzero((own > 0) & (whole > own))
        depths = depth[inside] + 1
        depth[inside_below] = 0
        depth[inside] = depths

        deep = inside[depths == most + 1]
        if len(deep) > 3:
            found.append(f"a support inside a part at {grid.place(deep[0], index)}")
    return found


def examine(plate: np.ndarray, parts: np.ndarray | None = None) -> Report:
    """Judges the triangles of a plate. Given those of its parts alone, it also looks for supports that pierce them."""
    grid = Grid.under(plate)
    report = build((count > 0 for count in windings(plate, grid)), grid)
    if parts is not None:
        report.piercings = piercings(plate, parts, grid)
    return report


def placed_parts(job: Path, plate: dict) -> np.ndarray:
    """The triangles of a plate's parts, from their source files and the layout's transforms."""
    rows = csv.DictReader(line for line in job.read_text().splitlines() if not line.startswith("#"))
    files = {row.get("name") or Path(row["file"]).stem: job.parent / row["file"] for row in rows}
    meshes = (trimesh.load_mesh(files[part["name"]]).apply_transform(part["transform"]) for part in plate["parts"])
    return np.concatenate([mesh.triangles for mesh in meshes])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plate", type=Path, help="a merged .stl")
    parser.add_argument("--job", type=Path, help="with --layout: also check that no support runs through a part")
    parser.add_argument("--layout", type=Path)
    parser.add_argument("--number", type=int, default=1, help="which plate of the layout")
    options = parser.parse_args()
    if bool(options.job) != bool(options.layout):
        parser.error("--job and --layout go together")

    parts = None
    if options.job:
        parts = placed_parts(options.job, json.loads(options.layout.read_text())["plates"][options.number - 1])
    report = examine(trimesh.load_mesh(options.plate, process=False).triangles, parts)

    for fault in report.faults[:20]:
        print(fault)
    kinds = f"{len(report.islands)} islands, {len(report.hanging)} overhangs, {len(report.piercings)} piercings"
    print(f"{len(report.faults)} faults: {kinds}; {report.volume_ml:.1f} ml")
    return 1 if report.faults else 0


if __name__ == "__main__":
    sys.exit(main())
