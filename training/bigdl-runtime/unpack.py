"""Unpacks the part of BigDL that the engine needs into the folder given.

BigDL's publisher ships its jars inside two wheels. The jars also hold old copies of Jackson,
Log4j and others, which would shadow Spark's, so only BigDL's own entries are taken.
"""

import hashlib
import io
import os
import subprocess
import sys
import zipfile
from pathlib import Path

REQUIREMENTS = Path(__file__).with_name("requirements.txt")
WANTED = ("com/intel/analytics/", "libjmkl.so", "libiomp5.so", "bigdl-version-info.properties")


def home() -> Path:
    cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(os.environ.get("EEGSWEEP_HOME") or Path(cache) / "eegsweep")


def download(folder: Path) -> None:
    done = folder / "complete"
    if done.exists():
        return
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--require-hashes"]
    # The classes run anywhere, but the wheels are tagged for Linux alone.
    command += ["--platform=manylinux1_x86_64", "--platform=manylinux2010_x86_64"]
    command += ["--requirement", str(REQUIREMENTS), "--dest", str(folder)]
    if subprocess.run(command, check=False).returncode != 0:
        sys.exit(
            "Cannot download BigDL: pip failed, as it says above. Check the network, and that "
            "pip is installed (on Debian or Ubuntu: apt-get install python3-pip)."
        )
    done.touch()


def unpack(wheel: Path, target: Path) -> None:
    with zipfile.ZipFile(wheel) as outer:
        for name in (name for name in outer.namelist() if name.endswith(".jar")):
            with zipfile.ZipFile(io.BytesIO(outer.read(name))) as jar:
                jar.extractall(target, [e for e in jar.namelist() if e.startswith(WANTED)])


def main(target: Path) -> None:
    pins = hashlib.sha256(REQUIREMENTS.read_bytes()).hexdigest()[:12]
    stamp = target.parent / f"unpacked-{pins}"
    if stamp.exists() and target.exists():
        return
    wheels = home() / f"bigdl-{pins}"
    download(wheels)
    for wheel in sorted(wheels.glob("*.whl")):
        unpack(wheel, target)
    stamp.touch()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
