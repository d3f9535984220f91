"""Divides a SLURM job's cores, memory and GPUs among Spark's processes. Memory is in MiB."""

import re
from dataclasses import dataclass

DAEMON_HEAP = 256
DAEMON = 350  # What a master or a worker holds in all.
MLFLOW = 500
LEAST_HEAP = 512  # Spark refuses less than 450.
HEAP_SHARE = 0.7  # The rest is the JVM's own, and the engine's native memory.
GPU_HEAP_SHARE = 0.4  # libtorch and CUDA take more of it.
CELLS_PER_GPU = 4


@dataclass(frozen=True)
class Node:
    cores: int
    memory: int
    gpus: int


def cores_by_node(text: str) -> list[int]:
    """Reads SLURM_JOB_CPUS_PER_NODE, in which 4(x2),8 stands for 4, 4 and 8."""
    groups = re.findall(r"(\d+)(?:\(x(\d+)\))?", text)
    return [int(cores) for cores, times in groups for _ in range(int(times or 1))]


def seconds(limit: str) -> int | None:
    """Reads squeue's [days-][hours:]minutes:seconds. Anything else means that there is no limit."""
    parts = re.fullmatch(r"(?:(\d+)-)?(?:(\d+):)?(\d+):(\d+)", limit.strip())
    if not parts:
        return None
    units = (86400, 3600, 60, 1)
    return sum(int(part or 0) * unit for part, unit in zip(parts.groups(), units, strict=True))


def driver_heap(first: Node) -> int:
    return max(LEAST_HEAP, min(8192, first.memory // 6))


def executor_room(nodes: list[Node], has_mlflow: bool) -> int:
    """The largest heap that fits on every node. The first also has the master and the driver."""
    first = DAEMON + int(driver_heap(nodes[0]) / HEAP_SHARE) + MLFLOW * has_mlflow
    free = [node.memory - DAEMON - (0 if i else first) for i, node in enumerate(nodes)]
    share = GPU_HEAP_SHARE if any(node.gpus for node in nodes) else HEAP_SHARE
    return int(share * min(m // max(1, n.gpus) for m, n in zip(free, nodes, strict=True)))


def settings(nodes: list[Node], has_mlflow: bool) -> dict[str, str]:
    """A node has one executor with all of its cores, or one for each of its GPUs."""
    chosen = {
        "spark.driver.memory": f"{driver_heap(nodes[0])}m",
        "spark.executor.memory": f"{max(LEAST_HEAP, executor_room(nodes, has_mlflow))}m",
    }
    if shares := [node.cores // node.gpus for node in nodes if node.gpus]:
        cells = max(1, min(CELLS_PER_GPU, *shares))
        chosen["spark.executor.cores"] = str(cells)
        chosen["spark.executor.resource.gpu.amount"] = "1"
        chosen["spark.task.resource.gpu.amount"] = str(1 / cells)
    return chosen
