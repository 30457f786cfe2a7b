#!/usr/bin/env python3
"""The effect of chain length, delta and initial acceptance on three jobs, as the tables of docs/tuning.md."""

import argparse
import statistics
import tempfile
from pathlib import Path

from scale import Bench

JOBS = ["anatomy", "robot-arm", "printer-frames"]
TABLES: list[tuple[str, list[float]]] = [
    ("--time 3 --chain-length", [10, 100, 1000, 10_000]),
    ("--delta", [3, 0.3, 0.03, 0.01]),
    ("--time 3 --acceptance", [0.2, 0.4, 0.7, 0.95]),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds jobs/ and parts/")
    parser.add_argument("--vatnest", default="target/release/vatnest")
    parser.add_argument("--seeds", type=int, default=2)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(given.vatnest, given.data, Path(folder))
        for option, values in TABLES:
            for value in values:
                cases = [(bench.jobs / f"{job}.csv", seed + 1) for job in JOBS for seed in range(given.seeds)]
                runs = [bench.pack(job, "--plates", 1, "--seed", seed, *option.split(), value) for job, seed in cases]
                coverage = statistics.mean(100 * run[0]["plates"][0]["coverage"] for run in runs)
                chains = statistics.mean(run[0]["annealing"]["chains"] for run in runs)
                seconds = statistics.mean(run[1] for run in runs)
                print(f"{option} {value}: {coverage:.1f} %, {chains:.0f} chains, {seconds:.1f} s", flush=True)


if __name__ == "__main__":
    main()
