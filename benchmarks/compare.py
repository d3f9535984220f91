"""Times a training step on both sides, each in a process of its own on the same one core."""

import json
import os
import subprocess
import sys
from pathlib import Path

from cases import CASES, Case

HERE = Path(__file__).parent

# PyTorch at its best: without these, glibc returns every large tensor to the kernel.
ALLOCATOR = {"MALLOC_MMAP_MAX_": "0", "MALLOC_TRIM_THRESHOLD_": str(1 << 34)}


def output(command: list[str], extra: dict[str, str]) -> str:
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1", **extra}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout.splitlines()[-1]


def ours(case: Case) -> float:
    classpath = f"{HERE / 'target/classes'}:{(HERE / 'target/classpath').read_text()}"
    java = ["java", "--add-modules=jdk.incubator.vector", "-cp", classpath]
    data = {"model": case.model, "shapes": case.shapes, "classes": case.classes}
    workload = json.dumps({**data, "batch": case.batch})
    return float(output([*java, "org.eegsweep.bench.Steps", workload], {}))


def theirs(case: Case) -> float:
    return float(output([sys.executable, str(HERE / "pytorch_step.py"), case.name], ALLOCATOR))


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print("| network | PyTorch, ms | eegsweep, ms | ratio |\n|---|--:|--:|--:|")
    for case in CASES:
        slow, fast = theirs(case), ours(case)
        print(f"| {case.name} | {slow:.0f} | {fast:.1f} | {slow / fast:.1f} |", flush=True)


if __name__ == "__main__":
    main()
