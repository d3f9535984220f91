"""Builds the jar when it is missing or older than its sources."""

import os
import shutil
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from install import ROOT, SetupError, locked, run

JAR = ROOT / "spark-jobs" / "target" / "eegsweep.jar"


def sources(module: Path) -> Iterator[Path]:
    """What goes into the jar. Folders count too, since removing a file changes only its folder."""
    yield from (module / name for name in ("pom.xml", "requirements.txt", "unpack.py"))
    for folder, _, files in os.walk(module / "src" / "main"):
        yield Path(folder)
        yield from (Path(folder, name) for name in files if not name.startswith("."))


def is_fresh() -> bool:
    # An interrupted build leaves a file that is not yet a zip archive.
    if not zipfile.is_zipfile(JAR):
        return False
    built = JAR.stat().st_mtime
    modules = [ROOT, *(pom.parent for pom in ROOT.glob("training/*/pom.xml"))]
    modules += [pom.parent for pom in ROOT.glob("*/pom.xml") if pom.parent.name != "benchmarks"]
    return not any(
        path.exists() and path.stat().st_mtime > built
        for module in modules
        for path in sources(module)
    )


def jar() -> Path:
    if is_fresh():
        return JAR
    if not shutil.which("mvn"):
        raise SetupError(
            "Cannot build eegsweep: Maven (mvn) is not on the PATH. On Debian or Ubuntu: "
            "apt-get install maven. Elsewhere: https://maven.apache.org/install.html"
        )
    with locked(JAR.with_suffix(".lock")):
        if not is_fresh():
            sys.stderr.write("Building eegsweep\n")
            # A sweep that is running keeps the old file, which Maven would write over.
            JAR.unlink(missing_ok=True)
            run(
                "mvn -B -q -Dquick -DskipTests -pl spark-jobs -am package".split(),
                "Cannot build eegsweep: Maven failed, as above. It needs the network and a whole "
                "JDK 17 (on Debian or Ubuntu: apt-get install openjdk-17-jdk-headless).",
            )
    return JAR
