"""Runs Spark's worker on one node of a SLURM job, as a task of srun.

It prints what the job has on this node, and then reads lines from the job's first process:

    MASTER SECRET   starts the worker
    checkpoint      makes every running cell write a checkpoint

The secret comes this way so that it is on no command line and no shared disk. When the input
ends, or a signal comes, it ends the worker and its executors and removes their files.
"""

import json
import os
import select
import sys
from pathlib import Path

import daemons
import machine
import slurm_sizes
from install import ROOT

CHECKPOINT = "checkpoint"


def this_node() -> slurm_sizes.Node:
    all_cores = slurm_sizes.cores_by_node(os.environ["SLURM_JOB_CPUS_PER_NODE"])
    cores = all_cores[int(os.environ["SLURM_NODEID"])]
    visible = os.environ.get("CUDA_VISIBLE_DEVICES", "")
    is_granted = {"SLURM_GPUS_ON_NODE", "SLURM_STEP_GPUS", "SLURM_JOB_GPUS"} & os.environ.keys()
    gpus = len(visible.split(",")) if is_granted and visible not in ("", "NoDevFiles") else 0
    memory = machine.memory({**os.environ, "SLURM_CPUS_ON_NODE": str(cores)})
    return slurm_sizes.Node(cores, memory, gpus)


def serve(spark: Path, jar: Path, folder: Path) -> int:
    node = this_node()
    print(json.dumps([int(os.environ["SLURM_NODEID"]), vars(node)]), flush=True)
    commands = open(0, "rb", buffering=0)  # Unbuffered, so that select sees every line.
    master, _, secret = commands.readline().decode().strip().partition(" ")
    if not secret:
        return 0
    settings = daemons.secured(secret)
    if node.gpus:
        settings["spark.worker.resource.gpu.amount"] = str(node.gpus)
        settings["spark.worker.resource.gpu.discoveryScript"] = str(ROOT / "conf/find-gpus.sh")
    os.environ["EEGSWEEP_CHECKPOINT_REQUEST"] = str(folder / CHECKPOINT)
    sizes = ("--cores", str(node.cores), "--memory", f"{node.memory}m", "--work-dir", str(folder))
    worker = daemons.Daemon("worker.Worker", spark, jar, folder, settings, *sizes, master)
    try:
        while worker.process.poll() is None:
            if select.select([commands], [], [], 1)[0]:
                if commands.readline().decode().strip() != CHECKPOINT:
                    return 0
                (folder / CHECKPOINT).touch()
        name = os.environ["SLURMD_NODENAME"]
        print(f"{worker.last_words()}\nSpark's worker on {name} has ended.", file=sys.stderr)
        return 1
    finally:
        worker.end()


if __name__ == "__main__":
    daemons.exit_on_signals()
    with machine.scratch() as scratch:
        sys.exit(serve(Path(sys.argv[1]), Path(sys.argv[2]), Path(scratch)))
