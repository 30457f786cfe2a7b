#!/usr/bin/env python3
"""Models the built-in sample and writes sample.zip beside this file. Needs numpy and manifold3d."""

import math
import struct
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold, OpType

Point = tuple[float, float]


def polar(radius: float, degrees: float) -> Point:
    return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))


def union(solids: Iterable[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def region(points: Iterable[Point]) -> CrossSection:
    return CrossSection([list(points)])


def disc(diameter: float, at: Point = (0, 0)) -> CrossSection:
    return CrossSection.circle(diameter / 2, max(12, 4 * round(diameter**0.5 * 1.6))).translate(at)


def slab(width: float, depth: float, radius: float = 0, at: Point = (0, 0)) -> CrossSection:
    core = CrossSection.square((width - 2 * radius, depth - 2 * radius), True)
    return (core.offset(radius, JoinType.Round, quality=16) if radius else core).translate(at)


def stroke(points: list[Point], width: float) -> CrossSection:
    links = [(disc(width, a) + disc(width, b)).hull() for a, b in zip(points, points[1:], strict=False)]
    return CrossSection.batch_boolean(links, OpType.Add).simplify(0.05)


def drilled(shape: CrossSection, diameter: float, places: Iterable[Point]) -> CrossSection:
    for place in places:
        shape -= disc(diameter, place)
    return shape


def lathe(profile: list[Point], sides: int = 40) -> Manifold:
    return region(profile).revolve(sides)


def impeller() -> Manifold:
    hub = lathe([(3, 0), (30, 0), (30, 2), (19, 4), (11, 10), (7, 22), (3, 22)])
    vane = stroke([polar(7 + 5.5 * k, 11 * k) for k in range(5)], 1.6).extrude(21, 2, -20)
    cone = lathe([(4, 1), (29.5, 1), (29.5, 8), (16, 20), (4, 20)], 20)
    return hub + (union(vane.rotate((0, 0, 360 * k / 7)) for k in range(7)) ^ cone)


def gear(teeth: int, module: float, windows: int) -> Manifold:
    pitch, step = module * teeth / 2, 360 / teeth
    flanks = [(-1.2, 0), (0, 0.1), (1, 0.23), (1, 0.39), (0, 0.52), (-1.2, 0.62)]
    face = region(polar(pitch + rise * module, step * (k + along)) for k in range(teeth) for rise, along in flanks)
    face = drilled(face, pitch * 0.42, (polar(pitch * 0.56, 360 * k / windows) for k in range(windows)))
    return (face.extrude(7) + disc(12).extrude(12)) - disc(6).extrude(12)


def dental_arch(width: float, length: float) -> Manifold:
    def along(t: float) -> Point:
        return width / 2 * math.sin(t * 1.35), length * (1 - abs(t) ** 2.1)

    gum = stroke([along(k / 7) for k in range(-7, 8)], 14).extrude(10)
    places = [-1, -0.87, -0.73, -0.58, -0.42, -0.25, -0.08]
    teeth = [
        Manifold.sphere(1, 10)
        .scale((3.2 + 1.9 * abs(t), 2.6 + 2.4 * abs(t), 7.5 - 2 * abs(t)))
        .translate((*along(t), 10))
        for t in places + [-t for t in places]
    ]
    return gum + union(teeth)


def bracket() -> Manifold:
    foot = drilled(stroke([(0, 42), (0, 0), (52, 0)], 16), 5, [(0, 42), (0, 0), (52, 0)])
    wall = region([(6, 0), (44, 0), (32, 24), (6, 24)]) - disc(9, (19, 14))
    return foot.extrude(4) + wall.extrude(3).rotate((90, 0, 0)).translate((0, 7, 0))


def ring() -> Manifold:
    band = disc(2.6, (10, 1.3)).scale((1, 1.6)).revolve(28)
    return band + Manifold.cylinder(5, 2.5, 4.5, 8).rotate((0, 90, 0)).translate((10.2, 0, 4.2))


def housing() -> Manifold:
    corners = [(x, y) for x in (-28, 28) for y in (-16, 16)]
    shell = slab(66, 42, 6).extrude(22) - slab(62, 38, 4).extrude(22).translate((0, 0, 2))
    posts = union((disc(7, c) - disc(2.5, c)).extrude(20) for c in corners)
    return shell + posts - Manifold.cube((16, 10, 8)).translate((-8, -25, 8))


def bezel() -> Manifold:
    outer = slab(84, 62, 7)
    return (outer - slab(68, 46, 3)).extrude(3) + (outer - slab(80, 58, 5)).extrude(9)


def cable_clip() -> Manifold:
    jaw = disc(17) - disc(12.5) - region([(0, 0), (-8, 12), (8, 12)])
    return (jaw + slab(24, 3, 1, (0, -8.5))).extrude(9)


def flange() -> Manifold:
    plate = drilled(disc(66) - disc(42), 4.5, (polar(28, 60 * k) for k in range(6)))
    return plate.extrude(4) + lathe([(21, 0), (24, 0), (24, 14), (23, 16), (21, 16)], 48)


def wrench() -> Manifold:
    body = stroke([(0, 0), (92, 0)], 10) + disc(27) + disc(21, (92, 0))
    jaw = slab(22, 13, 0, (-7, 0)).rotate(15)
    return (body - jaw - CrossSection.circle(6.5, 6).translate((92, 0))).extrude(5)


def propeller() -> Manifold:
    blade = disc(10).scale((3.7, 1.4)).translate((22, 0)).extrude(1.6).rotate((18, 0, 0)).translate((0, 0, 3))
    return union(blade.rotate((0, 0, 120 * k)) for k in range(3)) + disc(14).extrude(9) - disc(4).extrude(9)


def pipe_elbow() -> Manifold:
    bend = (disc(19, (26, 0)) - disc(15, (26, 0))).revolve(40, 90)
    collar = (disc(23) - disc(15)).extrude(10)
    return bend + collar.rotate((90, 0, 0)).translate((26, 1, 0)) + collar.rotate((0, -90, 0)).translate((1, 26, 0))


def knob() -> Manifold:
    grip = drilled(disc(27), 9, (polar(16, 60 * k) for k in range(6)))
    return grip.extrude(10) + lathe([(0, 9), (9, 9), (8, 14), (4, 16), (0, 16.5)], 24)


def hook() -> Manifold:
    curve = [polar(14, 20 - 25 * k) for k in range(9)] + [(-14, 38)]
    return (stroke(curve, 6) + disc(15, (-14, 42)) - disc(6, (-14, 42))).extrude(7)


def connecting_rod() -> Manifold:
    eyes = disc(26) + disc(15, (58, 0))
    shank = region([(0, -7), (58, -4), (58, 4), (0, 7)])
    return eyes.extrude(10) + shank.extrude(6) - (disc(17) + disc(8, (58, 0))).extrude(10)


def nozzle() -> Manifold:
    funnel = lathe([(7, 0), (9, 0), (9, 14), (3, 36), (1.5, 36), (7, 13)], 24)
    return funnel + (CrossSection.circle(12.5, 6) - disc(15)).extrude(6)


def pawn() -> Manifold:
    stem = lathe([(0, 0), (10, 0), (10, 3), (7, 6), (4, 11), (3, 21), (6, 22), (6, 23.5), (0, 25)], 24)
    return stem + Manifold.sphere(5.5, 16).translate((0, 0, 28))


def lever() -> Manifold:
    arm = stroke([(0, 0), (28, 8), (56, 4)], 8) + stroke([(0, 0), (-8, 22)], 8) + disc(16)
    return drilled(arm, 4, [(0, 0), (56, 4), (-8, 22)]).extrude(6)


PARTS: dict[str, tuple[Callable[[], Manifold], int]] = {
    "impeller": (impeller, 1),
    "housing": (housing, 1),
    "display bezel": (bezel, 1),
    "flange": (flange, 1),
    "upper arch": (lambda: dental_arch(52, 38), 3),
    "lower arch": (lambda: dental_arch(47, 35), 2),
    "bracket": (bracket, 2),
    "gear": (lambda: gear(26, 1.8, 5), 2),
    "pinion": (lambda: gear(12, 1.8, 0), 2),
    "propeller": (propeller, 2),
    "wrench": (wrench, 1),
    "pipe elbow": (pipe_elbow, 2),
    "connecting rod": (connecting_rod, 2),
    "lever": (lever, 2),
    "hook": (hook, 2),
    "knob": (knob, 2),
    "nozzle": (nozzle, 1),
    "pawn": (pawn, 2),
    "ring": (ring, 2),
    "cable clip": (cable_clip, 3),
}


def binary_stl(solid: Manifold) -> bytes:
    mesh = solid.simplify(0.01).to_mesh()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    records = [struct.pack("<12fH", 0, 0, 0, *triangle.flatten(), 0) for triangle in corners]
    return b"vatnest sample".ljust(80) + struct.pack("<I", len(records)) + b"".join(records)


def write_archive(file_name: str, files: dict[str, bytes]) -> None:
    with zipfile.ZipFile(Path(__file__).with_name(file_name), "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)


def main() -> None:
    files = {f"{name}.stl": binary_stl(make()) for name, (make, _) in PARTS.items()}
    rows = [f"{name}.stl,{quantity}\n" for name, (_, quantity) in PARTS.items()]
    files["parts.csv"] = ("file,quantity\n" + "".join(rows)).encode()
    write_archive("sample.zip", files)


if __name__ == "__main__":
    main()
