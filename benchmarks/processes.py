"""Runs each side of a benchmark in a process of its own."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

HERE = Path(__file__).resolve().parent
ALL_CORES = os.sched_getaffinity(0)
ONE_CORE = {max(ALL_CORES)}

# What a sweep gets. A JVM that starts on one core would choose another collector.
G1 = ("-XX:+UseG1GC",)
AVX2 = (*G1, "-XX:UseAVX=2")


def last_line(command: list[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout.splitlines()[-1]


def java(
    main: str, arguments: list[str], flags: tuple[str, ...] = G1, module: Path = HERE
) -> list[str]:
    """The command for a class of this module, or of another release's."""
    classpath = f"{module / 'target/classes'}:{(module / 'target/classpath').read_text()}"
    jvm = ["java", "--add-modules=jdk.incubator.vector", *flags]
    return [*jvm, "-cp", classpath, f"org.eegsweep.bench.{main}", *arguments]


def numbers(command: list[str]) -> list[float]:
    return [float(word) for word in last_line(command).split()]


def keep_to(cores: set[int], process: int | str = "self") -> None:
    """Moves every thread of a process, and so whatever they start."""
    for thread in Path(f"/proc/{process}/task").iterdir():
        with suppress(ProcessLookupError):
            os.sched_setaffinity(int(thread.name), cores)
