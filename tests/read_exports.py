"""Reads the exports in a folder with other people's libraries, and holds them against the layout JSON there."""

import csv
from html.parser import HTMLParser
from xml.etree import ElementTree

import ezdxf
import numpy as np
import shapely

# Importing this reads and checks the meshes.
from read_meshes import folder, layout, merged, names, plate

drawing = ezdxf.readfile(folder / "out.dxf")
audit = drawing.audit()
assert drawing.units == ezdxf.units.MM and not audit.has_errors and not audit.has_fixes
assert [label.plain_text() for label in drawing.modelspace().query("MTEXT")] == names
rings = [shapely.LinearRing(line.get_points("xy")) for line in drawing.modelspace().query('*[layer=="PARTS"]')]
area = sum(shapely.Polygon(ring).area * (1 if ring.is_ccw else -1) for ring in rings)
assert np.isclose(area, plate["coverage"] * np.prod(layout["platform"]))
assert np.allclose(shapely.total_bounds(rings), merged.bounds[:, :2].flatten(), atol=1e-3)

svg = ElementTree.parse(folder / "out.svg")
assert [text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")] == names

with (folder / "out.csv").open(encoding="utf-8-sig", newline="") as table:
    cells = [row["name"] for row in csv.DictReader(table)]
plain_names = [part["name"] for part in plate["parts"]]
assert cells == [f"'{name}" if name[0] in "=+-@" else name for name in plain_names]

texts = []
page = HTMLParser()
page.handle_data = texts.append
page.feed((folder / "out.html").read_text(encoding="utf-8"))
assert set(names) <= set(texts)
