#!/usr/bin/env python3
"""Repeats the races of docs/benchmarks.md on a folder of public data, and draws the plot there."""

import argparse
import json
import math
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

import race
from judge import job_from

PLATES = ["anatomy", "robot-arm", "printer-frames", "dental-arches", "one-part-run"]
CURVE_SECONDS = [1, 2, 10, 60]
SECTIONS = ["plates", "curve", "bureau", "strips", "esicup"]
COLOURS = ["#4477aa", "#ee6677", "#228833", "#aa7700", "#aa3377"]


def races(section: str, data: Path) -> Iterator[tuple[Path, str, list[str]]]:
    """The job, the solvers, and the options of race.py."""
    jobs = [data / "jobs" / f"{name}.csv" for name in PLATES]
    if section == "plates":
        yield from ((job, "vatnest,packingsolver", []) for job in jobs)
    elif section == "curve":
        # One seed at the longest time, which would otherwise take a quarter of an hour.
        times = [["--time", str(s), *(["--seeds", "1"] if s > 10 else [])] for s in CURVE_SECONDS if s != 10]
        yield from ((job, "vatnest", options) for options in times for job in jobs)
    elif section == "bureau":
        yield data / "jobs" / "bureau.csv", "vatnest,packingsolver", ["--time", "30"]
    elif section == "strips":
        yield from ((job, "vatnest,sparrow", ["--strip"]) for job in jobs[:3])
    else:
        yield from ((job, "vatnest,sparrow", ["--time", "20"]) for job in sorted((data / "esicup").glob("*.json")))


def plot(results: list[dict]) -> str:
    """Coverage against time on a logarithmic axis, with PackingSolver's result as a ring."""
    found = {(r["job"], r["solver"], r["time"]): r["coverage"] for r in results if r["section"] in ("plates", "curve")}
    low, high = 5 * math.floor(min(found.values()) / 5), 5 * math.ceil(max(found.values()) / 5)

    def at(seconds: float, coverage: float) -> tuple[float, float]:
        across = math.log(seconds) / math.log(CURVE_SECONDS[-1])
        return round(70 + 450 * across, 1), round(330 - 290 * (coverage - low) / (high - low), 1)

    def text(x: float, y: float, words: object, anchor: str = "start", colour: str = "#333") -> str:
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{words}</text>'

    marks = [text(20, 22, "Coverage of one plate. Lines: vatnest. Rings: PackingSolver.")]
    for level in range(low, high + 1, 5):
        y = at(1, level)[1]
        marks += [f'<path d="M60 {y}H530" stroke="#ddd"/>', text(54, y + 4, f"{level} %", "end")]
    marks += [text(at(seconds, low)[0], 350, f"{seconds} s", "middle") for seconds in CURVE_SECONDS]
    label_y = 0.0
    for job in sorted(PLATES, key=lambda job: -found[job, "vatnest", CURVE_SECONDS[-1]]):
        colour, points = COLOURS[PLATES.index(job)], [at(s, found[job, "vatnest", s]) for s in CURVE_SECONDS]
        line = " ".join(f"{x},{y}" for x, y in points)
        marks.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        marks += [f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points]
        x, y = at(10, found[job, "packingsolver", 10])
        marks.append(f'<circle cx="{x}" cy="{y}" r="5" fill="none" stroke="{colour}" stroke-width="2"/>')
        label_y = max(label_y + 15, points[-1][1] + 4)
        marks.append(text(536, round(label_y, 1), job, colour=colour))
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="650" height="365" font-family="sans-serif" font-size="13">'
    return "\n".join([head, '<rect width="650" height="365" fill="white"/>', *marks, "</svg>\n"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds jobs/, parts/ and esicup/")
    parser.add_argument("--sections", default=",".join(SECTIONS), help="comma-separated; all take about an hour")
    parser.add_argument("--seeds", default="3")
    parser.add_argument("--only", help="comma-separated solvers")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    parser.add_argument("--results", type=Path, default=Path("target/races.jsonl"), help="is added to")
    parser.add_argument("--plot", type=Path, help="an SVG to draw from the results of plates and curve")
    given = parser.parse_args()
    sound = True
    for section in filter(None, given.sections.split(",")):
        by_solver: dict[str, list[float]] = {}
        for path, solvers, more in races(section, given.data):
            words = [str(path), "--vatnest", given.vatnest, "--seeds", given.seeds, *more]
            options = race.option_parser().parse_args(words)
            job = job_from(path, options)
            for solver in (name for name in solvers.split(",") if name in (given.only or solvers)):
                result = race.run(getattr(race, solver), path, job, options)
                result |= {"section": section, "job": path.stem, "solver": solver, "time": options.time}
                with given.results.open("a") as results:
                    print(json.dumps(result), file=results)
                row = "{job:16} {solver:14} {time:3} s {coverage:6.2f} %".format(**result)
                print(row, f"{len(result['faults'])} faults", flush=True)
                by_solver.setdefault(f"{solver} at {options.time} s", []).append(result["coverage"])
                sound &= solver != "vatnest" or not result["faults"]
        print(f"{section}:", "; ".join(f"{name} {statistics.mean(found):.2f} %" for name, found in by_solver.items()))
    if given.plot:
        given.plot.write_text(plot([json.loads(line) for line in given.results.read_text().splitlines()]))
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
