"""Fetches NVIDIA's libraries as JavaCPP redistributes them, and checks that none is lacking.

python3 bin/lib/cuda_libraries.py fetch FOLDER
python3 bin/lib/cuda_libraries.py check eegsweep-torch-cuda.jar [FOLDER]
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from install import MAVEN_COPY, SetupError, run

VERSION = "13.1-9.19-1.5.13"  # As in training/torch/pom.xml.
PARTS = ("", "-cublas", "-cudnn", "-cusolver", "-cusparse", "-nccl")
PROVIDED = {
    "libcuda.so.1",  # The driver comes with the machine, and never with an image.
    "libopenblas_nolapack.so.0",  # JavaCPP also unpacks libopenblas.so.0 under this name.
}
LIBRARY = re.compile(r"(?:.*/)?(lib[\w.+-]+\.so[\d.]*)")


def unpack(jar: Path, folder: Path) -> None:
    with zipfile.ZipFile(jar) as archive:
        for entry in filter(None, map(LIBRARY.fullmatch, archive.namelist())):
            with archive.open(entry[0]) as source, open(folder / entry[1], "wb") as target:
                shutil.copyfileobj(source, target)


def fetch(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for part in PARTS:
        artifact = f"org.bytedeco:cuda-redist{part}:{VERSION}:jar:linux-x86_64"
        with tempfile.TemporaryDirectory(dir=folder) as download:
            run(
                [*MAVEN_COPY.split(), f"-Dartifact={artifact}", f"-DoutputDirectory={download}"],
                f"Cannot fetch {artifact}: Maven failed, as above.",
            )
            unpack(next(Path(download).glob("*.jar")), folder)


def output(*command: str) -> str:
    program = shutil.which(command[0], path=f"{os.environ.get('PATH', '')}:/sbin")
    if not program:
        raise SetupError(f"Cannot find {command[0]}. On Debian or Ubuntu: apt-get install binutils")
    return subprocess.run([program, *command[1:]], capture_output=True, text=True).stdout


def lacking(jar: Path, folders: list[Path]) -> list[str]:
    """The libraries that the jar's own need, directly or not, and that are nowhere to be found."""
    with tempfile.TemporaryDirectory() as own:
        unpack(jar, Path(own))
        system = re.findall(r"(\S+) \(.*x86-64.*\) => (\S+)", output("ldconfig", "-p"))
        places = {name: Path(file) for name, file in system}
        for folder in [*folders, Path(own)]:
            places.update((file.name, file) for file in folder.glob("*.so*"))
        waiting = os.listdir(own)
        seen = {*PROVIDED, *waiting}
        while waiting:
            said = output("readelf", "--dynamic", str(places[waiting.pop()]))
            needed = set(re.findall(r"\(NEEDED\).*\[(.+)]", said)) - seen
            seen |= needed
            waiting += needed & places.keys()
        return sorted(seen - places.keys() - PROVIDED)


def main(args: list[str]) -> str | None:
    if len(args) == 2 and args[0] == "fetch":
        fetch(Path(args[1]).absolute())
        return None
    if len(args) < 2 or args[0] != "check":
        return __doc__
    search = [*filter(None, os.environ.get("LD_LIBRARY_PATH", "").split(":")), *args[2:]]
    missing = lacking(Path(args[1]), list(map(Path, search)))
    return f"Cannot find {', '.join(missing)}." if missing else None


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (SetupError, OSError, zipfile.BadZipFile) as problem:
        sys.exit(str(problem))
