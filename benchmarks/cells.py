"""Times a whole run of one cell, with this release and with bb7e4d9, and compares it with its plan.

The cell has the shape of BCI Competition IV 2a's. Arguments name the networks; the default is all.
"""

import sys
import tempfile
import time
from pathlib import Path

from launcher import command, planned_seconds
from processes import HERE
from release import COMMIT, built

TRAINING = {
    "basenet": "{epochs: 1000}",
    "eegconformer": "{epochs: 50, batch: 72, recombine: {segments: 8}}",
}
SPEC = """
data:
  dataset: synthetic
  subjects: [1]
  runs: [1, 2]
  window: [0, 4]
  synthetic: {trials: 288, electrodes: 22, classes: 4, rate: 250}
split: {type: fixed, test: {run: [2]}}
"""


def row(network: str, folder: Path) -> str:
    spec = f"{SPEC}model: {network}\ntraining: {TRAINING[network]}\n"
    (folder / "cell.yaml").write_text(spec, encoding="utf-8")
    seconds = []
    for root in (built(), HERE.parent):
        planned = planned_seconds(root, folder, "cell.yaml")
        start = time.perf_counter()
        command(root, folder, "run", "cell.yaml", "--tracking-uri=none", f"--workspace={root.name}")
        seconds.append(time.perf_counter() - start)
    before, now = seconds
    return f"| {network} | {before:.0f} | {now:.0f} | {before / now:.2f} | {planned:.0f} |"


def main(names: list[str]) -> None:
    print(f"| network | {COMMIT}, s | now, s | ratio | planned, s |\n|---|--:|--:|--:|--:|")
    for network in names or TRAINING:
        with tempfile.TemporaryDirectory() as folder:
            print(row(network, Path(folder)), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
