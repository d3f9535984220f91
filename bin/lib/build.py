"""Builds a jar when it is missing or older than its sources."""

import os
import shutil
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from install import OFFLINE, ROOT, SetupError, locked, run


@dataclass(frozen=True)
class Jar:
    file: Path
    options: str  # for Maven
    apart: tuple[str, ...]  # the modules that have no bearing on it


def torch(name: str, profile: str) -> Jar:
    apart = ("benchmarks", "suite", "spark-jobs", "datasets", "reports", "bigdl", "simd")
    return Jar(ROOT / "training/torch/target" / name, f"-P{profile} -pl training/torch", apart)


MAIN = Jar(
    ROOT / "spark-jobs/target/eegsweep.jar", "-pl spark-jobs", ("benchmarks", "suite", "torch")
)
TORCH = torch("eegsweep-torch.jar", "cpu")
CUDA = torch("eegsweep-torch-cuda.jar", "cuda")


def sources(module: Path) -> Iterator[Path]:
    """What goes into the jar. Folders count too, since removing a file changes only its folder."""
    yield from (module / name for name in ("pom.xml", "requirements.txt", "unpack.py"))
    for folder, _, files in os.walk(module / "src" / "main"):
        yield Path(folder)
        yield from (Path(folder, name) for name in files if not name.startswith("."))


def is_fresh(wanted: Jar) -> bool:
    # An interrupted build leaves a file that is not yet a zip archive.
    if not zipfile.is_zipfile(wanted.file):
        return False
    built = wanted.file.stat().st_mtime
    modules = [ROOT, *(pom.parent for pom in ROOT.glob("training/*/pom.xml"))]
    modules += [pom.parent for pom in ROOT.glob("*/pom.xml")]
    return not any(
        path.exists() and path.stat().st_mtime > built
        for module in modules
        if module == ROOT or module.name not in wanted.apart
        for path in sources(module)
    )


def shipped(wanted: Jar) -> Path:
    """An unpacked archive has its jars in lib/, and no sources."""
    file = ROOT / "lib" / wanted.file.name
    if not file.exists():
        raise SetupError(
            f"Cannot find {file}. Build it in a checkout with "
            f'"mvn -Dquick -DskipTests {wanted.options} -am package", and copy it there.'
        )
    return file


def jar(wanted: Jar = MAIN) -> Path:
    if not (ROOT / "pom.xml").exists():
        return shipped(wanted)
    if is_fresh(wanted) or (OFFLINE in os.environ and zipfile.is_zipfile(wanted.file)):
        return wanted.file
    name = wanted.file.stem
    if not shutil.which("mvn"):
        raise SetupError(
            f"Cannot build {name}: Maven (mvn) is not on the PATH. On Debian or Ubuntu: "
            "apt-get install maven. Elsewhere: https://maven.apache.org/install.html"
        )
    # One lock for all, since their builds share modules.
    with locked(MAIN.file.with_suffix(".lock")):
        if not is_fresh(wanted):
            sys.stderr.write(f"Building {name}\n")
            # A sweep that is running keeps the old file, which Maven would write over.
            wanted.file.unlink(missing_ok=True)
            run(
                f"mvn -B -q -Dquick -DskipTests {wanted.options} -am package".split(),
                f"Cannot build {name}: Maven failed, as above. It needs the network and a whole "
                "JDK 17 (on Debian or Ubuntu: apt-get install openjdk-17-jdk-headless).",
            )
    return wanted.file
