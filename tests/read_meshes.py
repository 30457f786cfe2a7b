"""Reads the 3MF and STL exports in a folder with other people's libraries, and holds them against each other."""

import json
import sys
import zipfile
from pathlib import Path

import lib3mf
import numpy as np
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
