"""Tells whether a command needs the torch engine, which is too large to build for everyone."""

import os
import platform
import re
from collections.abc import Mapping

import build

GPUS = "spark.task.resource.gpu.amount"


def bigdl_can_load() -> bool:
    """Its libraries are for one platform, and are run from the JVM's temporary folder."""
    if (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        return False
    names = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "SPARK_SUBMIT_OPTS", "_JAVA_OPTIONS")
    options = " ".join(os.environ.get(name, "") for name in names)
    named = re.findall(r"""-Djava\.io\.tmpdir=["']?([^\s"']+)""", options)
    folder = named[-1] if named else "/tmp"
    return os.access(folder, os.W_OK) and not os.statvfs(folder).f_flag & os.ST_NOEXEC


def torch_jar(engine: str, settings: Mapping[str, str], jars: list[str]) -> build.Jar | None:
    """None too where the JVM is about to refuse the command, or has been given such a jar."""
    given = [*jars, settings.get("spark.jars", "")]
    if engine not in ("auto", "torch") or any(
        re.search(r"eegsweep-torch[^/,]*\.jar", each) for each in given
    ):
        return None
    if re.search("[1-9]", settings.get(GPUS, "")):
        is_local = re.fullmatch(r"local(\[.*)?", settings.get("spark.master", "local"))
        return None if is_local else build.CUDA
    return build.TORCH if engine == "torch" or not bigdl_can_load() else None
