"""Runs the shipped search with halving and without: benchmarks/run halving DATA [SEARCH_SEED…]."""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

from processes import HERE


def search(workspace: str, data: str, *changes: str) -> str:
    spec = HERE.parent / "sweeps" / "eegmmidb-search.yaml"
    command = [str(HERE.parent / "bin" / "eegsweep"), "run", str(spec), "--data", data]
    command += ["--workspace", workspace, "--tracking-uri", "none"]
    command += [word for change in changes for word in ("--set", change)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    with open(Path(workspace, "sweeps/search/results.csv"), encoding="utf-8") as results:
        rows = list(csv.DictReader(results))
    trials = [row for row in rows if not row["accuracy"]]
    reached = {row["variant"]: float(row["epochs"]) for row in trials}  # The last stop counts.
    last = [row for row in trials if float(row["epochs"]) == max(reached.values())]
    validation = max(float(row["validation_accuracy"]) for row in last)
    tested = {row["variant"]: float(row["accuracy"]) for row in rows if row["accuracy"]}
    scores = " | ".join(f"{x:.1%}" for x in (validation, tested["winner"], tested["baseline"]))
    return f"{sum(reached.values()):.0f} | {scores} |"


def main(data: str, *seeds: str) -> None:
    print("| seed | halving | epochs | winner, validation | winner, test | baseline |")
    print("|--:|---|--:|--:|--:|--:|")
    for seed in seeds or ["0"]:
        for label, changes in (("yes", []), ("no", ["search.halving=none"])):
            with tempfile.TemporaryDirectory() as workspace:
                row = search(workspace, data, f"search.seed={seed}", *changes)
            print(f"| {seed} | {label} | {row}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
