"""Measures what a large sweep costs beyond its training, through the launcher."""

import csv
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from processes import HERE

TINY_CELLS = 2000
SPEC = """
data: {dataset: synthetic, subjects: [1, 2], runs: [1, 2]}
split: {type: fixed, test: {run: [2]}}
model: {type: eegnet}
training: {epochs: 1}
"""


def spec(folder: Path, name: str, rates: int, seeds: int) -> str:
    grid = {"training.optimizer.lr": [(1 + i) / 10000 for i in range(rates)]}
    file = folder / f"{name}.yaml"
    file.write_text(f"{SPEC}seeds: {list(range(seeds))}\ngrid: {grid}\n", encoding="utf-8")
    return file.name


def seconds(folder: Path, *arguments: str) -> float:
    environment = {**os.environ, "JAVA_TOOL_OPTIONS": "-Xmx1g", "SPARK_DRIVER_MEMORY": "1g"}
    environment.pop("MLFLOW_TRACKING_URI", None)
    start = time.perf_counter()
    done = subprocess.run(
        [str(HERE.parent / "bin" / "eegsweep"), *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        sys.exit(done.stderr)
    return time.perf_counter() - start


def show(measure: str, result: str) -> None:
    print(f"| {measure} | {result} |", flush=True)


def measure(folder: Path) -> None:
    seconds(folder, "run", spec(folder, "first", 1, 1), "--workspace", "first")  # Installs.
    print("| measure | result |\n|---|---|")
    show("`plan`, 100,000 cells", f"{seconds(folder, 'plan', spec(folder, 'big', 1000, 50)):.1f} s")

    tiny = ["run", spec(folder, "tiny", 10, TINY_CELLS // 20), "--master", "local[1]"]
    untracked = [*tiny, "--tracking-uri", "none"]
    whole = seconds(folder, *untracked)
    with open(folder / "workspace/sweeps/tiny/results.csv", encoding="utf-8") as results:
        training = sum(float(row["train_seconds"]) for row in csv.DictReader(results))
    each = 1000 / TINY_CELLS
    show("`run`, 2,000 tiny cells, beyond training", f"{(whole - training) * each:.0f} ms a cell")
    show("`run` again", f"{seconds(folder, *untracked):.1f} s")
    show("sending them to a local MLflow", f"{seconds(folder, *tiny) * each:.0f} ms a cell")
    show("`run` again, with that MLflow", f"{seconds(folder, *tiny):.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        measure(Path(temporary))
