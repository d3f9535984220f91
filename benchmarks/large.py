"""Trains two cells at once on a pooled study that is several times as large as the heap."""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

from processes import HERE

HEAP = "800m"
RUNS, TRIALS, ELECTRODES, SAMPLES = 4, 384, 64, 256


def measure(folder: Path, subjects: int) -> tuple[int, float]:
    """The number of finished cells, and their mean milliseconds for a training trial."""
    (folder / "large.yaml").write_text(
        f"""
data:
  dataset: synthetic
  subjects: {list(range(1, subjects + 1))}
  synthetic: {{trials: {TRIALS}, electrodes: {ELECTRODES}}}
split: {{type: fixed, test: {{run: {RUNS}}}, pooled: true}}
model: {{type: eegnet}}
training: {{epochs: 3}}
seeds: [0, 1]
""",
        encoding="utf-8",
    )
    options = ["--master", "local[2]", "--conf", f"spark.driver.memory={HEAP}"]
    command = [str(HERE.parent / "bin" / "eegsweep"), "run", "large.yaml", *options]
    done = subprocess.run(
        [*command, "--tracking-uri", "none"],
        cwd=folder,
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        sys.exit(done.stderr)
    with open(folder / "workspace/sweeps/large/results.csv", encoding="utf-8") as results:
        seconds = [float(row["train_seconds"]) for row in csv.DictReader(results)]
    seen = 3 * subjects * (RUNS - 1) * TRIALS
    return len(seconds), 1000 * sum(seconds) / len(seconds) / seen


def main() -> None:
    print(f"| trials, in a heap of {HEAP} | cells finished | ms a trial and epoch |")
    print("|---|--:|--:|")
    for subjects in (4, 40):
        with tempfile.TemporaryDirectory() as scratch:
            cells, each = measure(Path(scratch), subjects)
        size = subjects * RUNS * TRIALS * ELECTRODES * SAMPLES * 4 / 1e6
        print(f"| {size:,.0f} MB | {cells} | {each:.3f} |", flush=True)


if __name__ == "__main__":
    main()
