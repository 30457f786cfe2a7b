#!/usr/bin/env python3
"""Models the test plate for supports and writes test_plate.zip beside this file. Needs numpy and manifold3d."""

from make_sample import binary_stl, disc, lathe, slab, union, write_archive
from manifold3d import Manifold

# Each weight of support, with the label of its arch and that of its mast.
WEIGHTS = {"light": ("LIGHT", "L"), "medium": ("MED", "M"), "heavy": ("HEAVY", "H")}
LIFT = 5

SPAN, DEPTH, CLEARANCE, DECK, PIER = 18, 8, 7, 1.5, 2.5


def spike(length: float, x: float) -> Manifold:
    """A cone that hangs from the deck, so that its point begins in the air."""
    return lathe([(0, CLEARANCE - length), (1.3, CLEARANCE + 0.2), (0, CLEARANCE + 0.2)], 16).translate((x, 0, 0))


def ramp(degrees: float, y: float) -> Manifold:
    """A strip that juts out from a pier, and rises by this angle."""
    strip = slab(10, 2, at=(5, y)).extrude(1.2)
    return strip.rotate((0, -degrees, 0)).translate((SPAN / 2 + PIER / 2, 0, CLEARANCE - 2))


def arch() -> Manifold:
    piers = [slab(PIER, DEPTH, at=(side * (SPAN + PIER) / 2, 0)).extrude(CLEARANCE + DECK) for side in (-1, 1)]
    deck = slab(SPAN + PIER, DEPTH).extrude(DECK).translate((0, 0, CLEARANCE))
    return union([*piers, deck, spike(3, -6), spike(5, -2.5), ramp(0, -2.8), ramp(20, 0), ramp(40, 2.8)])


def mast() -> Manifold:
    """A rod that leans, so that the peel bends it and its supports."""
    return disc(3).extrude(35).rotate((0, 20, 0))


def main() -> None:
    rows = ["file,name,supports,lift,label\n"]
    for weight, labels in WEIGHTS.items():
        for shape, label in zip(("arch", "mast"), labels, strict=True):
            rows.append(f"{shape}.stl,{weight} {shape},{weight},{LIFT},{label}\n")

    files = {"arch.stl": binary_stl(arch()), "mast.stl": binary_stl(mast()), "parts.csv": "".join(rows).encode()}
    write_archive("test_plate.zip", files)


if __name__ == "__main__":
    main()
