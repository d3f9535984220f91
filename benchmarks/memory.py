"""Measures the heap that preparing High Gamma takes, for one 600 MB file and for ten.

It needs the packages of conf/tools/writers.txt.
"""

import importlib
import json
import sys
import tempfile
from pathlib import Path

import numpy as np
from processes import HERE, java, numbers

CHANNELS, RATE, SECONDS, PERIOD = 133, 500, 2256, 4.5
HEAP = "2g"


def write(file: Path) -> None:
    """Noise in High Gamma's layout, by the writer that the tests use."""
    sys.path.append(str(HERE.parent / "datasets/src/test/python"))
    sets = importlib.import_module("write_sets")
    names = [*sets.MOTOR, *(f"E{c}" for c in range(len(sets.MOTOR), CHANNELS))]
    noise = 20 * np.random.default_rng(0).standard_normal(RATE * SECONDS, "f4")
    cues = [(1 + PERIOD * t, 1 + t % 4) for t in range(int(SECONDS / PERIOD) - 1)]
    sets.bbci(str(file), dict.fromkeys(names, noise), cues, None)


def measure(folder: Path, count: int) -> tuple[int, int]:
    data = {"dataset": "high-gamma", "path": str(folder), "filter": {"low": 4}}
    # By default a full collection leaves some garbage in place, which would count as alive.
    flags = (f"-Xmx{HEAP}", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0")
    spec = json.dumps({**data, "subjects": list(range(1, count + 1))})
    trials, alive = numbers(java("PreparationMemory", [spec], flags))
    return int(trials), int(alive)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        first = Path(scratch, "train", "1.mat")
        write(first)
        for subject in range(2, 11):
            first.with_stem(str(subject)).hardlink_to(first)
        print(f"| High Gamma files, with -Xmx{HEAP} | trials | most heap alive, MB |")
        print("|---|--:|--:|")
        for count in (1, 10):
            trials, alive = measure(Path(scratch), count)
            size = first.stat().st_size / 1e6
            print(f"| {count} of {size:.0f} MB | {trials} | {alive / 1e6:.0f} |", flush=True)


if __name__ == "__main__":
    main()
