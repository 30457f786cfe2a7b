#!/usr/bin/env python3
"""Measures vatnest's supports: whether they hold, the room and resin that they take, and the time to grow them.

Needs GNU time, and `prusa-slicer` for the section `peer`. Exits 1 if printable.py finds a fault.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import trimesh
from printable import examine, placed_parts

SECTIONS = ["hold", "plate", "peer", "mesh", "scale"]
# The machine decides the structure. Every run gives it a platform of its own.
MACHINES = {"pillars": "Form 4", "walls": "Generic laser machine"}
SUPPORTED = ["--supports", "medium", "--lift", "5"]
NO_ANNEALING = ["--temperature", "1e-9", "--delta", "1e9", "--chain-length", "1"]
ROOMY = ["--platform", "400x400", *NO_ANNEALING]
# PrusaSlicer's supports and pad are at its defaults. Its picture is coarse, since only the supports are compared.
PRUSA = """--export-sla --printer-technology SLA --layer-height 0.1 --initial-layer-height 0.1 --max-print-height 400
--bed-shape 0x0,300x0,300x300,0x300 --center 150,150 --display-width 300 --display-height 300
--display-pixels-x 300 --display-pixels-y 300""".split()


@dataclass
class Run:
    cpu_seconds: float
    seconds: float
    megabytes: float


def timed(*command: object) -> Run:
    done = subprocess.run(["time", "-q", "-f", "%U %S %e %M", *map(str, command)], capture_output=True, text=True)
    if done.returncode not in (0, 3):
        raise RuntimeError(done.stderr)
    figures = done.stderr.splitlines()[-1]
    user, system, seconds, kilobytes = map(float, figures.split())
    return Run(user + system, seconds, kilobytes / 1024)


def pack(vatnest: str, folder: Path, job: Path, structure: str, *options: object) -> tuple[dict, Run]:
    layout = folder / "layout.json"
    run = timed(vatnest, "pack", job, "--machine", MACHINES[structure], "-o", layout, *options)
    return json.loads(layout.read_text()), run


def parts_list(folder: Path, meshes: list[Path]) -> Path:
    path = folder / "parts.csv"
    path.write_text("".join(["file,quantity\n", *(f"{mesh},1\n" for mesh in meshes)]))
    return path


@dataclass
class Trial:
    """One mesh, alone on a plate."""

    vatnest: str
    mesh: Path
    structure: str
    is_oriented: bool

    def faults(self) -> list[str]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            job, stl = parts_list(folder, [self.mesh]), folder / "plate.stl"
            options = ["--supports", "medium", "--threads", 1, "-o", stl, *ROOMY]
            if self.is_oriented:
                options += ["--orient", "balanced"]

            layout, _ = pack(self.vatnest, folder, job, self.structure, *options)
            plate = trimesh.load_mesh(stl, process=False).triangles
            return examine(plate, placed_parts(job, layout["plates"][0])).faults


class Bench:
    def __init__(self, given: argparse.Namespace, folder: Path) -> None:
        self.vatnest, self.folder, self.every = given.vatnest, folder, given.every
        self.parts = given.data.resolve() / "parts"
        self.job = given.data.resolve() / "shop" / "supported.csv"
        self.faults = 0

        rows = [line.split(",")[0] for line in self.job.read_text().splitlines() if ".stl" in line]
        self.meshes_of_job = [(self.job.parent / row).resolve() for row in rows][:: self.every]

    def pack(self, job: Path, structure: str, *options: object) -> tuple[dict, Run]:
        return pack(self.vatnest, self.folder, job, structure, *options)

    def hold(self) -> None:
        meshes = sorted(self.parts.glob("*/*.stl"))[:: self.every]
        with ProcessPoolExecutor(os.cpu_count()) as pool:
            for structure, is_oriented in itertools.product(MACHINES, (False, True)):
                trials = [Trial(self.vatnest, mesh, structure, is_oriented) for mesh in meshes]
                found = list(pool.map(Trial.faults, trials))

                stance = "as `balanced` stands them" if is_oriented else "as loaded"
                print(f"{structure}, {stance}: {found.count([])} of {len(meshes)} meshes without a fault", flush=True)
                for mesh, faults in zip(meshes, found, strict=True):
                    self.faults += len(faults)
                    if faults:
                        print(f"  {mesh.name}: {len(faults)} faults, such as {faults[0]}")

    def plate(self) -> None:
        one_plate = ["--platform", "250x250", "--plates", 1, "--gap", 2, "--margin", 0, "--time", 30]
        bare = self.pack(self.job, "walls", *one_plate)[0]["plates"][0]
        print(f"bare: {len(bare['parts'])} parts, {100 * bare['coverage']:.1f} %")

        for structure in MACHINES:
            stl = self.folder / "plate.stl"
            plate = self.pack(self.job, structure, *one_plate, *SUPPORTED, "-o", stl)[0]["plates"][0]
            faults = examine(trimesh.load_mesh(stl, process=False).triangles, placed_parts(self.job, plate)).faults
            self.faults += len(faults)
            print(f"{structure}: {len(plate['parts'])} parts, {100 * plate['coverage']:.1f} %, {len(faults)} faults")

    def growing(self, job: Path, structure: str) -> tuple[float, float]:
        """The ml of a job's supports, and the processor seconds that they add to the command."""
        layout, run = self.pack(job, structure, *ROOMY, *SUPPORTED)
        _, bare = self.pack(job, structure, *ROOMY)
        return sum(plate["support_ml"] for plate in layout["plates"]), run.cpu_seconds - bare.cpu_seconds

    def sliced(self, mesh: Path, *options: str) -> tuple[float, float]:
        """The ml of resin, and the processor seconds, in PrusaSlicer."""
        path = self.folder / "sliced.sl1"
        run = timed("prusa-slicer", *PRUSA, *options, "-o", path, mesh)
        with zipfile.ZipFile(path) as archive:
            settings = dict(line.split(" = ", 1) for line in archive.read("config.ini").decode().splitlines())
        return float(settings["usedMaterial"]), run.cpu_seconds

    def peer(self) -> None:
        supported = np.sum([self.sliced(mesh) for mesh in self.meshes_of_job], axis=0)
        without = ["--no-supports-enable", "--no-pad-enable"]
        their_ml, their_seconds = supported - np.sum(
            [self.sliced(mesh, *without) for mesh in self.meshes_of_job], axis=0
        )
        print(f"PrusaSlicer, {len(self.meshes_of_job)} meshes: {their_ml:.1f} ml, {their_seconds:.1f} s of processor")

        for structure in MACHINES:
            ml, seconds = self.growing(parts_list(self.folder, self.meshes_of_job), structure)
            print(f"{structure}: {ml:.1f} ml ({ml / their_ml:.2f}), {seconds:.1f} s ({seconds / their_seconds:.3f})")

    def mesh(self) -> None:
        torus = trimesh.creation.torus(60, 15, 1000, 500)
        torus.vertices += 0.8 * np.sin(torus.vertices[:, [1, 2, 0]])
        torus.apply_transform(trimesh.transformations.rotation_matrix(0.6, [1, 0.3, 0]))
        torus.export(path := self.folder / "torus.stl")

        for structure in MACHINES:
            _, run = self.pack(path, structure, *ROOMY, *SUPPORTED)
            print(f"{len(torus.faces)} triangles, {structure}: {run.seconds:.1f} s, {run.megabytes:.0f} MB in all")

    def scale(self) -> None:
        # Copies of one part share their supports, so each of these differs a little in size.
        meshes = []
        for step, source in itertools.product(range(10), self.meshes_of_job):
            meshes.append(self.folder / f"{source.stem}-{step}.stl")
            trimesh.load_mesh(source).apply_scale(1 + step / 1000).export(meshes[-1])

        for structure in MACHINES:
            _, once = self.growing(parts_list(self.folder, meshes[: len(meshes) // 10]), structure)
            _, tenfold = self.growing(parts_list(self.folder, meshes), structure)
            print(f"{structure}: {once:.1f} s of processor, and {tenfold:.1f} s for ten times the parts")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds parts/ and shop/")
    parser.add_argument("--sections", default=",".join(SECTIONS), help="comma-separated")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth mesh, for a quick run")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    given = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(given, Path(folder))
        for section in given.sections.split(","):
            getattr(bench, section)()
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
