"""What this process may use of its machine, and which of its disks are its own."""

import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

NETWORK_TYPES = re.compile(
    r"nfs4?|lustre|gpfs|beegfs|cifs|smb\w*|ceph|panfs|wekafs|glusterfs|afs|pvfs2|ocfs2|gfs2|9p"
    r"|virtiofs|fuse\..*"
)


def read(file: Path) -> str:
    try:
        return file.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def cgroup_limits(root: Path) -> list[int]:
    """In bytes, of this process's cgroup and of each above it. SLURM sets one on the job's."""
    files = []
    for line in ["0::/", "0:memory:/", *read(root / "proc/self/cgroup").splitlines()]:
        _, controllers, group = line.split(":", 2)
        folders = [Path(group.lstrip("/")), *Path(group.lstrip("/")).parents]
        if not controllers:
            files += [folder / "memory.max" for folder in folders]
        elif "memory" in controllers.split(","):
            files += ["memory" / folder / "memory.limit_in_bytes" for folder in folders]
    texts = (read(root / "sys/fs/cgroup" / file).strip() for file in files)
    return [int(text) for text in texts if text.isdigit()]


def job_memory(environment: Mapping[str, str], cores: int) -> int:
    """The MiB that SLURM grants on a node with so many of the job's cores; 0 for all there is."""

    def number(name: str) -> int:
        text = environment.get(f"SLURM_{name}", "")
        return int(text) if text.isdigit() else 0

    by_gpu = number("MEM_PER_GPU") * number("GPUS_ON_NODE")
    return number("MEM_PER_NODE") or by_gpu or number("MEM_PER_CPU") * cores


def job_cores(environment: Mapping[str, str]) -> int:
    """The cores that SLURM grants on this node; 0 outside a job."""
    text = environment.get("SLURM_CPUS_ON_NODE", "")
    return int(text) if text.isdigit() else 0


def memory(environment: Mapping[str, str] = os.environ, root: Path = Path("/")) -> int:
    """In MiB: the least of the machine's, the container's and the job's."""
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    limits = [limit >> 20 for limit in (physical, *cgroup_limits(root))]
    return min(filter(None, [*limits, job_memory(environment, job_cores(environment))]))


def is_on_network(folder: Path, mounts: Path = Path("/proc/self/mounts")) -> bool:
    """Goes by the type of the file system that is mounted nearest above the folder."""
    found, depth = "", 0
    for line in read(mounts).splitlines():
        _, escaped, kind, *_ = line.split(" ")
        point = Path(re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), escaped))
        if folder.resolve().is_relative_to(point) and len(point.parts) >= depth:
            found, depth = kind, len(point.parts)
    return bool(NETWORK_TYPES.fullmatch(found))


def scratch() -> "tempfile.TemporaryDirectory[str]":
    """A folder on this machine's own disk, which only its owner can enter."""
    named = [os.environ.get(name, "") for name in ("SLURM_TMPDIR", "TMPDIR")]
    for folder in [*named, "/tmp", "/var/tmp", "/dev/shm"]:
        if os.access(folder, os.W_OK) and not is_on_network(Path(folder)):
            return tempfile.TemporaryDirectory("", "eegsweep-", folder, ignore_cleanup_errors=True)
    raise OSError("there is no local disk for scratch files; set TMPDIR to one")
