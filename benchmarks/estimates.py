"""Compares a cell's training time with its plan. Arguments name the protocols; the default is all.

Two seeds run in turn on one core, so that the second cell finds the code compiled.
"""

import csv
import sys
import tempfile
from pathlib import Path

from launcher import command, planned_seconds
from processes import HERE
from protocols import PROTOCOLS, Protocol

CELL_SECONDS = 10
MANY_EPOCHS = 10_000  # A plan gives two digits, and these keep them.


def row(protocol: Protocol, folder: Path) -> str:
    spec = folder / "cell.yaml"
    protocol.write_data(folder)
    spec.write_text(protocol.spec(MANY_EPOCHS, [0]), encoding="utf-8")
    epoch = planned_seconds(HERE.parent, folder, spec.name) / MANY_EPOCHS
    epochs = max(1, round(CELL_SECONDS / epoch))
    spec.write_text(protocol.spec(epochs, [0, 1]), encoding="utf-8")
    command(HERE.parent, folder, "run", spec.name, "--tracking-uri=none", "--master=local[1]")
    with next(folder.rglob("results.csv")).open(encoding="utf-8") as results:
        warm, cold = sorted(float(cell["train_seconds"]) for cell in csv.DictReader(results))
    planned = epochs * epoch
    return f"{epochs} | {planned:.1f} | {cold:.1f} | {warm:.1f} | {planned / warm:.2f}"


def main(names: list[str]) -> None:
    print("| protocol | epochs | planned, s | slower cell, s | faster cell, s | plan / faster |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in names or PROTOCOLS:
        with tempfile.TemporaryDirectory() as folder:
            print(f"| {name} | {row(PROTOCOLS[name], Path(folder))} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
