"""Reads the exports in a folder with other people's libraries, and holds them against the layout JSON there."""

import csv
import json
import sys
import zipfile
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import lib3mf
import numpy as np
import shapely
import trimesh

folder = Path(sys.argv[1])
layout = json.loads((folder / "out.json").read_text(encoding="utf-8"))
[plate] = layout["plates"]
names = [part["name"] + (" (mirrored)" if part["mirrored"] else "") for part in plate["parts"]]
merged = trimesh.load_mesh(folder / "out.stl")

for file, items in (("out.3mf", len(names)), ("one.3mf", 1)):
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(folder / file))
    assert reader.GetWarningCount() == 0, reader.GetWarning(0)
    assert model.GetBuildItems().Count() == items
    assert model.HasPackageThumbnailAttachment()
    assert zipfile.ZipFile(folder / file).read("Metadata/thumbnail.png").startswith(b"\x89PNG")
    meshes, found = model.GetMeshObjects(), set()
    while meshes.MoveNext():
        assert meshes.GetCurrentMeshObject().IsManifoldAndOriented()
        found.add(meshes.GetCurrentMeshObject().GetName())
    assert found == set(names), found
    theirs = trimesh.load_scene(folder / file).to_mesh()
    assert len(theirs.faces) == len(merged.faces) and np.allclose(theirs.bounds, merged.bounds, atol=1e-3)
    assert np.isclose(theirs.volume, merged.volume) and np.allclose(theirs.center_mass, merged.center_mass, atol=1e-3)

pieces = [trimesh.load_mesh(path) for path in folder.glob("one-*.stl")]
assert len(pieces) == len(names) and np.allclose(trimesh.util.concatenate(pieces).center_mass, merged.center_mass)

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
