"""Gets the torch engine for the commands that need it. It is too large to build for everyone.

As a script it prints the engine's jars, for a JVM that finds that a PyTorch module needs them.
"""

import os
import platform
import re
import sys
from collections.abc import Mapping
from pathlib import Path

import build
from install import ROOT, SetupError, install

GPUS = "spark.task.resource.gpu.amount"

# What `plan` says of a PyTorch module that will not run on BigDL.
ON_TORCH = re.compile(r"(needs|is faster on) the torch engine")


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


def jars(wanted: build.Jar) -> list[Path]:
    """The archive has the engine's own classes, and libtorch is fetched for them."""
    system = {"Darwin": "macosx"}.get(platform.system(), platform.system().lower())
    pins = f"torch-{system}-{platform.machine().replace('aarch64', 'arm64')}"
    own = ROOT / "lib" / "eegsweep-torch-engine.jar"
    is_fetched = wanted == build.TORCH and not (ROOT / "lib" / wanted.file.name).exists()
    if is_fetched and own.exists() and (ROOT / "conf" / "tools" / f"{pins}.jars").exists():
        return [own, *sorted(install(pins).glob("*.jar"))]
    return [build.jar(wanted)]


if __name__ == "__main__":
    try:
        print(*jars(build.TORCH), sep="\n")
    except SetupError as problem:
        sys.exit(str(problem))
